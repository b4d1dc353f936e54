//! A largest b-matching, ignoring weights, by Hopcroft and Karp's rounds of shortest paths.

use crate::Cut;
use crate::api::watch::Watch;
use crate::graph::adjacency::{Adjacency, offsets};

const UNREACHED: u32 = u32::MAX;

pub(super) struct Flow<'a> {
    rows: &'a Adjacency,
    used: Vec<bool>,
    /// How many more edges each left vertex may take.
    spare: Vec<u32>,
    /// The places of right vertex `j` are `first[j]..first[j + 1]`, filled up to `filled[j]`.
    first: Vec<u32>,
    filled: Vec<u32>,
    /// The left vertex and the edge in each place.
    places: Vec<(u32, u32)>,
    /// For this round, each vertex's depth, and the next edge or place that it will try.
    depth: [Vec<u32>; 2],
    cursor: [Vec<u32>; 2],
}

impl<'a> Flow<'a> {
    /// A largest matching within the limits of each side, or `None` if told to stop.
    pub fn maximum(
        rows: &'a Adjacency,
        left: &[u32],
        right: &[u32],
        watch: &mut Watch,
    ) -> Option<Self> {
        let degrees = rows.far_degrees(right.len());
        let first = offsets(
            degrees
                .iter()
                .zip(right)
                .map(|(degree, limit)| *degree.min(limit)),
        );
        let mut flow = Self {
            rows,
            used: vec![false; rows.edge_count()],
            spare: left.to_vec(),
            filled: first[..right.len()].to_vec(),
            places: vec![(0, 0); first[right.len()] as usize],
            first,
            depth: [vec![0; left.len()], vec![0; right.len()]],
            cursor: Default::default(),
        };
        flow.fill_surely(degrees, watch)?;
        let mut path = Vec::new();
        while flow.size() < flow.places.len() as u64 && flow.find_depths() {
            for source in 0..left.len() {
                while flow.spare[source] > 0 && flow.augment(source, &mut path) {}
            }
            if watch.should_stop(rows.edge_count()) {
                return None;
            }
        }
        Some(flow)
    }

    pub fn size(&self) -> u64 {
        self.filled
            .iter()
            .zip(&self.first)
            .map(|(filled, first)| u64::from(filled - first))
            .sum()
    }

    /// Whether each edge is in the matching.
    pub fn into_used(self) -> Vec<bool> {
        self.used
    }

    /// A minimum cut: the left vertices that no alternating path from spare capacity reaches, and
    /// the right vertices that one does.
    pub fn into_cut(mut self) -> Cut {
        self.find_depths();
        let vertices = |depths: &[u32], reached: bool| {
            let members = (0..)
                .zip(depths)
                .filter(|&(_, &depth)| (depth != UNREACHED) == reached);
            members.map(|(vertex, _)| vertex).collect()
        };
        Cut::new(
            vertices(&self.depth[0], false),
            vertices(&self.depth[1], true),
        )
    }

    fn has_room(&self, right: usize) -> bool {
        self.filled[right] < self.first[right + 1]
    }

    /// Karp and Sipser's start: a vertex with room for all its open edges takes them, which some
    /// largest matching does too. Only when there is none does a left vertex take any open edge.
    /// That leaves so few paths to find that it repays the columns it needs. `None` if told to stop.
    fn fill_surely(&mut self, degrees: Vec<u32>, watch: &mut Watch) -> Option<()> {
        let (rows, lefts) = (self.rows, self.spare.len());
        let start = offsets(degrees.iter().copied());
        let (mut columns, mut next) = (vec![(0, 0); rows.edge_count()], start.clone());
        for left in 0..lefts {
            for edge in rows.row(left) {
                let next = &mut next[rows.other[edge] as usize];
                columns[*next as usize] = (left as u32, edge as u32);
                *next += 1;
            }
        }
        // Each vertex's room and number of open edges, the right side's after the left's.
        let lengths = (0..lefts).map(|left| rows.row(left).len() as u32);
        let rooms = self.first.windows(2).map(|places| places[1] - places[0]);
        let rooms = self.spare.iter().copied().chain(rooms);
        let mut open: Vec<(u32, u32)> = rooms.zip(lengths.chain(degrees)).collect();
        // A vertex's edges, each with its far end.
        let edges = |vertex: usize| {
            let (row, column) = match vertex.checked_sub(lefts) {
                None => (rows.row(vertex), 0..0),
                Some(right) => (0..0, start[right] as usize..start[right + 1] as usize),
            };
            let column = columns[column]
                .iter()
                .map(|&(left, edge)| (left as usize, edge as usize));
            row.map(|edge| (lefts + rows.other[edge] as usize, edge))
                .chain(column)
        };
        let is_sure = |&vertex: &usize| open[vertex].1 <= open[vertex].0;
        let (mut sure, mut any) = (Vec::from_iter((0..open.len()).filter(is_sure)), 0..lefts);
        while let Some(vertex) = sure.pop().or_else(|| any.next()) {
            let mut work = 1;
            for (far, edge) in edges(vertex) {
                if open[vertex].0 == 0 {
                    break;
                } else if open[far].0 == 0 || self.used[edge] {
                    continue;
                }
                self.take_free_place(vertex.min(far), edge);
                self.spare[vertex.min(far)] -= 1;
                for end in [vertex, far] {
                    open[end] = (open[end].0 - 1, open[end].1 - 1);
                    if open[end].0 == 0 {
                        for (other, _) in edges(end).filter(|&(_, edge)| !self.used[edge]) {
                            let (room, count) = &mut open[other];
                            (*count, work) = (*count - 1, work + 1);
                            sure.extend((*room > 0 && *count == *room).then_some(other));
                        }
                    }
                }
            }
            if watch.should_stop(work) {
                return None;
            }
        }
        Some(())
    }

