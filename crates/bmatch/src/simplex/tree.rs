//! The spanning tree of a basis, with the flows on its arcs.
//!
//! A node knows its parent and the size of its subtree, which is all that a cycle needs. Lists of
//! children serve only to reach the potentials that a pivot changes. A source's potential is read
//! only with its own row, so while it is a leaf it is in no list, and its potential is worked out
//! from its parent's. Where many vertices share few, a pivot then costs no more than the few.

use std::hint::select_unpredictable;

/// In place of a node.
const NONE: u32 = u32::MAX;

/// In place of the sibling before, for a node that is in no list.
const UNLISTED: u32 = u32::MAX - 1;

/// What joins a node to its parent. All but the first join it to the root.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// An arc of the network, which leaves the node or enters it.
    Out,
    In,
    /// The arc from the root that carries the node's balance.
    Balance,
    /// An artificial arc, for what the node cannot yet pass on, or cannot yet get.
    Excess,
    Deficit,
}

/// An arc as a step from one of its ends, which in the tree is the step towards the root.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub kind: Kind,
    /// The position of an arc of the network.
    pub arc: u32,
    /// What a unit gains by the step, leaving out an artificial arc's penalty.
    pub gain: f64,
    /// How much more can flow with the step, and against it.
    pub room: i64,
    pub room_back: i64,
}

impl Step {
    /// The step from the other end of an arc of the network.
    fn reversed(self) -> Self {
        Self {
            kind: select_unpredictable(self.kind == Kind::Out, Kind::In, Kind::Out),
            arc: self.arc,
            gain: -self.gain,
            room: self.room_back,
            room_back: self.room,
        }
    }

    fn send(&mut self, amount: i64) {
        self.room -= amount;
        self.room_back += amount;
    }
}

#[derive(Clone, Copy)]
struct Place {
    parent: u32,
    size: u32,
}

#[derive(Clone, Copy)]
struct Links {
    child: u32,
    next: u32,
}

pub(super) struct Tree {
    /// The root is the last.
    places: Vec<Place>,
    steps: Vec<Step>,
    links: Vec<Links>,
    previous: Vec<u32>,
    first_source: u32,
    queue: Vec<u32>,
}

/// The cycle that an arc closes: down the tree from the apex to `from`, along the arc to `to`, and
/// up again.
pub(super) struct Cycle {
    from: u32,
    to: u32,
    apex: u32,
    /// The most that can be sent round.
    pub amount: i64,
    /// The node whose step then leaves the tree, and whether it is above `to`. `None` if the
    /// entering arc itself fills.
    pub blocked: Option<(u32, bool)>,
    pub length: usize,
}

impl Tree {
    /// The tree in which each node takes its step to its parent. `order` has parents first.
    pub fn new(parents: &[u32], steps: Vec<Step>, order: Vec<u32>, first_source: usize) -> Self {
        let count = parents.len();
        let places = parents.iter().chain([&NONE]);
        let unlinked = Links {
            child: NONE,
            next: NONE,
        };
        let mut tree = Self {
            places: places.map(|&parent| Place { parent, size: 1 }).collect(),
            steps,
            links: vec![unlinked; count],
            previous: vec![UNLISTED; count],
            first_source: first_source as u32,
            queue: order,
        };
        for place in (0..count).rev() {
            let node = tree.queue[place];
            let Place { parent, size } = tree.places[node as usize];
            tree.places[parent as usize].size += size;
            tree.list(node);
        }
        tree.queue.extend([0; 2]);
        tree
    }

    #[inline(always)]
    pub fn root(&self) -> u32 {
        self.steps.len() as u32
    }

    #[inline(always)]
    pub fn parent(&self, node: u32) -> u32 {
        self.places[node as usize].parent
    }

