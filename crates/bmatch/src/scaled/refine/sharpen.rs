//! Makes an answer exact where rounding may have hidden a better one.

use super::precision::Remainder;
use crate::Edge;
use crate::certificate::Answer;
use crate::problem::model::Model;
use crate::proof::outcome::{Outcome, tolerance};
use crate::scaled::context::Context;
use crate::scaled::driver::optimise;
use crate::simplex::matching;

pub(crate) fn sharpen<'a>(
    model: &Model<'a>,
    mut outcome: Outcome<'a>,
    request: f64,
    context: &mut Context,
) -> Outcome<'a> {
    if outcome.is_best {
        return outcome.proven(model, context.machine, context.watch);
    }
    let (rows, Answer { pairing, audit }) = (&*outcome.rows, &mut outcome.answer);
    let gains = pairing
        .held
        .within(0..rows.edge_count())
        .map(|edge| rows.gain[edge]);
    audit.optimal = audit.optimal || (audit.tight && audit.worst <= tolerance(model, gains));
    let is_met = (audit.optimal && audit.is_closed()) || (request > 0.0 && audit.gap() <= request);
    if is_met || context.watch.stopped() {
        return outcome;
    }

    let mut remainder = Remainder::new(model, rows, pairing, audit.slackness);
    let reports = std::mem::replace(&mut context.reports, false);
    let refined = refine(model, &mut remainder, context);
    context.reports = reports;

    let mut chosen: Vec<Edge> = remainder.chosen().collect();
    chosen.sort_by_key(|edge| edge.left);
    let mut best = Outcome::of(model, &chosen, pairing.values.clone(), context.machine);
    if refined {
        // The values were not made for these pairs, but a better matching only narrows their gap.
        best.answer.audit.tight |= audit.tight;
        best.proven(model, context.machine, context.watch)
    } else if context.watch.stopped() {
        best
    } else {
        matching::finish(
            model,
            best,
            &mut context.counts,
            context.machine,
            context.watch,
        )
    }
}

/// Solves what remains until nothing is hidden. False if it is stopped, or the gap stops falling.
fn refine(model: &Model, remainder: &mut Remainder, context: &mut Context) -> bool {
    let mut before = f64::INFINITY;
    loop {
        let Some(trial) = remainder.trial(context.watch) else {
            return false;
        };
        let harmless =
            || trial.worst <= tolerance(model, remainder.chosen().map(|edge| edge.weight));
        if trial.gap == 0.0
            || if model.whole {
                trial.gap < 0.5
            } else {
                before.is_finite() && harmless()
            }
        {
            return true;
        } else if trial.gap > 0.5 * before {
            return false;
        }
        before = trial.gap;
        remainder.narrow(trial);
        let Some(gains) = remainder.reduced(context.watch) else {
            return false;
        };
        let solved = remainder.solve(gains, |part| {
            let Outcome { rows, answer, .. } = optimise(part, 0.0, context)
                .ok()
                .filter(|_| !context.watch.stopped())?;
            Some((answer.pairing.edges(&rows).collect(), answer.pairing))
        });
        if solved.is_none() {
            return false;
        }
        context.watch.record("refinement", 0.0, None, None);
    }
}
