//! Opens a dense, contended market by solving a sample of its edges.
//!
//! When all bidders want the same objects, prices climb in many small steps, and each step reads
//! a long row. But such weights vary smoothly, so a few dozen edges at each vertex already give a
//! good matching and nearly the right prices.

use super::descent::Descent;
use super::{Context, weights};
use crate::certificate::Pairing;
use crate::edge_set::EdgeSet;
use crate::{Problem, Side, feasibility};

/// Edges kept for each place in the matching.
const EDGES_PER_PLACE: usize = 32;

/// The least thinning that repays the work.
const LEAST_STRIDE: usize = 4;

/// The sample's own optimum is seldom nearer to the whole's than this.
const FINEST_GAP: f64 = 3e-4;

/// Prices this many times a typical gain show that the sample was forced onto sentinel costs.
const PLAUSIBLE: f64 = 1e6;

/// One edge in how many would be kept, if the problem is dense enough to thin.
pub(super) fn stride(problem: &Problem) -> Option<usize> {
    let [left, right] = Side::BOTH.map(|side| problem.total_capacity(side));
    let vertices = problem
        .vertex_count(Side::Left)
        .max(problem.vertex_count(Side::Right));
    let stride = problem.edge_count() / (EDGES_PER_PLACE * left.min(right).max(vertices)).max(1);
    (stride >= LEAST_STRIDE).then_some(stride)
}

/// The sample's matching and values. `None` if the sample cannot meet the minimum loads sensibly.
pub(super) fn solve(
    problem: &Problem,
    stride: usize,
    epsilon: f64,
    context: &mut Context,
) -> Option<Pairing> {
    let (mut origin, mut edges) = (Vec::new(), Vec::new());
    for left in 0..problem.rows.vertex_count() {
        let row = problem.rows.row(left);
        for first in row.clone().step_by(stride) {
            // One edge from each run, at a place that follows no pattern of the graph.
            let mixed = (first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let mixed = (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32;
            let position = first + ((mixed * stride.min(row.end - first) as u64) >> 32) as usize;
            origin.push(position);
            edges.push((
                left as u32,
                problem.rows.other[position],
                problem.rows.gain[position],
            ));
        }
    }
    let [left_count, right_count] = Side::BOTH.map(|side| problem.vertex_count(side));
    let mut builder = Problem::builder(left_count, right_count)
        .edges(edges)
        .threads(1);
    for side in Side::BOTH {
        builder = builder.capacity(side, problem.capacities(side).to_vec());
        builder = builder.minimum(side, problem.minimums(side).to_vec());
    }
    let sample = builder.build().ok()?;
    feasibility::decide(&sample, context.watch).ok()?;
    let answer = context
        .quietly(|context| Descent::new(&sample, (0.5 * epsilon).max(FINEST_GAP), context).run())?;

    let limit = PLAUSIBLE * weights::typical_gain(&problem.rows);
    if answer.pairing.values[1]
        .iter()
        .any(|price| price.abs() > limit)
    {
        return None;
    }

    let mut held = EdgeSet::new(problem.edge_count());
    answer
        .pairing
        .held
        .within(0..origin.len())
        .for_each(|edge| held.insert(origin[edge]));
    Some(Pairing {
        values: answer.pairing.values,
        ..Pairing::of(problem, held)
    })
}
