//! The answers that are still in the running, as a range for each edge and each limit.

use super::duals::Duals;
use super::gains::Gains;
use super::limits::Limits;
use crate::Problem;
use crate::simplex::Bounds;

#[derive(Clone)]
pub(super) struct Face {
    pub edges: Vec<[u32; 2]>,
    pub limits: Vec<Bounds>,
}

impl Face {
    /// All feasible answers.
    pub fn whole(problem: &Problem, limits: &Limits) -> Self {
        let mut edges = Vec::from_iter(problem.edge_capacities().into_iter().map(|it| [0, it]));
        if !problem.forced().is_empty() {
            let forced = Vec::from_iter(problem.forced().iter().map(|it| (it.left, it.right, 1)));
            (edges.iter_mut().zip(problem.by_edge(&forced, 0)))
                .for_each(|(range, it)| range[0] = it);
        }
        Self {
            edges,
            limits: limits.nodes.iter().map(|node| node.range).collect(),
        }
    }

    #[inline]
    pub fn is_open(&self, edge: usize) -> bool {
        self.edges[edge][0] < self.edges[edge][1]
    }

    pub fn has_empty_range(&self) -> bool {
        self.limits.iter().any(|range| range.lower > range.upper)
    }

    /// Those that reach the bound of these values: they fill each piece whose reduced gain is
    /// positive, and leave empty each whose is negative.
    pub fn narrowed(&self, limits: &Limits, gains: &Gains, duals: &Duals) -> Self {
        let (mut face, mut terms) = (self.clone(), Vec::new());
        let mut narrow = |range: &mut [i64; 2], ends, [from, to]: [i64; 2], gain: f64| match duals
            .reduced(gain, ends, &mut terms)
        {
            reduced if reduced > 0.0 => range[0] = range[0].max(to),
            reduced if reduced < 0.0 => range[1] = range[1].min(from),
            _ => {}
        };
        for (edge, range) in face.edges.iter_mut().enumerate() {
            let (mut wide, ends) = (range.map(i64::from), limits.of_edge(edge).map(Some));
            gains.of_edge(edge, *range, |piece, gain| {
                narrow(&mut wide, ends, piece, gain)
            });
            *range = wide.map(|end| end as u32);
        }
        for (node, range) in face.limits.iter_mut().enumerate() {
            let mut both = [range.lower, range.upper];
            let ends = limits.arc(node, Some(node), limits.parent(node));
            gains.of_node(node, *range, |piece, gain| {
                narrow(&mut both, ends, piece, gain)
            });
            [range.lower, range.upper] = both;
        }
        face
    }

    /// No less than the distance from a flow's gain to the bound of these values.
    pub fn slack(
        &self,
        limits: &Limits,
        gains: &Gains,
        duals: &Duals,
        amounts: &[u32],
        loads: &[i64],
    ) -> f64 {
        let (mut slack, mut terms) = (0.0, Vec::new());
        let mut add = |ends, [from, to]: [i64; 2], gain: f64, amount: i64| {
            let (reduced, amount) = (
                duals.reduced(gain, ends, &mut terms),
                amount.clamp(from, to),
            );
            slack += reduced * (if reduced > 0.0 { to } else { from } - amount) as f64;
        };
        for (edge, (&range, &amount)) in self.edges.iter().zip(amounts).enumerate() {
            let ends = limits.of_edge(edge).map(Some);
            gains.of_edge(edge, range, |piece, gain| {
                add(ends, piece, gain, amount.into())
            });
        }
        for (node, (&range, &load)) in self.limits.iter().zip(loads).enumerate() {
            let ends = limits.arc(node, Some(node), limits.parent(node));
            gains.of_node(node, range, |piece, gain| add(ends, piece, gain, load));
        }
        // The reduced gains are only known to within a factor of 2.
        2.001 * slack
    }
}
