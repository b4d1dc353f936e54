//! Why no flow meets the minimums.
//!
//! Take a flow that comes as near as any. Some nodes have more than they can pass on, and some less
//! than they must. All that the first can reach is a set whose arcs in must carry more than its arcs
//! out can, and the reverse holds of all that can reach the second (Hoffman's condition).

use std::collections::{BTreeMap, HashSet};

use super::face::Face;
use super::limits::Limits;
use super::residual::Residual;
use crate::api::watch::Watch;
use crate::{Bottleneck, Problem, SolveError};

/// Adds the bottlenecks to an error that says that a problem is infeasible.
pub(crate) fn explained(mut error: SolveError, problem: &Problem, watch: &mut Watch) -> SolveError {
    if let SolveError::Infeasible(reason) = &mut error {
        reason.bottlenecks = find(problem, watch).unwrap_or_default();
    }
    error
}

/// `None` if the watch says to stop.
pub(super) fn find(problem: &Problem, watch: &mut Watch) -> Option<Vec<Bottleneck>> {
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
        let mut residual = Residual::new(&limits, &face);
        residual.balance(watch)?;
        for outward in [true, false] {
            let reached = residual.drain(outward, watch)?;
            bottlenecks.extend(cuts(&residual, &reached, outward));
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

/// For each node that is reached, the number of its connected part.
fn parts(residual: &Residual, reached: &[u32]) -> Vec<Option<usize>> {
    let mut is_unplaced = vec![false; residual.root() + 1];
    reached
        .iter()
        .for_each(|&node| is_unplaced[node as usize] = true);
    let mut parts = vec![None; is_unplaced.len()];
    for (part, first) in residual.limits.downwards().enumerate() {
        let mut take = |node: &usize| std::mem::take(&mut is_unplaced[*node]);
        let mut stack = Vec::from_iter(Some(first).filter(&mut take));
        while let Some(node) = stack.pop() {
            parts[node] = Some(part);
            stack.extend(residual.neighbours(node).filter(&mut take));
        }
    }
    parts
}

/// What crosses into and out of each part of the nodes that a surplus can reach, or that can reach
/// a deficit.
fn cuts(residual: &Residual, reached: &[u32], outward: bool) -> Vec<Bottleneck> {
    let (parts, mut bottlenecks) = (
        parts(residual, reached),
        BTreeMap::<usize, Bottleneck>::new(),
    );
    for arc in 0..residual.arc_count() {
        let (ends, [least, most]) = residual.arc(arc);
        let (part, is_demand) = match ends.map(|end| parts[end]) {
            [None, Some(part)] => (part, outward),
            [Some(part), None] => (part, !outward),
            _ => continue,
        };
        let bottleneck = bottlenecks.entry(part).or_default();
        let node = arc
            .checked_sub(residual.face.edges.len())
            .map(|it| residual.limits.nodes[it]);
        match (node.map(|node| (node.limit, node.range)), is_demand) {
            (None, true) => bottleneck.forced += least as u64,
            (None, false) => bottleneck.pairs += most as u64,
            (Some((Some(limit), stated)), true) if least > 0 => {
                bottleneck.needs.push((limit, stated.lower as u64))
            }
            (Some((Some(limit), _)), false) => bottleneck.capacities.push((limit, most as u64)),
            (Some(_), _) => {}
        }
    }
    bottlenecks.into_values().map(Bottleneck::sorted).collect()
}
