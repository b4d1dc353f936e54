//! Vector scans of one row: the inner loops of bids, of tightening and of audits.
//!
//! An edge's *utility* to a vertex is its gain less the price of its far end.

mod select;
mod utilities;

pub(crate) use utilities::{Cut, Utilities};

use crate::adjacency::Adjacency;
use crate::edge_set::EdgeSet;
use crate::simd::{Lanes, WIDTH, first_lanes};

/// The edges of one vertex, with the prices of their far ends.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    /// The position of the first edge.
    pub first: usize,
    pub gain: &'a [f64],
    pub other: &'a [u32],
    prices: &'a [f64],
    /// Whether the prices are in the order of the edges.
    dense: bool,
}

/// Eight edges of a row, or the last few.
pub(crate) struct Block<L> {
    pub gain: L,
    pub price: L,
    /// The lanes that hold an edge.
    pub valid: u8,
}

impl<'a> Row<'a> {
    /// No `prices` stands for all 0.
    #[inline(always)]
    pub fn new(rows: &'a Adjacency, vertex: usize, prices: &'a [f64]) -> Self {
        let edges = rows.row(vertex);
        let (gain, other) = (&rows.gain[edges.clone()], &rows.other[edges.clone()]);
        // A sorted row with an edge to every vertex needs no index loads.
        let dense = prices.is_empty() || (rows.sorted && other.len() == prices.len());
        Self { first: edges.start, gain, other, prices, dense }
    }

    /// Edges that are not a row of any graph.
    #[inline(always)]
    pub fn loose(gain: &'a [f64], other: &'a [u32], prices: &'a [f64]) -> Self {
        Self { first: 0, gain, other, prices, dense: false }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.gain.len()
    }

    /// Where each block begins.
    #[inline(always)]
    pub fn offsets(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.len().div_ceil(WIDTH)).map(|block| block * WIDTH)
    }

    #[inline(always)]
    pub fn block<L: Lanes>(&self, lanes: L, offset: usize) -> Block<L> {
        let count = self.len() - offset;
        let price = if self.dense {
            lanes.load(self.prices.get(offset..).unwrap_or_default())
        } else {
            lanes.gather(self.prices, &self.other[offset..][..count])
        };
        Block { gain: lanes.load(&self.gain[offset..]), price, valid: first_lanes(count) }
    }

    /// The lanes of the block at `offset` whose edges are in `set`, and any past the row's end.
    #[inline(always)]
    pub fn members(&self, set: &EdgeSet, offset: usize) -> u8 {
        set.octet(self.first + offset)
    }

    /// The best utility of an edge that is not held, and the worst of one that is.
    #[inline(always)]
    pub fn extremes<L: Lanes>(&self, lanes: L, held: &EdgeSet) -> (f64, f64) {
        let (mut best, mut worst) = (lanes.splat(f64::NEG_INFINITY), lanes.splat(f64::INFINITY));
        for offset in self.offsets() {
            let (block, held) = (self.block(lanes, offset), self.members(held, offset));
            let utility = block.gain.sub(block.price);
            best = best.max(utility).keep(block.valid & !held, best);
            worst = worst.min(utility).keep(block.valid & held, worst);
        }
        (best.largest(), worst.smallest())
    }
}
