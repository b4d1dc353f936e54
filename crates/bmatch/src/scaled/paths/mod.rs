//! Successive shortest paths: serves short vertices one edge at a time, with no ε.
//!
//! Each search is Dijkstra's on reduced costs, from one short vertex to the nearest way out: a
//! vertex of the other side with room, or one of its own whose value has fallen to 0. It moves
//! values as little as possible, in one step however far, and makes no edge fail by more.
//!
//! The last few paths are long, and a search from one end would cross most of the graph for each.
//! So searches are cut short after some work, and keep what they learnt in the values. The two sides
//! take turns, with more work each round, and their trees meet half way, as in the primal-dual
//! methods that grow a tree from every free vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::context::Halt;
use super::market::{Crossing, VISIT};
use super::start::survey::power_of_two;
use super::tuning;
use crate::api::watch::Watch;
use crate::graph::edge_set::{WINDOW, ones};
use crate::machine::memory::prefetch;
use crate::machine::simd::{larger, smaller};

/// The shortest way to a vertex so far: the vertex before, and the edge's position in its row.
#[derive(Clone, Copy)]
struct Label {
    distance: f64,
    from: u32,
    edge: u32,
}

const UNREACHED: Label = Label {
    distance: f64::INFINITY,
    from: 0,
    edge: 0,
};

/// A vertex, with its side in the lowest bit.
type Node = u32;

fn node(side: usize, vertex: u32) -> Node {
    2 * vertex + side as u32
}

fn parts(node: Node) -> (usize, usize) {
    (node as usize % 2, node as usize / 2)
}

struct Search<'a> {
    market: Crossing<'a>,
    plan: Plan,
    labels: [Vec<Label>; 2],
    /// Nodes by distance, whose bits order as it does.
    frontier: BinaryHeap<Reverse<(u64, Node)>>,
    /// Nodes at the distance that the search has come to, which need no heap.
    level: Vec<Node>,
    reached: Vec<Node>,
    /// How far a search looks. Most of the heap's work would be on nodes that are never taken.
    horizon: f64,
    /// The distance of the nearest way out so far, or else the horizon.
    limit: f64,
    exit: Option<Node>,
    /// The shortest way that was left out for being past the limit.
    beyond: f64,
    work: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// A power of two, of which paths are expected to be a few long. No value moves by a part of it
    /// that the gains do not call for.
    pub step: f64,
    /// How far a search may go, if that is limited. A vertex with no way out so near is left short.
    pub farthest: Option<f64>,
    /// The work past which a round must serve a good share of those that wait.
    pub slow_round: usize,
    /// The work after which to give up.
    pub budget: usize,
    /// Whether searches are cut short, to meet half way.
    pub meeting: bool,
}

/// Serves every short vertex. False if the budget ran out first.
pub(super) fn serve(market: Crossing, plan: Plan, watch: &mut Watch) -> Result<bool, Halt> {
    let mut search = Search {
        labels: [0, 1].map(|side| vec![UNREACHED; market.values[side].len()]),
        market,
        frontier: BinaryHeap::new(),
        level: Vec::new(),
        reached: Vec::new(),
        horizon: tuning::SCALING * plan.step,
        plan,
        limit: 0.0,
        exit: None,
        beyond: 0.0,
        work: 0,
    };
    let vertices = [0, 1].into_iter().flat_map(|side| {
        (0..search.labels[side].len() as u32).map(move |vertex| node(side, vertex))
    });
    let mut waiting: Vec<Node> = vertices.filter(|&node| search.is_short(node)).collect();
    let mut allowed = if plan.meeting {
        tuning::FIRST_SEARCH
    } else {
        usize::MAX
    };
    while !waiting.is_empty() {
        let (round, count) = (search.work, waiting.len());
        for source in std::mem::take(&mut waiting) {
            if search.serve(source, allowed, watch)? {
                waiting.push(source);
            }
            if search.work > plan.budget {
                return Ok(false);
            }
        }
        waiting.retain(|&node| search.is_short(node));
        if waiting.len() > tuning::STRAGGLERS
            && waiting.len() as f64 > tuning::SLOW_ROUND * count as f64
            && search.work - round > plan.slow_round
        {
            return Ok(false);
        }
        allowed = allowed.saturating_mul(tuning::SEARCH_GROWTH);
    }
    Ok(true)
}

