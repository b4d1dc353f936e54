//! For benchmarks: a solve without one heuristic. Nothing here is stable.

pub use super::tuning::Heuristic;
use super::tuning::Heuristics;
use crate::api::watch::Watch;
use crate::machine::parallel::Threads;
use crate::problem::model::Model;
use crate::{Options, Problem, Solution, SolveError};

/// Solves a problem that has no forced pairs and does not ask for the most.
///
/// # Errors
/// As [`solve`](crate::solve).
pub fn solve_without(
    problem: &Problem,
    options: &Options,
    without: Option<Heuristic>,
) -> Result<Solution, SolveError> {
    assert!(problem.is_ordinary());
    let (machine, mut watch) = (Threads(options.threads).into(), Watch::silent(options));
    super::solve_using(
        &Model::of(problem),
        options.epsilon,
        machine,
        Heuristics { without },
        &mut watch,
    )
}
