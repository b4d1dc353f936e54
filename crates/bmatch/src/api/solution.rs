//! An answer, with its proof and what it cost.

use std::fmt;

use crate::{Certificate, Edge, Phase};

/// A feasible matching and the proof of its quality.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// How the solve ended.
    pub status: Status,
    /// The chosen edges, by left vertex and then by right.
    pub pairs: Vec<Edge>,
    /// How often each is used, if the problem [has quantities](crate::Problem::has_quantities).
    /// Otherwise it is empty.
    pub amounts: Vec<u32>,
    /// The sum of their weights, each times its amount.
    pub weight: f64,
    /// No feasible matching is heavier than this, or lighter when minimising.
    pub bound: f64,
    /// The dual values that prove the bound.
    pub certificate: Certificate,
    /// The work that was done.
    pub counts: Counts,
    /// The phases of the solve in order, if [`Options::trace`](crate::Options::trace) asked for them.
    pub trace: Vec<Phase>,
}

impl Solution {
    /// The proven relative gap, `|bound - weight| / max(|bound|, |weight|)`.
    pub fn gap(&self) -> f64 {
        relative_gap(self.weight, self.bound)
    }

    /// How often the pair at this position is used.
    pub fn amount(&self, pair: usize) -> u32 {
        self.amounts.get(pair).copied().unwrap_or(1)
    }

    /// Lowers the status to what the gap bears out. A `request` of 0 is for no particular gap.
    pub(crate) fn judged(mut self, request: f64) -> Self {
        if self.status == Status::Optimal && self.gap() > WIDEST_OPTIMAL_GAP {
            self.status = Status::Approximate;
        }
        if self.status == Status::Approximate && request > 0.0 && self.gap() > request {
            self.status = Status::Unproven;
        }
        self
    }
}

/// Weights that cancel magnify the relative gap. Past this, no answer is called optimal.
pub(crate) const WIDEST_OPTIMAL_GAP: f64 = 1e-9;

pub(crate) fn relative_gap(weight: f64, bound: f64) -> f64 {
    if bound == weight {
        0.0
    } else {
        (bound - weight).abs() / bound.abs().max(weight.abs())
    }
}

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The matching is proven best: exactly with whole weights, and otherwise to one part in 1e12.
    /// Where weights of both signs cancel, that is of their magnitudes, and the gap is at most 1e-9.
    Optimal,
    /// The algorithm finished, within any gap that was asked of it. If the optimum was asked of the
    /// default algorithm, the pairs are the best, but floats cannot hold the proof.
    Approximate,
    /// The time limit or the progress callback ended the solve. This is the best answer so far.
    Stopped,
    /// The algorithm finished, but its certificate does not prove the gap that was asked of it.
    Unproven,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Approximate => "approximate",
            Self::Stopped => "stopped",
            Self::Unproven => "unproven",
        })
    }
}

/// Exact operation counts, the same on every run. An algorithm leaves at 0 those it does not have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Pairs popped from the bidders' queues.
    pub pops: u64,
    /// Raises of a copy's price.
    pub bids: u64,
    /// Times that a bidder lost a copy to another.
    pub evictions: u64,
    /// Elementary steps inside the price structure.
    pub price_steps: u64,
    /// The paper's limit on pops, `m (s_min + 1)`.
    pub pop_limit: u64,
    /// Pivots of the network simplex.
    pub pivots: u64,
}
