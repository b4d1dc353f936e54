//! Dual values, and the bound that they prove.
//!
//! Give each vertex any number `y(v)`. For a maximum, no feasible matching is heavier than
//!
//! ```text
//! sum over vertices of max(b(v) y(v), l(v) y(v))  +  sum over edges of max(0, w - y(i) - y(j))
//! ```
//!
//! where `l` is the minimum load. So every algorithm can prove its ratio in O(m).

mod audit;
mod tighten;

pub(crate) use audit::{Audit, audit};
pub(crate) use tighten::best_values;

use crate::parallel::Threads;
use crate::{CheckError, Counts, Edge, Problem, Side, Solution, Status, check};

/// A dual value for each vertex, in the problem's own sense: when minimising, the formula of
/// [`check`] takes minimums for maximums and gives a lower bound.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    /// The values of the left vertices, in order.
    pub left: Vec<f64>,
    /// The values of the right vertices, in order.
    pub right: Vec<f64>,
}

impl Certificate {
    /// Wraps dual values, such as those read from a file.
    pub fn new(left: Vec<f64>, right: Vec<f64>) -> Self {
        Self { left, right }
    }
}

/// Makes a [`Solution`] of a matching that was found elsewhere, with a bound at least as tight as
/// that of `certificate`.
///
/// # Errors
/// A [`CheckError`] if the matching is not feasible, or the certificate does not fit the problem.
pub fn certify(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
) -> Result<Solution, CheckError> {
    check(problem, pairs, certificate)?;
    let mut sorted = pairs.to_vec();
    sorted.sort_unstable();
    let is_chosen = |edge: Edge| sorted.binary_search(&(edge.left, edge.right)).is_ok();
    let chosen: Vec<bool> = problem.edges().map(is_chosen).collect();

    let threads = Threads(0);
    let as_gains = |values: &[f64]| {
        values
            .iter()
            .map(|&value| problem.oriented(value))
            .collect()
    };
    let given = certificate.map(|given| [as_gains(&given.left), as_gains(&given.right)]);
    let values = given.unwrap_or_else(|| Side::BOTH.map(|s| vec![0.0; problem.vertex_count(s)]));
    let mut answer = Answer::new(problem, chosen, values, threads);
    if !answer.audit.optimal {
        let [_, prices] = answer.values;
        answer = Answer::from_prices(problem, answer.chosen, [prices], threads);
    }
    Ok(answer.into_solution(problem, Counts::default(), false))
}

/// A matching and dual values, both in terms of gains, with what they prove.
#[derive(Clone)]
pub(crate) struct Answer {
    /// Whether each edge of `Problem::rows` is in the matching.
    pub chosen: Vec<bool>,
    pub values: [Vec<f64>; 2],
    pub audit: Audit,
}

impl Answer {
    pub fn new(
        problem: &Problem,
        chosen: Vec<bool>,
        values: [Vec<f64>; 2],
        threads: Threads,
    ) -> Self {
        let audit = audit(problem, &chosen, &values, threads);
        Self {
            chosen,
            values,
            audit,
        }
    }

    /// Tightens each of the `candidates`, which price the right side, and keeps the best bound.
    pub fn from_prices<const N: usize>(
        problem: &Problem,
        chosen: Vec<bool>,
        candidates: [Vec<f64>; N],
        threads: Threads,
    ) -> Self {
        const { assert!(N > 0) };
        let (columns, _) = problem.rows.transposed(problem.vertex_count(Side::Right));
        let proofs = candidates.map(|prices| {
            let left = best_values(problem, Side::Left, &problem.rows, &prices, threads);
            let right = best_values(problem, Side::Right, &columns, &left, threads);
            let values = [left, right];
            (audit(problem, &chosen, &values, threads), values)
        });
        let best = proofs
            .into_iter()
            .min_by(|a, b| a.0.bound.total_cmp(&b.0.bound));
        let (audit, values) = best.expect("there is a candidate");
        Self {
            chosen,
            values,
            audit,
        }
    }

    pub fn into_solution(self, problem: &Problem, counts: Counts, stopped: bool) -> Solution {
        let mut pairs = Vec::with_capacity(self.audit.matched);
        for left in 0..problem.rows.vertex_count() {
            let first = pairs.len();
            let chosen = problem.rows.row(left).filter(|&edge| self.chosen[edge]);
            pairs.extend(chosen.map(|edge| problem.edge(left, edge)));
            pairs[first..].sort_unstable_by_key(|edge| edge.right);
        }
        let [mut left, mut right] = self.values;
        left.iter_mut()
            .chain(&mut right)
            .for_each(|value| *value = problem.oriented(*value));
        Solution {
            status: match (self.audit.optimal, stopped) {
                (true, _) => Status::Optimal,
                (false, true) => Status::Stopped,
                (false, false) => Status::Approximate,
            },
            pairs,
            weight: problem.oriented(self.audit.weight),
            bound: problem.oriented(self.audit.bound),
            certificate: Certificate { left, right },
            counts,
        }
    }
}
