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
    layout: Layout,
}

/// How an edge finds its price.
#[derive(Clone, Copy)]
enum Layout {
    Indexed,
    /// A sorted row with an edge to every vertex needs no index loads.
    Dense,
    /// Every price is 0.
    Free,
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
        let layout = match prices.len() {
            0 => Layout::Free,
            count if rows.sorted && count == other.len() => Layout::Dense,
            _ => Layout::Indexed,
        };
        Self {
            first: edges.start,
            gain,
            other,
            prices,
            layout,
        }
    }

    /// Like `new`, in a pass that takes the rows in order.
    #[inline(always)]
    pub fn in_turn(rows: &'a Adjacency, vertex: usize, prices: &'a [f64]) -> Self {
        rows.prefetch_prices(vertex + 2, prices);
        Self::new(rows, vertex, prices)
    }

    /// Edges that are not a row of any graph.
    #[inline(always)]
    pub fn loose(gain: &'a [f64], other: &'a [u32], prices: &'a [f64]) -> Self {
        Self {
            first: 0,
            gain,
            other,
            prices,
            layout: Layout::Indexed,
        }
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
        let price = match self.layout {
            Layout::Indexed => lanes.gather(self.prices, &self.other[offset..][..count]),
            Layout::Dense => lanes.load(&self.prices[offset..][..count]),
            Layout::Free => lanes.splat(0.0),
        };
        Block {
            gain: lanes.load(&self.gain[offset..]),
            price,
            valid: first_lanes(count),
        }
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
