//! One stage as a network: an arc for each piece that the face leaves open.

use super::duals::Duals;
use super::face::Face;
use super::gains::Gains;
use super::limits::Limits;
use crate::api::watch::Watch;
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::machine::Machine;
use crate::machine::memory::large_zeroed;
use crate::problem::model::Graph;
use crate::simplex::method::{Ending, Simplex};
use crate::simplex::{Bounds, Network};

/// The share of the greatest gain to which the potentials of a start are trusted.
const PRECISION: f64 = 1e-6;

pub(super) enum Failure {
    Infeasible,
    /// The watch said to stop before there was a feasible flow.
    Stopped,
}

pub(super) struct Flow {
    pub amounts: Vec<u32>,
    /// What passes between each node and its parent, or the root.
    pub loads: Vec<i64>,
    pub duals: Duals,
    pub is_optimal: bool,
}

pub(super) struct Solver<'a, 'w> {
    pub limits: &'a Limits,
    pub machine: Machine,
    pub watch: &'a mut Watch<'w>,
    pub pivots: u64,
}

/// A piece, with the edge that it is of, or the node counted on from the edges.
struct Arc {
    owner: usize,
    ends: [usize; 2],
    length: i64,
    gain: f64,
    starts_full: bool,
}

/// What is open of a face.
struct Layout<'a> {
    limits: &'a Limits,
    face: &'a Face,
    gains: &'a Gains<'a>,
    /// Whether a node, or one above it, is filled by the least amounts of its edges, which then
    /// need no arcs.
    is_closed: Vec<bool>,
    /// The load of each node at the start, unless that is the least.
    start: Vec<i64>,
}

impl<'a> Layout<'a> {
    fn new(limits: &'a Limits, face: &'a Face, gains: &'a Gains<'a>, is_closed: Vec<bool>) -> Self {
        let start = gains.start.amounts.iter().zip(&face.edges);
        let start = start.map(|(&start, &[least, most])| start.max(least).min(most));
        let start = if gains.start.amounts.is_empty() {
            Vec::new()
        } else {
            limits.totals(start)
        };
        Self {
            limits,
            face,
            gains,
            is_closed,
            start,
        }
    }

    /// A node that only gathers is passed by, unless it has squares to carry.
    fn parent(&self, node: usize) -> Option<usize> {
        let is_needed =
            |&it: &usize| self.gains.squares_loads() || self.limits.nodes[it].limit.is_some();
        self.limits.parent(node).filter(is_needed)
    }

    /// A piece is cut where the start lies, so that each arc starts at one of its bounds.
    #[inline(always)]
    fn for_each_arc(&self, mut visit: impl FnMut(Arc)) {
        let (limits, face, gains) = (self.limits, self.face, self.gains);
        let mut cut = |owner, ends, [from, to]: [i64; 2], gain, start: i64| {
            let start = start.clamp(from, to);
            for (length, starts_full) in [(start - from, true), (to - start, false)] {
                if length > 0 {
                    visit(Arc {
                        owner,
                        ends,
                        length,
                        gain,
                        starts_full,
                    });
                }
            }
        };
        for (edge, &range) in face.edges.iter().enumerate() {
            let ends = limits.of_edge(edge);
            if range[0] < range[1] && !self.is_closed[ends[0]] && !self.is_closed[ends[1]] {
                let start = gains
                    .start
                    .amounts
                    .get(edge)
                    .map_or(0, |&start| start.into());
                gains.of_edge(edge, range, |piece, gain| {
                    cut(edge, ends, piece, gain, start)
                });
            }
        }
        for (node, &range) in face.limits.iter().enumerate() {
            if let Some(parent) = self.parent(node) {
                let (owner, ends) = (face.edges.len() + node, limits.arc(node, node, parent));
                let start = self.start.get(node).copied().unwrap_or(0);
                gains.of_node(node, range, |piece, gain| {
                    cut(owner, ends, piece, gain, start)
                });
            }
        }
    }

    /// The arcs carry only what exceeds the least amounts, so the balances make up for those.
    fn balances(&self) -> Vec<Bounds> {
        let (limits, face) = (self.limits, self.face);
        let mut settled = limits.attached(face.edges.iter().map(|range| range[0]));
        for (node, range) in face.limits.iter().enumerate() {
            (self.parent(node).into_iter()).for_each(|parent| settled[parent] += range.lower);
        }
        let balance = |(node, range): (usize, &Bounds)| {
            let most = self.parent(node).map_or(range.upper, |_| range.lower);
            let [lower, upper] = [range.lower, most].map(|load| load - settled[node]);
            match limits.is_left(node) {
                true => Bounds { lower, upper },
                false => Bounds {
                    lower: -upper,
                    upper: -lower,
                },
            }
        };
        face.limits.iter().enumerate().map(balance).collect()
    }
}

/// The arcs by tail.
struct Arcs {
    rows: Adjacency,
    first_tail: usize,
    first_source: usize,
    /// Empty if every arc carries one unit.
    bounds: Vec<Bounds>,
    owners: Vec<u32>,
    full: EdgeSet,
}

