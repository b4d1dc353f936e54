//! The entry points, which check a request and choose its algorithm.

use std::ops::ControlFlow;

use super::watch::Watch;
use crate::approx::{additive, greedy, ladder, multiplicative, suitor};
use crate::machine::parallel::Threads;
use crate::prices::CopyPrices;
use crate::problem::model::Model;
use crate::problem::stated;
use crate::{Algorithm, Options, Problem, Progress, Solution, SolveError, scaled, simplex, staged};

/// Solves a problem. The same problem and options always give the same pairs, unless stopped.
///
/// # Errors
/// See [`SolveError`]. A problem without minimum loads or most pairs always has an answer.
pub fn solve(problem: &Problem, options: &Options) -> Result<Solution, SolveError> {
    solve_with_progress(problem, options, |_| ControlFlow::Continue(()))
}

/// Solves a problem, and calls `on_progress` on this thread about every 50 ms, with the best
/// answer that it has stopped to prove. If it returns `Break`, the solve stops with the best answer so far.
///
/// # Errors
/// See [`SolveError`].
pub fn solve_with_progress(
    problem: &Problem,
    options: &Options,
    mut on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Solution, SolveError> {
    check_request(problem, options)?;
    let mut watch = Watch::new(options, &mut on_progress);
    let machine = Threads(options.threads).into();
    let solution = match problem.has_stages() {
        true => staged::solve(problem, machine, &mut watch)?,
        false => stated::solve(problem, options, &mut watch, dispatch)
            .map_err(|error| staged::explained(error, problem, &mut watch))?,
    };
    Ok(watch.finish(solution.judged(request(options)), options.epsilon))
}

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
/// As [`solve`]: the auction needs an ε of at least 1e-12, and takes neither minimum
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
    let solution = stated::solve(problem, &options, &mut watch, multiplicative::run::<P>)?;
    Ok(watch.finish(solution.judged(options.epsilon), options.epsilon))
}

/// The gap that the algorithm is asked to prove, or 0.
fn request(options: &Options) -> f64 {
    match options.algorithm {
        Algorithm::Greedy | Algorithm::BSuitor => 0.0,
        _ => options.epsilon,
    }
}

pub(super) fn dispatch(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    match options.algorithm {
        Algorithm::Scaled => scaled::solve(
            &Model::of(problem),
            options.epsilon,
            Threads(options.threads).into(),
            watch,
        ),
        Algorithm::Simplex => simplex::solve(
            &Model::of(problem),
            options.epsilon,
            Threads(options.threads).into(),
            watch,
        ),
        Algorithm::Greedy => Ok(greedy::solve(problem, options, watch)),
        Algorithm::Ladder => ladder::solve(problem, options, watch),
        Algorithm::BSuitor => Ok(suitor::solve(problem, watch)),
        Algorithm::Additive => additive::solve(problem, options, watch),
        Algorithm::Multiplicative | Algorithm::MultiplicativeAsPrinted => {
            multiplicative::solve(problem, options, watch)
        }
    }
}

fn check_request(problem: &Problem, options: &Options) -> Result<(), SolveError> {
    let algorithm = options.algorithm;
    if !(0.0..1.0).contains(&options.epsilon) {
        Err(SolveError::InvalidEpsilon(options.epsilon))
    } else if let Some(feature) = problem.staged_rule().filter(|_| !algorithm.is_exact()) {
        Err(SolveError::Unsupported { algorithm, feature })
    } else if !algorithm.is_exact() && problem.has_minimums() {
        Err(SolveError::Unsupported {
            algorithm,
            feature: "minimum loads",
        })
    } else if !algorithm.is_exact() && problem.minimizes() {
        Err(SolveError::Unsupported {
            algorithm,
            feature: "minimising",
        })
    } else if !algorithm.is_exact() && problem.wants_most_pairs() {
        Err(SolveError::Unsupported {
            algorithm,
            feature: "most pairs",
        })
    } else {
        Ok(())
    }
}
