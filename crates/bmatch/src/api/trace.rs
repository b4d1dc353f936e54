//! The course of a solve, phase by phase.

use std::time::Duration;

/// One phase of a solve, as it ended. [`Options::trace`](crate::Options::trace) asks for these, and
/// [`Solution::trace`](crate::Solution::trace) holds them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Phase {
    /// What the phase did, in a word. Each algorithm's page in the docs lists its kinds.
    pub kind: &'static str,
    /// The ε that it worked to, which is 0 in an exact phase.
    pub epsilon: f64,
    /// The work done since the solve began, in units of about one edge read.
    pub work: u64,
    /// The weight of the matching, if it meets the minimum loads.
    pub weight: Option<f64>,
    /// The bound that the dual values prove, if it was computed.
    pub bound: Option<f64>,
    /// The time since the solve began.
    pub elapsed: Duration,
}

impl Phase {
    /// The proven relative gap, if there is both a weight and a bound.
    pub fn gap(&self) -> Option<f64> {
        Some(crate::api::solution::relative_gap(
            self.weight?,
            self.bound?,
        ))
    }
}
