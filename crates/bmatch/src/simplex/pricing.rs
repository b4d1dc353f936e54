//! The search for arcs to enter the tree, which goes round the nodes in blocks.

use super::basis::{BALANCE, Basis};
use super::network::Network;
use super::potentials::{Exact, Rounded};
use crate::graph::edge_set::EdgeSet;
use crate::graph::grid::{Cell, with_cells};
use crate::machine::simd::{Lanes, WIDTH, first_lanes};
use crate::problem::model::Graph;

/// The most arcs of a row, or balances, that share one candidate.
const STRETCH: usize = 128;

/// Work is counted in arcs read, of which a matrix's cells are a quarter each. This is a row's own.
const VISIT: usize = 8;

/// An arc that would gain by entering, by its node and its place in that node's row.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub reduced: f64,
    pub node: u32,
    pub place: u32,
}

#[derive(Default)]
pub(super) struct Pricing {
    /// The node that the search has come to.
    next: usize,
    pub found: Vec<Candidate>,
}

impl Pricing {
    /// Reads nodes until it has done the `block` of work and has a candidate, or has read them all.
    /// `read` takes the first node that is unread, and returns the next and the work.
    #[inline(always)]
    fn search(
        &mut self,
        nodes: usize,
        block: usize,
        mut read: impl FnMut(usize, &mut Vec<Candidate>) -> (usize, usize),
    ) -> usize {
        self.found.clear();
        let (mut unread, mut work) = (nodes, 0);
        while unread > 0 && (work < block || self.found.is_empty()) {
            let (next, more) = read(self.next, &mut self.found);
            (unread, work) = (unread.saturating_sub(next - self.next), work + more);
            self.next = if next == nodes { 0 } else { next };
        }
        work
    }

    /// Finds candidates at rounded potentials, and returns the work.
    #[inline(always)]
    pub fn search_rounded<L: Lanes>(
        &mut self,
        lanes: L,
        network: &Network,
        basis: &Basis,
        potentials: &mut Rounded,
        block: usize,
    ) -> usize {
        let threshold = potentials.threshold();
        let speed = if matches!(network.arcs, Graph::Grid(_)) {
            4
        } else {
            1
        };
        self.search(
            network.node_count(),
            block,
            #[inline(always)]
            |node, found| {
                let mut offer = |node: usize, place: u32, reduced: f64| {
                    let node = node as u32;
                    found.push(Candidate {
                        reduced,
                        node,
                        place,
                    });
                };
                let Some(row) = node.checked_sub(network.first_tail) else {
                    let end = network.first_tail.min(node + 2 * WIDTH);
                    let (values, leeway) =
                        (&potentials.values[node..end], &basis.leeway[node..end]);
                    let mut best = Best::new(lanes, threshold);
                    for (values, leeway) in values.chunks(WIDTH).zip(leeway.chunks(WIDTH)) {
                        best.add(lanes.load(values).mul(lanes.load(leeway)), u8::MAX);
                    }
                    if let Some((offset, reduced)) = best.finish(threshold) {
                        offer(node + offset, BALANCE, reduced);
                    }
                    return (end, VISIT);
                };
                let value = potentials.refresh(&basis.tree, node as u32);
                let own = value * basis.leeway[node];
                if own > threshold {
                    offer(node, BALANCE, own);
                }
                let (first, length) = (network.arcs.first(row), network.arcs.length(row));
                let mut place = 0;
                while place < length {
                    let (from, count) = (first + place, STRETCH.min(length - place));
                    let scan = Scan {
                        best: Best::new(lanes, threshold),
                        full: &basis.full,
                        arc: from,
                        value: lanes.splat(value),
                    };
                    let values = &potentials.values[..];
                    let best = match network.arcs {
                        Graph::Rows(rows) => {
                            scan.indexed(&rows.gain[from..], &rows.other[from..], count, values)
                        }
                        Graph::Grid(grid) => with_cells!(grid.cells, |cells| scan.dense(
                            &cells[from..],
                            grid.sign,
                            &values[place..],
                            count
                        )),
                    };
                    if let Some((offset, reduced)) = best.finish(threshold) {
                        offer(node, (place + offset) as u32, reduced);
                    }
                    place += STRETCH;
                }
                (node + 1, VISIT + length / speed)
            },
        )
    }

