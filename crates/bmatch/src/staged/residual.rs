//! A flow that comes as near to feasible as any, by Dinic's blocking flows. With no gains to guide
//! it, the simplex would take far longer.

use super::face::Face;
use super::limits::Limits;
use crate::api::watch::Watch;
use crate::graph::adjacency::offsets;

const UNREACHED: u32 = u32::MAX;
/// What the root can give or take.
const PLENTY: i64 = 1 << 62;

/// The arcs are the edges, and then one between each node and its parent. The root is the last node.
pub(super) struct Residual<'a> {
    pub limits: &'a Limits,
    pub face: &'a Face,
    /// Each node's ways out, as where they lead and their numbers. Arc `a` has way `2a`, and `2a + 1` back.
    ways: Vec<[u32; 2]>,
    start: Vec<u32>,
    room: Vec<i64>,
    /// What enters each node less what leaves it.
    surplus: Vec<i64>,
}

impl<'a> Residual<'a> {
    /// Every arc at its lower bound. No range of the face may be empty.
    pub fn new(limits: &'a Limits, face: &'a Face) -> Self {
        let nodes = face.limits.len() + 1;
        let mut this = Self {
            limits,
            face,
            ways: Vec::new(),
            start: Vec::new(),
            room: Vec::with_capacity(2 * (face.edges.len() + nodes)),
            surplus: vec![0; nodes],
        };
        let mut next = vec![0; nodes];
        for arc in 0..this.arc_count() {
            let ([tail, head], [least, most]) = this.arc(arc);
            this.room.extend([most - least, 0]);
            this.surplus[tail] -= least;
            this.surplus[head] += least;
            next[tail] += 1;
            next[head] += 1;
        }
        this.start = offsets(next.iter().copied());
        next.copy_from_slice(&this.start[..nodes]);
        this.ways = vec![[0; 2]; this.room.len()];
        for arc in 0..this.arc_count() {
            let ([tail, head], _) = this.arc(arc);
            for (from, to, way) in [(tail, head, 2 * arc), (head, tail, 2 * arc + 1)] {
                this.ways[next[from] as usize] = [to as u32, way as u32];
                next[from] += 1;
            }
        }
        this
    }

    pub fn root(&self) -> usize {
        self.face.limits.len()
    }

    pub fn arc_count(&self) -> usize {
        self.face.edges.len() + self.face.limits.len()
    }

    /// An arc's ends and its range.
    #[inline]
    pub fn arc(&self, arc: usize) -> ([usize; 2], [i64; 2]) {
        let Some(node) = arc.checked_sub(self.face.edges.len()) else {
            return (
                self.limits.of_edge(arc),
                self.face.edges[arc].map(i64::from),
            );
        };
        let (parent, range) = (self.limits.parent(node), self.face.limits[node]);
        let ends = self.limits.arc(node, node, parent.unwrap_or(self.root()));
        (ends, [range.lower, range.upper])
    }

    pub fn is_balanced(&self) -> bool {
        self.surplus[..self.root()].iter().all(|&it| it == 0)
    }

    pub fn amounts(&self) -> Vec<u32> {
        let above = self.room.iter().skip(1).step_by(2);
        (self
            .face
            .edges
            .iter()
            .zip(above)
            .map(|(range, &above)| range[0] + above as u32))
        .collect()
    }

    /// Lets a node's load be at most this, as far as its range and its present load allow.
    pub fn cap(&mut self, node: usize, most: i64) {
        let (way, range) = (2 * (self.face.edges.len() + node), self.face.limits[node]);
        self.room[way] = (most.min(range.upper) - range.lower - self.room[way + 1]).max(0);
    }

    fn ways(&self, node: usize) -> &[[u32; 2]] {
        &self.ways[self.start[node] as usize..self.start[node + 1] as usize]
    }

    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        self.ways(node).iter().map(|way| way[0] as usize)
    }

    /// Moves all the surplus that can go anywhere, and fills all the deficit that can be filled.
    /// `None` if the watch says to stop.
    pub fn balance(&mut self, watch: &mut Watch) -> Option<()> {
        self.drain(true, watch)?;
        self.drain(false, watch).map(drop)
    }

    /// Sends each surplus to a deficit or the root. If not `outward`, fills each deficit from a
    /// surplus or the root. Returns the nodes that what is left can reach, or be reached from.
    pub fn drain(&mut self, outward: bool, watch: &mut Watch) -> Option<Vec<u32>> {
        let (root, sign) = (self.root(), if outward { 1 } else { -1 });
        self.surplus[root] = -sign * PLENTY;
        let mut depth = vec![UNREACHED; root + 1];
        loop {
            let mut reached =
                Vec::from_iter((0..root as u32).filter(|&it| sign * self.surplus[it as usize] > 0));
            reached
                .iter()
                .for_each(|&source| depth[source as usize] = 0);
            let (sources, mut visited, mut has_sink) = (reached.len(), 0, false);
            while let Some(&node) = reached.get(visited) {
                let node = node as usize;
                visited += 1;
                if sign * self.surplus[node] < 0 {
                    has_sink = true;
                    continue;
                }
                for &[to, way] in self.ways(node) {
                    let way = (way ^ u32::from(!outward)) as usize;
                    if depth[to as usize] == UNREACHED && self.room[way] > 0 {
                        depth[to as usize] = depth[node] + 1;
                        reached.push(to);
                    }
                }
                if watch.should_stop(self.ways(node).len() + 1) {
                    return None;
                }
            }
            if !has_sink {
                return Some(reached);
            }
            let mut next = self.start.clone();
            for &source in &reached[..sources] {
                self.push(source as usize, sign, &depth, &mut next, watch)?;
            }
            reached
                .iter()
                .for_each(|&node| depth[node as usize] = UNREACHED);
        }
    }

    /// Sends what a source has along paths of rising depth. `next` has each node's first way that
    /// may still lead somewhere.
    fn push(
        &mut self,
        source: usize,
        sign: i64,
        depth: &[u32],
        next: &mut [u32],
        watch: &mut Watch,
    ) -> Option<()> {
        let (mut path, mut node) = (Vec::<(usize, usize)>::new(), source);
        while sign * self.surplus[source] > 0 {
            if watch.should_stop(1) {
                return None;
            } else if sign * self.surplus[node] < 0 {
                let ends = (sign * self.surplus[source]).min(-sign * self.surplus[node]);
                let amount = path
                    .iter()
                    .fold(ends, |most, step| most.min(self.room[step.1]));
                for (_, way) in path.drain(..) {
                    self.room[way] -= amount;
                    self.room[way ^ 1] += amount;
                }
                self.surplus[source] -= sign * amount;
                self.surplus[node] += sign * amount;
                node = source;
            } else if next[node] < self.start[node + 1] {
                let [to, way] = self.ways[next[node] as usize].map(|it| it as usize);
                let way = way ^ usize::from(sign < 0);
                if depth[to] == depth[node] + 1 && self.room[way] > 0 {
                    path.push((node, way));
                    node = to;
                } else {
                    next[node] += 1;
                }
            } else if let Some((back, _)) = path.pop() {
                node = back;
                next[node] += 1;
            } else {
                break;
            }
        }
        Some(())
    }
}
