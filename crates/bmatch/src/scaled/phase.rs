//! The two kinds of phase. Each starts from any values, and ends with nobody short.

use super::Context;
use super::auction::{Auction, Ending, Rules};
use super::market::Market;
use super::paths::Search;
use super::repair::repair;
use super::schedule::{Exact, Schedule};
use super::slack::Slack;
use super::snap::snap;
use crate::Side;

/// A bid lowers a value by at most this many slacks. Without a limit, a bidder whose next-best
/// edge is a sentinel would pay the sentinel's price, and drown the light edges in rounding.
const REACH: f64 = 100.0;

/// Centring moves a price by at most this many slacks, since edges set aside may lie beyond.
const CENTRING: f64 = 30.0;

/// Passes over the market's edges that an exact phase may cost, unless it is forced.
const EXACT_BUDGET: usize = 8;

pub(super) fn rules(size: usize, schedule: &Schedule) -> Rules {
    let slack = schedule.slack;
    Rules {
        slack,
        reach: slack.with_share((REACH * slack.share).min(1.0)),
        allowance: schedule.allowance,
        size,
        budget: usize::MAX,
    }
}

/// Drops the edges that fail the schedule's slack, and bids for their places.
pub(super) fn with_slack(market: &mut Market, schedule: &Schedule, context: &mut Context) {
    centre(market, schedule.slack);
    repair(market, schedule.slack);
    // The left side's pass can leave right vertices short. Their pass leaves nobody short.
    for side in Side::BOTH {
        serve(market, side, rules(market.size(), schedule), context);
    }
}

fn serve(market: &mut Market, side: Side, rules: Rules, context: &mut Context) {
    while !try_to_serve(market, side, rules, context) {}
}

/// Bids, and if that stalls, lets shortest paths work for as long as the bids did. So a pass costs
/// at most a few times what the better of the two would. False if more is left to do.
pub(super) fn try_to_serve(
    market: &mut Market,
    side: Side,
    rules: Rules,
    context: &mut Context,
) -> bool {
    if context.watch.stopped() || !needs_pass(market, side, &rules) {
        return true;
    }
    match market.view(side, |view| {
        Auction::hold(view, |auction| auction.run(&rules, context))
    }) {
        Ending::Stalled(work) => {
            market.crossing(|both| Search::new(both).serve(side, work, context))
        }
        _ => true,
    }
}

pub(super) fn needs_pass(market: &Market, side: Side, rules: &Rules) -> bool {
    let forgiven = || rules.forgives(market.arrears(side), market.arrears(side.opposite()));
    market.has_short(side) && !(rules.allowance > 0.0 && forgiven())
}

/// Removes all slack by shortest paths. False if that ran over its budget.
pub(super) fn exact(market: &mut Market, exact: Exact, context: &mut Context) -> bool {
    if let Some(slack) = exact.centre {
        centre(market, slack);
    }
    if let Some(how) = exact.snap {
        snap(market, how);
    }
    repair(
        market,
        Slack {
            share: 0.0,
            base: 0.0,
        },
    );
    if !Side::BOTH.iter().any(|&side| market.has_short(side)) {
        return true;
    }
    let budget = if exact.forced {
        usize::MAX
    } else {
        EXACT_BUDGET * market.size()
    };
    market.crossing(|crossing| {
        let mut search = Search::new(crossing);
        Side::BOTH
            .iter()
            .all(|&side| search.serve(side, budget, context))
    })
}

/// Bids leave each price as high as it can be, where any rise in a bidder's value would cost it
/// the edge. From the middle of its range, most edges survive.
fn centre(market: &mut Market, slack: Slack) {
    let reach = slack.with_share(CENTRING * slack.share);
    let mid = |value: f64, low: f64, high: f64| {
        let (value, reach) = (value.clamp(low, high), reach.of(value));
        0.5 * (low.max(value - reach) + high.min(value + reach))
    };
    market.choose_values(Side::Right, mid);
}
