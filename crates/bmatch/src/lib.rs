//! Maximum weight bipartite b-matching: choose the heaviest set of edges with at most `b(v)` at
//! each vertex. Every answer comes with a [`Certificate`] that proves how good it is.
//!
//! ```
//! use bmatch::{Options, Problem, Side, Status};
//!
//! // Two reviewers who take up to two papers each, and three papers that need one review.
//! let problem = Problem::builder(2, 3)
//!     .edges([(0, 0, 9.0), (0, 1, 8.0), (0, 2, 7.0), (1, 0, 6.0), (1, 2, 1.0)])
//!     .capacity(Side::Left, 2)
//!     .minimum(Side::Right, 1)
//!     .build()?;
//! let solution = bmatch::solve(&problem, &Options::default())?;
//! assert_eq!((solution.status, solution.weight), (Status::Optimal, 21.0));
//!
//! // The checker shares no logic with the solvers.
//! let pairs: Vec<_> = solution.pairs.iter().map(|edge| (edge.left, edge.right)).collect();
//! let checked = bmatch::check(&problem, &pairs, Some(&solution.certificate))?;
//! assert_eq!(checked.bound, Some(21.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod api;
mod approx;
mod certificate;
mod check;
mod graph;
mod machine;
pub mod prices;
mod problem;
mod proof;
mod scaled;
mod simplex;
mod staged;

pub use api::assign::{AssignError, assign};
pub use api::certify::certify;
pub use api::error::SolveError;
pub use api::options::{Algorithm, Options, UnknownName};
pub use api::solution::{Counts, Solution, Status};
pub use api::solve::{solve, solve_with_prices, solve_with_progress};
pub use api::trace::Phase;
pub use api::watch::Progress;
pub use certificate::{Certificate, Cut, Stage};
pub use check::{CheckError, Checked, check, check_amounts};
pub use machine::memory::HugePageAllocator;
pub use prices::Prices;
pub use problem::feasibility::{Bottleneck, Infeasibility};
pub use problem::policy::{Groups, Limit, Lottery, Objective};
pub use problem::{
    DuplicateRule, Edge, Element, Loads, MAX_EDGES, MAX_FILLED_PAIRS, MAX_VERTICES, Matrix,
    Problem, ProblemBuilder, ProblemError, Side,
};
#[cfg(feature = "ablation")]
#[doc(hidden)]
pub use scaled::ablation;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
