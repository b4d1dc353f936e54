//! A problem's limits as two trees, with the edges between their leaves.

use crate::graph::adjacency::offsets;
use crate::simplex::Bounds;
use crate::{Groups, Limit, Problem, Side};

/// A limit in its tree.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// `None` for a node that only gathers a side's vertices, so that each has an arc to square.
    pub limit: Option<Limit>,
    pub parent: Option<u32>,
    pub range: Bounds,
}

/// Only the limits that could bind have nodes. They are numbered against the flow: the right tree
/// from its top, and then the left tree from its leaves.
pub(super) struct Limits {
    pub nodes: Vec<Node>,
    pub first_left: usize,
    /// The innermost limit of each edge, on the left and on the right.
    pub ends: [Vec<u32>; 2],
}

impl Limits {
    pub fn new(problem: &Problem) -> Self {
        let rows = problem.rows();
        let mut lefts = Vec::with_capacity(rows.edge_count());
        (0..rows.vertex_count()).for_each(|it| lefts.resize(rows.row(it).end, it as u32));
        let vertices = [&lefts[..], &rows.other[..]];
        let (left, mut left_ends) = tree(problem, Side::Left, vertices);
        let (mut nodes, right_ends) = tree(problem, Side::Right, vertices);
        let (first_left, count) = (nodes.len(), (nodes.len() + left.len()) as u32);
        let renumbered = |node: u32| count - 1 - node;
        nodes.extend(left.into_iter().rev().map(|node| Node {
            parent: node.parent.map(renumbered),
            ..node
        }));
        left_ends.iter_mut().for_each(|end| *end = renumbered(*end));
        Self {
            nodes,
            first_left,
            ends: [left_ends, right_ends],
        }
    }

    pub fn is_left(&self, node: usize) -> bool {
        node >= self.first_left
    }

    pub fn side(&self, node: usize) -> Side {
        if self.is_left(node) {
            Side::Left
        } else {
            Side::Right
        }
    }

    /// Every node, parents first.
    pub fn downwards(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        (0..self.first_left).chain((self.first_left..self.nodes.len()).rev())
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.nodes[node].parent.map(|parent| parent as usize)
    }

    /// The innermost limits of an edge, which are the tail and the head of its arc.
    #[inline]
    pub fn of_edge(&self, edge: usize) -> [usize; 2] {
        [self.ends[0][edge] as usize, self.ends[1][edge] as usize]
    }

    /// The tail and the head of the arc between a node and its parent, or whatever stands for that.
    pub fn arc<T>(&self, node: usize, own: T, parent: T) -> [T; 2] {
        if self.is_left(node) {
            [parent, own]
        } else {
            [own, parent]
        }
    }

    /// For each node, the sum of a number over the edges whose innermost limit it is.
    pub fn attached(&self, numbers: impl Iterator<Item = u32>) -> Vec<i64> {
        let mut sums = vec![0; self.nodes.len()];
        for (edge, number) in numbers.enumerate().filter(|it| it.1 > 0) {
            (self.of_edge(edge).into_iter()).for_each(|end| sums[end] += i64::from(number));
        }
        sums
    }

    /// For each node, the sum of a number over all its edges.
    pub fn totals(&self, numbers: impl Iterator<Item = u32>) -> Vec<i64> {
        let mut totals = self.attached(numbers);
        for node in self.downwards().rev() {
            if let Some(parent) = self.parent(node) {
                totals[parent] += totals[node];
            }
        }
        totals
    }
}

/// A range whose upper end, if there is none, is beyond `reach` and so is never met.
fn bounds((least, most): (u32, Option<u32>), reach: i64) -> Bounds {
    Bounds {
        lower: least.into(),
        upper: most.map_or(reach.max(least.into()) + 1, i64::from),
    }
}

