//! One pass over the weights: are they finite, small enough to add, and whole?

use super::ProblemError;
use crate::parallel::{PIECE, Threads};

/// The limit on the sum of magnitudes, which leaves room above it for dual values and bounds.
const MAX_TOTAL: f64 = 1e306;

/// From 2^52 on, every `f64` is whole; adding it to a smaller one rounds the fraction away.
const WHOLE: f64 = (1u64 << 52) as f64;

const LANES: usize = 8;

pub(super) struct Summary {
    pub integral: bool,
}

pub(super) fn summarise(weights: &[f64], threads: Threads) -> Result<Summary, ProblemError> {
    let parts = threads.map(weights.chunks(PIECE), totals);
    let total: f64 = parts.iter().map(|part| part.0).sum();
    if total < MAX_TOTAL {
        return Ok(Summary {
            integral: parts.iter().all(|part| part.1 == 0.0),
        });
    }
    Err(
        match weights.iter().position(|weight| !weight.is_finite()) {
            Some(edge) => ProblemError::NonFiniteWeight { edge },
            None => ProblemError::WeightOverflow,
        },
    )
}

/// The sum of the magnitudes, and the sum of their distances from whole numbers.
fn totals(weights: &[f64]) -> (f64, f64) {
    let (mut magnitudes, mut fractions) = ([0.0; LANES], [0.0; LANES]);
    let mut add = |lane: usize, weight: f64| {
        magnitudes[lane] += weight.abs();
        let small = if weight.abs() < WHOLE {
            weight.abs()
        } else {
            0.0
        };
        fractions[lane] += ((small + WHOLE) - WHOLE - small).abs();
    };
    let (groups, rest) = weights.as_chunks::<LANES>();
    for group in groups {
        (0..LANES).for_each(|lane| add(lane, group[lane]));
    }
    rest.iter().for_each(|&weight| add(0, weight));
    (magnitudes.iter().sum(), fractions.iter().sum())
}
