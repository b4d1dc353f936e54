//! The weight of the pairs that were settled before an algorithm ran.

use crate::check::ExactSum;
use crate::{Edge, Problem};

/// Turns the figures of what remains of a problem into figures of the whole.
#[derive(Clone)]
pub(crate) struct Offset {
    /// The settled pairs' total gain, and the factor between a gain and a weight.
    gain: ExactSum,
    sign: f64,
}

impl Offset {
    pub fn of(problem: &Problem, settled: &[Edge]) -> Self {
        let (mut gain, sign) = (ExactSum::default(), problem.oriented(1.0));
        settled.iter().for_each(|edge| gain.add(sign * edge.weight));
        Self { gain, sign }
    }

    /// The weight of the whole, where the rest weighs `rest`.
    pub fn weight(&self, rest: f64) -> f64 {
        0.0 + self.sign * self.plus(rest).rounded()
    }

    /// The bound on the whole, rounded outward, where the rest has the bound `rest`.
    pub fn bound(&self, rest: f64) -> f64 {
        0.0 + self.sign * self.plus(rest).rounded_up()
    }

    fn plus(&self, weight: f64) -> ExactSum {
        let mut total = self.gain.clone();
        total.add(self.sign * weight);
        total
    }
}
