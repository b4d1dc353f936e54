//! A proof for a matching that was found elsewhere.

use super::solve::solve;
use crate::problem::stated;
use crate::{
    Certificate, CheckError, Counts, Objective, Options, Problem, Solution, Status, check,
};

/// Makes a [`Solution`] of a matching that was found elsewhere, with a bound at least as tight as
/// that of `certificate`. Where most pairs are wanted, it finds a cut if none proves the size. A
/// problem with [stages](Problem::has_stages) is solved for its proof, and each pair has an amount of 1.
///
/// # Errors
/// A [`CheckError`] if the matching is not feasible, is not the best for an objective that comes
/// before the weight, or the certificate does not fit the problem.
pub fn certify(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
) -> Result<Solution, CheckError> {
    let best = problem
        .has_stages()
        .then(|| solve(problem, &Options::default()));
    let best = best.and_then(Result::ok);
    let certificate = best.as_ref().map(|it| &it.certificate).or(certificate);
    let checked = check(problem, pairs, certificate)?;
    let Some(best) = best else {
        return stated::certify(problem, pairs, certificate, checked.largest);
    };
    let objective = checked.unproven.unwrap_or(Objective::Weight);
    let bound = checked.bound.ok_or(CheckError::NotBest { objective })?;
    let mut sorted = pairs.to_vec();
    sorted.sort_unstable();
    let edges = problem.edges();
    let mut pairs =
        Vec::from_iter(edges.filter(|it| sorted.binary_search(&(it.left, it.right)).is_ok()));
    pairs.sort_unstable_by_key(|edge| (edge.left, edge.right));
    Ok(Solution {
        status: checked
            .unproven
            .map_or(Status::Optimal, |_| Status::Approximate),
        amounts: vec![
            1;
            if problem.has_quantities() {
                pairs.len()
            } else {
                0
            }
        ],
        pairs,
        weight: checked.weight,
        bound,
        counts: Counts::default(),
        ..best
    })
}
