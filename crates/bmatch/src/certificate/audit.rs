//! What a matching and dual values prove together.
//!
//! The bound is computed as the weight plus the failures of complementary slackness. Each failure
//! is a small positive term, so nothing cancels, and the bound is never below the weight.

use std::ops::Range;

use super::Pairing;
use crate::adjacency::Adjacency;
use crate::machine::Machine;
use crate::scan::Row;
use crate::simd::{Lanes, vectorised};
use crate::solution::relative_gap;

/// The relative slackness that counts as optimal when weights are not whole.
const OPTIMAL_GAP: f64 = 1e-12;

/// Widens the sum of failures by more than its rounding errors, for any number of edges.
const OUTWARD: f64 = 1.0 + 1e-9;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Audit {
    /// The total gain of the matching.
    pub weight: f64,
    pub bound: f64,
    /// The sum of all failures.
    pub slackness: f64,
    /// How many edges and vertices fail by more than rounding at their own scale.
    pub failures: usize,
    pub optimal: bool,
}

impl Audit {
    pub fn gap(&self) -> f64 {
        relative_gap(self.weight, self.bound)
    }
}

/// Audits a matching of `rows`, whose gains are whole numbers if `integral`.
pub(crate) fn audit(
    rows: &Adjacency,
    pairing: &Pairing,
    integral: bool,
    machine: Machine,
) -> Audit {
    let mut total = Tally::default();
    let parts = machine.threads.map(rows.pieces(), |piece| {
        vectorised!(machine.instructions, |lanes| tally_edges(
            lanes, rows, pairing, piece
        ))
    });
    parts.iter().for_each(|part| total.add(part));
    for (quotas, values) in pairing.quotas.iter().zip(&pairing.values) {
        for (quotas, values) in quotas.chunks(1 << 16).zip(values.chunks(1 << 16)) {
            let mut part = Tally::default();
            for (quota, &value) in quotas.iter().zip(values) {
                let failure = (f64::from(quota.wanted(value)) - f64::from(quota.load)) * value;
                part.slackness += failure.abs();
                part.failures += usize::from(failure != 0.0);
            }
            total.add(&part);
        }
    }

    let (weight, residue) = two_sum(total.weight, total.weight_error);
    let slackness = total.slackness * OUTWARD;
    let excess = residue
        + if integral {
            slackness.floor()
        } else {
            slackness
        };
    let (bound, cut) = two_sum(weight, excess);
    let tight = total.failures == 0 && slackness <= OPTIMAL_GAP * total.magnitude;
    Audit {
        weight,
        bound: if cut > 0.0 { bound.next_up() } else { bound },
        slackness,
        failures: total.failures,
        optimal: tight || (integral && slackness < 1.0),
    }
}

#[derive(Default)]
struct Tally {
    weight: f64,
    weight_error: f64,
    /// The sum of the chosen gains' magnitudes: the scale of the weight, even if they cancel.
    magnitude: f64,
    slackness: f64,
    failures: usize,
}

impl Tally {
    fn add(&mut self, other: &Self) {
        let (weight, error) = two_sum(self.weight, other.weight);
        self.weight = weight;
        self.weight_error += error + other.weight_error;
        self.magnitude += other.magnitude;
        self.slackness += other.slackness;
        self.failures += other.failures;
    }
}

#[inline(always)]
fn tally_edges<L: Lanes>(
    lanes: L,
    rows: &Adjacency,
    pairing: &Pairing,
    vertices: Range<usize>,
) -> Tally {
    let zero = lanes.splat(0.0);
    let [mut weight, mut weight_error, mut magnitude, mut slackness] = [zero; 4];
    let mut tally = Tally::default();
    for left in vertices {
        let row = Row::in_turn(rows, left, &pairing.values[1]);
        let value = lanes.splat(pairing.values[0][left]);
        for offset in row.offsets() {
            let block = row.block(lanes, offset);
            let held = row.members(&pairing.held, offset) & block.valid;
            let (utility, error) = two_sum_lanes(block.gain, zero.sub(block.price));
            let surplus = utility.sub(value).add(error);
            let failure = zero
                .sub(surplus)
                .keep(held, surplus)
                .max(zero)
                .keep(block.valid, zero);
            slackness = slackness.add(failure);
            let scale = block.gain.abs().max(block.price.abs()).max(value.abs());
            tally.failures += failure
                .greater(scale.mul(lanes.splat(OPTIMAL_GAP)))
                .count_ones() as usize;

            let gain = block.gain.keep(held, zero);
            let (sum, error) = two_sum_lanes(weight, gain);
            (weight, weight_error) = (sum, weight_error.add(error));
            magnitude = magnitude.add(gain.abs());
        }
    }
    let sums = [
        weight.to_array(),
        weight_error.to_array(),
        magnitude.to_array(),
        slackness.to_array(),
    ];
    for lane in 0..sums[0].len() {
        let [weight, weight_error, magnitude, slackness] = sums.map(|sum| sum[lane]);
        tally.add(&Tally {
            weight,
            weight_error,
            magnitude,
            slackness,
            failures: 0,
        });
    }
    tally
}

/// The rounded sum, and exactly what the rounding lost.
pub(crate) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_kept = sum - a;
    (sum, (a - (sum - b_kept)) + (b - b_kept))
}

#[inline(always)]
fn two_sum_lanes<L: Lanes>(a: L, b: L) -> (L, L) {
    let sum = a.add(b);
    let b_kept = sum.sub(a);
    (sum, a.sub(sum.sub(b_kept)).add(b.sub(b_kept)))
}
