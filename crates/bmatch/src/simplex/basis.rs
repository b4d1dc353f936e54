//! A basis: the tree, and the bound at which each other arc rests. A pivot leads to the next.

use super::network::{Arc, Network};
use super::tree::{Kind, Step, Tree};
use crate::graph::edge_set::EdgeSet;

/// In place of a place in a node's row, for the arc that carries its balance.
pub(super) const BALANCE: u32 = u32::MAX;

pub(super) struct Basis {
    pub tree: Tree,
    /// Of the arcs outside the tree, those at their upper bounds.
    pub full: EdgeSet,
    /// For each node, 1 if its balance rests at its lower bound, and -1 if at its upper. It is 0 if
    /// the balance is in the tree, or cannot change.
    pub leeway: Vec<f64>,
}

/// The way in which an arc that rests at a bound can take flow.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub from: u32,
    pub to: u32,
    pub step: Step,
}

impl Way {
    #[inline(always)]
    pub fn along(network: &Network, arc: Arc, full: bool) -> Self {
        let bounds = network.bounds(arc.index);
        let (from, to, kind, gain) = match full {
            false => (arc.tail, arc.head, Kind::Out, arc.gain),
            true => (arc.head, arc.tail, Kind::In, -arc.gain),
        };
        let step = Step {
            kind,
            arc: arc.index,
            gain,
            room: bounds.upper - bounds.lower,
            room_back: 0,
        };
        Self { from, to, step }
    }
}

impl Basis {
    /// The way of the arc at a place in a node's row.
    #[inline(always)]
    pub fn way(&self, network: &Network, node: u32, place: u32) -> Way {
        if place != BALANCE {
            let arc = network.arc(node as usize, place as usize);
            return Way::along(network, arc, self.full.contains(arc.index as usize));
        }
        let (bounds, root) = (network.balances[node as usize], self.tree.root());
        let rises = self.leeway[node as usize] > 0.0;
        Way {
            from: if rises { root } else { node },
            to: if rises { node } else { root },
            step: Step {
                kind: Kind::Balance,
                arc: 0,
                gain: 0.0,
                room: bounds.upper - bounds.lower,
                room_back: 0,
            },
        }
    }

    /// Sends all that can go round the cycle of a way, and exchanges its arc for one that fills.
    /// Returns the length of the cycle, and the top of the subtree that has moved, if any has.
    #[inline(always)]
    pub fn pivot(&mut self, Way { from, to, step }: Way) -> (usize, Option<u32>) {
        let cycle = self.tree.cycle(from, to, step.room);
        self.tree.send(&cycle);
        // The root is the last node.
        let owner = from.min(to) as usize;
        let Some(blocked @ (node, rising)) = cycle.blocked else {
            match step.kind {
                Kind::Balance => self.leeway[owner] = -self.leeway[owner],
                _ => self.full.toggle(step.arc as usize),
            }
            return (cycle.length, None);
        };
        if step.kind == Kind::Balance {
            self.leeway[owner] = 0.0;
        }
        let leaving = self.tree.step(node);
        match leaving.kind {
            Kind::Out | Kind::In if (leaving.kind == Kind::Out) == rising => {
                self.full.insert(leaving.arc as usize);
            }
            Kind::Out | Kind::In => self.full.remove(leaving.arc as usize),
            Kind::Balance => self.leeway[node as usize] = if rising { 1.0 } else { -1.0 },
            Kind::Excess | Kind::Deficit => {}
        }
        (
            cycle.length,
            Some(self.tree.exchange(&cycle, blocked, step)),
        )
    }

    /// Whether no artificial arc carries flow.
    pub fn is_feasible(&self) -> bool {
        self.tree.steps().iter().all(|step| match step.kind {
            Kind::Excess => step.room_back == 0,
            kind => kind != Kind::Deficit,
        })
    }

    /// Makes `full` true of the tree's arcs too. Those that leave their nodes have room.
    pub fn settle(&mut self) {
        for step in self.tree.steps() {
            match step.kind {
                Kind::In if step.room_back == 0 => self.full.insert(step.arc as usize),
                Kind::In | Kind::Out => self.full.remove(step.arc as usize),
                _ => {}
            }
        }
    }
}