    /// Finds candidates whose exact reduced gains are above `tolerance`, and returns the work.
    pub fn search_exact(
        &mut self,
        network: &Network,
        basis: &Basis,
        potentials: &mut Exact,
        tolerance: f64,
        block: usize,
    ) -> usize {
        self.search(network.node_count(), block, |node, found| {
            potentials.refresh(&basis.tree, node as u32);
            let row = node.checked_sub(network.first_tail);
            let length = row.map_or(0, |row| network.arcs.length(row));
            let balance = (basis.leeway[node] != 0.0).then_some(BALANCE);
            let mut best = Candidate {
                reduced: tolerance,
                node: node as u32,
                place: 0,
            };
            (0..length as u32).chain(balance).for_each(|place| {
                let way = basis.way(network, node as u32, place);
                if way.step.gain > f64::NEG_INFINITY
                    && let Some(reduced) =
                        potentials.reduced(way.from, way.to, way.step.gain, best.reduced)
                    && reduced > best.reduced
                {
                    (best.reduced, best.place) = (reduced, place);
                }
            });
            found.extend((best.reduced > tolerance).then_some(best));
            (node + 1, 4 * (VISIT + length))
        })
    }
}

/// In each lane, the greatest reduced gain so far and the offset of its vector.
struct Best<L> {
    reduced: L,
    offsets: L,
    offset: L,
}

impl<L: Lanes> Best<L> {
    #[inline(always)]
    fn new(lanes: L, threshold: f64) -> Self {
        Self {
            reduced: lanes.splat(threshold),
            offsets: lanes.splat(0.0),
            offset: lanes.splat(0.0),
        }
    }

    #[inline(always)]
    fn add(&mut self, reduced: L, valid: u8) {
        let reduced = reduced.keep(valid, reduced.splat(0.0));
        self.offsets = self
            .offset
            .keep(reduced.greater(self.reduced), self.offsets);
        self.reduced = reduced.max(self.reduced);
        self.offset = self.offset.add(reduced.splat(WIDTH as f64));
    }

    /// The offset and the reduced gain of the best, if it is above the threshold.
    #[inline(always)]
    fn finish(self, threshold: f64) -> Option<(usize, f64)> {
        let lanes = self.reduced;
        if lanes.greater(lanes.splat(threshold)) == 0 {
            return None;
        }
        let best = lanes.largest();
        let lane = lanes.at_least(lanes.splat(best)).trailing_zeros() as usize % WIDTH;
        Some((self.offsets.to_array()[lane] as u32 as usize + lane, best))
    }
}

/// A pass along part of a row.
struct Scan<'a, L> {
    best: Best<L>,
    full: &'a EdgeSet,
    /// The position of the next arc.
    arc: usize,
    /// The tail's potential.
    value: L,
}

impl<L: Lanes> Scan<'_, L> {
    /// Takes the next arcs, each as its gain plus its head's potential.
    #[inline(always)]
    fn add(&mut self, worth: L, valid: u8) {
        let full = self.full.octet(self.arc);
        let reduced = self.value.sub(worth).keep(full, worth.sub(self.value));
        self.best.add(reduced, valid);
        self.arc += WIDTH;
    }

    /// Takes `count` arcs. Whole vectors are the faster to read, even past those.
    #[inline(always)]
    fn indexed(mut self, gains: &[f64], heads: &[u32], count: usize, values: &[f64]) -> Best<L> {
        let (lanes, mut place) = (self.value, 0);
        while place < count {
            let worth =
                f64::load(lanes, &gains[place..]).add(lanes.gather(values, &heads[place..]));
            self.add(worth, first_lanes(count - place));
            place += WIDTH;
        }
        self.best
    }

    #[inline(always)]
    fn dense<T: Cell>(mut self, cells: &[T], sign: f64, values: &[f64], count: usize) -> Best<L> {
        let (lanes, sign, whole) = (self.value, self.value.splat(sign), count / WIDTH * WIDTH);
        let groups = cells[..whole].as_chunks::<WIDTH>().0;
        for (cells, &values) in groups.iter().zip(values[..whole].as_chunks().0) {
            self.add(
                T::load(lanes, cells).mul(sign).add(lanes.of(values)),
                u8::MAX,
            );
        }
        if whole < count {
            let gains = T::load(lanes, &cells[whole..]).mul(sign);
            self.add(
                gains.add(f64::load(lanes, &values[whole..])),
                first_lanes(count - whole),
            );
        }
        self.best
    }
}
