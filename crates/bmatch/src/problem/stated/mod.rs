//! Forced pairs and most pairs, as a layer above the algorithms, which know of neither.
//!
//! Both settle some edges in advance. What is left is an ordinary problem, a [`Reduction`], whose
//! answer is lifted back with the same dual values.
//!
//! For most pairs, a maximum flow gives a minimum [`Cut`]. A matching is largest exactly when it
//! fills each vertex of the cut, has every edge with no end there, and has none with both ends
//! there. So no large constant is added to the weights. The flow can ignore minimum loads: an
//! augmenting path lowers no load, so any feasible matching grows into one of the largest.

mod reduction;

use super::feasibility::{decide, minimum_cut};
use super::model::Model;
use crate::api::watch::Watch;
use crate::certificate::certify_ordinary;
use crate::{Certificate, CheckError, Cut, Options, Problem, Solution, SolveError};
use reduction::Reduction;

/// Solves any problem with an `algorithm` for ordinary ones.
pub(crate) fn solve(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
    algorithm: impl FnOnce(&Problem, &Options, &mut Watch) -> Result<Solution, SolveError>,
) -> Result<Solution, SolveError> {
    if problem.is_ordinary() {
        return algorithm(problem, options, watch);
    }
    let reduction = Reduction::new(problem, cut_if_wanted(problem, watch)?);
    let mut options = options.clone();
    if reduction.can_cancel() {
        // A small share of the rest can then be any share of the whole.
        if !options.algorithm.is_exact() {
            return Err(SolveError::Unsupported {
                algorithm: options.algorithm,
                feature: "forced pairs of negative weight",
            });
        }
        options.epsilon = 0.0;
    }
    watch.set_offset(Some(reduction.offset()));
    let outcome = algorithm(&reduction.rest, &options, watch);
    watch.set_offset(None);
    match outcome {
        Ok(solution) => Ok(reduction.lift(solution)),
        Err(SolveError::Infeasible(_)) => Err(why_infeasible(problem, watch)),
        Err(error) => Err(error),
    }
}

/// [`certify`](crate::certify) for pairs that were checked, and found `largest` or not.
pub(crate) fn certify(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
    largest: bool,
) -> Result<Solution, CheckError> {
    if problem.is_ordinary() {
        return Ok(certify_ordinary(problem, pairs, certificate).judged(0.0));
    }
    let cut = if largest {
        certificate.and_then(|certificate| certificate.cut.clone())
    } else {
        cut_if_wanted(problem, &mut Watch::silent(&Options::default()))
            .expect("nothing stops this flow")
    };
    let reduction = Reduction::new(problem, cut);
    if let Some(most) = reduction.size().filter(|&most| pairs.len() < most) {
        return Err(CheckError::NotLargest {
            pairs: pairs.len(),
            most,
        });
    }
    let open: Vec<_> = pairs
        .iter()
        .copied()
        .filter(|&pair| !reduction.settles(pair))
        .collect();
    let solution = certify_ordinary(&reduction.rest, &open, certificate);
    Ok(reduction.lift(solution).judged(0.0))
}

fn cut_if_wanted(problem: &Problem, watch: &mut Watch) -> Result<Option<Cut>, SolveError> {
    if !problem.wants_most_pairs() {
        return Ok(None);
    }
    let cut = if problem.forced().is_empty() {
        minimum_cut(problem, watch)?
    } else {
        minimum_cut(&Reduction::new(problem, None).rest, watch)?
    };
    watch.record("cut", 0.0, None, None);
    Ok(Some(cut))
}

/// The reason in terms of the stated loads, not those that a cut has raised or forced pairs lowered.
fn why_infeasible(problem: &Problem, watch: &mut Watch) -> SolveError {
    let reduction = Reduction::new(problem, None);
    match decide(&Model::of(&reduction.rest), watch)
        .expect_err("a cut keeps a feasible problem feasible")
    {
        SolveError::Infeasible(reason) => SolveError::Infeasible(reduction.lift_reason(reason)),
        stopped => stopped,
    }
}
