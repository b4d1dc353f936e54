//! The exact baseline for [`bmatch`]: b-matching as a linear program.
//!
//! ```
//! use bmatch::{Problem, Status};
//!
//! let problem = Problem::builder(2, 2).edges([(0, 0, 5.0), (0, 1, 4.0), (1, 0, 3.0)]).build()?;
//! let solution = bmatch_lp::solve(&problem)?;
//! assert_eq!(solution.weight, 7.0);
//! assert_eq!(solution.status, Status::Optimal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The program has a variable in `[0, 1]` for each edge, and keeps each vertex's sum between its
//! minimum load and its capacity. Its matrix is totally unimodular, so the simplex method ends on
//! a matching; [`solve`] checks that it did.
//!
//! A simplex code works to a tolerance, so it cannot rank weights near 1 in a problem that also has
//! weights of 1e15, and microlp reports no dual values. Shortest paths in the matching's residual
//! graph, in exact arithmetic, settle both: they find any improvement that the simplex could not
//! see, and their lengths are the certificate.
//!
//! The back end is the pure-Rust microlp, or HiGHS with the cargo feature `highs`.

mod fixed_point;
mod program;
mod residual;

use bmatch::{Certificate, CheckError, Edge, Infeasibility, Options, Problem, Side};
use bmatch::{Objective, Solution, SolveError};

use residual::Residual;

/// The name of the LP solver in this build.
pub const BACKEND: &str = if cfg!(feature = "highs") {
    "highs"
} else {
    "microlp"
};

/// The most edges that [`solve`] accepts: 25,000 with microlp and 200,000 with HiGHS. The time of
/// both grows much faster than the number of edges.
pub const MAX_EDGES: usize = if cfg!(feature = "highs") {
    200_000
} else {
    25_000
};

/// Why the linear program gave no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LpError {
    /// The problem has more than [`MAX_EDGES`] edges.
    #[error(
        "the LP takes at most {MAX_EDGES} edges with {BACKEND}, and this problem has {edges}; \
         the scaled algorithm finds the optimum at any size"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The problem's number of edges.
        edges: usize,
    },
    /// The problem has a rule besides its loads and its sense, as named.
    #[error("the LP does not support {0}; use scaled")]
    Unsupported(&'static str),
    /// No matching meets the minimum loads.
    #[error("{}", SolveError::Infeasible(.0.clone()))]
    Infeasible(Infeasibility),
    /// The back end's solution is not a matching.
    #[error("{BACKEND} gave the edge ({left}, {right}) the fractional value {value}")]
    #[non_exhaustive]
    Fractional {
        /// The edge's left vertex.
        left: u32,
        /// The edge's right vertex.
        right: u32,
        /// The value of its variable.
        value: f64,
    },
    /// The back end failed, for the reason given.
    #[error("{BACKEND} failed: {0}")]
    Backend(String),
    /// The back end's solution breaks a constraint.
    #[error("the solution from {BACKEND} failed its check: {0}")]
    Rejected(#[from] CheckError),
}

/// Finds an optimal matching, with minimum loads and minimising if the problem has them.
///
/// The matching is exactly optimal. Its status is `Approximate` only if floats cannot hold a proof
/// of that, as when minimum loads shut out an edge many digits heavier than the whole answer.
///
/// # Errors
///
/// [`LpError::TooLarge`], [`LpError::Unsupported`] and [`LpError::Infeasible`] describe the
/// problem. The other errors are faults of the back end.
pub fn solve(problem: &Problem) -> Result<Solution, LpError> {
    if problem.edge_count() > MAX_EDGES {
        return Err(LpError::TooLarge {
            edges: problem.edge_count(),
        });
    }
    if let Some(rule) = unsupported_rule(problem) {
        return Err(LpError::Unsupported(rule));
    }
    let edges = gains(problem);
    let Some(chosen) = program::solve(problem, &edges)? else {
        return Err(explain_infeasibility(problem));
    };
    bmatch::check(problem, &pairs(&edges, &chosen), None)?;

    let mut residual = Residual::new(problem, &edges, chosen);
    residual.cancel_improving_cycles();
    residual.drop_worthless_edges();
    let [left, right] = residual.dual_values().map(|values| {
        values
            .into_iter()
            .map(|value| sense(problem) * value)
            .collect()
    });
    let pairs = pairs(&edges, &residual.chosen());
    let mut solution = bmatch::certify(problem, &pairs, Some(&Certificate::new(left, right)))?;
    // `certify` cannot know that rounding hides nothing here, since the cycles were summed exactly.
    let magnitude: f64 = solution.pairs.iter().map(|edge| edge.weight.abs()).sum();
    let fractional = edges.iter().any(|edge| edge.weight.fract() != 0.0);
    let closed = (solution.bound - solution.weight).abs() <= 1e-12 * magnitude;
    if fractional && closed && solution.gap() <= 1e-9 {
        solution.status = bmatch::Status::Optimal;
    }
    Ok(solution)
}

/// The first of the problem's rules that the program does not state.
fn unsupported_rule(problem: &Problem) -> Option<&'static str> {
    let is_kept = problem.objectives().contains(&Objective::Kept);
    let rules = [
        (problem.has_quantities(), "quantities"),
        (is_kept, "kept pairs"),
        (problem.even().is_some(), "even loads"),
        (problem.lottery().is_some(), "a lottery"),
        (problem.has_stages(), "limits on groups"),
        (!problem.forced().is_empty(), "forced pairs"),
        (problem.wants_most_pairs(), "most pairs"),
    ];
    rules.into_iter().find(|rule| rule.0).map(|rule| rule.1)
}

/// The factor that turns the problem into one of maximising, and back.
fn sense(problem: &Problem) -> f64 {
    if problem.minimizes() { -1.0 } else { 1.0 }
}

/// The edges, each with the weight to maximise.
fn gains(problem: &Problem) -> Vec<Edge> {
    let mut edges: Vec<Edge> = problem.edges().collect();
    edges
        .iter_mut()
        .for_each(|edge| edge.weight *= sense(problem));
    edges
}

fn pairs(edges: &[Edge], chosen: &[bool]) -> Vec<(u32, u32)> {
    let chosen = edges.iter().zip(chosen).filter(|&(_, &chosen)| chosen);
    chosen.map(|(edge, _)| (edge.left, edge.right)).collect()
}

/// The LP decides that there is no matching; the main solver names the vertices to blame.
fn explain_infeasibility(problem: &Problem) -> LpError {
    match bmatch::solve(problem, &Options::default()) {
        Err(SolveError::Infeasible(reason)) => LpError::Infeasible(reason),
        _ => LpError::Backend("it found no solution to a problem that has one".into()),
    }
}

/// The least and the greatest load of every vertex, the left side first.
fn load_limits(problem: &Problem) -> Vec<(u32, u32)> {
    let side = |side| {
        let minimums = problem.minimums(side).iter().copied();
        minimums.zip(problem.capacities(side).iter().copied())
    };
    side(Side::Left).chain(side(Side::Right)).collect()
}

/// The two ends of an edge, numbered as in [`load_limits`].
fn ends(problem: &Problem, edge: &Edge) -> [usize; 2] {
    [
        edge.left as usize,
        problem.vertex_count(Side::Left) + edge.right as usize,
    ]
}
