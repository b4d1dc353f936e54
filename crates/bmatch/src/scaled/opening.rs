//! The first matching.
//!
//! With room to spare on the right, bidding from prices of 0 is over almost at once. Otherwise
//! most of that auction would be spent raising prices to about where they belong, and a few passes
//! of tightening get them there for far less. On a dense graph, a [`thinned`] copy does better still.

use super::Context;
use super::auction::{Auction, Ending, Rules};
use super::market::Market;
use super::schedule::Schedule;
use super::weights::HeldGains;
use super::{phase, thinned};
use crate::certificate::Pairing;
use crate::quota::total_load;
use crate::{Problem, Side};

/// Prices of 0 are tried if the left side's capacity is at most this share of the right side's.
const ROOMY: f64 = 0.9;

/// They are abandoned if the first round outbids more than this share of the left side's capacity.
const CONTENDED: f64 = 0.4;

/// Passes' worth of work after which an auction is slow.
const SLOW: usize = 20;

/// With no more than this share of edges changing hands, a coarser slack would only add noise.
const TAIL: f64 = 0.002;

/// Sides whose capacities differ by more than this share are lopsided.
const LOPSIDED: f64 = 0.02;

/// How often each side is tightened. More sweeps cost about as much as the bids that they save.
const SWEEPS: usize = 2;

/// With this many copies for each vertex, chance averages out and one sweep is enough.
const MANY_COPIES: usize = 16;

/// Vertices sampled from each side to set the level of the prices.
const SAMPLE: usize = 1024;

pub(super) fn open(
    problem: &Problem,
    market: &mut Market,
    schedule: &mut Schedule,
    context: &mut Context,
) {
    let [demand, supply] = Side::BOTH.map(|side| problem.total_capacity(side) as f64);
    let roomy = !problem.has_minimums() && demand <= ROOMY * supply;
    let stride = thinned::stride(problem);
    let tried = roomy || stride.is_some();
    if !(tried && bid_afresh(market, (CONTENDED * demand) as usize, schedule, context)) {
        if let Some(pairing) =
            stride.and_then(|stride| thinned::solve(problem, stride, schedule.epsilon, context))
        {
            schedule.follow_sample(HeldGains::of(
                &problem.rows,
                &pairing.held,
                total_load(&pairing.quotas[0]),
            ));
            market.pairing = pairing;
            return;
        }
        if tried {
            market.pairing = Pairing::empty(problem);
        }
        estimate_prices(market, schedule.slack.base, [demand, supply], context);
        bid_afresh(market, usize::MAX, schedule, context);
    }
    let size = market.size();
    finish(problem, market, Side::Left, schedule, context);
    if phase::needs_pass(market, Side::Right, &phase::rules(size, schedule)) {
        market.view(Side::Right, |view| {
            Auction::hold(view, |auction| hasten(auction, size, schedule, context))
        });
    }
    finish(problem, market, Side::Right, schedule, context);
}

/// Serves whoever is still short, on a wider slack each time that this gets stuck.
fn finish(
    problem: &Problem,
    market: &mut Market,
    side: Side,
    schedule: &mut Schedule,
    context: &mut Context,
) {
    while !phase::try_to_serve(market, side, phase::rules(market.size(), schedule), context) {
        if problem.has_minimums() {
            schedule.widen(problem.rows.largest_gain());
        }
    }
}

/// Lets every left vertex bid, and go on bidding. Gives up, with false, if more than
/// `contended` bids are beaten in the first round.
fn bid_afresh(
    market: &mut Market,
    contended: usize,
    schedule: &mut Schedule,
    context: &mut Context,
) -> bool {
    forget_left_values(&mut market.pairing);
    let size = market.size();
    let bid = |auction: &mut Auction| {
        let first_round = auction.run(
            &Rules {
                budget: 0,
                ..phase::rules(size, schedule)
            },
            context,
        );
        if matches!(first_round, Ending::Overdue(outbid) if outbid > contended) {
            return false;
        }
        schedule.fit(auction.held_gains());
        hasten(auction, size, schedule, context);
        true
    };
    market.view(Side::Left, |view| Auction::hold(view, bid))
}

/// Bids, and coarsens the slack for as long as many bidders are kept waiting: prices have far to go.
fn hasten(auction: &mut Auction, size: usize, schedule: &mut Schedule, context: &mut Context) {
    let budget = SLOW * size;
    while let Ending::Overdue(lost) = auction.run(
        &Rules {
            budget,
            ..phase::rules(size, schedule)
        },
        context,
    ) {
        if !(lost as f64 > TAIL * auction.places() as f64 && schedule.coarsen()) {
            auction.run(&phase::rules(size, schedule), context);
            return;
        }
    }
}

/// Makes every bidder short, and leaves its first bid to set its value.
fn forget_left_values(pairing: &mut Pairing) {
    let bidders = pairing.values[0].iter_mut().zip(&pairing.quotas[0]);
    bidders
        .filter(|(_, quota)| quota.capacity > 0)
        .for_each(|(value, _)| *value = f64::INFINITY);
}

fn estimate_prices(
    market: &mut Market,
    base: f64,
    [demand, supply]: [f64; 2],
    context: &mut Context,
) {
    let lopsided = (demand - supply).abs() > LOPSIDED * demand;
    // The middle of a vertex's best values, but never far below the top, where a sentinel may lie.
    let middle = |value: f64, low: f64, high: f64| match high {
        f64::INFINITY => value.max(low),
        _ => 0.5 * (high + low.max(high - high.abs() - base)),
    };
    // At first the left side claims only half, and leaves the rest to the right.
    market.choose_values(Side::Left, |value, low, high| {
        0.5 * middle(value, low, high)
    });
    let sweeps = if supply >= (MANY_COPIES * market.vertex_count()) as f64 && !lopsided {
        1
    } else {
        SWEEPS
    };
    for sweep in 0..sweeps {
        if context.watch.should_stop(market.rows.edge_count()) {
            return;
        }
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
/// surplus, so tightening one vertex at a time would take many passes to do it.
fn level(pairing: &mut Pairing) {
    let Pairing { quotas, values, .. } = &*pairing;
    let sample = |side: usize| (0..values[side].len()).step_by(values[side].len() / SAMPLE + 1);
    // Each side's wish is its exact total now, plus the sample's estimate of the change.
    let totals = [0, 1].map(|side| {
        let vertices = quotas[side].iter().zip(&values[side]);
        vertices
            .map(|(quota, &value)| f64::from(quota.wanted(value)))
            .sum::<f64>()
    });
    let excess = totals[0] - totals[1];
    if excess.abs() <= LOPSIDED * totals[0].max(totals[1]) {
        return;
    }
    // A shift of the excess's sign flips each of these vertices' wishes, which lessens the excess.
    let mut flips: Vec<(f64, f64)> = Vec::new();
    for side in 0..2 {
        let stands_for = (values[side].len() / SAMPLE + 1) as f64;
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
