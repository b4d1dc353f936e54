//! One side's share of a phase: bids, with a coarser ε or a global update when they go slowly.

use super::auction::Auction;
use super::turns::Ending;
use super::update::update_prices;
use crate::Side;
use crate::scaled::context::{Context, Halt};
use crate::scaled::market::Market;
use crate::scaled::schedule::{Mode, Schedule};
use crate::scaled::tuning::{self, Heuristic};

/// How near the values are known to be to where bids will take them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    Cold,
    /// They suited other edges, or a matching with more vertices short.
    Unsure,
    /// They are within a few ε.
    Warm,
}

/// Lets a side bid until few of its vertices are short.
pub(crate) fn bid(
    market: &mut Market,
    side: Side,
    start: Start,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<(), Halt> {
    let (size, crowd) = (
        market.size(),
        (tuning::CROWD * market.most_places() as f64) as usize,
    );
    let (opening, coarsens) = (
        start == Start::Cold,
        start != Start::Warm && context.uses.has(Heuristic::Coarsening),
    );
    let mut passes = if schedule.mode == Mode::Ties {
        tuning::TIED_BIDS_BEFORE_UPDATE
    } else if market.has_columns() {
        tuning::BIDS_BEFORE_UPDATE
    } else {
        tuning::BIDS_BEFORE_TRANSPOSING
    };
    let mut pace = Pace::default();
    loop {
        let rules = (schedule.overtime(opening, size)).unwrap_or(schedule.rules(opening, 0));
        let forgiven = || {
            rules.allowance > 0.0
                && rules.forgives(market.arrears(side), market.arrears(side.opposite()))
        };
        if market.shortfall(side) <= rules.tail || forgiven() {
            return Ok(());
        }
        let patience = context.patience.saturating_sub(context.watch.work());
        let ending = market.view(side, |view| {
            Auction::hold(view, context, |auction, context| {
                let hurried =
                    coarsens.then(|| hurry(auction, opening, size, crowd, schedule, context));
                let rules = schedule.rules(
                    opening,
                    (passes * size as f64).min(patience as f64) as usize,
                );
                let ending = (hurried.flatten()).unwrap_or_else(|| auction.run(&rules, context));
                if ending == Ending::Settled
                    && let Some(rules) = schedule.overtime(opening, size)
                    && !auction.is_settled(&rules)
                    && auction.run(&rules, context) == Ending::Stopped
                {
                    return Ending::Stopped;
                }
                ending
            })
        });
        let waiting = match ending {
            Ending::Stopped => return Err(Halt::Stopped),
            Ending::Settled => return Ok(()),
            Ending::Overdue(_) if context.watch.work() > context.patience => {
                return Err(Halt::Stalled);
            }
            Ending::Overdue(waiting) => waiting,
        };
        let slow = pace.is_slow(waiting);
        if schedule.tail().is_some() && slow && waiting < tuning::STRAGGLERS {
            return Ok(());
        } else if slow && schedule.mode == Mode::Ties {
            schedule.untie();
        } else if slow && coarsens && schedule.can_coarsen() {
            schedule.coarsen();
        }
        // Only an update shows that the minimums cannot be met, so it is never left out for good.
        if context.uses.has(Heuristic::Updates) || passes > 1e3 {
            let work = market
                .crossing(|both| update_prices(both, side, schedule.epsilon))
                .ok_or(Halt::Infeasible)?;
            context.watch.count(work);
            passes = tuning::BIDS_BETWEEN_UPDATES;
        } else {
            passes *= 2.0;
        }
    }
}

/// Bids a pass at a time while more than a `crowd` wait, with a coarser ε whenever that goes slowly,
/// since prices then have far to go. `None` if some are left waiting.
fn hurry(
    auction: &mut Auction,
    opening: bool,
    size: usize,
    crowd: usize,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Option<Ending> {
    let mut pace = Pace::default();
    while schedule.can_coarsen() && context.watch.work() <= context.patience {
        match auction.run(&schedule.rules(opening, size), context) {
            Ending::Overdue(waiting) if waiting <= crowd => break,
            Ending::Overdue(waiting) if pace.is_slow(waiting) => schedule.coarsen(),
            Ending::Overdue(_) => {}
            ending => return Some(ending),
        }
    }
    None
}

/// How many places were waiting at the last look.
#[derive(Default)]
struct Pace(Option<usize>);

impl Pace {
    fn is_slow(&mut self, waiting: usize) -> bool {
        self.0
            .replace(waiting)
            .is_some_and(|before| waiting as f64 > tuning::SLOW * before as f64)
    }
}
