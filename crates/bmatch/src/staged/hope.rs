//! The values that prove an objective if nothing stands in its way, which is the usual case. They
//! cost nothing to find, and hold if any answer reaches their bound.

use super::duals::Duals;
use super::face::Face;
use super::gains::Gains;
use super::limits::Limits;
use crate::certificate::Sums;
use crate::{Limit, Objective, Problem, Side};

pub(super) fn duals(
    problem: &Problem,
    objective: Objective,
    limits: &Limits,
    face: &Face,
    gains: &mut Gains,
) -> Option<Duals> {
    let potentials = match (objective, problem.even()) {
        (Objective::MostPairs, _) => fill_one_side(limits, face),
        (Objective::Kept, _) => keep_what_fits(limits, face, &gains.start.amounts),
        (Objective::Even, Some(side)) => level(side, limits, face, gains),
        _ => return None,
    };
    let mut sums = Sums::zeros(potentials.len());
    for (node, potential) in potentials.into_iter().enumerate().filter(|it| it.1 != 0.0) {
        sums.set(node, None, potential);
    }
    Some(Duals(sums))
}

/// For each node, whether the load that `own` gives it or a node above is what decides, and each
/// side's total of those loads. A node above the vertices decides if it `binds` against its children.
fn deciding(
    limits: &Limits,
    own: impl Fn(usize) -> i64,
    binds: fn(&i64, &i64) -> bool,
) -> (Vec<bool>, [i64; 2]) {
    let count = limits.nodes.len();
    let (mut inner, mut decides, mut totals) = (vec![0; count], vec![false; count], [0; 2]);
    for node in limits.downwards().rev() {
        decides[node] = match limits.nodes[node].limit {
            Some(Limit::Vertex { .. }) => true,
            Some(Limit::Partners { .. }) => continue,
            _ => binds(&own(node), &inner[node]),
        };
        let load = if decides[node] {
            own(node)
        } else {
            inner[node]
        };
        match limits.parent(node) {
            Some(parent) => inner[parent] += load,
            None => totals[limits.side(node) as usize] += load,
        }
    }
    for node in limits.downwards() {
        decides[node] |= limits.parent(node).is_some_and(|parent| decides[parent]);
    }
    (decides, totals)
}

/// The side with less room is full.
fn fill_one_side(limits: &Limits, face: &Face) -> Vec<f64> {
    let (decides, [left, right]) = deciding(limits, |it| face.limits[it].upper, i64::lt);
    let (side, potential) = if left < right {
        (Side::Left, 1.0)
    } else {
        (Side::Right, -1.0)
    };
    let is_full = |node: usize| decides[node] && limits.side(node) == side;
    Vec::from_iter((0..decides.len()).map(|it| if is_full(it) { potential } else { 0.0 }))
}

/// Every pair is kept, except that a limit with too many keeps as many as it may.
fn keep_what_fits(limits: &Limits, face: &Face, kept: &[u32]) -> Vec<f64> {
    let loads = limits.totals(
        kept.iter()
            .zip(&face.edges)
            .map(|(&kept, range)| kept.min(range[1])),
    );
    let mut potentials = vec![0.0; loads.len()];
    for node in limits.downwards() {
        potentials[node] = match loads[node] > face.limits[node].upper {
            true if limits.is_left(node) => 1.0,
            true => -1.0,
            false => limits.parent(node).map_or(0.0, |parent| potentials[parent]),
        };
    }
    potentials
}

/// What the other side needs is spread like water: each load is at one level or a unit above it,
/// as far as its own range allows.
fn level(side: Side, limits: &Limits, face: &Face, gains: &mut Gains) -> Vec<f64> {
    let (decides, needs) = deciding(limits, |it| face.limits[it].lower, i64::gt);
    let is_vertex = |node: usize| matches!(limits.nodes[node].limit, Some(Limit::Vertex { .. }));
    let vertices = (0..decides.len()).filter(|&it| limits.side(it) == side && is_vertex(it));
    let ranges = Vec::from_iter(vertices.map(|node| face.limits[node]));
    let held = |level: i64| {
        ranges
            .iter()
            .map(|it| level.max(it.lower).min(it.upper))
            .sum::<i64>()
    };
    let need = needs[side.opposite() as usize];
    if held(0) >= need {
        return vec![0.0; decides.len()];
    }
    let (mut level, mut enough) = (0, i64::from(u32::MAX));
    while enough - level > 1 {
        let middle = level.midpoint(enough);
        *(if held(middle) < need {
            &mut level
        } else {
            &mut enough
        }) = middle;
    }
    gains.refine(&vec![level; decides.len()]);
    let step = (2 * level + 1) as f64 * if side == Side::Left { 1.0 } else { -1.0 };
    let is_raised = |node: usize| match limits.nodes[node].limit {
        _ if limits.side(node) != side => decides[node],
        limit => matches!(limit, Some(Limit::Vertex { .. } | Limit::Partners { .. })),
    };
    Vec::from_iter((0..decides.len()).map(|it| if is_raised(it) { step } else { 0.0 }))
}
