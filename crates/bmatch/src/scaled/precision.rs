//! Keeps huge dual values from blurring light edges.
//!
//! Only minimum loads let values dwarf the edges between them: one end is hugely positive, the
//! other hugely negative, and their rounding errors exceed the differences between light edges.

use super::descent::Descent;
use super::market::Market;
use super::schedule::{Exact, MOST_EXACT_PHASES, meets};
use super::{Context, phase, weights};
use crate::certificate::{Answer, Pairing, two_sum};
use crate::{Problem, Side};

/// A price this many times a held edge's gain leaves that gain fewer than six good digits.
const DWARFING: f64 = 1e8;

/// Values down to this share of the largest are taken out together.
const HUGE_SHARE: f64 = 1e-6;

/// How many tiers of huge values are taken out, one after another.
const MOST_TIERS: u32 = 4;

pub(super) fn restore(
    problem: &Problem,
    answer: Answer,
    epsilon: f64,
    context: &mut Context,
) -> Answer {
    let answer = deflate(problem, answer, epsilon, context);
    if epsilon > 0.0 && meets(&answer.audit, epsilon) {
        answer
    } else {
        sharpen(problem, answer, MOST_TIERS, context)
    }
}

/// If rounding keeps the bound from meeting the request, the values may be larger than they need be.
fn deflate(problem: &Problem, answer: Answer, epsilon: f64, context: &mut Context) -> Answer {
    if meets(&answer.audit, epsilon) || context.watch.stopped() {
        return answer;
    }
    // Shortest paths alone are slow, but no value grows more than it must.
    let least = made_exact(problem, Pairing::empty(problem), context);
    least
        .filter(|least| least.audit.slackness < answer.audit.slackness)
        .unwrap_or(answer)
}

/// Runs exact phases until no edge fails at its own scale.
fn made_exact(problem: &Problem, pairing: Pairing, context: &mut Context) -> Option<Answer> {
    let mut market = Market::of(problem, context.machine);
    market.pairing = pairing;
    for _ in 0..MOST_EXACT_PHASES {
        if !phase::exact(
            &mut market,
            Exact {
                snap: None,
                forced: true,
                centre: None,
            },
            context,
        ) {
            return None;
        }
        let audit = market.audit(problem.integral);
        if audit.failures == 0 {
            return Some(Answer {
                pairing: market.pairing,
                audit,
            });
        }
    }
    None
}

/// Solves again with the huge values subtracted exactly from the gains, which leaves a problem at
/// the light edges' scale with the same optimal matchings.
fn sharpen(problem: &Problem, answer: Answer, tiers: u32, context: &mut Context) -> Answer {
    if tiers == 0 || context.watch.stopped() || !is_blurred(problem, &answer) {
        return answer;
    }
    let largest = answer
        .pairing
        .values
        .iter()
        .flatten()
        .fold(0.0, |largest, value| value.abs().max(largest));
    // A value above the gap fixes its vertex's load in every optimal matching.
    let least = (HUGE_SHARE * largest).max(2.0 * answer.audit.slackness);
    let huge_part = |values: &Vec<f64>| {
        values
            .iter()
            .map(|&value| if value.abs() > least { value } else { 0.0 })
            .collect()
    };
    let huge: [Vec<f64>; 2] = answer.pairing.values.each_ref().map(huge_part);
    let Some(rest) = remainder(problem, &answer.pairing, &huge) else {
        return answer;
    };

    let solved = context.quietly(|context| {
        let solved = Descent::new(&rest, 0.0, context).run()?;
        Some(sharpen(
            &rest,
            deflate(&rest, solved, 0.0, context),
            tiers - 1,
            context,
        ))
    });
    let Some(solved) = solved.filter(|_| !context.watch.stopped()) else {
        return answer;
    };
    let mut pairing = Pairing::of(problem, solved.pairing.held);
    for (side, values) in pairing.values.iter_mut().enumerate() {
        let parts = huge[side]
            .iter()
            .zip(&solved.pairing.values[side])
            .zip(&pairing.quotas[side]);
        *values = parts
            .map(|((huge, rest), quota)| (huge + rest).max(quota.floor()))
            .collect();
    }
    // Where the parts cancel, their rounding must be mended.
    match made_exact(problem, pairing, context) {
        Some(sharp) if sharp.audit.optimal || !answer.audit.optimal => sharp,
        _ => answer,
    }
}

fn is_blurred(problem: &Problem, answer: &Answer) -> bool {
    let rows = &problem.rows;
    if problem.integral && answer.audit.slackness < 1.0 {
        return false;
    }
    let typical = weights::typical_gain(rows);
    answer
        .pairing
        .held
        .within(0..rows.edge_count())
        .any(|edge| {
            let gain = if rows.gain[edge] == 0.0 {
                typical
            } else {
                rows.gain[edge].abs()
            };
            answer.pairing.values[1][rows.other[edge] as usize].abs() > DWARFING * gain
        })
}

/// The problem less the `huge` values, whose vertices keep the loads that they have.
fn remainder(problem: &Problem, pairing: &Pairing, huge: &[Vec<f64>; 2]) -> Option<Problem> {
    let edges = problem.edges().map(|edge| {
        let (partial, error) = two_sum(problem.oriented(edge.weight), -huge[0][edge.left as usize]);
        (
            edge.left,
            edge.right,
            (partial - huge[1][edge.right as usize]) + error,
        )
    });
    let mut builder = Problem::builder(huge[0].len(), huge[1].len())
        .edges(edges)
        .threads(1);
    for side in Side::BOTH {
        let vertices = pairing.quotas[side as usize]
            .iter()
            .zip(&huge[side as usize]);
        let (minimums, capacities): (Vec<u32>, Vec<u32>) = vertices
            .map(|(quota, &huge)| {
                if huge == 0.0 {
                    (quota.minimum, quota.capacity)
                } else {
                    (quota.load, quota.load)
                }
            })
            .unzip();
        builder = builder.minimum(side, minimums).capacity(side, capacities);
    }
    builder.build().ok()
}