impl Arcs {
    fn new(layout: &Layout) -> Self {
        let nodes = layout.limits.nodes.len();
        let (mut next, mut first_source, mut are_units) = (vec![0; nodes], 0, true);
        layout.for_each_arc(|arc| {
            next[arc.ends[0]] += 1;
            first_source = first_source.max(arc.ends[1] + 1);
            are_units &= arc.length == 1;
        });
        let first_tail = next.iter().position(|&arcs| arcs > 0).unwrap_or(nodes);
        let start = offsets(next[first_tail..].iter().copied());
        next[first_tail..].copy_from_slice(&start[..nodes - first_tail]);
        let count = start[nodes - first_tail] as usize;
        let mut arcs = Self {
            rows: Adjacency {
                start,
                other: large_zeroed(0, count),
                gain: large_zeroed(0.0, count),
                sorted: false,
            },
            first_tail,
            first_source: first_source.max(first_tail),
            bounds: vec![Bounds { lower: 0, upper: 0 }; if are_units { 0 } else { count }],
            owners: large_zeroed(0, count),
            full: EdgeSet::new(count),
        };
        layout.for_each_arc(|arc| {
            let at = next[arc.ends[0]] as usize;
            next[arc.ends[0]] += 1;
            (arcs.rows.other[at], arcs.rows.gain[at]) = (arc.ends[1] as u32, arc.gain);
            arcs.owners[at] = arc.owner as u32;
            if !are_units {
                arcs.bounds[at].upper = arc.length;
            }
            if arc.starts_full {
                arcs.full.insert(at);
            }
        });
        arcs
    }
}

impl<'a, 'w> Solver<'a, 'w> {
    pub fn new(limits: &'a Limits, machine: Machine, watch: &'a mut Watch<'w>) -> Self {
        Self {
            limits,
            machine,
            watch,
            pivots: 0,
        }
    }

    /// The flow of greatest gain within a face, or if the watch says to stop, the one at hand.
    pub fn solve(&mut self, face: &Face, gains: &Gains) -> Result<Flow, Failure> {
        let least = self.limits.totals(face.edges.iter().map(|range| range[0]));
        let mut is_closed = vec![false; least.len()];
        for node in self.limits.downwards() {
            let (range, parent) = (face.limits[node], self.limits.parent(node));
            if range.lower.max(least[node]) > range.upper {
                return Err(Failure::Infeasible);
            }
            // A squared load needs a value of its own, even where it cannot change.
            let is_full = least[node] == range.upper && !gains.squares_loads();
            is_closed[node] = is_full || parent.is_some_and(|parent| is_closed[parent]);
        }
        let layout = Layout::new(self.limits, face, gains, is_closed);
        if self.watch.should_stop(face.edges.len()) {
            return Err(Failure::Stopped);
        }
        let arcs = Arcs::new(&layout);
        let network = Network {
            arcs: Graph::Rows(&arcs.rows),
            first_tail: arcs.first_tail,
            first_source: arcs.first_source,
            bounds: &arcs.bounds,
            balances: layout.balances(),
            whole: gains.whole,
        };
        let greatest = gains.greatest();
        let mut simplex = match gains.start.amounts.is_empty() {
            true => Simplex::cold(&network),
            false => {
                let error = if gains.whole {
                    1.0
                } else {
                    PRECISION * greatest
                };
                let guess = gains.start.potentials.clone();
                Simplex::warm(&network, arcs.full.clone(), guess, error, self.watch)
                    .ok_or(Failure::Stopped)?
            }
        };
        let ending = simplex.run_exactly(self.machine.instructions, self.watch);
        self.pivots += simplex.pivots;
        match ending {
            Ending::Infeasible => return Err(Failure::Infeasible),
            Ending::Unfinished if !simplex.is_feasible() => return Err(Failure::Stopped),
            _ => {}
        }

        let mut amounts = Vec::from_iter(face.edges.iter().map(|range| range[0]));
        let mut loads = Vec::from_iter(face.limits.iter().map(|range| range.lower));
        simplex.flows(
            |arc, flow| match (arcs.owners[arc] as usize).checked_sub(amounts.len()) {
                Some(node) => loads[node] += flow,
                None => amounts[arcs.owners[arc] as usize] += flow as u32,
            },
        );
        let mut inner = self.limits.attached(amounts.iter().copied());
        for node in self.limits.downwards().rev() {
            let range = face.limits[node];
            if layout.parent(node).is_none() {
                loads[node] = inner[node].clamp(range.lower, range.upper);
            }
            (self.limits.parent(node).into_iter()).for_each(|parent| inner[parent] += loads[node]);
        }

        // A closed node is full, so any value serves that makes all its edges lose.
        let mut sums = simplex.exact_potentials(greatest);
        let price = sums.outweighing(greatest);
        for node in (0..loads.len()).filter(|&node| layout.is_closed[node]) {
            sums.set(
                node,
                None,
                if self.limits.is_left(node) {
                    price
                } else {
                    -price
                },
            );
        }
        Ok(Flow {
            amounts,
            loads,
            duals: Duals(sums),
            is_optimal: ending == Ending::Optimal,
        })
    }
}
