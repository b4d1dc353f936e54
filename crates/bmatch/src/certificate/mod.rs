//! Dual values, and the bound that they prove.
//!
//! Give each vertex any number `y(v)`. For a maximum, no feasible matching is heavier than
//!
//! ```text
//! sum over vertices of max(b(v) y(v), l(v) y(v))  +  sum over edges of max(0, w - y(i) - y(j))
//! ```
//!
//! where `l` is the minimum load. So every algorithm can prove its ratio in O(m).

mod answer;
mod audit;
mod sum;
mod tighten;

pub(crate) use answer::{Answer, Pairing};
pub(crate) use audit::{Audit, audit, harmless};
pub(crate) use sum::{Sums, add_exactly, sum_rounded_up, two_sum, with_residue};
pub(crate) use tighten::Facing;

use crate::graph::edge_set::EdgeSet;
use crate::machine::parallel::Threads;
use crate::{Counts, Edge, Limit, Objective, Problem, Solution};

/// A dual value for each vertex, in the problem's own sense: when minimising, the formula of
/// [`check`](crate::check) takes minimums for maximums and gives a lower bound.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    /// The values of the left vertices, in order.
    pub left: Vec<f64>,
    /// The values of the right vertices, in order.
    pub right: Vec<f64>,
    /// Where most pairs are wanted, the proof that no matching has more.
    pub cut: Option<Cut>,
    /// For a problem that [has stages](Problem::has_stages), the whole proof: one for each
    /// objective, in order. The other fields are then empty.
    pub stages: Vec<Stage>,
}

impl Certificate {
    /// Wraps dual values, such as those read from a file.
    pub fn new(left: Vec<f64>, right: Vec<f64>) -> Self {
        Self {
            left,
            right,
            cut: None,
            stages: Vec::new(),
        }
    }

    /// Sets or clears the cut.
    #[must_use]
    pub fn with_cut(self, cut: impl Into<Option<Cut>>) -> Self {
        Self {
            cut: cut.into(),
            ..self
        }
    }

    /// Sets the stages.
    #[must_use]
    pub fn with_stages(self, stages: Vec<Stage>) -> Self {
        Self { stages, ..self }
    }
}

/// The dual values that prove one objective, among the answers that are best for those before it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// What it proves.
    pub objective: Objective,
    /// A limit's value is the exact sum of its entries, so it can have more digits than a float. It
    /// is a gain even when minimising, where a cost counts as a negative gain.
    pub values: Vec<(Limit, f64)>,
}

impl Stage {
    /// Wraps dual values, such as those read from a file.
    pub fn new(objective: Objective, values: Vec<(Limit, f64)>) -> Self {
        Self { objective, values }
    }
}

/// Vertices that limit the size of every matching: a cut of the flow network, named by the vertices
/// whose capacities it crosses.
///
/// Forced pairs aside, a matching has at most the capacities of these vertices, plus the edges with
/// no end among them. One that reaches the limit fills each of these vertices, has each of those
/// edges, and has no edge with both ends here.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// Its left vertices.
    pub left: Vec<u32>,
    /// Its right vertices.
    pub right: Vec<u32>,
}

impl Cut {
    /// Wraps the vertices of each side, such as those read from a file.
    pub fn new(left: Vec<u32>, right: Vec<u32>) -> Self {
        Self { left, right }
    }
}

/// What feasible pairs of an ordinary problem prove with the certificate's values, or with 0s.
pub(crate) fn audited(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
) -> Answer {
    let mut sorted = pairs.to_vec();
    sorted.sort_unstable();
    let is_chosen = |edge: Edge| sorted.binary_search(&(edge.left, edge.right)).is_ok();
    let chosen: Vec<bool> = problem.edges().map(is_chosen).collect();

    let mut pairing = Pairing::of(problem, EdgeSet::from(&chosen[..]));
    if let Some(Certificate { left, right, .. }) = certificate {
        let as_gains = |values: &Vec<f64>| values.iter().map(|&y| problem.oriented(y)).collect();
        pairing.values = [left, right].map(as_gains);
    }
    Answer::new(problem, pairing, Threads(0).into())
}

/// [`certify`](crate::certify) for an ordinary problem, with pairs and values that were checked.
pub(crate) fn certify_ordinary(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
) -> Solution {
    let mut answer = audited(problem, pairs, certificate);
    if !answer.audit.optimal {
        let Pairing {
            held,
            values: [_, prices],
            ..
        } = answer.pairing;
        let chosen = (0..problem.edge_count()).map(|edge| held.contains(edge));
        answer = Answer::from_prices(problem, chosen.collect(), [prices], Threads(0));
    }
    answer.into_solution(problem, Counts::default(), false)
}
