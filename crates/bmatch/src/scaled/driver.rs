//! The main loop: phases and pricing, until an audit meets the request.

use std::borrow::Cow;

use super::context::{Context, Halt};
use super::descent::Descent;
use super::handover::Handover;
use super::jonker_volgenant::small;
use super::market::Market;
use super::phase::Kind;
use super::review::{Review, feasible_copy, meets};
use super::schedule::Schedule;
use super::sparsify::candidates::Candidates;
use super::tuning::{self, Heuristic};
use crate::certificate::Answer;
use crate::graph::adjacency::Adjacency;
use crate::problem::model::Model;
use crate::proof::outcome::Outcome;

/// Each exact phase in a row settles about 13 more decades of the gains' range, of 630 at most.
const MOST_EXACT_PHASES: u32 = 64;

/// Solves as far as floats allow. A stopped solve has an outcome too, if it can meet the minimums.
pub(super) fn optimise<'a>(
    model: &Model<'a>,
    request: f64,
    context: &mut Context,
) -> Result<Outcome<'a>, Halt> {
    if model.asks_too_much() {
        return Err(Halt::Infeasible);
    }
    if let Some(outcome) = small::solve(model, context) {
        context.report("direct", 0.0, &outcome.answer.audit, model.minimize);
        return Ok(outcome);
    }
    let mut breadth = 1;
    loop {
        let candidates =
            Candidates::new(model, breadth).filter(|_| context.uses.has(Heuristic::Candidates));
        let partial = candidates.is_some();
        match Scaling::new(model, candidates, request, context).run(context) {
            Err(Halt::Infeasible) if partial => breadth *= tuning::WIDENING,
            ending => return ending,
        }
    }
}

struct Scaling<'a, 'm> {
    model: &'m Model<'a>,
    candidates: Option<Candidates<'a>>,
    descent: Descent<'a>,
    handover: Handover,
    request: f64,
    /// The work at which the caller was last told of an answer.
    reported_at: u64,
    /// The last answer reported, where minimum loads can make another hard to find, and the rows
    /// that it is held in, if the market has had others since.
    fallback: Option<(Answer, Option<Cow<'a, Adjacency>>)>,
    /// How many exact phases in a row left the audit unmet.
    exact_phases: u32,
}

impl<'a, 'm> Scaling<'a, 'm> {
    fn new(
        model: &'m Model<'a>,
        mut candidates: Option<Candidates<'a>>,
        request: f64,
        context: &mut Context,
    ) -> Self {
        let market = match &mut candidates {
            Some(candidates) => candidates.open(model.empty_pairing(0), context.machine),
            None => {
                let rows = model.graph.rows();
                let pairing = model.empty_pairing(rows.edge_count());
                Market::new(rows, pairing, context.machine)
            }
        };
        let schedule = Schedule::new(&market, model.whole, request, context.uses);
        let reported_at = context.watch.work();
        Self {
            model,
            handover: Handover::new(model, &market, context),
            descent: Descent::new(
                market,
                schedule,
                candidates.is_none() && context.uses.has(Heuristic::Fixing),
            ),
            candidates,
            request,
            reported_at,
            fallback: None,
            exact_phases: 0,
        }
    }

    fn run(mut self, context: &mut Context) -> Result<Outcome<'a>, Halt> {
        loop {
            let step = match context.watch.stopped() {
                true => Err(Halt::Stopped),
                false => self.descent.step(context),
            };
            let step = match step {
                Err(Halt::Stopped) if self.descent.is_open() || !self.model.has_minimums() => {
                    Ok(Kind::Bids)
                }
                step => step,
            };
            let (answer, rows) = match step.and_then(|kind| self.judge(kind, context)) {
                Ok(None) if !self.handover.is_due(&self.descent.schedule, context) => continue,
                Ok(None) | Err(Halt::Stalled) => {
                    match self
                        .handover
                        .attempt(self.model, &mut self.descent, context)?
                    {
                        Some(outcome) => return Ok(outcome),
                        None => continue,
                    }
                }
                Ok(Some(answer)) => (answer, None),
                Err(Halt::Stopped) => self.fallback.ok_or(Halt::Stopped)?,
                Err(halt) => return Err(halt),
            };
            let rows = rows.unwrap_or_else(|| self.descent.into_market().rows);
            return Ok(Outcome {
                rows,
                answer,
                is_best: false,
            });
        }
    }

