//! An exact algorithm's answer, on its way to becoming a [`Solution`].

use std::borrow::Cow;

use super::least_values::least_values;
use crate::api::watch::Watch;
use crate::certificate::{Answer, Audit, Pairing, audit, harmless};
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::machine::Machine;
use crate::problem::model::{Graph, Model};
use crate::{Counts, Edge, Side, Solution};

/// Up to this many edges, exactness is too cheap to be spared.
const SMALL: usize = 4096;

/// The edges that may be read in each attempt at better values, beyond a few passes.
const PROOF_WORK: usize = 2_000_000;

/// The failure that is left alone. Without minimum loads a value is no larger than the gains at its
/// vertex, so in a large problem the usual gain sets this, and not the lightest.
pub(crate) fn tolerance(model: &Model, gains: impl Iterator<Item = f64>) -> f64 {
    if model.has_minimums() || model.graph.size() <= SMALL {
        return harmless(gains);
    }
    let mut magnitudes: Vec<f64> = gains.map(f64::abs).collect();
    let rank = magnitudes.len() / 2;
    harmless(
        (rank > 0)
            .then(|| 1024.0 * *magnitudes.select_nth_unstable_by(rank, f64::total_cmp).1)
            .into_iter(),
    )
}

/// An answer, with the edges that its matching is held in: the problem's own, or enough of them.
pub(crate) struct Outcome<'a> {
    pub rows: Cow<'a, Adjacency>,
    pub answer: Answer,
    /// Whether the matching is known to be the best, whatever floats can prove of it.
    pub is_best: bool,
}

impl Outcome<'_> {
    /// Audits the `chosen` edges, which are in order of left end, on the edges that could fail.
    pub fn of(model: &Model, chosen: &[Edge], values: [Vec<f64>; 2], machine: Machine) -> Self {
        let (mut other, mut gain, mut held) = (Vec::new(), Vec::new(), Vec::new());
        let (mut is_held, mut chosen) = (vec![false; values[1].len()], chosen.iter().peekable());
        let start = offsets(values[0].iter().enumerate().map(|(left, &value)| {
            let before = other.len();
            while let Some(edge) = chosen.next_if(|edge| edge.left == left as u32) {
                is_held[edge.right as usize] = true;
            }
            model.graph.for_each_edge(left, |right, weight| {
                if is_held[right as usize] | (weight - values[1][right as usize] >= value) {
                    other.push(right);
                    gain.push(weight);
                    held.push(std::mem::take(&mut is_held[right as usize]));
                }
            });
            (other.len() - before) as u32
        }));
        let rows = Adjacency {
            start,
            other,
            gain,
            sorted: false,
        };
        let mut pairing = Pairing {
            held: EdgeSet::from(&held[..]),
            quotas: model.quotas.clone(),
            values,
        };
        pairing.count_loads(&rows);
        let audit = audit(&rows, &pairing, model.whole, machine);
        Self {
            rows: Cow::Owned(rows),
            answer: Answer { pairing, audit },
            is_best: false,
        }
    }

    /// Proves as much as floats can of a matching that is the best.
    pub fn proven(mut self, model: &Model, machine: Machine, watch: &mut Watch) -> Self {
        self.seek_proof(model, machine, watch);
        self.answer.audit.optimal |= self.answer.audit.tight;
        self.is_best = true;
        self
    }

    /// Tries other values, if its own leave a gap.
    fn seek_proof(&mut self, model: &Model, machine: Machine, watch: &mut Watch) {
        let passes = (PROOF_WORK / model.graph.size().max(1)).clamp(8, 1000);
        for outward in [false, true] {
            for light in [Side::Right, Side::Left] {
                if self.answer.audit.is_closed() || watch.stopped() {
                    return;
                }
                let Answer { pairing, audit } = &self.answer;
                let chosen: Vec<Edge> = pairing.edges(&self.rows).collect();
                let (graph, quotas) = (model.graph, &pairing.quotas);
                let values = least_values(graph, quotas, &chosen, light, outward, passes, watch);
                let other = Self::of(model, &chosen, values, machine);
                if other.answer.audit.is_closed() || other.answer.audit.slackness < audit.slackness
                {
                    *self = other;
                }
            }
        }
    }

    /// The answer in the user's terms. If the solve was `stopped`, the `request` may still be met.
    pub fn into_solution(
        mut self,
        model: &Model,
        counts: Counts,
        machine: Machine,
        request: f64,
        stopped: bool,
    ) -> Solution {
        self.drop_worthless_edges(model.whole, machine);
        self.cover_closed_vertices(model.graph);
        let cut_short = stopped && !(request > 0.0 && self.answer.audit.gap() <= request);
        model.solution(&self.rows, self.answer, counts, cut_short)
    }

    /// Drops each edge that gains nothing, unless one of its ends needs it. A path can leave one
    /// behind, when the vertex that took it has since been given others.
    fn drop_worthless_edges(&mut self, whole: bool, machine: Machine) {
        let (rows, pairing) = (&*self.rows, &mut self.answer.pairing);
        let worthless: Vec<usize> = pairing
            .held
            .within(0..rows.edge_count())
            .filter(|&edge| rows.gain[edge] <= 0.0)
            .collect();
        let (mut left, mut dropped) = (0, false);
        for edge in worthless {
            while rows.start[left + 1] as usize <= edge {
                left += 1;
            }
            let [lefts, rights] = &mut pairing.quotas;
            let ends = [&mut lefts[left], &mut rights[rows.other[edge] as usize]];
            if ends.iter().all(|quota| quota.load > quota.minimum) {
                ends.into_iter().for_each(|quota| quota.load -= 1);
                pairing.held.remove(edge);
                dropped = true;
            }
        }
        if dropped {
            // The weight has not fallen, so what was proven still is.
            let Audit { tight, optimal, .. } = self.answer.audit;
            self.answer.audit = audit(rows, pairing, whole, machine);
            self.answer.audit.tight |= tight;
            self.answer.audit.optimal |= optimal;
        }
    }

    /// Gives each vertex that can take nothing a value that covers its edges, in place of infinity.
    fn cover_closed_vertices(&mut self, graph: Graph) {
        let values = &mut self.answer.pairing.values;
        if values.iter().flatten().all(|value| value.is_finite()) {
            return;
        }
        let finite = values.iter().flatten().filter(|value| value.is_finite());
        let cover = 2.0
            * (graph.largest_gain() + finite.fold(0.0, |largest, value| value.abs().max(largest)));
        values
            .iter_mut()
            .flatten()
            .for_each(|value| *value = value.min(cover));
    }
}
