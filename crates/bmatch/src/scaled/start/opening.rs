//! The first phase.
//!
//! With room to spare, bidding from prices of 0 is over almost at once. Where all want the same
//! objects, most of that auction would be spent raising prices to about where they belong, and
//! [estimates](super::estimate) get them there for far less.

use super::estimate::estimate_prices;
use crate::Side;
use crate::graph::quota::Quota;
use crate::scaled::bid::auction::Auction;
use crate::scaled::bid::side::{Start, bid};
use crate::scaled::bid::turns::Ending;
use crate::scaled::context::{Context, Halt};
use crate::scaled::invariants;
use crate::scaled::market::Market;
use crate::scaled::schedule::{Mode, Schedule};
use crate::scaled::tuning::{self, Heuristic};

pub(crate) fn open(
    market: &mut Market,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<(), Halt> {
    let [demand, supply] = Side::BOTH.map(|side| market.capacity(side) as f64);
    let flips = demand > tuning::LOPSIDED * supply && context.uses.has(Heuristic::Sides);
    let first = if flips { Side::Right } else { Side::Left };
    forget_values(market, first);
    if schedule.mode == Mode::Paths {
        schedule.epsilon = f64::MIN_POSITIVE;
        return match bid_once(market, first, schedule, context) {
            Ending::Stopped => Err(Halt::Stopped),
            _ => {
                debug_assert!(invariants::hold(market, 0.0));
                Ok(())
            }
        };
    }
    if context.uses.has(Heuristic::Estimates) && is_contended(market, first, schedule, context) {
        if context.is_tiny {
            return Err(Halt::Stalled);
        }
        market.clear();
        estimate_prices(market, schedule.survey.typical, [demand, supply]);
        *schedule = schedule.resurveyed(market, context.uses);
        forget_values(market, first);
    }
    for side in [first, first.opposite()] {
        bid(market, side, Start::Cold, schedule, context)?;
    }
    debug_assert!(invariants::hold(market, schedule.epsilon));
    Ok(())
}

/// Makes every bidder short, and leaves its first bid to set its value.
fn forget_values(market: &mut Market, bidders: Side) {
    market.pairing.values[bidders as usize].fill(f64::INFINITY);
}

/// Unless the capacities show it, this takes a round of bids.
fn is_contended(
    market: &mut Market,
    bidders: Side,
    schedule: &Schedule,
    context: &mut Context,
) -> bool {
    let [demand, supply] = [bidders, bidders.opposite()].map(|side| market.capacity(side));
    let balanced = demand.min(supply) as f64 > tuning::BALANCED * demand.max(supply) as f64;
    let must_fill = |side: &Vec<Quota>| side.iter().all(|quota| quota.minimum == quota.capacity);
    let pays = demand >= tuning::MANY_COPIES * schedule.scale
        || (schedule.is_wide && market.pairing.quotas.iter().any(must_fill));
    if balanced && pays && schedule.mode != Mode::Ties {
        return true;
    }
    let ending = bid_once(market, bidders, schedule, context);
    matches!(ending, Ending::Overdue(beaten) if beaten as f64 > tuning::CONTENDED * demand as f64)
}

fn bid_once(
    market: &mut Market,
    bidders: Side,
    schedule: &Schedule,
    context: &mut Context,
) -> Ending {
    let rules = schedule.rules(true, 0);
    market.view(bidders, |view| {
        Auction::hold(view, context, |auction, context| {
            auction.run(&rules, context)
        })
    })
}
