//! Why no flow meets the minimums.
//!
//! Take a flow that comes as near as any. Some nodes have more than they can pass on, and some less
//! than they must. All that the first can reach is a set whose arcs in must carry more than its arcs
//! out can, and the reverse holds of all that can reach the second (Hoffman's condition).

use std::collections::{BTreeMap, HashSet};

use super::face::Face;
use super::limits::Limits;
use super::network::{Flow, Solver};
use crate::api::watch::Watch;
use crate::graph::adjacency::offsets;
use crate::machine::Machine;
use crate::{Bottleneck, Problem, SolveError};

/// Adds the bottlenecks to an error that says that a problem is infeasible.
pub(crate) fn explained(
    mut error: SolveError,
    problem: &Problem,
    machine: Machine,
    watch: &mut Watch,
) -> SolveError {
    if let SolveError::Infeasible(reason) = &mut error {
        reason.bottlenecks = find(problem, machine, watch).unwrap_or_default();
    }
    error
}

/// `None` if the watch says to stop.
pub(super) fn find(
    problem: &Problem,
    machine: Machine,
    watch: &mut Watch,
) -> Option<Vec<Bottleneck>> {
    let limits = Limits::new(problem);
    let mut face = Face::whole(problem, &limits);
    // A limit with too few edges is its own explanation, and must not hide another.
    let reach = limits.totals(face.edges.iter().map(|range| range[1]));
    let mut bottlenecks = Vec::new();
    for node in limits.downwards() {
        let range = &mut face.limits[node];
        if let Some(limit) = limits.nodes[node]
            .limit
            .filter(|_| reach[node] < range.lower)
        {
            bottlenecks.push(Bottleneck {
                needs: vec![(limit, range.lower as u64)],
                pairs: reach[node] as u64,
                ..Bottleneck::default()
            });
            range.lower = reach[node];
        }
        // Nothing comes of raising a capacity that the edges cannot exceed, so no cut may blame it.
        if range.upper >= reach[node] {
            range.upper = reach[node] + 1;
        }
    }
    let is_nested = limits.downwards().any(|node| limits.parent(node).is_some());
    let mut settled = 0;
    loop {
        let flow = Solver::new(&limits, machine, watch).come_near(&face).ok()?;
        let network = Residual {
            limits: &limits,
            face: &face,
            flow: &flow,
        };
        for is_surplus in [true, false] {
            bottlenecks.extend(network.bottlenecks(is_surplus));
        }
        // A minimum that is not met passes for flow, and so hides any shortfall within or behind it.
        if !is_nested || settled == bottlenecks.len() {
            return Some(bottlenecks);
        }
        waive(&bottlenecks[settled..], &limits, &mut face);
        settled = bottlenecks.len();
    }
}

/// Drops the minimums that the bottlenecks name, and the forced pairs if they name any.
fn waive(bottlenecks: &[Bottleneck], limits: &Limits, face: &mut Face) {
    let needs = bottlenecks.iter().flat_map(|it| &it.needs);
    let named = HashSet::<_>::from_iter(needs.map(|need| Some(need.0)));
    for (node, range) in limits.nodes.iter().zip(&mut face.limits) {
        if named.contains(&node.limit) {
            range.lower = 0;
        }
    }
    if bottlenecks.iter().any(|it| it.forced > 0) {
        face.edges.iter_mut().for_each(|range| range[0] = 0);
    }
}

struct Residual<'a> {
    limits: &'a Limits,
    face: &'a Face,
    flow: &'a Flow,
}

/// An edge, or the arc between a node and its parent. The root is numbered after the nodes.
struct Arc {
    node: Option<usize>,
    ends: [usize; 2],
    range: [i64; 2],
    flow: i64,
}

