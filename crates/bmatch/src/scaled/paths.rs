//! Serves short vertices by shortest augmenting paths, with no slack.
//!
//! This is Dijkstra's search on reduced costs, from one short bidder to the nearest way out: an
//! object with room, or a bidder whose value has fallen to 0 and can give an edge up. It moves
//! values as little as possible, and in one step however far, so it both finishes a solve exactly
//! and ends the price wars that bids of one slack would drag out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Context;
use super::market::{Crossing, VISIT};
use crate::Side;
use crate::edge_set::ones;
use crate::memory::prefetch;
use crate::scan::Row;
use crate::simd::{Lanes, vectorised};
use crate::watch::Watch;

/// A row is followed to this many times the distance that the search has come.
const HORIZON: f64 = 8.0;

/// A side, as an index, and a vertex on it.
type Vertex = (usize, usize);

#[derive(Clone, Copy)]
struct Label {
    distance: f64,
    /// The vertex that this one was reached from, and the edge's position in that vertex's row.
    from: u32,
    edge: u32,
}

const UNREACHED: Label = Label {
    distance: f64::INFINITY,
    from: 0,
    edge: 0,
};

pub(super) struct Search<'a> {
    market: Crossing<'a>,
    labels: [Vec<Label>; 2],
    /// A vertex for each entry made in `frontier`, and whether it is there to read on in its row.
    reached: Vec<(Vertex, bool)>,
    /// Places in `reached` by distance, whose bits order as it does, and then first come first.
    frontier: BinaryHeap<Reverse<(u64, u32)>>,
    /// The nearest way out so far, and its distance.
    exit: (f64, Vertex),
    /// Room for one object's held edges.
    held: Vec<usize>,
    work: usize,
}

impl<'a> Search<'a> {
    pub fn new(market: Crossing<'a>) -> Self {
        let labels = [0, 1].map(|side| vec![UNREACHED; market.values[side].len()]);
        Self {
            market,
            labels,
            reached: Vec::new(),
            frontier: BinaryHeap::new(),
            exit: (0.0, (0, 0)),
            held: Vec::new(),
            work: 0,
        }
    }

    /// Serves the short vertices of a side until the search's work reaches `budget`. True if all were.
    pub fn serve(&mut self, side: Side, budget: usize, context: &mut Context) -> bool {
        let Context { machine, watch, .. } = context;
        let side = side as usize;
        vectorised!(machine.instructions, |lanes| {
            for vertex in 0..self.market.values[side].len() {
                while self.market.quotas[side][vertex].shortfall(self.market.values[side][vertex])
                    > 0
                {
                    if self.work > budget || !self.find_exit(lanes, (side, vertex), watch) {
                        return false;
                    }
                    self.shift_values(side);
                    self.augment((side, vertex));
                }
            }
            true
        })
    }

    /// False if told to stop. The minimum loads can be met, so there is always an exit.
    #[inline(always)]
    fn find_exit<L: Lanes>(&mut self, lanes: L, source: Vertex, watch: &mut Watch) -> bool {
        self.frontier.clear();
        self.exit = (f64::INFINITY, source);
        self.reach(
            source,
            Label {
                distance: 0.0,
                ..UNREACHED
            },
            source,
        );
        while let Some(Reverse((bits, place))) = self.frontier.pop() {
            let (distance, ((side, vertex), resumes)) =
                (f64::from_bits(bits), self.reached[place as usize]);
            if distance >= self.exit.0 {
                break;
            }
            if !resumes && distance > self.labels[side][vertex].distance {
                continue;
            }
            if let Some(&Reverse((_, next))) = self.frontier.peek() {
                let ((side, vertex), _) = self.reached[next as usize];
                self.market.rows[side].prefetch_row(vertex);
            }
            let before = self.work;
            if side == source.0 {
                self.try_unheld_edges(lanes, (side, vertex), distance, source);
            } else {
                self.try_held_edges((side, vertex), distance, source);
            }
            if watch.should_stop(self.work - before) {
                return false;
            }
        }
        self.exit.0 < f64::INFINITY
    }

