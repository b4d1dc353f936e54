//! Makes a proven answer of a market between phases, and leaves the market as it is.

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
        patience: u64::MAX,
        is_tiny: false,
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