/// One side's nodes, parents first, and the innermost of each edge. `vertices` has the edges' ends.
fn tree(problem: &Problem, side: Side, vertices: [&[u32]; 2]) -> (Vec<Node>, Vec<u32>) {
    let (minimums, capacities) = (problem.minimums(side), problem.capacities(side));
    let mut nodes = Vec::with_capacity(capacities.len());
    let gathering = (problem.even() == Some(side)).then(|| {
        let upper = problem.total_capacity(side) as i64 + 1;
        let (limit, parent, range) = (None, None, Bounds { lower: -1, upper });
        nodes.push(Node {
            limit,
            parent,
            range,
        });
        0
    });
    let first_group = nodes.len() as u32;
    let groups = problem.groups(side).filter(|groups| groups.limits_totals());
    if let Some(groups) = groups {
        let mut reach = vec![0; groups.count()];
        for (vertex, &capacity) in (0..).zip(capacities) {
            (groups.of(vertex).into_iter())
                .for_each(|it| reach[it as usize] += i64::from(capacity));
        }
        nodes.extend((0..).zip(reach).map(|(group, reach)| Node {
            limit: Some(Limit::Group { side, group }),
            parent: None,
            range: bounds(groups.total(group), reach),
        }));
    }
    let first_vertex = nodes.len() as u32;
    nodes.extend(
        (0..)
            .zip(minimums.iter().zip(capacities))
            .map(|(vertex, (&least, &most))| {
                let group = groups.and_then(|groups| groups.of(vertex));
                Node {
                    limit: Some(Limit::Vertex { side, vertex }),
                    parent: group.map(|group| first_group + group).or(gathering),
                    range: bounds((least, Some(most)), 0),
                }
            }),
    );
    let [own, far] = [side, side.opposite()].map(|side| vertices[side as usize]);
    let mut ends = Vec::from_iter(own.iter().map(|vertex| first_vertex + vertex));
    let far_groups = problem.groups(side.opposite());
    if let Some(groups) = far_groups.filter(|groups| groups.limits_partners()) {
        let units = problem.edge_capacities();
        let (start, edges) = by_group(groups, far);
        // For each vertex, what its edges into the group at hand can carry, and their node.
        let mut partners = vec![(0_u64, None); capacities.len()];
        for (group, span) in (0..).zip(start.windows(2)) {
            let edges = edges[span[0] as usize..span[1] as usize]
                .iter()
                .map(|&it| it as usize);
            let range @ (least, most) = groups.partners(group);
            let mut add = |vertex: u32| {
                nodes.push(Node {
                    limit: Some(Limit::Partners {
                        side,
                        vertex,
                        group,
                    }),
                    parent: Some(first_vertex + vertex),
                    range: bounds(range, capacities[vertex as usize].into()),
                });
                nodes.len() as u32 - 1
            };
            if least > 0 {
                let added = Vec::from_iter((0..capacities.len() as u32).map(add));
                edges.for_each(|edge| ends[edge] = added[own[edge] as usize]);
                continue;
            }
            let most = most.map_or(u64::MAX, u64::from);
            (edges.clone())
                .for_each(|edge| partners[own[edge] as usize].0 += u64::from(units[edge]));
            for edge in edges.clone() {
                let (reach, node) = &mut partners[own[edge] as usize];
                if most < (*reach).min(capacities[own[edge] as usize].into()) {
                    ends[edge] = *node.get_or_insert_with(|| add(own[edge]));
                }
            }
            edges.for_each(|edge| partners[own[edge] as usize] = (0, None));
        }
    }
    (nodes, ends)
}

/// The edges by the groups of these ends, and where each group's begin.
fn by_group(groups: &Groups, ends: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let grouped = || {
        (0..)
            .zip(ends)
            .filter_map(|(edge, &end)| Some((edge, groups.of(end)? as usize)))
    };
    let mut next = vec![0; groups.count()];
    grouped().for_each(|(_, group)| next[group] += 1);
    let start = offsets(next.iter().copied());
    next.copy_from_slice(&start[..groups.count()]);
    let mut edges = vec![0; start[groups.count()] as usize];
    for (edge, group) in grouped() {
        edges[next[group] as usize] = edge;
        next[group] += 1;
    }
    (start, edges)
}
