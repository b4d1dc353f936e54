//! The dual values of one stage, held exactly.

use super::face::Face;
use super::limits::Limits;
use crate::certificate::{Sums, add_exactly};
use crate::{Limit, Objective, Stage};

/// The network's potentials. A limit's own value is the step from its parent's potential to its own,
/// taken downhill on the right, and the values of an edge's limits add up to the fall along it.
pub(super) struct Duals(pub Sums);

impl Duals {
    /// The values that prove an objective if nothing stands in its way: every pair is kept, or the
    /// side with less room is full.
    pub fn hoped_for(objective: Objective, limits: &Limits, face: &Face) -> Option<Self> {
        let count = limits.nodes.len();
        let mut sums = Sums::zeros(count);
        if objective != Objective::MostPairs {
            return (objective == Objective::Kept).then_some(Self(sums));
        }
        // The room in each node's children, and whether its own is less.
        let (mut inner, mut is_tight, mut room) = (vec![0; count], vec![false; count], [0; 2]);
        for node in limits.downwards().rev() {
            let (limit, upper) = (limits.nodes[node].limit, face.limits[node].upper);
            is_tight[node] = match limit {
                Some(Limit::Vertex { .. }) => true,
                Some(Limit::Partners { .. }) => continue,
                _ => upper < inner[node],
            };
            let own = if is_tight[node] { upper } else { inner[node] };
            match limits.parent(node) {
                Some(parent) => inner[parent] += own,
                None => room[usize::from(limits.is_left(node))] += own,
            }
        }
        let fills_left = room[1] < room[0];
        for node in limits
            .downwards()
            .filter(|&it| limits.is_left(it) == fills_left)
        {
            is_tight[node] |= limits.parent(node).is_some_and(|parent| is_tight[parent]);
            if is_tight[node] {
                sums.set(node, None, if fills_left { 1.0 } else { -1.0 });
            }
        }
        Some(Self(sums))
    }

    /// Sets `terms` to those of an arc's reduced gain. An end that is `None` is the root.
    fn reduce(&self, gain: f64, [tail, head]: [Option<usize>; 2], terms: &mut Vec<f64>) {
        terms.clear();
        terms.push(gain);
        for (end, sign) in [(tail, -1.0), (head, 1.0)] {
            let own = end.map_or(&[][..], |node| self.0.terms(node));
            own.iter().for_each(|term| add_exactly(terms, sign * term));
        }
        terms.retain(|&term| term != 0.0);
    }

    /// An arc's reduced gain: of the right sign, and at least half its size. `terms` is to work in.
    #[inline]
    pub fn reduced(&self, gain: f64, ends: [Option<usize>; 2], terms: &mut Vec<f64>) -> f64 {
        let [tail, head] = ends.map(|end| end.map_or(&[][..], |node| self.0.terms(node)));
        let sum =
            |terms: &[f64]| (terms.iter()).fold((0.0, 0.0), |(a, b), it| (a + it, b + it.abs()));
        let ((leaves, tail_size), (enters, head_size)) = (sum(tail), sum(head));
        let rough = gain + enters - leaves;
        if rough.abs() > 1e-9 * (gain.abs() + tail_size + head_size) {
            return rough;
        }
        self.reduce(gain, ends, terms);
        terms.last().copied().unwrap_or(0.0)
    }

    pub fn stage(&self, objective: Objective, limits: &Limits) -> Stage {
        let (mut values, mut terms) = (Vec::new(), Vec::new());
        let lefts_first = (limits.first_left..limits.nodes.len())
            .rev()
            .chain(0..limits.first_left);
        for node in lefts_first {
            if let Some(limit) = limits.nodes[node].limit {
                self.reduce(
                    0.0,
                    limits.arc(node, Some(node), limits.parent(node)),
                    &mut terms,
                );
                values.extend(terms.iter().rev().map(|&term| (limit, term)));
            }
        }
        Stage::new(objective, values)
    }
}
