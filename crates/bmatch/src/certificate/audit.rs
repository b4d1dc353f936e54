//! What a matching and dual values prove together.
//!
//! The bound is computed as the weight plus the failures of complementary slackness. Each failure
//! is a small positive term, so nothing cancels, and the bound is never below the weight.

use std::ops::Range;

use crate::parallel::Threads;
use crate::{Problem, Side};

/// The relative slackness that counts as optimal when weights are not whole.
const OPTIMAL_GAP: f64 = 1e-12;

/// Widens the sum of failures by more than its rounding errors, for any number of edges.
const OUTWARD: f64 = 1.0 + 1e-9;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Audit {
    pub matched: usize,
    /// The total gain of the matching.
    pub weight: f64,
    pub bound: f64,
    pub optimal: bool,
}

/// Audits a feasible matching.
pub(crate) fn audit(
    problem: &Problem,
    chosen: &[bool],
    values: &[Vec<f64>; 2],
    threads: Threads,
) -> Audit {
    let rows = &problem.rows;
    let mut total = Tally::default();
    let mut loads = vec![0; problem.vertex_count(Side::Right)];
    for (part, ends) in threads.map(rows.pieces(), |piece| tally(problem, chosen, values, piece)) {
        total.add(&part);
        total.matched += ends.len();
        ends.into_iter()
            .for_each(|right| loads[right as usize] += 1);
    }
    let mut part = Tally::default();
    for (right, load) in loads.into_iter().enumerate() {
        part.add_vertex(problem, Side::Right, right, load, values[1][right]);
    }
    total.add(&part);

    let (weight, residue) = two_sum(total.weight, total.weight_error);
    let slackness = total.slackness * OUTWARD;
    let exact = problem.integral && slackness < 1.0;
    let excess = residue
        + if problem.integral {
            slackness.floor()
        } else {
            slackness
        };
    let (bound, cut) = two_sum(weight, excess);
    Audit {
        matched: total.matched,
        weight,
        bound: if cut > 0.0 { bound.next_up() } else { bound },
        optimal: exact || (!total.loose && slackness <= OPTIMAL_GAP * total.magnitude),
    }
}

#[derive(Default)]
struct Tally {
    matched: usize,
    weight: f64,
    weight_error: f64,
    /// The sum of the chosen gains' magnitudes: the scale of the weight, even if they cancel.
    magnitude: f64,
    slackness: f64,
    /// Some failure is more than rounding at its own scale.
    loose: bool,
}

impl Tally {
    fn add(&mut self, other: &Self) {
        self.add_weight(other.weight);
        self.weight_error += other.weight_error;
        self.magnitude += other.magnitude;
        self.slackness += other.slackness;
        self.loose |= other.loose;
    }

    fn add_weight(&mut self, gain: f64) {
        let (sum, error) = two_sum(self.weight, gain);
        self.weight = sum;
        self.weight_error += error;
    }

    fn add_failure(&mut self, failure: f64, scale: f64) {
        self.slackness += failure.max(0.0);
        self.loose |= failure > OPTIMAL_GAP * scale;
    }

    /// A positive value needs a full vertex, and a negative one a vertex at its minimum.
    fn add_vertex(&mut self, problem: &Problem, side: Side, vertex: usize, load: u32, value: f64) {
        let limits = if value > 0.0 {
            problem.capacities(side)
        } else {
            problem.minimums(side)
        };
        self.add_failure((f64::from(limits[vertex]) - f64::from(load)) * value, 0.0);
    }
}

/// The tally of some left vertices, and the right ends of their chosen edges.
fn tally(
    problem: &Problem,
    chosen: &[bool],
    [values, prices]: &[Vec<f64>; 2],
    vertices: Range<usize>,
) -> (Tally, Vec<u32>) {
    let rows = &problem.rows;
    let (mut tally, mut ends) = (Tally::default(), Vec::new());
    for left in vertices {
        let (value, before) = (values[left], ends.len());
        for edge in rows.row(left) {
            let (gain, right) = (rows.gain[edge], rows.other[edge]);
            let price = prices[right as usize];
            // Rounding is monotonic, so an edge that fails this test has no surplus.
            if chosen[edge] || gain - price >= value {
                let surplus = surplus(gain, value, price);
                let scale = gain.abs().max(value.abs()).max(price.abs());
                tally.add_failure(if chosen[edge] { -surplus } else { surplus }, scale);
                if chosen[edge] {
                    tally.add_weight(gain);
                    tally.magnitude += gain.abs();
                    ends.push(right);
                }
            }
        }
        tally.add_vertex(
            problem,
            Side::Left,
            left,
            (ends.len() - before) as u32,
            value,
        );
    }
    (tally, ends)
}

/// `gain - value - price`, accurate even when the terms cancel.
#[inline]
pub(crate) fn surplus(gain: f64, value: f64, price: f64) -> f64 {
    let (utility, error) = two_sum(gain, -price);
    (utility - value) + error
}

/// The rounded sum, and exactly what the rounding lost.
#[inline]
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_kept = sum - a;
    (sum, (a - (sum - b_kept)) + (b - b_kept))
}
