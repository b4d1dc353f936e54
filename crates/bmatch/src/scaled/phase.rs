//! The phases after the opening: bids at a smaller ε, or shortest paths with none.

use super::bid::side::{Start, bid};
use super::context::{Context, Halt};
use super::market::Market;
use super::repair::{Failures, repair};
use super::schedule::{Mode, Schedule};
use super::tuning::{self, Heuristic};
use super::{drift, invariants, paths};
use crate::Side;
use crate::problem::WHOLE;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Opening,
    Bids,
    /// Shortest paths served the short vertices, and left the edges' failures as they were.
    Paths,
    /// No edge fails, but for rounding. Nobody is short, unless edges are fixed.
    Exact,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Opening => "opening",
            Self::Bids => "bids",
            Self::Paths => "paths",
            Self::Exact => "exact",
        }
    }
}

/// Runs the phase that the schedule chooses. The market may have `new_edges` since the last.
pub(super) fn next(
    market: &mut Market,
    new_edges: bool,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<Kind, Halt> {
    if schedule.request.is_met_by_edges() {
        if schedule.completes_by_bids() {
            return bid_in_turn(market, Start::Warm, schedule, context);
        }
        return match serve(market, schedule, context)? {
            true => {
                debug_assert!(invariants::hold(market, schedule.epsilon));
                Ok(Kind::Paths)
            }
            false => take_over(market, schedule, context),
        };
    }
    if !new_edges && let Some(step) = schedule.leave_tiers() {
        let failures = rounded(market, step, schedule);
        repair(market, &failures, schedule.epsilon);
        return bid_in_turn(market, Start::Warm, schedule, context);
    }
    let grain = schedule.grain_to_round_to().filter(|_| !new_edges);
    if grain.is_none() && !new_edges && schedule.can_drift() {
        drift::undo(market, schedule.survey.gap);
    }
    let mut failures = match grain {
        Some(grain) => rounded(market, grain, schedule),
        None => Failures::of(market, f64::INFINITY),
    };
    context.watch.count(market.rows.edge_count());
    if new_edges {
        schedule.fit(&failures);
    }
    if context.uses.has(Heuristic::Simplex) && schedule.leaves_ties(&failures) {
        return Err(Halt::Stalled);
    }
    if grain.is_none() && !schedule.wants_exact(&failures, market.total_shortfall()) {
        schedule.shrink(&failures);
        repair(market, &failures, schedule.epsilon);
        return bid_in_turn(
            market,
            if new_edges {
                Start::Unsure
            } else {
                Start::Warm
            },
            schedule,
            context,
        );
    }

    if schedule.whole && grain.is_none() && !market.has_small_whole_values() {
        failures = rounded(market, 1.0, schedule);
    }
    repair(market, &failures, 0.0);
    if !serve(market, schedule, context)? {
        return take_over(market, schedule, context);
    }
    debug_assert!(invariants::hold(market, 0.0));
    schedule.finished();
    Ok(Kind::Exact)
}

/// Meets the minimum loads quickly, at a coarse ε.
pub(super) fn rush(
    market: &mut Market,
    schedule: &Schedule,
    context: &mut Context,
) -> Result<Kind, Halt> {
    let mut schedule = schedule.rushed();
    repair(
        market,
        &Failures::of(market, f64::INFINITY),
        schedule.epsilon,
    );
    bid_in_turn(market, Start::Unsure, &mut schedule, context)
}

/// Serves every short vertex, at the present ε.
pub(super) fn complete(
    market: &mut Market,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<(), Halt> {
    schedule.radius = None;
    repair(
        market,
        &Failures::of(market, f64::INFINITY),
        schedule.epsilon,
    );
    if !serve(market, schedule, context)? {
        take_over(market, schedule, context)?;
    }
    Ok(())
}

/// Bids for what shortest paths ran out of budget for.
fn take_over(
    market: &mut Market,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<Kind, Halt> {
    schedule.overran();
    bid_in_turn(market, Start::Unsure, schedule, context)
}

/// The left side's bids can leave right vertices short. Theirs, a reverse auction, make nobody short.
fn bid_in_turn(
    market: &mut Market,
    start: Start,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<Kind, Halt> {
    for side in Side::BOTH {
        bid(market, side, start, schedule, context)?;
    }
    debug_assert!(invariants::hold(market, schedule.epsilon));
    Ok(Kind::Bids)
}

/// Serves the short vertices by shortest paths. False if that ran over its budget.
fn serve(market: &mut Market, schedule: &Schedule, context: &mut Context) -> Result<bool, Halt> {
    let size = if schedule.mode == Mode::Paths {
        f64::INFINITY
    } else {
        market.size() as f64
    };
    let work = |passes: f64| (passes * size) as usize;
    let patience = context
        .patience
        .saturating_sub(context.watch.work())
        .try_into()
        .unwrap_or(usize::MAX);
    let plan = paths::Plan {
        step: if schedule.whole {
            schedule.epsilon.max(1.0)
        } else {
            schedule.epsilon
        },
        farthest: schedule.radius.map(|radius| tuning::FIXED_PATH * radius),
        slow_round: if schedule.overruns == 0 {
            work(tuning::SLOW_ROUND_PASSES)
        } else {
            usize::MAX
        },
        budget: work(tuning::PATH_PASSES * 2f64.powi(schedule.overruns as i32)).min(patience),
        meeting: context.uses.has(Heuristic::Meeting),
    };
    let served = market.total_shortfall() == 0
        || market.crossing(|both| paths::serve(both, plan, context.watch))?;
    match !served && context.watch.work() > context.patience {
        true => Err(Halt::Stalled),
        false => Ok(served),
    }
}

/// Rounds left values half up and right values half down, and finds what then fails. If the gains
/// are on the grain, every edge that met complementary slackness still does.
fn rounded(market: &mut Market, grain: f64, schedule: &Schedule) -> Failures {
    for (values, sign) in market.pairing.values.iter_mut().zip([1.0, -1.0]) {
        for value in values
            .iter_mut()
            .filter(|value| value.abs() < WHOLE * grain)
        {
            // `f64::round` would call the C library on the oldest x86-64.
            let towards_zero = (*value / grain) as i64 as f64;
            let rest = sign * (*value / grain - towards_zero);
            *value = grain
                * (towards_zero + sign * f64::from(i8::from(rest >= 0.5) - i8::from(rest < -0.5)));
        }
    }
    Failures::of(market, schedule.most_rounding())
}
