//! The first matching.
//!
//! With room to spare on the right, bidding from prices of 0 is over almost at once. Otherwise
//! most of that auction would be spent raising prices to about where they belong, and a few passes
//! of tightening get them there for far less.

use super::Context;
use super::auction::{Auction, Ending, Rules};
use super::knob; // DEBUG
use super::market::Market;
use super::phase;
use super::schedule::Schedule;
use crate::certificate::Pairing;
use crate::{Problem, Side};

/// Prices of 0 are tried if the left side's capacity is at most this share of the right side's.
const ROOMY: f64 = 0.9;

/// Vertices sampled from each side to set the level of the prices.
const SAMPLE: usize = 1024;

pub(super) fn open(problem: &Problem, market: &mut Market, schedule: &mut Schedule, context: &mut Context) {
    let rules = phase::rules(market, schedule);
    let [demand, supply] = Side::BOTH.map(|side| problem.total_capacity(side) as f64);
    if !problem.has_minimums() && demand <= knob("COLD", ROOMY) * supply {
        forget_left_values(&mut market.pairing);
        let brief = Rules { budget: knob("CB", 4.0) as usize * rules.size, patience: usize::MAX, ..rules };
        let ending = market.view(Side::Left, |view| Auction::new(view, brief).run(context));
        if !matches!(ending, Ending::Overdue(_)) {
            return;
        }
        market.pairing = Pairing::empty(problem);
    }
    let t = std::time::Instant::now(); // DEBUG
    estimate_prices(market, schedule.slack.base, (demand - supply).abs() > 0.02 * demand, context);
    if knob("V", 0.0) > 0.0 { eprintln!("  warm {:?}", t.elapsed()); } // DEBUG
    forget_left_values(&mut market.pairing);
    // Every bidder must bid once, to have a value at all.
    let leftover = rules.leftover.min(market.shortfall(Side::Left).saturating_sub(1));
    serve(market, Side::Left, leftover, schedule, context);
    // Each bidder left waiting leaves an object short too, and the leftover allows for that.
    if market.shortfall(Side::Right) > 2 * rules.leftover {
        serve(market, Side::Right, rules.leftover, schedule, context);
    }
}

/// Bids, and coarsens the slack for as long as that goes slowly: the prices have far to move.
fn serve(market: &mut Market, side: Side, leftover: usize, schedule: &mut Schedule, context: &mut Context) {
    while schedule.slack.share < knob("DMAX", 0.2) && market.shortfall(side) > leftover {
        let rules = phase::rules(market, schedule);
        let rules = Rules { leftover, budget: knob("OB", 10.0) as usize * rules.size, ..rules };
        match market.view(side, |view| Auction::new(view, rules).run(context)) {
            Ending::Overdue(waiting) if waiting as f64 > knob("OW", 0.002) * market.pairing.values[side as usize].len() as f64 => schedule.slack.share *= knob("OF", 3.0),
            _ => break,
        }
    }
    phase::serve(market, side, Rules { leftover, ..phase::rules(market, schedule) }, context);
}

/// Makes every bidder short, and leaves its first bid to set its value.
fn forget_left_values(pairing: &mut Pairing) {
    let bidders = pairing.values[0].iter_mut().zip(&pairing.quotas[0]);
    bidders.filter(|(_, quota)| quota.capacity > 0).for_each(|(value, _)| *value = f64::INFINITY);
}

fn estimate_prices(market: &mut Market, base: f64, lopsided: bool, context: &mut Context) {
    // The middle of a vertex's best values, but never far below the top, where a sentinel may lie.
    let middle = |value: f64, low: f64, high: f64| match high {
        f64::INFINITY => value.max(low),
        _ => 0.5 * (high + low.max(high - high.abs() - base)),
    };
    let om = knob("OVER", 1.0);
    let over = |v: f64, l: f64, h: f64| { let m = middle(v, l, h); if m > 0.0 { (v + om * (m - v)).max(0.0) } else { m } };
    // At first the left side claims only half, and leaves the rest to the right.
    market.choose_values(Side::Left, |value, low, high| 0.5 * middle(value, low, high));
    for sweep in 0..knob("W", 2.0) as usize {
        if context.watch.should_stop(market.rows.edge_count()) {
            return;
        }
        if sweep > 0 {
            market.choose_values(Side::Left, over);
        }
        if sweep == 0 { market.choose_values(Side::Right, middle); } else { market.choose_values(Side::Right, over); }
        if lopsided { level(&mut market.pairing); }
    }
}

/// Moves value from one side to the other until both ask for about as many edges. That changes no
/// surplus, so tightening one vertex at a time would take many passes to do it.
fn level(pairing: &mut Pairing) {
    let Pairing { quotas, values, .. } = &*pairing;
    let sample = |side: usize| (0..values[side].len()).step_by(values[side].len() / SAMPLE + 1);
    // Each side's wish is its exact total now, plus the sample's estimate of the change.
    let asked = |side: usize, vertex: usize, shift: f64| {
        let shift = if side == 0 { -shift } else { shift };
        f64::from(quotas[side][vertex].wanted(values[side][vertex] + shift))
    };
    let totals = [0, 1].map(|side| (0..values[side].len()).map(|v| asked(side, v, 0.0)).sum::<f64>());
    let excess = totals[0] - totals[1];
    if excess.abs() <= 0.02 * totals[0].max(totals[1]) {
        return;
    }
    // A shift of the excess's sign flips each of these vertices' wishes, which lessens the excess.
    let mut flips: Vec<(f64, f64)> = Vec::new();
    for side in 0..2 {
        let stands_for = (values[side].len() / SAMPLE + 1) as f64;
        for vertex in sample(side) {
            let shift = if side == 0 { values[side][vertex] } else { -values[side][vertex] };
            let quota = quotas[side][vertex];
            if shift * excess.signum() > 0.0 {
                flips.push((shift.abs(), stands_for * f64::from(quota.capacity - quota.minimum)));
            }
        }
    }
    flips.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut remaining = excess.abs();
    let balanced = flips.iter().find(|flip| {
        remaining -= flip.1;
        remaining <= 0.0
    });
    let Some(shift) = balanced.map(|flip| flip.0.copysign(excess)) else { return };
    for (price, quota) in pairing.values[1].iter_mut().zip(&pairing.quotas[1]) {
        // A price of 0 is held there by spare room, and one with no minimum cannot go below it.
        if *price != 0.0 {
            *price = if quota.minimum == 0 { (*price + shift).max(0.0) } else { *price + shift };
        }
    }
}