    /// Follows the edges that lead not much farther than the search has `come`. Most searches end
    /// before they need the rest, so the bidder only waits in the frontier for the nearest of those.
    #[inline(always)]
    fn try_unheld_edges<L: Lanes>(
        &mut self,
        lanes: L,
        (side, bidder): Vertex,
        come: f64,
        source: Vertex,
    ) {
        let rows = self.market.rows[side];
        let value = lanes.splat(self.market.values[side][bidder]);
        let start = lanes.splat(self.labels[side][bidder].distance);
        let horizon = lanes.splat(HORIZON * come);
        let mut beyond = lanes.splat(f64::INFINITY);
        self.work += VISIT + rows.row(bidder).len();
        for offset in Row::new(rows, bidder, &[]).offsets() {
            let row = Row::new(rows, bidder, &self.market.values[1 - side]);
            let block = row.block(lanes, offset);
            let distances = value
                .sub(block.gain.sub(block.price))
                .max(lanes.splat(0.0))
                .add(start);
            let open = block.valid & !row.members(self.market.held[side], offset);
            let near = horizon.at_least(distances);
            beyond = beyond.min(distances).keep(open & !near, beyond);
            let first = row.first + offset;
            for lane in ones(u64::from(
                lanes.splat(self.exit.0).greater(distances) & open & near,
            )) {
                let (distance, edge) = (distances.to_array()[lane], first + lane);
                let label = Label {
                    distance,
                    from: bidder as u32,
                    edge: edge as u32,
                };
                self.reach((1 - side, rows.other[edge] as usize), label, source);
            }
        }
        if beyond.smallest() < self.exit.0 {
            self.enqueue((side, bidder), beyond.smallest(), true);
        }
    }

    #[inline]
    fn enqueue(&mut self, vertex: Vertex, distance: f64, resumes: bool) {
        self.frontier.push(Reverse((
            distance.abs().to_bits(),
            self.reached.len() as u32,
        )));
        self.reached.push((vertex, resumes));
        self.work += VISIT / 2;
    }

    fn try_held_edges(&mut self, (side, object): Vertex, distance: f64, source: Vertex) {
        let rows = self.market.rows[side];
        let (row, price) = (rows.row(object), self.market.values[side][object]);
        let mut held = std::mem::take(&mut self.held);
        held.extend(self.market.held[side].within(row.clone()));
        self.work += VISIT + row.len() / 8 + held.len();
        for edge in held.drain(..) {
            let holder = rows.other[edge] as usize;
            let cost = rows.gain[edge] - price - self.market.values[1 - side][holder];
            let label = Label {
                distance: distance + cost.max(0.0),
                from: object as u32,
                edge: edge as u32,
            };
            self.reach((1 - side, holder), label, source);
        }
        self.held = held;
    }

    /// Labels a vertex if this way to it is the shortest yet, and notes any exit through it.
    #[inline]
    fn reach(&mut self, (side, vertex): Vertex, label: Label, source: Vertex) {
        if label.distance >= self.exit.0 || label.distance >= self.labels[side][vertex].distance {
            return;
        }
        self.labels[side][vertex] = label;
        self.enqueue((side, vertex), label.distance, false);
        prefetch(&self.market.rows[side].start, vertex);

        let (quota, value) = (
            self.market.quotas[side][vertex],
            self.market.values[side][vertex],
        );
        let onward = if side == source.0 {
            // The source gives up a wish, not an edge.
            let spare = quota.load + u32::from(vertex == source.1) > quota.minimum;
            if spare { value } else { f64::INFINITY }
        } else if quota.room(value) > 0 {
            0.0
        } else if quota.load < quota.capacity {
            -value
        } else {
            f64::INFINITY
        };
        if label.distance + onward < self.exit.0 {
            self.exit = (label.distance + onward, (side, vertex));
        }
    }

    /// Moves values so that the path to the exit is tight, and no other edge fails by more.
    fn shift_values(&mut self, bidders: usize) {
        let (length, exit) = self.exit;
        let at_zero = exit.0 == bidders
            || self.market.quotas[exit.0][exit.1].room(self.market.values[exit.0][exit.1]) == 0;
        for ((side, vertex), _) in self.reached.drain(..) {
            let shift =
                length - std::mem::replace(&mut self.labels[side][vertex].distance, f64::INFINITY);
            if shift > 0.0 {
                let (quota, value) = (
                    self.market.quotas[side][vertex],
                    &mut self.market.values[side][vertex],
                );
                *value = if side == bidders {
                    (*value - shift).max(quota.floor())
                } else {
                    (*value + shift).min(quota.ceiling().max(*value))
                };
            }
        }
        if at_zero {
            self.market.values[exit.0][exit.1] = 0.0;
        }
    }

    fn augment(&mut self, source: Vertex) {
        let (mut side, mut vertex) = self.exit.1;
        if (side, vertex) == source {
            return;
        }
        let load = &mut self.market.quotas[side][vertex].load;
        *load = if side == source.0 {
            *load - 1
        } else {
            *load + 1
        };
        self.market.quotas[source.0][source.1].load += 1;
        while (side, vertex) != source {
            let Label { from, edge, .. } = self.labels[side][vertex];
            (side, vertex) = (1 - side, from as usize);
            self.market.toggle(side, edge as usize);
        }
    }
}
