//! The production solver: an auction with ε-scaling, to any requested gap or to the optimum.
//!
//! It maximises the sum of *gains*, which are weights or negated costs. It keeps a matching and a
//! dual value `y` for each vertex; an object's value is its *price*. An edge's *reduced cost* is
//! `gain - y(i) - y(j)`. A vertex is *short* if it is below its minimum load, or below its capacity
//! at a positive value.
//!
//! # Invariants
//!
//! [`invariants`] has these as predicates, and debug builds assert them after every phase.
//!
//! - ε-complementary slackness: a held edge has a reduced cost of at least 0, and any other of at
//!   most ε.
//! - No vertex is over its capacity, and none with a negative value is over its minimum.
//!
//! With ε = 0 and nobody short, these are the conditions for an optimum. The solve ends when an
//! audit of every edge proves the request, or floats can prove no more. The status and the bound
//! come from that audit, so no guarantee rests on a heuristic.
//!
//! # Outline
//!
//! ```text
//! add the minimum loads that others imply                                    implied
//! if the problem is one or many small assignments: solve each on its matrix  small, parts, direct
//! market = the edges, or a few candidates from each long row                 candidates
//! choose ε from a sample, and let both sides bid                             opening
//! until an audit meets the request:                                          driver
//!     fix the edges that are far from tight                                  descent, fixing
//!     if many edges fail:                                                    phase
//!         move back value that has drifted between the sides                 drift
//!         shrink ε, and drop the edges that fail it                          schedule, repair
//!         for each side, until few are short, or they fit the request:       side, request
//!             short vertices bid                                             auction, bulk, single
//!             if that goes slowly, update all prices at once                 update
//!     else:
//!         drop every edge that fails
//!         serve the short vertices by shortest paths from both ends          paths
//!     bring in the edges outside the market that fail                        candidates
//!     if bids have stopped paying: give the network simplex a turn           handover
//! while rounding may hide a better matching: solve what it hides             sharpen, precision
//! ```
//!
//! [`tuning`] has the tuned numbers. From the paper's Algorithm 1 this keeps the copies of objects,
//! each with its own price. It departs in that bids jump to the next-best utility, ε is additive and
//! scaled, both sides bid, and no bound on the work is claimed.
//!
//! # Sources
//!
//! - Bertsekas, "The auction algorithm", Annals of Operations Research 14, 1988: bids and ε-scaling.
//! - Bertsekas, Castañón and Tsaknakis, "Reverse auction and the solution of inequality constrained
//!   assignment problems", SIAM Journal on Optimization 3, 1993: the right side's bids.
//! - Goldberg and Kennedy, "An efficient cost scaling algorithm for the assignment problem",
//!   Mathematical Programming 71, 1995, and "Global price updates help", SIAM Journal on Discrete
//!   Mathematics 10, 1997: arc fixing and price updates.
//! - Jonker and Volgenant, "A shortest augmenting path algorithm for dense and sparse linear
//!   assignment problems", Computing 38, 1987: the direct path.
//! - Gleixner, Steffy and Wolter, "Iterative refinement for linear programming", INFORMS Journal on
//!   Computing 28, 2016: exactness at any magnitude.

#[cfg(feature = "ablation")]
pub mod ablation;
mod bid;
mod context;
mod descent;
mod drift;
mod driver;
mod handover;
mod invariants;
mod jonker_volgenant;
mod market;
mod paths;
mod phase;
mod refine;
mod repair;
mod request;
mod review;
mod schedule;
mod sparsify;
mod start;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use jonker_volgenant::small::assign_directly;

use crate::api::watch::Watch;
use crate::machine::Machine;
use crate::problem::feasibility;
use crate::problem::model::Model;
use crate::{Counts, Solution, SolveError};
use context::{Context, Halt};
use refine::sharpen;
use start::implied;
use tuning::{Heuristic, Heuristics};

pub(crate) fn solve(
    model: &Model,
    request: f64,
    machine: Machine,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    solve_using(model, request, machine, Heuristics::default(), watch)
}

fn solve_using(
    model: &Model,
    request: f64,
    machine: Machine,
    uses: Heuristics,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    let mut context = Context {
        machine,
        uses,
        counts: Counts::default(),
        reports: true,
        patience: u64::MAX,
        is_tiny: false,
        watch,
    };
    let tightened = implied::tightened(model).filter(|_| uses.has(Heuristic::Implied));
    let solved = tightened.as_ref().map_or(model, |(model, _)| model);
    let outcome = match driver::optimise(solved, request, &mut context) {
        Ok(outcome) => outcome,
        Err(Halt::Stopped | Halt::Stalled) => return Err(SolveError::NoAnswerYet),
        Err(Halt::Infeasible) => {
            return Err(feasibility::decide(model, context.watch)
                .expect_err("a vertex could not be served"));
        }
    };
    let mut outcome = sharpen::sharpen(solved, outcome, request, &mut context);
    if let Some((_, side)) = tightened {
        outcome = implied::loosen(outcome, model, side, machine, context.watch);
    }
    let stopped = context.watch.stopped();
    Ok(outcome.into_solution(model, context.counts, machine, request, stopped))
}
