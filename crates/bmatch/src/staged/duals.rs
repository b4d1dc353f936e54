//! The dual values of one stage, held exactly.

use super::limits::Limits;
use crate::certificate::{Sums, add_exactly};
use crate::{Objective, Stage};

/// The network's potentials. A limit's own value is the step from its parent's potential to its own,
/// taken downhill on the right, and the values of an edge's limits add up to the fall along it.
pub(super) struct Duals(pub Sums);

impl Duals {
    pub fn rounded(&self, nodes: usize) -> Vec<f64> {
        (0..nodes)
            .map(|node| self.0.terms(node).iter().sum())
            .collect()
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
        if tail.is_empty() && head.is_empty() {
            return gain;
        }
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