impl Residual<'_> {
    /// The arcs as they are for a surplus, and reversed for a deficit.
    fn arcs(&self, is_surplus: bool) -> impl Iterator<Item = Arc> {
        let Self { limits, face, flow } = *self;
        let edges = (0..face.edges.len()).map(|edge| Arc {
            node: None,
            ends: limits.of_edge(edge),
            range: face.edges[edge].map(i64::from),
            flow: flow.amounts[edge].into(),
        });
        let nodes = (0..face.limits.len()).map(|node| Arc {
            node: Some(node),
            ends: limits.arc(node, node, limits.parent(node).unwrap_or(face.limits.len())),
            range: [face.limits[node].lower, face.limits[node].upper],
            flow: flow.loads[node],
        });
        edges.chain(nodes).map(move |mut arc| {
            arc.ends.rotate_left(usize::from(!is_surplus));
            arc
        })
    }

    /// For each node that a surplus can reach, the first node of its connected part.
    fn parts(&self, is_surplus: bool) -> Vec<Option<usize>> {
        let count = self.face.limits.len() + 1;
        let (mut surplus, mut next) = (vec![0; count], vec![0; count]);
        for Arc {
            ends: [tail, head],
            flow,
            ..
        } in self.arcs(is_surplus)
        {
            surplus[tail] -= flow;
            surplus[head] += flow;
            next[tail] += 1;
            next[head] += 1;
        }
        let start = offsets(next.iter().copied());
        next.copy_from_slice(&start[..count]);
        // Each node's neighbours, and whether it can send them more.
        let mut ways = vec![(0, false); start[count] as usize];
        for Arc {
            ends: [tail, head],
            range,
            flow,
            ..
        } in self.arcs(is_surplus)
        {
            for (from, to, is_open) in
                [(tail, head, flow < range[1]), (head, tail, flow > range[0])]
            {
                ways[next[from] as usize] = (to as u32, is_open);
                next[from] += 1;
            }
        }
        let spread = |mut stack: Vec<usize>, enters: &mut dyn FnMut(usize, bool) -> bool| {
            while let Some(node) = stack.pop() {
                let ways = ways[start[node] as usize..start[node + 1] as usize].iter();
                stack.extend(
                    ways.filter(|way| enters(way.0 as usize, way.1))
                        .map(|way| way.0 as usize),
                );
            }
        };
        let mut is_reached = Vec::from_iter((0..count).map(|it| it < count - 1 && surplus[it] > 0));
        let sources = Vec::from_iter(self.limits.downwards().filter(|&it| is_reached[it]));
        spread(sources.clone(), &mut |to, is_open| {
            is_open && !std::mem::replace(&mut is_reached[to], true)
        });
        let mut parts = vec![None; count];
        for source in sources {
            if parts[source].is_none() {
                parts[source] = Some(source);
                spread(vec![source], &mut |to, _| {
                    is_reached[to] && parts[to].replace(source).is_none()
                });
            }
        }
        parts
    }

    fn bottlenecks(&self, is_surplus: bool) -> Vec<Bottleneck> {
        let parts = self.parts(is_surplus);
        let mut bottlenecks = BTreeMap::<usize, Bottleneck>::new();
        for Arc {
            node, ends, range, ..
        } in self.arcs(is_surplus)
        {
            let (part, enters) = match ends.map(|end| parts[end]) {
                [None, Some(part)] => (part, true),
                [Some(part), None] => (part, false),
                _ => continue,
            };
            let (bottleneck, node) = (
                bottlenecks.entry(part).or_default(),
                node.map(|it| self.limits.nodes[it]),
            );
            match (node.map(|node| (node.limit, node.range)), enters) {
                (None, true) => bottleneck.forced += range[0] as u64,
                (None, false) => bottleneck.pairs += range[1] as u64,
                (Some((Some(limit), stated)), true) if range[0] > 0 => {
                    bottleneck.needs.push((limit, stated.lower as u64))
                }
                (Some((Some(limit), _)), false) => {
                    bottleneck.capacities.push((limit, range[1] as u64))
                }
                (Some(_), _) => {}
            }
        }
        bottlenecks.into_values().map(Bottleneck::sorted).collect()
    }
}
