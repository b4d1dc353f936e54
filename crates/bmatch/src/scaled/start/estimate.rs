//! Estimates of the prices, by coordinate descent on the dual.
//!
//! Each sweep moves every value of one side to the middle of its best range for the other side's.

use crate::Side;
use crate::certificate::Pairing;
use crate::scaled::market::Market;
use crate::scaled::tuning;

/// `base` is the magnitude of a typical gain.
pub(crate) fn estimate_prices(market: &mut Market, base: f64, [demand, supply]: [f64; 2]) {
    let lopsided = (demand - supply).abs() > tuning::LEVEL * demand;
    // The middle of a vertex's best values, but never far below the top, where a sentinel may lie.
    let middle = |value: f64, low: f64, high: f64| match high {
        f64::INFINITY => value,
        _ => 0.5 * (high + low.max(high - high.abs() - base)),
    };
    // At first the left side claims only half, and leaves the rest to the right.
    market.choose_values(Side::Left, |value, low, high| {
        0.5 * middle(value, low, high)
    });
    for sweep in 0..tuning::SWEEPS {
        if sweep > 0 {
            market.choose_values(Side::Left, middle);
        }
        market.choose_values(Side::Right, middle);
        if lopsided {
            level(&mut market.pairing);
        }
    }
}

/// Moves value from one side to the other until both ask for about as many edges. That changes no
/// reduced cost, so tightening one vertex at a time would take many passes to do it.
fn level(pairing: &mut Pairing) {
    let Pairing { quotas, values, .. } = &*pairing;
    let sample = |side: usize| {
        (0..values[side].len()).step_by(values[side].len() / tuning::LEVEL_SAMPLE + 1)
    };
    // Each side's wish is its exact total now, plus the sample's estimate of the change.
    let totals = [0, 1].map(|side| {
        let vertices = quotas[side].iter().zip(&values[side]);
        vertices
            .map(|(quota, &value)| f64::from(quota.wanted(value)))
            .sum::<f64>()
    });
    let excess = totals[0] - totals[1];
    if excess.abs() <= tuning::LEVEL * totals[0].max(totals[1]) {
        return;
    }
    // A shift of the excess's sign flips each of these vertices' wishes, which lessens the excess.
    let mut flips: Vec<(f64, f64)> = Vec::new();
    for side in 0..2 {
        let stands_for = (values[side].len() / tuning::LEVEL_SAMPLE + 1) as f64;
        for vertex in sample(side) {
            let shift = if side == 0 {
                values[side][vertex]
            } else {
                -values[side][vertex]
            };
            let quota = quotas[side][vertex];
            if shift * excess.signum() > 0.0 {
                flips.push((
                    shift.abs(),
                    stands_for * f64::from(quota.capacity - quota.minimum),
                ));
            }
        }
    }
    flips.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut remaining = excess.abs();
    let balanced = flips.iter().find(|flip| {
        remaining -= flip.1;
        remaining <= 0.0
    });
    let Some(shift) = balanced.map(|flip| flip.0.copysign(excess)) else {
        return;
    };
    for (price, quota) in pairing.values[1].iter_mut().zip(&pairing.quotas[1]) {
        // A price of 0 is held there by spare room, and one with no minimum cannot go below it.
        if *price != 0.0 {
            *price = if quota.minimum == 0 {
                (*price + shift).max(0.0)
            } else {
                *price + shift
            };
        }
    }
}
