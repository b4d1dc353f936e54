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

mod additive;
mod adjacency;
mod assign;
mod bidding;
mod certificate;
mod check;
mod edge_set;
mod feasibility;
mod greedy;
mod grid;
mod ladder;
mod machine;
mod memory;
mod model;
mod multiplicative;
mod offset;
mod options;
mod parallel;
pub mod prices;
mod problem;
mod quota;
mod radix;
mod scaled;
mod scan;
mod simd;
mod solution;
mod solve;
mod stated;
mod suitor;
mod trace;
mod watch;

pub use assign::{AssignError, assign};
pub use certificate::{Certificate, Cut};
pub use check::{CheckError, Checked, check};
pub use feasibility::Infeasibility;
pub use memory::HugePageAllocator;
pub use multiplicative::solve_with_prices;
pub use options::{Algorithm, Options, UnknownName};
pub use prices::Prices;
pub use problem::{
    DuplicateRule, Edge, Element, Loads, MAX_EDGES, MAX_FILLED_PAIRS, MAX_VERTICES, Matrix,
    Problem, ProblemBuilder, ProblemError, Side,
};
#[cfg(feature = "ablation")]
#[doc(hidden)]
pub use scaled::ablation;
pub use solution::{Counts, Solution, Status};
pub use solve::{SolveError, solve, solve_with_progress};
pub use stated::certify;
pub use trace::Phase;
pub use watch::Progress;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
