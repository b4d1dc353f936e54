//! Vector scans of one row: the inner loops of bids, of tightening and of audits.
//!
//! An edge's *utility* to a vertex is its gain less the price of its far end.

mod pass;
mod select;
mod utilities;

pub(crate) use pass::{RUN, read_utilities, visit_from};
pub(crate) use utilities::{Cut, Utilities};

use std::hint::select_unpredictable;

use super::adjacency::Adjacency;
use super::edge_set::{EdgeSet, ones};
use crate::machine::simd::{Lanes, WIDTH, first_lanes, larger, smaller};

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
    /// The prices were subtracted already.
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
    #[inline(always)]
    pub fn new(rows: &'a Adjacency, vertex: usize, prices: &'a [f64]) -> Self {
        let edges = rows.row(vertex);
        let (gain, other) = (&rows.gain[edges.clone()], &rows.other[edges.clone()]);
        let layout = match rows.sorted && prices.len() == other.len() {
            true => Layout::Dense,
            false => Layout::Indexed,
        };
        Self {
            first: edges.start,
            gain,
            other,
            prices,
            layout,
        }
    }

    /// Edges from position `first` on, whose `utilities` are known.
    #[inline(always)]
    pub fn known(first: usize, utilities: &'a [f64]) -> Self {
        Self {
            first,
            gain: utilities,
            other: &[],
            prices: &[],
            layout: Layout::Free,
        }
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

    #[inline(always)]
    fn utilities(&self) -> impl DoubleEndedIterator<Item = f64> + use<'a> {
        let prices = self.prices;
        self.gain
            .iter()
            .zip(self.other)
            .map(move |(gain, &other)| gain - prices[other as usize])
    }

    /// The place of the best edge, its utility, and the next utility. On a short row, one edge at a
    /// time is faster than whole blocks.
    #[inline(always)]
    pub fn best_two(&self) -> BestTwo {
        self.utilities()
            .enumerate()
            .fold(BestTwo::NONE, BestTwo::with)
    }

    /// Like `best_two` without the edges in `set`, for a row of at most `WINDOW` edges.
    #[inline(always)]
    pub fn best_two_except(&self, set: &EdgeSet) -> BestTwo {
        let open = ones(!set.window(self.first) & ((1 << self.len()) - 1));
        open.map(|place| {
            (
                place,
                self.gain[place] - self.prices[self.other[place] as usize],
            )
        })
        .fold(BestTwo::NONE, BestTwo::with)
    }

    /// The best utility of an edge that is not held, and the worst of one that is.
    #[inline(always)]
    pub fn extremes(&self, held: &EdgeSet) -> (f64, f64) {
        extremes(self.first, self.utilities(), held)
    }
}

/// [`Row::extremes`] of the `utilities` of the edges from position `first` on.
#[inline(always)]
pub(crate) fn extremes(
    first: usize,
    utilities: impl Iterator<Item = f64>,
    held: &EdgeSet,
) -> (f64, f64) {
    const HIDE: [f64; 2] = [0.0, f64::INFINITY];
    let (mut best, mut worst) = (f64::NEG_INFINITY, f64::INFINITY);
    for (edge, utility) in (first..).zip(utilities) {
        let held = usize::from(held.contains(edge));
        best = larger(utility - HIDE[held], best);
        worst = smaller(utility + HIDE[1 - held], worst);
    }
    (best, worst)
}

#[derive(Clone, Copy)]
pub(crate) struct BestTwo {
    pub place: usize,
    pub best: f64,
    pub next: f64,
}

impl BestTwo {
    const NONE: Self = Self {
        place: 0,
        best: f64::NEG_INFINITY,
        next: f64::NEG_INFINITY,
    };

    #[inline(always)]
    fn with(self, (place, utility): (usize, f64)) -> Self {
        Self {
            place: select_unpredictable(utility > self.best, place, self.place),
            best: larger(self.best, utility),
            next: larger(self.next, smaller(self.best, utility)),
        }
    }
}
