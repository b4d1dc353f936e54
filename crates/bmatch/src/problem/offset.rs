//! The weight of the pairs that were settled before an algorithm ran.

use crate::certificate::{add_exactly, sum_rounded_up, with_residue};
use crate::{Edge, Problem};

/// Turns the figures of what remains of a problem into figures of the whole.
#[derive(Clone)]
pub(crate) struct Offset {
    /// The settled pairs' total gain as an exact sum, and the factor between a gain and a weight.
    gain: Vec<f64>,
    sign: f64,
}

impl Offset {
    pub fn of(problem: &Problem, settled: &[Edge]) -> Self {
        let (mut gain, sign) = (Vec::new(), problem.oriented(1.0));
        settled
            .iter()
            .for_each(|edge| add_exactly(&mut gain, sign * edge.weight));
        Self { gain, sign }
    }

    /// The weight of the whole, where the rest weighs `rest`.
    pub fn weight(&self, rest: f64) -> f64 {
        0.0 + self.sign * self.plus(rest).0
    }

    /// The bound on the whole, rounded outward, where the rest has the bound `rest`.
    pub fn bound(&self, rest: f64) -> f64 {
        let (sum, residue) = self.plus(rest);
        0.0 + self.sign * sum_rounded_up(sum, residue)
    }

    fn plus(&self, weight: f64) -> (f64, f64) {
        let mut total = self.gain.clone();
        add_exactly(&mut total, self.sign * weight);
        with_residue(total)
    }
}