    #[inline(always)]
    pub fn step(&self, node: u32) -> &Step {
        &self.steps[node as usize]
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether walks pass the node by, so that its potential may be out of date.
    #[inline(always)]
    pub fn is_passed_by(&self, node: u32) -> bool {
        let Place { parent, size } = self.places[node as usize];
        (node >= self.first_source) & (size == 1) & (parent != self.root())
    }

    /// The cycle of an arc with so much `room`. Of the steps that fill first, the last from the
    /// apex is blocked, which keeps the tree strongly feasible.
    #[inline(always)]
    pub fn cycle(&self, from: u32, to: u32, room: i64) -> Cycle {
        let (mut down, mut up, mut length) = (from, to, 0);
        let (mut least_down, mut least_up) = ((room, NONE), (i64::MAX, NONE));
        while down != up {
            let (below, above) = (self.places[down as usize], self.places[up as usize]);
            if below.size < above.size {
                let room = self.steps[down as usize].room_back;
                least_down = select_unpredictable(room < least_down.0, (room, down), least_down);
                down = below.parent;
            } else {
                let room = self.steps[up as usize].room;
                least_up = select_unpredictable(room <= least_up.0, (room, up), least_up);
                up = above.parent;
            }
            length += 1;
        }
        let rising = least_up.0 <= least_down.0;
        let (amount, node) = if rising { least_up } else { least_down };
        Cycle {
            from,
            to,
            apex: up,
            amount,
            blocked: (node != NONE).then_some((node, rising)),
            length,
        }
    }

    /// Sends the cycle's amount along its steps in the tree.
    #[inline(always)]
    pub fn send(&mut self, cycle: &Cycle) {
        for (mut node, amount) in [(cycle.from, -cycle.amount), (cycle.to, cycle.amount)] {
            while amount != 0 && node != cycle.apex {
                self.steps[node as usize].send(amount);
                node = self.parent(node);
            }
        }
    }

    /// Cuts off the subtree of `blocked`, and hangs it from the arc that closes the cycle. That is
    /// the `entering` step from `from` to `to`, before anything was sent. Returns the subtree's new top.
    #[inline(always)]
    pub fn exchange(&mut self, cycle: &Cycle, blocked: (u32, bool), mut entering: Step) -> u32 {
        entering.send(cycle.amount);
        let (last, rising) = blocked;
        let (top, holder) = if rising {
            let kind = entering.kind;
            entering = entering.reversed();
            if kind == Kind::Balance {
                entering.kind = kind;
            }
            (cycle.to, cycle.from)
        } else {
            (cycle.from, cycle.to)
        };
        let Place {
            parent: former,
            size: moved,
        } = self.places[last as usize];
        for (mut node, change) in [(former, moved.wrapping_neg()), (holder, moved)] {
            while node != cycle.apex {
                let place = &mut self.places[node as usize];
                place.size = place.size.wrapping_add(change);
                node = place.parent;
            }
        }

        // The path from the new top to the old one turns over.
        let (mut node, mut parent, mut step, mut size) = (top, holder, entering, moved);
        loop {
            self.unlist(node);
            let old = std::mem::replace(&mut self.places[node as usize], Place { parent, size });
            step = std::mem::replace(&mut self.steps[node as usize], step).reversed();
            self.list(node);
            if node == last {
                break;
            }
            (parent, node, size) = (node, old.parent, moved - old.size);
        }
        if former != self.root() && self.is_passed_by(former) {
            self.unlist(former);
        }
        if holder != self.root() && self.previous[holder as usize] == UNLISTED {
            self.list(holder);
        }
        top
    }

    /// Visits `top` and the nodes below it that are not passed by, parents first, and counts them.
    /// A queue lets the loads of many nodes overlap, where a depth-first walk would wait for each.
    #[inline(always)]
    pub fn walk(&mut self, top: u32, mut visit: impl FnMut(u32, u32, &Step)) -> usize {
        let (queue, links) = (&mut self.queue[..], &self.links[..]);
        let mut visit = |node: u32| {
            let at = node as usize;
            if let (Some(place), Some(step)) = (self.places.get(at), self.steps.get(at)) {
                visit(node, place.parent, step);
            }
        };
        visit(top);
        queue[0] = links[top as usize].child;
        let (mut done, mut end) = (0, usize::from(queue[0] != NONE));
        while done < end {
            let node = queue[done];
            let Links { child, next } = links[node as usize];
            queue[end] = next;
            end += usize::from(next != NONE);
            queue[end] = child;
            end += usize::from(child != NONE);
            done += 1;
            visit(node);
        }
        done + 1
    }

    /// Visits every node, parents first.
    pub fn walk_all(&mut self, mut visit: impl FnMut(u32, u32, &Step)) {
        for node in 0..self.root() {
            if self.parent(node) == self.root() {
                self.walk(node, &mut visit);
            }
        }
        for node in (self.first_source..self.root()).filter(|&node| self.is_passed_by(node)) {
            visit(node, self.parent(node), self.step(node));
        }
    }

    /// Puts a node in its parent's list, unless no walk needs it there.
    #[inline(always)]
    fn list(&mut self, node: u32) {
        let parent = self.parent(node);
        if parent != self.root() && !self.is_passed_by(node) {
            let next = std::mem::replace(&mut self.links[parent as usize].child, node);
            self.links[node as usize].next = next;
            self.previous[node as usize] = NONE;
            if next != NONE {
                self.previous[next as usize] = node;
            }
        }
    }

    #[inline(always)]
    fn unlist(&mut self, node: u32) {
        let previous = std::mem::replace(&mut self.previous[node as usize], UNLISTED);
        let (parent, next) = (self.parent(node), self.links[node as usize].next);
        match previous {
            UNLISTED => return,
            NONE => self.links[parent as usize].child = next,
            _ => self.links[previous as usize].next = next,
        }
        if next != NONE {
            self.previous[next as usize] = previous;
        }
    }

    /// Whether every node can send more flow to the root along the tree.
    pub fn is_strongly_feasible(&self) -> bool {
        (self.steps.iter()).all(|step| step.room > 0 && step.room_back >= 0)
    }
}
