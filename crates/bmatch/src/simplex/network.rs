//! The problem that the simplex solves: a flow of greatest gain, within bounds on arcs and nodes.

use crate::graph::edge_set::EdgeSet;
use crate::graph::grid::with_cells;
use crate::machine::simd::{larger, smaller};
use crate::problem::model::Graph;

/// The least and the most that may flow. The magnitudes of all bounds must add up to under 2^62.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub lower: i64,
    pub upper: i64,
}

/// A directed graph, in which arcs may be parallel. A *source* is a node that no arc enters.
pub(crate) struct Network<'a> {
    /// The arcs by tail, each with its head and its gain. Row `r` is node `first_tail + r`, and the
    /// last row is the last node.
    pub arcs: Graph<'a>,
    pub first_tail: usize,
    /// The nodes from here on are sources.
    pub first_source: usize,
    /// The bounds of each arc. With none, every arc carries 0 or 1.
    pub bounds: &'a [Bounds],
    /// For each node, the bounds on what leaves it less what enters it.
    pub balances: Vec<Bounds>,
    /// Whether every gain is a whole number.
    pub whole: bool,
}

/// An arc of the network.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    /// Its position among all arcs.
    pub index: u32,
    pub tail: u32,
    pub head: u32,
    pub gain: f64,
}

/// The sizes of a network's gains.
#[derive(Clone, Copy)]
pub(super) struct Magnitudes {
    /// No path gains or loses more than this.
    pub path: f64,
    /// The least magnitude that is not 0, or infinity.
    pub least: f64,
}

impl Network<'_> {
    pub(super) fn node_count(&self) -> usize {
        self.balances.len()
    }

    #[inline(always)]
    pub(super) fn bounds(&self, arc: u32) -> Bounds {
        let unit = Bounds { lower: 0, upper: 1 };
        self.bounds.get(arc as usize).copied().unwrap_or(unit)
    }

    /// The arc at a place in a tail's row. A gain of minus infinity is no arc.
    #[inline(always)]
    pub(super) fn arc(&self, tail: usize, place: usize) -> Arc {
        let row = tail - self.first_tail;
        let (head, gain) = self.arcs.edge(row, place);
        Arc {
            index: (self.arcs.first(row) + place) as u32,
            tail: tail as u32,
            head,
            gain,
        }
    }

    /// The arcs that leave a node from `first_tail` on.
    #[inline(always)]
    pub(super) fn arcs_from(&self, tail: usize) -> impl Iterator<Item = Arc> {
        (0..self.arcs.length(tail - self.first_tail))
            .map(move |place| self.arc(tail, place))
            .filter(|arc| arc.gain > f64::NEG_INFINITY)
    }

    pub(super) fn all_arcs(&self) -> impl Iterator<Item = Arc> {
        (self.first_tail..self.node_count()).flat_map(|tail| self.arcs_from(tail))
    }

    /// The arcs of a set, in order.
    pub(super) fn arcs_in(&self, set: &EdgeSet) -> impl Iterator<Item = Arc> {
        (self.first_tail..self.node_count()).flat_map(move |tail| {
            let row = tail - self.first_tail;
            let first = self.arcs.first(row);
            (set.within(first..first + self.arcs.length(row)))
                .map(move |arc| self.arc(tail, arc - first))
        })
    }

    pub(super) fn magnitudes(&self) -> Magnitudes {
        let (mut path, mut least) = (0.0, f64::INFINITY);
        for row in 0..self.node_count() - self.first_tail {
            let (first, length) = (self.arcs.first(row), self.arcs.length(row));
            let (low, high) = match self.arcs {
                Graph::Rows(rows) => extremes(&rows.gain[first..][..length]),
                Graph::Grid(grid) => {
                    with_cells!(grid.cells, |cells| extremes(&cells[first..][..length]))
                }
            };
            // A path has at most two arcs with one tail.
            (path, least) = (path + 2.0 * high, smaller(low, least));
        }
        Magnitudes { path, least }
    }
}

/// The least magnitude that is not 0, and the greatest that is finite.
#[inline(always)]
fn extremes<T: Copy + Into<f64>>(gains: &[T]) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), &gain: &T| {
        let size = gain.into().abs();
        (
            smaller(if size > 0.0 { size } else { f64::INFINITY }, low),
            larger(if size < f64::INFINITY { size } else { 0.0 }, high),
        )
    };
    let (groups, rest) = gains.as_chunks::<4>();
    let mut lanes = [rest.iter().fold((f64::INFINITY, 0.0), widen); 4];
    for group in groups {
        (0..4).for_each(|lane| lanes[lane] = widen(lanes[lane], &group[lane]));
    }
    let both = |a: (f64, f64), b: (f64, f64)| (smaller(a.0, b.0), larger(a.1, b.1));
    both(both(lanes[0], lanes[1]), both(lanes[2], lanes[3]))
}
