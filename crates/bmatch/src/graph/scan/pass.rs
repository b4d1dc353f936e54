//! Scans of many rows in order, as one run of edges.
//!
//! A loop over each row would mispredict its end, and the loads of the next row's prices would wait
//! for that. With no branch at a row's end, they are all under way at once.

use std::ops::Range;

use crate::graph::adjacency::Adjacency;
use crate::graph::edge_set::{EdgeSet, WINDOW, ones};
use crate::machine::memory::prefetch;

/// How many edges ahead a price is fetched.
const AHEAD: usize = 64;

/// Edges whose utilities stay in the nearest cache.
pub(crate) const RUN: usize = 32 * WINDOW;

/// Replaces `utilities` by those of some `edges`. No `prices` stands for all 0.
#[inline]
pub(crate) fn read_utilities(
    rows: &Adjacency,
    edges: Range<usize>,
    prices: &[f64],
    utilities: &mut Vec<f64>,
) {
    let (gain, other) = (&rows.gain[edges.clone()], &rows.other[edges.clone()]);
    utilities.clear();
    if prices.is_empty() {
        return utilities.extend(gain);
    }
    let later = rows.other.get(edges.start + AHEAD..edges.end + AHEAD);
    let edges = gain.iter().zip(other).zip(later.unwrap_or(other));
    utilities.extend(edges.map(|((gain, &other), &later)| {
        prefetch(prices, later as usize);
        gain - prices[other as usize]
    }));
}

/// Visits in order each edge of some `vertices` that is held, or has a utility of at least its
/// vertex's `threshold`. `visit` gets the vertex, the edge's position and whether it is held.
#[inline(always)]
pub(crate) fn visit_from(
    rows: &Adjacency,
    vertices: Range<usize>,
    prices: &[f64],
    held: &EdgeSet,
    threshold: impl Fn(usize) -> f64,
    mut visit: impl FnMut(usize, usize, bool),
) {
    let (span, mut utilities) = (rows.span(&vertices), Vec::new());
    let thresholds: Vec<f64> = vertices.clone().map(threshold).collect();
    let starts = &rows.start[vertices.clone()];
    // Each edge's vertex, counted from the first. It is marked where a row begins, and carried along.
    let mut owners = vec![0; RUN.min(span.len())];
    let (mut owner, mut marked) = (0u32, 0);
    for first in span.clone().step_by(RUN) {
        let end = span.end.min(first + RUN);
        read_utilities(rows, first..end, prices, &mut utilities);
        while let Some(&start) = starts.get(marked).filter(|&&start| (start as usize) < end) {
            owners[start as usize - first] = marked as u32;
            marked += 1;
        }
        let windows = utilities.chunks(WINDOW).zip(owners.chunks_mut(WINDOW));
        for (first, (utilities, owners)) in (first..).step_by(WINDOW).zip(windows) {
            let mut reaching = 0u64;
            for (&utility, mark) in utilities.iter().zip(&mut *owners) {
                // What an earlier run left here is no greater.
                owner = owner.max(*mark);
                *mark = owner;
                reaching = 2 * reaching + u64::from(utility >= thresholds[owner as usize]);
            }
            let reaching = reaching.reverse_bits() >> (64 - utilities.len());
            let members = held.window(first) & ((1 << utilities.len()) - 1);
            for bit in ones(reaching | members) {
                visit(
                    vertices.start + owners[bit] as usize,
                    first + bit,
                    members >> bit & 1 == 1,
                );
            }
        }
    }
}
