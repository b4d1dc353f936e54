//! The hand-over to the network simplex, when bids stop paying.
//!
//! Among ties and near-ties, each phase of bids tears up a matching that may be the best already,
//! only to make its prices a little less noisy. The potentials of a spanning tree have no noise, and
//! a pivot needs no ε. But far from the optimum of a large problem the simplex is much the slower,
//! and nothing cheap tells how far that is. So each attempt gets half the work that the auction has
//! had, and the next comes when that has tripled.

use super::context::{Context, Halt};
use super::descent::Descent;
use super::market::Market;
use super::repair::Failures;
use super::schedule::Schedule;
use super::tuning::{self, Heuristic};
use crate::problem::model::Model;
use crate::proof::outcome::Outcome;
use crate::simplex::matching;
use crate::simplex::method::{Ending, Simplex};

pub(super) struct Handover {
    /// The work that is not the auction's own.
    other_work: u64,
    /// The auction's work at which the next attempt is due.
    due: u64,
    /// Whether the problem is so small, or one side so few, that pivots are cheap from any start.
    /// The first attempt then comes even within a phase, and goes on to the end.
    is_final: bool,
    is_untried: bool,
}

impl Handover {
    pub fn new(model: &Model, market: &Market, context: &mut Context) -> Self {
        let [lefts, rights] = model.quotas.each_ref().map(Vec::len);
        let (few, many) = (lefts.min(rights), lefts.max(rights));
        let small =
            model.graph.size() <= tuning::SMALL_EDGES && few + many <= tuning::SMALL_VERTICES;
        let narrow = few <= tuning::NARROW_SIDE && many >= tuning::NARROW_RATIO * few;
        let (used, other_work) = (context.uses.has(Heuristic::Simplex), context.watch.work());
        context.is_tiny = used
            && model.graph.size() <= tuning::SMALL_EDGES
            && few + many <= tuning::TINY_VERTICES;
        let is_final = used && (small || narrow);
        let patience = if small {
            tuning::SMALL_PATIENCE
        } else {
            tuning::NARROW_PATIENCE
        };
        let pivots = (few + many + market.most_places()) as u64;
        context.patience = if is_final {
            other_work + patience * pivots
        } else {
            u64::MAX
        };
        Self {
            other_work,
            due: match used && !is_final {
                true => first_due(model, market),
                false => u64::MAX,
            },
            is_final,
            is_untried: used,
        }
    }

    pub fn is_due(&self, schedule: &Schedule, context: &Context) -> bool {
        let work = context.watch.work();
        work - self.other_work >= self.due
            || work > context.patience
            || (self.is_untried && schedule.is_stuck_in_ties())
    }

    /// The best matching, if the simplex finds it in time. Otherwise the auction can go on.
    pub fn attempt<'a>(
        &mut self,
        model: &Model<'a>,
        descent: &mut Descent,
        context: &mut Context,
    ) -> Result<Option<Outcome<'a>>, Halt> {
        let cold = context.is_tiny && !descent.is_open();
        (context.patience, context.is_tiny) = (u64::MAX, false);
        self.is_untried = false;
        // Paths serve the last few vertices for far less than pivots would.
        if !self.is_final {
            match descent.complete(context) {
                Err(Halt::Stopped) => return Ok(None),
                ending => ending?,
            }
        }
        let (epsilon, before) = (descent.schedule.epsilon, context.watch.work());
        let (spent, market) = (before - self.other_work, descent.market());
        if market.rows.edge_count() > tuning::LARGE_MARKET {
            market.forget_columns();
        }
        let network = matching::network(model.graph, &model.quotas, model.whole);
        let (rows, pairing) = (&market.rows, &market.pairing);
        let simplex = match cold {
            true => Some(Simplex::cold(&network)),
            false => matching::resume(&network, rows, pairing, epsilon, context.watch),
        };
        let Some(mut simplex) = simplex else {
            return Ok(None);
        };

        let budget = spent.max(first_due(model, market)) / 2;
        let until = if self.is_final {
            u64::MAX
        } else {
            before + budget
        };
        let ending = if !self.is_final && spent >= self.due && reprice(descent, &mut simplex) {
            Err(Ending::Unfinished)
        } else {
            matching::optimise(model, &mut simplex, until, context.machine, context.watch)
        };
        context.counts.pivots += simplex.pivots;
        self.other_work += context.watch.work() - before;
        self.due = self.due.max(tuning::HANDOVER_GROWTH * spent);
        match ending {
            Ok(outcome) => {
                context.report("simplex", 0.0, &outcome.answer.audit, model.minimize);
                Ok(Some(outcome))
            }
            Err(Ending::Infeasible) => Err(Halt::Infeasible),
            // It was stopped, and the auction has nothing to fall back on.
            Err(_) if !descent.is_open() && simplex.is_feasible() => Ok(Some(matching::outcome(
                model,
                &mut simplex,
                context.machine,
            ))),
            Err(_) => Ok(None),
        }
    }
}

/// The simplex reads every edge, where the market may hold only candidates.
fn first_due(model: &Model, market: &Market) -> u64 {
    tuning::FIRST_HANDOVER * market.size().max(model.graph.size()) as u64
}

/// Gives the auction the tree's potentials, if many edges fail at them but by far less than ε.
/// The gains then differ on a much finer scale, as within tiers or beside an offset for each vertex,
/// and bids can skip the scales between.
fn reprice(descent: &mut Descent, simplex: &mut Simplex) -> bool {
    let (epsilon, market) = (descent.schedule.epsilon, descent.market());
    let mut values = matching::values(simplex, &market.pairing.quotas);
    std::mem::swap(&mut values, &mut market.pairing.values);
    let failures = Failures::of(market, f64::INFINITY);
    std::mem::swap(&mut values, &mut market.pairing.values);
    let finer =
        (descent.schedule.suiting(&failures)).filter(|finer| tuning::LEAP * finer <= epsilon);
    finer.map(|finer| descent.reprice(values, finer)).is_some()
}
