//! The first basis, from nothing or from a flow and potentials that are nearly optimal.

use super::basis::{Basis, Way};
use super::network::{Arc, Magnitudes, Network};
use super::tree::{Kind, Step, Tree};
use crate::api::watch::Watch;
use crate::graph::adjacency::offsets;
use crate::graph::edge_set::EdgeSet;
use crate::machine::memory::prefetch;
use crate::machine::radix_heap::RadixHeap;
use crate::machine::simd::{larger, smaller};

/// The room on an artificial arc, which no flow fills.
const UNLIMITED: i64 = 1 << 62;

/// A tree that grows from the root by steps with room, and so is strongly feasible.
struct Growth<'a> {
    network: &'a Network<'a>,
    full: EdgeSet,
    leeway: Vec<f64>,
    parents: Vec<u32>,
    /// The step of a node that has not joined is its best to the root.
    steps: Vec<Step>,
    joined: Vec<bool>,
    order: Vec<u32>,
}

impl<'a> Growth<'a> {
    fn new(network: &'a Network<'a>, full: EdgeSet) -> Self {
        let count = network.node_count();
        let mut balances = vec![0; count];
        let mut carry = |tail: u32, head: u32, flow: i64| {
            balances[tail as usize] += flow;
            balances[head as usize] -= flow;
        };
        if !network.bounds.is_empty() {
            (network.all_arcs())
                .for_each(|arc| carry(arc.tail, arc.head, network.bounds(arc.index).lower));
        }
        network.arcs_in(&full).for_each(|arc| {
            let bounds = network.bounds(arc.index);
            carry(arc.tail, arc.head, bounds.upper - bounds.lower);
        });

        let (mut leeway, mut steps) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (bounds, balance) in network.balances.iter().zip(balances) {
            let (kind, room, room_back) = if balance <= bounds.lower {
                (Kind::Excess, UNLIMITED, bounds.lower - balance)
            } else if balance > bounds.upper {
                (Kind::Deficit, balance - bounds.upper, UNLIMITED)
            } else {
                (
                    Kind::Balance,
                    balance - bounds.lower,
                    bounds.upper - balance,
                )
            };
            leeway.push(match balance {
                _ if bounds.lower == bounds.upper => 0.0,
                _ if balance <= bounds.lower => 1.0,
                _ if balance >= bounds.upper => -1.0,
                _ => 0.0,
            });
            steps.push(Step {
                kind,
                arc: 0,
                gain: 0.0,
                room,
                room_back,
            });
        }
        Self {
            network,
            full,
            leeway,
            parents: vec![count as u32; count],
            steps,
            joined: vec![false; count],
            order: Vec::with_capacity(count + 2),
        }
    }

    /// Whether a node's step to the root rests at no bound, and so must be in the tree.
    fn is_tied_to_root(&self, node: usize) -> bool {
        self.steps[node].room_back > 0
    }

    fn hang(&mut self, Way { from, to, step }: Way) {
        (self.parents[from as usize], self.steps[from as usize]) = (to, step);
    }

    fn into_basis(mut self) -> Basis {
        for (step, leeway) in self.steps.iter().zip(&mut self.leeway) {
            if step.kind == Kind::Balance {
                *leeway = 0.0;
            }
        }
        let sources = self.network.first_source;
        Basis {
            tree: Tree::new(&self.parents, self.steps, self.order, sources),
            full: self.full,
            leeway: self.leeway,
        }
    }
}

/// Every arc at its lower bound. A node that needs no artificial arc takes its best arc instead.
pub(super) fn cold(network: &Network) -> Basis {
    let mut growth = Growth::new(network, EdgeSet::new(network.arcs.size()));
    for node in 0..network.node_count() {
        let loose = growth.steps[node].kind == Kind::Excess && !growth.is_tied_to_root(node);
        let best = (loose && node >= network.first_tail).then(|| {
            (network.arcs_from(node))
                .map(|arc| Way::along(network, arc, false))
                .filter(|way| way.step.room > 0 && growth.joined[way.to as usize])
                .reduce(|a, b| if b.step.gain > a.step.gain { b } else { a })
        });
        best.flatten().into_iter().for_each(|way| growth.hang(way));
        growth.joined[node] = true;
        growth.order.push(node as u32);
    }
    growth.into_basis()
}

/// Potentials that are nearly optimal, which say how long each way is.
struct Guess {
    potentials: Vec<f64>,
    per_error: f64,
}

impl Guess {
    /// The length of a way, in halves of the error. It is at least 1, which keeps the tree shallow.
    #[inline(always)]
    fn length(&self, reduced: f64) -> f32 {
        smaller(
            larger(3.0 - 2.0 * reduced * self.per_error, 1.0),
            FARTHEST.into(),
        ) as f32
    }

    #[inline(always)]
    fn reduced(&self, from: u32, to: u32, gain: f64) -> f64 {
        gain + self.potentials[to as usize] - self.potentials[from as usize]
    }

    /// The arcs that the tree may use: those that are full or nearly tight, and each row's best few.
    fn shortlist(&self, network: &Network, full: &EdgeSet) -> EdgeSet {
        let (mut kept, mut row) = (full.clone(), Vec::new());
        for tail in network.first_tail..network.node_count() {
            let mut best = [f64::NEG_INFINITY; 4];
            row.clear();
            network.arcs_from(tail).for_each(|arc| {
                let mut reduced = self.reduced(arc.tail, arc.head, arc.gain);
                if reduced >= best[3] || reduced * self.per_error > -1.0 {
                    row.push((arc.index as usize, reduced));
                    if !full.contains(arc.index as usize) {
                        for best in &mut best {
                            (*best, reduced) = (larger(*best, reduced), smaller(*best, reduced));
                        }
                    }
                }
            });
            let least = smaller(best[3], -self.per_error.recip());
            row.retain(|arc| arc.1 >= least);
            // Of many ties, each row keeps different ones.
            let stride = row.len().div_ceil(MOST_TIES).max(1);
            let first = (tail.wrapping_mul(0x9E37_79B9) >> 16 & 0xFFFF) % stride;
            let above = row.iter().filter(|arc| arc.1 > best[3]);
            (row.iter().skip(first).step_by(stride).chain(above))
                .for_each(|arc| kept.insert(arc.0));
        }
        kept
    }
}

