//! Algorithm 1 of Samineni, Ferdous, Halappanavar and Krishnamoorthy, "Approximate Bipartite
//! b-Matching using Multiplicative Auction" (arXiv:2403.05781).
//!
//! Left vertices bid for copies of the right vertices, lowering their sights by a factor of
//! `1 + ε` at a time. Every bidder that is not waiting to bid is *strongly ε-happy*: each copy that
//! it holds is worth at least `1 - ε` times the weight, less the price, of any that it does not.
//! When nobody waits, the matching is within `1 - ε` of the optimum for the rounded weights. That
//! takes at most `m (s_min + 1)` pops and as many bids, with `s_min = Θ(log(1/ε) / ε)`.
//!
//! Departures from the paper, each explained in `docs/multiplicative.md`:
//!
//! - The constants of the preprocessing are smaller, since the printed ones can miss the promise.
//!   The theorem stands.
//! - Queues are windows on sorted rows, so memory is O(m + n) whatever ε is.
//! - The structure that holds the prices may offer a copy that is only nearly the cheapest.
//! - Edges that no best matching uses are dropped before the greatest weight is taken.

mod auction;
mod levels;
mod market;
mod queue;
#[cfg(test)]
mod tests;

use super::bidding::{Interim, check_epsilon};
use crate::api::watch::Watch;
use crate::certificate::Answer;
use crate::machine::parallel::Threads;
use crate::prices::{BinaryHeap, BucketQueue, CopyPrices, LinearScan, Prices};
use crate::{Algorithm, Options, Problem, Solution, SolveError};
use auction::Auction;
use market::{Budget, Market};

pub(crate) fn solve(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    match options.prices {
        // The bucket queue lengthens the queues, which would no longer be the printed algorithm.
        _ if options.algorithm == Algorithm::MultiplicativeAsPrinted => {
            run::<BinaryHeap>(problem, options, watch)
        }
        Prices::Heap => run::<BinaryHeap>(problem, options, watch),
        Prices::Bucket => run::<BucketQueue>(problem, options, watch),
        Prices::Scan => run::<LinearScan>(problem, options, watch),
    }
}

pub(crate) fn run<P: CopyPrices>(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    check_epsilon(options)?;
    let budget = match options.algorithm {
        Algorithm::MultiplicativeAsPrinted => Budget::as_printed(options.epsilon),
        _ => Budget::corrected(options.epsilon),
    };
    let mut auction = Auction::<P>::new(Market::watched(problem, budget, P::EXACT, watch));
    let mut interim = Interim::new(problem, "bidding", options.epsilon);
    let _ = auction.run(|auction| interim.poll(auction.counts(), watch, || certified(auction)));
    Ok(interim.finish(problem, certified(&auction), auction.counts(), watch))
}

/// The auction's present matching, with the best bound that its prices give.
fn certified<P: CopyPrices>(auction: &Auction<P>) -> Answer {
    let market = &auction.market;
    let candidates = market.dual_values(&auction.object_prices());
    // One thread, like the auction, so that its times compare across machines.
    Answer::from_prices(market.problem, market.chosen(), candidates, Threads(1))
}