    fn take_free_place(&mut self, left: usize, edge: usize) {
        let place = &mut self.filled[self.rows.other[edge] as usize];
        self.places[*place as usize] = (left as u32, edge as u32);
        *place += 1;
        self.used[edge] = true;
    }

    /// Searches breadth first from all left vertices with spare capacity. True if it meets room.
    fn find_depths(&mut self) -> bool {
        self.cursor = [self.rows.start.clone(), self.first.clone()];
        self.depth
            .iter_mut()
            .for_each(|depths| depths.fill(UNREACHED));
        let mut queue: Vec<usize> = (0..self.spare.len())
            .filter(|&v| self.spare[v] > 0)
            .collect();
        queue.iter().for_each(|&source| self.depth[0][source] = 0);
        let (mut next, mut found) = (0, false);
        while let Some(&left) = queue.get(next) {
            next += 1;
            let depth = self.depth[0][left];
            for edge in self.rows.row(left) {
                let right = self.rows.other[edge] as usize;
                if self.depth[1][right] != UNREACHED || self.used[edge] {
                    continue;
                }
                self.depth[1][right] = depth;
                found |= self.has_room(right);
                for place in self.first[right]..self.filled[right] {
                    let holder = self.places[place as usize].0 as usize;
                    if self.depth[0][holder] == UNREACHED {
                        self.depth[0][holder] = depth + 1;
                        queue.push(holder);
                    }
                }
            }
        }
        found
    }

    /// Follows the depths from `source` to a vertex with room, and shifts the matching along.
    /// Each step of `path` is a left vertex, its new edge and the place that the edge will take.
    fn augment(&mut self, source: usize, path: &mut Vec<(usize, usize, usize)>) -> bool {
        path.clear();
        let mut left = source;
        loop {
            let edge = self.cursor[0][left] as usize;
            if edge == self.rows.row(left).end {
                self.depth[0][left] = UNREACHED;
                let Some((previous, ..)) = path.pop() else {
                    return false;
                };
                left = previous;
                continue;
            }
            let (right, depth) = (self.rows.other[edge] as usize, self.depth[0][left]);
            if !self.used[edge] && self.depth[1][right] == depth {
                if self.has_room(right) {
                    self.take_free_place(left, edge);
                    break;
                }
                if let Some(place) = self.next_place(right, depth + 1) {
                    path.push((left, edge, place));
                    left = self.places[place].0 as usize;
                    continue;
                }
            }
            self.cursor[0][left] += 1;
        }
        for &(left, edge, place) in &*path {
            self.used[self.places[place].1 as usize] = false;
            self.used[edge] = true;
            self.places[place] = (left as u32, edge as u32);
        }
        self.spare[source] -= 1;
        true
    }

    /// The next place of `right` whose holder is at `depth`.
    fn next_place(&mut self, right: usize, depth: u32) -> Option<usize> {
        let cursor = &mut self.cursor[1][right];
        while *cursor < self.filled[right] {
            if self.depth[0][self.places[*cursor as usize].0 as usize] == depth {
                return Some(*cursor as usize);
            }
            *cursor += 1;
        }
        None
    }
}
