//! What a matching and dual values prove together.
//!
//! The bound is computed as the weight plus the failures of complementary slackness. Each failure
//! is a small positive term, so nothing cancels, and the bound is never below the weight.

use std::ops::Range;

use super::Pairing;
use super::sum::{add_exactly, sum_rounded_up, two_sum, with_residue};
use crate::api::solution::{WIDEST_OPTIMAL_GAP, relative_gap};
use crate::graph::adjacency::Adjacency;
use crate::graph::scan::visit_from;
use crate::machine::Machine;
use crate::machine::simd::larger;

/// The relative slackness that counts as optimal when weights are not whole.
const OPTIMAL_GAP: f64 = 1e-12;

/// Widens the sum of failures by more than its rounding errors, for any number of edges.
const OUTWARD: f64 = 1.0 + 1e-9;

/// A share of the weight that is far below its last digit.
const NEGLIGIBLE: f64 = 1e-24;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Audit {
    /// The total gain of the matching.
    pub weight: f64,
    pub bound: f64,
    /// What the bound adds to the exact weight, before either is rounded.
    pub excess: f64,
    /// The sum of all failures.
    pub slackness: f64,
    /// The part of that sum that is on edges, and the largest failure of all.
    pub edge_slackness: f64,
    pub worst: f64,
    /// How many edges and vertices fail by more than rounding at their own scale.
    pub failures: usize,
    /// Whether the gap is as small as floats can show.
    pub tight: bool,
    /// Whether it also hides no better choice among light edges.
    pub optimal: bool,
}

impl Audit {
    pub fn gap(&self) -> f64 {
        relative_gap(self.weight, self.bound)
    }

    /// Whether the gap is as small as floats can show, and cancelling gains have not magnified it.
    pub fn is_closed(&self) -> bool {
        self.tight && self.gap() <= WIDEST_OPTIMAL_GAP
    }

    /// The gap if no vertex were short.
    pub fn edge_gap(&self) -> f64 {
        relative_gap(self.weight, self.weight + self.edge_slackness)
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
    let parts = machine
        .threads
        .map(rows.pieces(), |piece| tally_edges(rows, pairing, piece));
    parts.iter().for_each(|part| total.add(part));
    let edge_slackness = total.slackness;
    for (quotas, values) in pairing.quotas.iter().zip(&pairing.values) {
        for (quotas, values) in quotas.chunks(1 << 16).zip(values.chunks(1 << 16)) {
            let mut part = Tally::default();
            for (quota, &value) in quotas.iter().zip(values) {
                // A vertex that can take nothing may have an infinite value.
                let lack = f64::from(quota.wanted(value)) - f64::from(quota.load);
                let failure = if lack == 0.0 { 0.0 } else { lack * value };
                part.slackness += failure.abs();
                part.worst = larger(failure.abs(), part.worst);
                part.failures += usize::from(failure != 0.0);
            }
            total.add(&part);
        }
    }

    let chosen = || {
        pairing
            .held
            .within(0..rows.edge_count())
            .map(|edge| rows.gain[edge])
    };
    let (mut weight, mut residue) = two_sum(total.weight, total.weight_error);
    if total.weight_doubt > 0.0 && !integral && total.weight_doubt < NEGLIGIBLE * weight.abs() {
        residue = sum_rounded_up(residue, 2.0 * total.weight_doubt);
    } else if total.weight_doubt > 0.0 {
        // The gains span more digits than two floats hold.
        let mut terms = Vec::new();
        chosen().for_each(|gain| add_exactly(&mut terms, gain));
        (weight, residue) = with_residue(terms);
    }
    let slackness = total.slackness * OUTWARD;
    let excess = if integral {
        slackness.floor()
    } else {
        slackness
    };
    let tight = if integral {
        slackness < 1.0
    } else {
        total.failures == 0 && slackness <= OPTIMAL_GAP * total.magnitude
    };
    Audit {
        weight,
        bound: sum_rounded_up(weight, residue + excess),
        excess,
        slackness,
        edge_slackness,
        worst: total.worst,
        failures: total.failures,
        tight,
        optimal: tight && (integral || total.worst <= harmless(chosen())),
    }
}

/// A constant added to light gains could have made any gain that is above this.
const OFFSET: f64 = 4096.0;

/// The failure that may hide nothing, given the magnitudes of the chosen gains.
///
/// It is a share of the lightest, times their number, since the lightest of many is light by
/// chance. It is also bounded, since heavy gains may differ only by what a constant was added to.
pub(crate) fn harmless(chosen: impl Iterator<Item = f64>) -> f64 {
    let (lightest, count) = chosen
        .filter(|&gain| gain != 0.0)
        .fold((f64::INFINITY, 1.0), |(lightest, count), gain| {
            (gain.abs().min(lightest), count + 1.0)
        });
    (lightest * count).min(OFFSET) / (1u64 << 40) as f64
}

#[derive(Default)]
struct Tally {
    weight: f64,
    weight_error: f64,
    /// The magnitudes that rounding took from `weight_error` in turn.
    weight_doubt: f64,
    /// The sum of the chosen gains' magnitudes: the scale of the weight, even if they cancel.
    magnitude: f64,
    slackness: f64,
    worst: f64,
    failures: usize,
}

impl Tally {
    #[inline(always)]
    fn add_gain(&mut self, gain: f64) {
        let (weight, error) = two_sum(self.weight, gain);
        let (errors, lost) = two_sum(self.weight_error, error);
        (self.weight, self.weight_error) = (weight, errors);
        self.weight_doubt += lost.abs();
    }

    fn add(&mut self, other: &Self) {
        self.add_gain(other.weight);
        self.add_gain(other.weight_error);
        self.weight_doubt += other.weight_doubt;
        self.magnitude += other.magnitude;
        self.slackness += other.slackness;
        self.worst = self.worst.max(other.worst);
        self.failures += other.failures;
    }
}

fn tally_edges(rows: &Adjacency, pairing: &Pairing, vertices: Range<usize>) -> Tally {
    let (mut tally, [values, prices]) = (Tally::default(), &pairing.values);
    // Rounding keeps order, so an edge whose rounded utility is below the value does not fail.
    visit_from(
        rows,
        vertices,
        prices,
        &pairing.held,
        |left| values[left],
        |left, edge, held| {
            let value = values[left];
            let (gain, price) = (rows.gain[edge], prices[rows.other[edge] as usize]);
            let (utility, error) = two_sum(gain, -price);
            let sign = [1.0, -1.0][usize::from(held)];
            let failure = larger(sign * (utility - value + error), 0.0);
            tally.slackness += failure;
            tally.worst = larger(failure, tally.worst);
            let scale = larger(larger(gain.abs(), price.abs()), value.abs());
            tally.failures += usize::from(failure > scale * OPTIMAL_GAP);

            let chosen = gain * [0.0, 1.0][usize::from(held)];
            tally.add_gain(chosen);
            tally.magnitude += chosen.abs();
        },
    );
    tally
}
