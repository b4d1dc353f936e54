//! Makes a proven answer of a market between phases, and leaves the market as it is.

use std::borrow::Cow;

use super::context::Context;
use super::market::Market;
use super::phase;
use super::schedule::Schedule;
use super::tuning;
use crate::api::watch::Watch;
use crate::certificate::{Answer, Audit, Facing, Pairing, audit};
use crate::graph::adjacency::Adjacency;
use crate::machine::Machine;
use crate::problem::WHOLE;
use crate::problem::model::Graph;

/// An answer, with the edges that its matching is held in: the problem's own, or enough of them.
pub(super) struct Outcome<'a> {
    pub rows: Cow<'a, Adjacency>,
    pub answer: Answer,
}

pub(super) fn meets(audit: &Audit, request: f64) -> bool {
    audit.tight || (request > 0.0 && audit.gap() <= request)
}

/// What an audit must know of the problem.
#[derive(Clone, Copy)]
pub(super) struct Review<'a> {
    /// For each left vertex, a utility that none of its edges outside the market passes.
    pub outside: &'a [f64],
    pub whole: bool,
    pub machine: Machine,
}

impl Review<'_> {
    /// Audits a pairing of `rows`, with its values raised to cover the edges outside them.
    pub fn audit(&self, rows: &Adjacency, mut pairing: Pairing) -> Answer {
        let [values, prices] = &mut pairing.values;
        let is_whole = |value: f64| value.abs() < WHOLE && value == value as i64 as f64;
        let whole = self.whole
            && !self.outside.is_empty()
            && prices
                .iter()
                .all(|&price| price == f64::INFINITY || is_whole(price));
        for (value, &best) in values.iter_mut().zip(self.outside) {
            let exact = best == 0.0 || best.is_infinite() || (whole && is_whole(best));
            *value = value.max(if exact { best } else { best.next_up() });
        }
        let audit = audit(rows, &pairing, self.whole, self.machine);
        Answer { pairing, audit }
    }

    /// Like `audit`, with each left value first moved to the nearest that gives the lowest bound.
    pub fn tighten(&self, rows: &Adjacency, mut pairing: Pairing) -> Answer {
        let Pairing {
            held,
            quotas,
            values: [values, prices],
        } = &mut pairing;
        Facing {
            rows,
            quotas: &quotas[0],
            prices,
        }
        .tighten(values, Some(held), self.machine, f64::clamp);
        self.audit(rows, pairing)
    }
}

/// A copy of the market's pairing that meets the minimum loads, if a few passes find one. They are
/// made whatever the time limit, so that a stopped solve has an answer.
pub(super) fn feasible_copy(
    market: &mut Market,
    schedule: &Schedule,
    solve_watch: &mut Watch,
) -> Option<Pairing> {
    if market.pairing.meets_minimums() {
        return Some(market.pairing.clone());
    }
    let mut watch = Watch::for_work(tuning::RUSH_PASSES * market.size() as u64 + tuning::RUSH_WORK);
    let mut context = Context {
        machine: market.machine,
        uses: Default::default(),
        counts: Default::default(),
        reports: false,
        watch: &mut watch,
    };
    let mut copy = market.aside(|market| _ = phase::rush(market, schedule, &mut context));
    if solve_watch.should_stop_preparing() {
        // A solve that goes on must count the same work with reports and without.
        solve_watch.count(watch.work() as usize);
    }
    copy.values.clone_from(&market.pairing.values);
    copy.meets_minimums().then_some(copy)
}

impl Outcome<'_> {
    /// Drops each edge that gains nothing, unless one of its ends needs it. A path can leave one
    /// behind, when the vertex that took it has since been given others.
    pub fn drop_worthless_edges(&mut self, whole: bool, machine: Machine) {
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
    pub fn cover_closed_vertices(&mut self, graph: Graph) {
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
