//! What the ladder auction, b-Suitor and the additive auction share, so that they compare fairly: the
//! order in which bidders are served, the main loop, and the certificate.
//!
//! In all three, left vertices bid for right ones. A bidder waits in line while it has room, a full
//! object evicts its worst edge for a better one, and prices only rise. They run on one thread, like
//! the multiplicative auction, which shares [`Interim`] and the least ε.

mod interim;
mod line;
mod objects;
mod select;

pub(crate) use interim::{Interim, next_poll};
pub(crate) use line::{Line, Turn};
pub(crate) use objects::{Bid, Objects};
pub(crate) use select::{greatest, largest};

use interim::work;

use crate::api::watch::Watch;
use crate::certificate::{Answer, Pairing};
use crate::machine::parallel::Threads;
use crate::{Counts, Options, Problem, Side, Solution, SolveError};

/// Below this, one bid is too close to the next for floating point to tell them apart reliably.
const MIN_EPSILON: f64 = 1e-12;

/// The turns that it takes to fetch something into the cache.
pub(crate) const LOOKAHEAD: usize = 4;

/// An algorithm in which bidders take turns.
pub(crate) trait Bidding {
    /// The kind of its records in a trace.
    const KIND: &'static str;

    /// Serves the first bidder in line. Returns false if nobody waits.
    fn serve_next(&mut self) -> bool;

    /// The present matching and prices.
    fn objects(&self) -> &Objects;

    /// The dual value of an object at this price.
    fn value(&self, price: f64) -> f64 {
        price
    }

    /// The work so far.
    fn counts(&self) -> Counts;
}

/// Refuses a request for the optimum, which an auction with one fixed ε cannot promise.
pub(crate) fn check_epsilon(options: &Options) -> Result<(), SolveError> {
    if options.epsilon >= MIN_EPSILON {
        return Ok(());
    }
    Err(SolveError::Unsupported {
        algorithm: options.algorithm,
        feature: "the optimum, only an epsilon of 1e-12 or more",
    })
}

/// Serves bidders until nobody waits or the watch says to stop. `epsilon` is the promise.
pub(crate) fn run<B: Bidding>(
    problem: &Problem,
    mut bidding: B,
    epsilon: f64,
    watch: &mut Watch,
) -> Solution {
    let mut interim = Interim::new(problem, B::KIND, epsilon);
    let mut due = 0;
    while bidding.serve_next() {
        let counts = bidding.counts();
        if work(counts) >= due {
            due = next_poll(work(counts));
            if interim
                .poll(counts, watch, || certified(problem, &bidding))
                .is_break()
            {
                break;
            }
        }
    }
    interim.finish(
        problem,
        certified(problem, &bidding),
        bidding.counts(),
        watch,
    )
}

/// The present matching, with the bound that its prices prove when each bidder's value is the least
/// that covers the edges which it does not hold. A vertex with no capacity covers its own for free.
fn certified(problem: &Problem, bidding: &impl Bidding) -> Answer {
    let rows = problem.rows();
    let mut pairing = Pairing::of(problem, bidding.objects().held(rows.edge_count()));
    let Pairing {
        held,
        values: [profits, prices],
        ..
    } = &mut pairing;
    let objects = prices.iter_mut().zip(problem.capacities(Side::Right));
    for ((value, &capacity), object) in objects.zip(0..) {
        if capacity > 0 {
            *value = bidding.value(bidding.objects().price(object));
        }
    }
    let mut utilities = Vec::new();
    let bidders = profits.iter_mut().zip(problem.capacities(Side::Left));
    for (bidder, (profit, _)) in bidders
        .enumerate()
        .filter(|&(_, (_, &capacity))| capacity > 0)
    {
        let row = rows.row(bidder);
        let edges = rows.gain[row.clone()].iter().zip(&rows.other[row.clone()]);
        utilities.clear();
        utilities.extend(edges.map(|(gain, &object)| gain - prices[object as usize]));
        held.within(row.clone())
            .for_each(|edge| utilities[edge - row.start] = 0.0);
        let best = largest(&utilities);
        // The subtraction may have rounded down.
        *profit = if best > 0.0 { best.next_up() } else { 0.0 };
    }
    Answer::new(problem, pairing, Threads(1).into())
}