/// The most nearly tight arcs of one row that the tree may use.
const MOST_TIES: usize = 32;

/// Longer ways and distances are cut to this.
const FARTHEST: f32 = 1e30;

/// The longest way that may be tight, for all that the guess can tell.
const NEAR: f32 = 32.0;

/// A way into a node: where from, by which arc, and how long.
type Inward = (u32, u32, f32);

/// The ways of the `kept` arcs by the nodes that they lead to, and where each node's begin.
fn ways_in(growth: &Growth, guess: &Guess, kept: &EdgeSet) -> (Vec<Inward>, Vec<u32>) {
    let (network, full) = (growth.network, &growth.full);
    let ways = || {
        let way = |arc: Arc| Way::along(network, arc, full.contains(arc.index as usize));
        network
            .arcs_in(kept)
            .map(way)
            .filter(|way| way.step.room > 0)
    };
    let mut next = vec![0; network.node_count()];
    ways().for_each(|way| next[way.to as usize] += 1);
    let start = offsets(next.iter().copied());
    next.copy_from_slice(&start[..network.node_count()]);
    let mut inward = vec![(0, 0, 0.0); start[next.len()] as usize];
    ways().for_each(|Way { from, to, step }| {
        let length = guess.length(guess.reduced(from, to, step.gain));
        inward[next[to as usize] as usize] = (from, step.arc, length);
        next[to as usize] += 1;
    });
    (inward, start)
}

/// The arcs in `full` at their upper bounds, and the tree of shortest paths to the root. A way is
/// as long as its reduced gain at the `guessed` potentials is negative, plus their `error`. So the
/// tree's own potentials are near the guess where that matters, and have none of its noise.
pub(super) fn warm(
    network: &Network,
    full: EdgeSet,
    mut guessed: Vec<f64>,
    error: f64,
    magnitudes: Magnitudes,
    watch: &mut Watch,
) -> Option<Basis> {
    let limit = magnitudes.path;
    (guessed.iter_mut()).for_each(|value| *value = value.clamp(-limit, limit));
    let guess = Guess {
        potentials: guessed,
        per_error: error.max(f64::MIN_POSITIVE).recip(),
    };
    let mut growth = Growth::new(network, full);
    let kept = guess.shortlist(network, &growth.full);
    if watch.should_stop(network.arcs.size()) {
        return None;
    }
    let (inward, start) = ways_in(&growth, &guess, &kept);

    // Each node's distance, and the node and the arc that it would join by. Distances are whole,
    // so that many are equal, and their bits order as they do.
    let (root, whole) = (network.node_count() as u32, |x: f32| {
        (x + 8_388_608.0) - 8_388_608.0
    });
    let mut labels = vec![(f32::INFINITY, root, 0); root as usize];
    let mut frontier = RadixHeap::new();
    for (node, (label, &potential)) in labels.iter_mut().zip(&guess.potentials).enumerate() {
        let step = &mut growth.steps[node];
        let gain = if network.whole {
            libm::trunc(potential)
        } else {
            potential
        };
        match step.kind {
            Kind::Balance => label.0 = whole(guess.length(-potential)),
            Kind::Deficit => (label.0, step.gain) = (0.0, gain),
            _ => step.gain = gain,
        }
        if label.0 < f32::INFINITY {
            frontier.push(label.0.to_bits().into(), node as u32);
        }
        if growth.is_tied_to_root(node) {
            label.0 = -1.0;
        }
    }
    let (mut unreached, mut longest) = (0..root, f32::INFINITY);
    loop {
        // A node that has no way to the root hangs from an artificial arc, at its guessed
        // potential. So can any other, and only those that are near join it.
        let Some((distance, node)) = frontier.pop() else {
            let Some(node) = unreached.find(|&node| !growth.joined[node as usize]) else {
                break;
            };
            longest = NEAR;
            frontier.rewind();
            frontier.push(0, node);
            continue;
        };
        if let (Some(soon), Some(later)) = (frontier.ahead(4), frontier.ahead(8)) {
            prefetch(&start, later as usize);
            prefetch(&inward, start[soon as usize] as usize);
        }
        let (distance, node) = (f32::from_bits(distance as u32), node as usize);
        if std::mem::replace(&mut growth.joined[node], true) {
            continue;
        }
        if watch.should_stop(16 + (start[node + 1] - start[node]) as usize) {
            return None;
        }
        labels[node].0 = -1.0;
        growth.order.push(node as u32);
        for &(from, arc, length) in &inward[start[node] as usize..start[node + 1] as usize] {
            let further = whole(distance + length).clamp(distance, FARTHEST.max(distance));
            if further < labels[from as usize].0 && length <= longest {
                labels[from as usize] = (further, node as u32, arc);
                frontier.push(further.to_bits().into(), from);
            }
        }
    }
    drop((inward, start, frontier));

    for (node, (_, parent, arc)) in labels.into_iter().enumerate() {
        if parent != root {
            let full = growth.full.contains(arc as usize);
            let tail = if full { parent as usize } else { node };
            let place = arc as usize - network.arcs.first(tail - network.first_tail);
            growth.hang(Way::along(network, network.arc(tail, place), full));
        }
    }
    Some(growth.into_basis())
}