    /// Returns the answer if the solve is over, and otherwise prepares the next phase.
    fn judge(&mut self, kind: Kind, context: &mut Context) -> Result<Option<Answer>, Halt> {
        let (reports, epsilon) = (self.should_report(context), self.descent.schedule.epsilon);
        let stale = kind != Kind::Exact
            && self
                .candidates
                .as_ref()
                .is_some_and(|lists| lists.is_stale(self.descent.market(), epsilon));
        let may_end = kind == Kind::Exact || (self.request > 0.0 && !stale);
        if !(may_end || stale || reports) {
            return Ok(None);
        }

        let (schedule, market) = (self.descent.schedule.clone(), self.descent.market());
        let pricing = self
            .candidates
            .as_ref()
            .map(|lists| lists.price(market))
            .unwrap_or_default();
        // Work steers the solve, so none is counted that only a report needs.
        if self.candidates.is_some() && (may_end || stale) {
            context.watch.count(self.model.graph.size() / 8);
        }
        let review = Review {
            outside: &pricing.best,
            whole: self.model.whole,
            machine: context.machine,
        };
        if may_end
            && (pricing.failing == 0 || self.request > 0.0)
            && let Some(answer) = self.conclude(kind, review, pricing.failing)
        {
            self.record(kind, &answer, context);
            return Ok(Some(answer));
        }
        if reports {
            let market = self.descent.market();
            let answer = feasible_copy(market, &schedule, context.watch)
                .map(|pairing| review.tighten(&market.rows, pairing));
            answer
                .iter()
                .for_each(|answer| self.record(kind, answer, context));
            if context.watch.stopped() {
                return answer.map(Some).ok_or(Halt::Stopped);
            } else if let Some(answer) = answer.filter(|_| self.model.has_minimums()) {
                self.fallback = Some((answer, None));
            }
            self.reported_at = context.watch.work();
        }

        if let Some(lists) = &mut self.candidates
            && pricing.failing > 0
            && (stale || (may_end && kind != Kind::Opening))
        {
            let extended = lists.extend(self.descent.market(), &pricing);
            let old = self.descent.replace(extended);
            if let Some((_, rows)) = &mut self.fallback {
                rows.get_or_insert(old.rows);
            }
        } else if self.descent.has_fixed_edges() && matches!(kind, Kind::Exact | Kind::Paths) {
            self.descent.unfix();
        }
        Ok(None)
    }

    fn should_report(&self, context: &Context) -> bool {
        let watch = &*context.watch;
        let long_tail =
            self.model.has_minimums() && self.descent.schedule.tail() > Some(tuning::STRAGGLERS);
        let passes = if long_tail {
            tuning::SERVED_REPORT_PASSES
        } else {
            tuning::REPORT_PASSES
        };
        let due = watch.work() - self.reported_at >= passes * self.descent.market_size() as u64;
        watch.stopped()
            || (context.reports
                && (watch.traces() || (due && (watch.awaits_first_answer() || watch.wants_news()))))
    }

    /// The market's answer, if it meets the request or no further phase could. Otherwise tells the
    /// schedule how near it came. So many rows are `failing` outside the market.
    fn conclude(&mut self, kind: Kind, review: Review, failing: usize) -> Option<Answer> {
        let (exact, fixed, market) = (
            kind == Kind::Exact,
            self.descent.has_fixed_edges(),
            self.descent.market(),
        );
        let mut answer = review.audit(&market.rows, market.pairing.clone());
        let (audit, feasible) = (answer.audit, answer.pairing.meets_minimums());
        let near = audit.gap() < tuning::TIGHTENING_GAP * self.request.max(1e-12);
        if feasible && near && !meets(&audit, self.request) && !(exact && audit.failures > 0) {
            answer = review.tighten(&market.rows, answer.pairing);
        }

        self.exact_phases = if exact && failing == 0 && !fixed {
            self.exact_phases + 1
        } else {
            0
        };
        let spent =
            self.exact_phases > MOST_EXACT_PHASES || (self.exact_phases > 1 && audit.failures == 0);
        let tells = !(exact || kind == Kind::Paths);
        (self.descent.schedule.request).note(tells.then_some(&answer.audit));
        (feasible && (meets(&answer.audit, self.request) || spent)).then_some(answer)
    }

    /// Tells the caller of a phase's answer.
    fn record(&self, kind: Kind, answer: &Answer, context: &mut Context) {
        let epsilon = if kind == Kind::Exact {
            0.0
        } else {
            self.descent.schedule.epsilon
        };
        context.report(kind.name(), epsilon, &answer.audit, self.model.minimize);
    }
}