impl Search<'_> {
    fn is_short(&self, node: Node) -> bool {
        let (side, vertex) = parts(node);
        self.market.quotas[side][vertex].shortfall(self.market.values[side][vertex]) > 0
    }

    /// Finds a vertex its edges, for as long as each takes no more than the `allowed` work. True if
    /// more work would help.
    fn serve(&mut self, source: Node, allowed: usize, watch: &mut Watch) -> Result<bool, Halt> {
        let mut until = self.work.saturating_add(allowed);
        while self.is_short(source) && self.work <= until {
            if watch.stopped() {
                return Err(Halt::Stopped);
            }
            let before = self.work;
            let exhausted = self.find_exit(source, until);
            watch.count(self.work - before);
            let at_end = self.beyond == f64::INFINITY
                || self
                    .plan
                    .farthest
                    .is_some_and(|farthest| 2.0 * self.limit > farthest);
            if exhausted && self.exit.is_none() && at_end {
                self.limit = 0.0;
                self.shift_values(parts(source).0);
                return if self.plan.farthest.is_none() {
                    Err(Halt::Infeasible)
                } else {
                    Ok(false)
                };
            }
            self.shift_values(parts(source).0);
            self.horizon = larger(
                tuning::HORIZON_KEPT * self.horizon,
                tuning::HORIZON * self.limit,
            );
            if let Some(exit) = self.exit {
                self.augment(source, exit);
                until = self.work.saturating_add(allowed);
            } else if exhausted {
                self.horizon = larger(self.horizon, tuning::HORIZON * self.beyond);
            }
        }
        Ok(self.is_short(source))
    }

    /// Searches until the work is `until`. True if nothing was left within the limit by then.
    fn find_exit(&mut self, source: Node, until: usize) -> bool {
        (self.limit, self.exit, self.beyond) = (
            power_of_two(self.horizon.min(self.plan.farthest.unwrap_or(f64::MAX)))
                .max(self.plan.step),
            None,
            f64::INFINITY,
        );
        self.frontier.clear();
        self.level.clear();
        let (bidders, vertex) = parts(source);
        let quota = self.market.quotas[bidders][vertex];
        if quota.load >= quota.minimum {
            // The source gives up a wish, not an edge.
            self.offer_exit(source, self.market.values[bidders][vertex]);
        }
        self.reach(
            source,
            Label {
                distance: 0.0,
                ..UNREACHED
            },
            0.0,
        );
        let (mut come, mut taken) = (0.0, 0);
        while come < self.limit {
            let node = if let Some(&node) = self.level.get(taken) {
                taken += 1;
                node
            } else {
                let Some(Reverse((bits, node))) = self.frontier.pop() else {
                    break;
                };
                let ((side, vertex), distance) = (parts(node), f64::from_bits(bits));
                if distance > self.labels[side][vertex].distance {
                    continue;
                } else if distance >= self.limit {
                    break;
                }
                come = distance;
                node
            };
            if self.work > until {
                (self.limit, self.exit) = (come, None);
                return false;
            }
            match parts(node) {
                (side, vertex) if side == bidders => self.try_unheld_edges(side, vertex, come),
                (side, vertex) => self.try_held_edges(side, vertex, come),
            }
        }
        true
    }

    #[inline(always)]
    fn try_unheld_edges(&mut self, side: usize, bidder: usize, come: f64) {
        let (rows, value) = (self.market.rows[side], self.market.values[side][bidder]);
        let row = rows.row(bidder);
        self.work += VISIT + row.len();
        let mut beyond = self.beyond;
        let edges = rows.other[row.clone()].iter().zip(&rows.gain[row.clone()]);
        for (edge, (&object, gain)) in row.zip(edges) {
            let price = self.market.values[1 - side][object as usize];
            let distance = come + larger(value - (gain - price), 0.0);
            if distance >= self.limit {
                beyond = smaller(distance, beyond);
            } else if distance < self.labels[1 - side][object as usize].distance
                && !self.market.held[side].contains(edge)
            {
                self.reach(
                    node(1 - side, object),
                    Label {
                        distance,
                        from: bidder as u32,
                        edge: edge as u32,
                    },
                    come,
                );
                let quota = self.market.quotas[1 - side][object as usize];
                if quota.load < quota.capacity {
                    self.offer_exit(
                        node(1 - side, object),
                        if quota.room(price) > 0 {
                            distance
                        } else {
                            distance - price
                        },
                    );
                }
            }
        }
        self.beyond = smaller(beyond, self.beyond);
    }

    #[inline(always)]
    fn try_held_edges(&mut self, side: usize, object: usize, come: f64) {
        let (rows, price) = (self.market.rows[side], self.market.values[side][object]);
        let row = rows.row(object);
        for first in row.clone().step_by(WINDOW) {
            let held =
                self.market.held[side].window(first) & ((1 << WINDOW.min(row.end - first)) - 1);
            self.work += 2 + 2 * held.count_ones() as usize;
            for edge in ones(held).map(|bit| first + bit) {
                let holder = rows.other[edge];
                let value = self.market.values[1 - side][holder as usize];
                let distance = come + larger(rows.gain[edge] - price - value, 0.0);
                if distance >= self.limit {
                    self.beyond = smaller(distance, self.beyond);
                } else if distance < self.labels[1 - side][holder as usize].distance {
                    self.reach(
                        node(1 - side, holder),
                        Label {
                            distance,
                            from: object as u32,
                            edge: edge as u32,
                        },
                        come,
                    );
                    let quota = self.market.quotas[1 - side][holder as usize];
                    if quota.load > quota.minimum {
                        self.offer_exit(node(1 - side, holder), distance + value);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn reach(&mut self, node: Node, label: Label, come: f64) {
        let (side, vertex) = parts(node);
        if std::mem::replace(&mut self.labels[side][vertex], label).distance == f64::INFINITY {
            self.reached.push(node);
        }
        let rows = self.market.rows[side];
        let first = rows.start[vertex] as usize;
        prefetch(&rows.gain, first);
        prefetch(&rows.other, first);
        self.market.held[side].prefetch(first);
        if label.distance == come {
            self.level.push(node);
        } else {
            self.frontier
                .push(Reverse((label.distance.to_bits(), node)));
            self.work += VISIT / 2;
        }
    }

    #[inline(always)]
    fn offer_exit(&mut self, node: Node, distance: f64) {
        if distance < self.limit {
            (self.limit, self.exit) = (distance, Some(node));
        } else {
            self.beyond = smaller(distance, self.beyond);
        }
    }

    /// Moves values so that every path as long as the limit is tight.
    fn shift_values(&mut self, bidders: usize) {
        let Crossing { quotas, values, .. } = &mut self.market;
        let exit = self.exit.map(parts);
        let at_zero = exit.filter(|&(side, vertex)| {
            side == bidders || quotas[side][vertex].room(values[side][vertex]) == 0
        });
        for (side, vertex) in self.reached.drain(..).map(parts) {
            let shift = self.limit
                - std::mem::replace(&mut self.labels[side][vertex].distance, f64::INFINITY);
            if shift > 0.0 {
                let (quota, value) = (quotas[side][vertex], &mut values[side][vertex]);
                *value = if side == bidders {
                    larger(*value - shift, quota.floor())
                } else {
                    smaller(*value + shift, larger(quota.ceiling(), *value))
                };
            }
        }
        if let Some((side, vertex)) = at_zero {
            values[side][vertex] = 0.0;
        }
    }

    fn augment(&mut self, source: Node, exit: Node) {
        let (source, (mut side, mut vertex)) = (parts(source), parts(exit));
        self.market.quotas[source.0][source.1].load += 1;
        let load = &mut self.market.quotas[side][vertex].load;
        *load = if side == source.0 {
            *load - 1
        } else {
            *load + 1
        };
        while (side, vertex) != source {
            let Label { from, edge, .. } = self.labels[side][vertex];
            (side, vertex) = (1 - side, from as usize);
            self.market.toggle(side, edge as usize);
        }
    }
}
