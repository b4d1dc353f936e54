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

use crate::bidding::{Interim, check_epsilon};
use crate::certificate::Answer;
use crate::parallel::Threads;
use crate::prices::{BinaryHeap, BucketQueue, CopyPrices, LinearScan, Prices};
use crate::solve::check_request;
use crate::watch::Watch;
use crate::{Algorithm, Options, Problem, Solution, SolveError};
use auction::Auction;
use market::{Budget, Market};

/// Runs the multiplicative auction with a price structure of your own.
///
/// `options.prices` is ignored, and so is `options.algorithm` unless it is
/// [`Algorithm::MultiplicativeAsPrinted`].
///
/// ```
/// use bmatch::prices::CopyPrices;
/// use bmatch::{Options, Problem, Side};
///
/// /// Each object's copies in order of price, kept so by insertion.
/// struct Sorted {
///     starts: Vec<usize>,
///     order: Vec<usize>,
///     prices: Vec<f64>,
///     steps: u64,
/// }
///
/// impl CopyPrices for Sorted {
///     fn new(starts: &[usize], _tolerance: f64) -> Self {
///         let copies = starts[starts.len() - 1];
///         let (order, prices) = ((0..copies).collect(), vec![0.0; copies]);
///         Self { starts: starts.to_vec(), order, prices, steps: 0 }
///     }
///     fn cheapest(&self, object: usize) -> usize {
///         self.order[self.starts[object]]
///     }
///     fn price(&self, copy: usize) -> f64 {
///         self.prices[copy]
///     }
///     fn raise(&mut self, object: usize, copy: usize, price: f64) {
///         self.prices[copy] = price;
///         let order = &mut self.order[self.starts[object]..self.starts[object + 1]];
///         for k in 1..order.len() {
///             if self.prices[order[k - 1]] > self.prices[order[k]] {
///                 order.swap(k - 1, k);
///             }
///         }
///         self.steps += order.len() as u64;
///     }
///     fn steps(&self) -> u64 {
///         self.steps
///     }
/// }
///
/// let problem = Problem::builder(3, 1)
///     .edges([(0, 0, 3.0), (1, 0, 5.0), (2, 0, 4.0)])
///     .capacity(Side::Right, 2)
///     .build()?;
/// let options = Options::default().epsilon(0.05);
/// let solution = bmatch::solve_with_prices::<Sorted>(&problem, &options)?;
/// assert_eq!(solution.weight, 9.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`solve`](crate::solve): the auction needs an ε of at least 1e-12, and takes neither minimum
/// loads nor costs.
pub fn solve_with_prices<P: CopyPrices>(
    problem: &Problem,
    options: &Options,
) -> Result<Solution, SolveError> {
    let mut options = options.clone();
    if options.algorithm != Algorithm::MultiplicativeAsPrinted {
        options.algorithm = Algorithm::Multiplicative;
    }
    check_request(problem, &options)?;
    let mut watch = Watch::silent(&options);
    let solution = crate::stated::solve(problem, &options, &mut watch, run::<P>)?;
    Ok(watch.finish(solution, options.epsilon))
}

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

fn run<P: CopyPrices>(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    check_epsilon(options)?;
    let budget = match options.algorithm {
        Algorithm::MultiplicativeAsPrinted => Budget::as_printed(options.epsilon),
        _ => Budget::corrected(options.epsilon),
    };
    let mut auction = Auction::<P>::new(Market::new(problem, budget, P::EXACT));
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
