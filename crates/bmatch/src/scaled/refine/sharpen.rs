//! Makes an answer exact where rounding may have hidden a better one, and proves what floats can.

use std::borrow::Cow;

use super::precision::Remainder;
use super::proof::least_values;
use crate::Side;
use crate::certificate::{Answer, Pairing, audit, harmless};
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::machine::Machine;
use crate::problem::model::Model;
use crate::scaled::context::Context;
use crate::scaled::driver::optimise;
use crate::scaled::review::Outcome;

/// Up to this many edges, refinement is too cheap to be spared.
const SMALL: usize = 4096;

/// The edges that may be read in each attempt at better values, beyond a few passes.
const PROOF_WORK: usize = 20_000_000;

pub(crate) fn sharpen<'a>(
    model: &Model<'a>,
    mut outcome: Outcome<'a>,
    request: f64,
    context: &mut Context,
) -> Outcome<'a> {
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

    let mut chosen = vec![Vec::new(); model.quotas[0].len()];
    remainder
        .chosen()
        .for_each(|edge| chosen[edge.left as usize].push(edge.right));
    let mut best = prove(model, &chosen, pairing.values.clone(), context.machine);
    // The values were not made for these pairs, but a better matching only narrows their gap.
    best.answer.audit.tight |= audit.tight;
    let passes = (PROOF_WORK / model.graph.size().max(1)).clamp(8, 1000);
    for (outward, light) in [false, true]
        .into_iter()
        .flat_map(|outward| [(outward, Side::Right), (outward, Side::Left)])
    {
        if !best.answer.audit.is_closed() && !context.watch.stopped() {
            let values = least_values(
                model.graph,
                &best.answer.pairing.quotas,
                &chosen,
                light,
                outward,
                passes,
                context.watch,
            );
            let other = prove(model, &chosen, values, context.machine);
            if other.answer.audit.is_closed()
                || other.answer.audit.slackness < best.answer.audit.slackness
            {
                best = other;
            }
        }
    }
    best.answer.audit.optimal |= refined && best.answer.audit.tight;
    best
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
            let Outcome { rows, answer } = optimise(part, 0.0, context)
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

/// The failure that is left alone. Without minimum loads a value is no larger than the gains at its
/// vertex, so in a large problem the usual gain sets this, and not the lightest.
fn tolerance(model: &Model, gains: impl Iterator<Item = f64>) -> f64 {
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

/// Audits a matching, given as each left vertex's right ends, on the edges that could fail.
fn prove<'a>(
    model: &Model,
    chosen: &[Vec<u32>],
    values: [Vec<f64>; 2],
    machine: Machine,
) -> Outcome<'a> {
    let (mut other, mut gain, mut held, mut is_held) = (
        Vec::new(),
        Vec::new(),
        Vec::new(),
        vec![false; values[1].len()],
    );
    let start = offsets(chosen.iter().enumerate().map(|(left, ends)| {
        let before = other.len();
        ends.iter()
            .for_each(|&right| is_held[right as usize] = true);
        model.graph.for_each_edge(left, |right, weight| {
            if is_held[right as usize] || weight - values[1][right as usize] >= values[0][left] {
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
    Outcome {
        rows: Cow::Owned(rows),
        answer: Answer { pairing, audit },
    }
}
