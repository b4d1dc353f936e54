//! The ladder auction: a b-matching within `1 - ε` of the optimum, in O(n + m/ε) time and O(n + m)
//! memory. `docs/ladder.md` has the pseudocode, the proof and the credit.
//!
//! Each edge offers `K - 1` fixed splits of its weight, its *rungs*, into a price for the object and a
//! gain for the bidder. The two sides run deferred acceptance on them: bidders offer their best gains
//! first, and objects keep their best prices. So an object's least price `P` only rises, and a bidder's
//! cursor `C` only falls. When nobody waits:
//!
//! - a held edge has `C + P <= w`;
//! - any other edge has `C + P >= ρ w`, with `ρ >= 1 - ε`;
//! - a vertex with room has `C` or `P` at 0.
//!
//! That is complementary slackness to within `ρ`, so the weight is at least `ρ` of the optimum. An edge
//! climbs a rung between any two of its pops, so there are at most `m (K - 1)` of them.

mod auction;
mod queues;
mod rungs;
#[cfg(test)]
mod tests;

use super::bidding;
use crate::api::watch::Watch;
use crate::{Options, Problem, Solution, SolveError};
use auction::Auction;

pub(crate) fn solve(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    bidding::check_epsilon(options)?;
    let auction = Auction::new(problem, options.epsilon);
    Ok(bidding::run(problem, auction, options.epsilon, watch))
}
