//! The start of a phase: finds the edges that fail, and restores ε-complementary slackness.

use std::ops::Range;

use super::market::Market;
use crate::certificate::Pairing;
use crate::graph::adjacency::Adjacency;
use crate::graph::scan::{Row, visit_from};
use crate::machine::simd::{larger, smaller};

/// A failure below this share of an edge's gain and values is rounding.
pub(super) const ROUNDING: f64 = 1.0 / (1u64 << 47) as f64;

/// The left vertices with an edge that fails complementary slackness by more than rounding.
#[derive(Default)]
pub(super) struct Failures {
    pub vertices: Vec<u32>,
    /// For each, by how much its worst edge fails.
    pub amounts: Vec<f64>,
    most_rounding: f64,
}

impl Failures {
    /// Reads every edge. No failure above `most_rounding` counts as rounding.
    pub fn of(market: &Market, most_rounding: f64) -> Self {
        let (rows, machine) = (&*market.rows, market.machine);
        let parts = machine.threads.map(rows.pieces(), |piece| {
            find(rows, &market.pairing, most_rounding, piece)
        });
        let mut all = Self {
            most_rounding,
            ..Self::default()
        };
        for part in parts {
            all.vertices.extend(part.vertices);
            all.amounts.extend(part.amounts);
        }
        all
    }
}

fn find(
    rows: &Adjacency,
    pairing: &Pairing,
    most_rounding: f64,
    vertices: Range<usize>,
) -> Failures {
    let (first, [values, prices]) = (vertices.start, &pairing.values);
    let mut amounts = vec![0.0; vertices.len()];
    let threshold = |left: usize| {
        (values[left] + smaller(ROUNDING * values[left].abs(), most_rounding)).next_up()
    };
    visit_from(
        rows,
        vertices.clone(),
        prices,
        &pairing.held,
        threshold,
        |left, edge, held| {
            let (gain, value, worst) = (rows.gain[edge], values[left], &mut amounts[left - first]);
            let failure =
                (gain - prices[rows.other[edge] as usize] - value) * [1.0, -1.0][usize::from(held)];
            let rounding = smaller(ROUNDING * (gain.abs() + value.abs()), most_rounding);
            *worst = larger(failure * f64::from(failure > rounding), *worst);
        },
    );
    let (mut failing, mut count) = (vec![0; vertices.len()], 0);
    for left in vertices {
        let worst = amounts[left - first];
        (failing[count], amounts[count]) = (left as u32, worst);
        count += usize::from(worst > 0.0);
    }
    failing.truncate(count);
    amounts.truncate(count);
    Failures {
        vertices: failing,
        amounts,
        most_rounding,
    }
}

/// Raises each failing value until no unheld edge beats it by more than ε, and drops the held edges
/// that no longer reach it. That leaves their ends short.
pub(super) fn repair(market: &mut Market, failures: &Failures, epsilon: f64) {
    let doomed = raise_values(market, failures, epsilon);
    let Pairing {
        held,
        quotas: [lefts, rights],
        ..
    } = &mut market.pairing;
    for &(left, edge) in &doomed {
        held.remove(edge as usize);
        lefts[left as usize].load -= 1;
        rights[market.rows.other[edge as usize] as usize].load -= 1;
    }
}

/// Returns the held edges that fail afterwards, each after its left vertex.
fn raise_values(market: &mut Market, failures: &Failures, epsilon: f64) -> Vec<(u32, u32)> {
    let (
        rows,
        Pairing {
            held,
            quotas: [lefts, _],
            values: [values, prices],
        },
    ) = (&*market.rows, &mut market.pairing);
    let mut doomed = Vec::new();
    for (place, &left) in failures.vertices.iter().enumerate() {
        if let Some(&later) = failures.vertices.get(place + 4) {
            rows.prefetch_row(later as usize);
        }
        let (value, floor) = (&mut values[left as usize], lefts[left as usize].floor());
        let (best, worst) = Row::new(rows, left as usize, prices).extremes(held);
        // The value stays as near as it can to where it was.
        *value = value.min(worst).max(best - epsilon).max(floor);
        if *value > worst {
            *value = value.max(best);
            let fails = |&edge: &usize| {
                let gain = rows.gain[edge];
                let rounding = smaller(
                    0.5 * ROUNDING * (gain.abs() + value.abs()),
                    failures.most_rounding,
                );
                *value - (gain - prices[rows.other[edge] as usize]) > rounding
            };
            doomed.extend(
                held.within(rows.row(left as usize))
                    .filter(fails)
                    .map(|edge| (left, edge as u32)),
            );
        }
    }
    doomed
}
