//! Minimum loads that the other side's imply.
//!
//! If one side's minimums use up all the other's capacity, that side must be full too. Saying so lets
//! its unfilled vertices bid, and search, from their own end. It also frees their values of any sign,
//! so a vertex with only dear edges lowers its own value, where it would have raised all the others.

use crate::api::watch::Watch;
use crate::certificate::{audit, sum_rounded_up};
use crate::machine::Machine;
use crate::problem::model::Model;
use crate::proof::outcome::Outcome;

/// The model with those minimums, and their side, unless it has them already.
pub(crate) fn tightened<'a>(model: &Model<'a>) -> Option<(Model<'a>, usize)> {
    let totals = model.quotas.each_ref().map(|side| {
        let limits = side
            .iter()
            .map(|quota| [quota.minimum, quota.capacity].map(u64::from));
        limits.fold([0, 0], |sum, limits| {
            [sum[0] + limits[0], sum[1] + limits[1]]
        })
    });
    let side = (0..2).find(|&side| {
        let [least, most] = totals[side];
        least < most && most == totals[1 - side][0] && !model.asks_too_much()
    })?;
    let mut quotas = model.quotas.clone();
    quotas[side]
        .iter_mut()
        .for_each(|quota| quota.minimum = quota.capacity);
    Some((Model { quotas, ..*model }, side))
}

/// Makes an answer to the tightened model one to the `model` itself, by moving value to that `side`
/// until none there is negative.
pub(crate) fn loosen<'a>(
    mut outcome: Outcome<'a>,
    model: &Model,
    side: usize,
    machine: Machine,
    watch: &mut Watch,
) -> Outcome<'a> {
    let (pairing, before) = (&mut outcome.answer.pairing, outcome.answer.audit);
    let mut lift = 0f64;
    for ((quota, stated), value) in
        (pairing.quotas[side].iter_mut().zip(&model.quotas[side])).zip(&pairing.values[side])
    {
        quota.minimum = stated.minimum;
        lift = lift.max(if quota.minimum < quota.capacity {
            -value
        } else {
            0.0
        });
    }
    // The other side is at its minimums, where a vertex with room may have no positive value.
    for (quota, &value) in pairing.quotas[1 - side]
        .iter()
        .zip(&pairing.values[1 - side])
    {
        lift = lift.max(if quota.minimum < quota.capacity {
            value
        } else {
            0.0
        });
    }
    let unlifted = pairing.values.clone();
    let lifted = |add: fn(f64, f64) -> f64| {
        [0, 1].map(|values| {
            let shift = if values == side { lift } else { -lift };
            let lifted = |&value: &f64| {
                if value.is_finite() {
                    add(value, shift)
                } else {
                    value
                }
            };
            unlifted[values].iter().map(lifted).collect()
        })
    };
    // Rounded up, the values still cover the edges that are not in the outcome's rows.
    pairing.values = lifted(sum_rounded_up);
    outcome.answer.audit = audit(&outcome.rows, pairing, model.whole, machine);
    let is_best = before.optimal || outcome.is_best;
    if !outcome.answer.audit.is_closed() && outcome.answer.audit.slackness > 2.0 * before.slackness
    {
        // Beside a huge lift, that adds a huge last bit to every small value.
        let chosen = Vec::from_iter(outcome.answer.pairing.edges(&outcome.rows));
        outcome = Outcome::of(
            model,
            &chosen,
            lifted(|value, shift| value + shift),
            machine,
        );
    }
    if is_best {
        outcome.proven(model, machine, watch)
    } else {
        outcome
    }
}
