//! Seeded generators of b-matching problems.
//!
//! A [`Spec`] names a [`Family`] and its parameters. With a seed it gives a [`Graph`], in time and
//! memory linear in its size, and the same bit for bit on every platform.
//!
//! ```
//! use bmatch_gen::{Family, Load, Spec};
//!
//! let mut spec = Spec::new(Family::PowerLaw);
//! spec.edges = Some(2_000);
//! spec.b = Some(Load::Share(0.25));
//! let problem = spec.generate(7)?.into_builder().build()?;
//! assert_eq!(problem.edge_count(), 2_000);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `clap` feature makes [`Spec`] a group of command-line flags.

mod count;
mod draw;
mod error;
mod family;
mod graph;
mod loads;
mod nearest;
mod plan;
mod points;
mod popularity;
mod random;
mod rows;
mod size;
mod spec;
mod trap;
mod weights;

pub use draw::draw_loads;
pub use error::SpecError;
pub use family::{Class, Family, Quadrants, TargetAlgorithm, TargetPrices};
pub use graph::Graph;
pub use loads::Load;
pub use size::Size;
pub use spec::Spec;
pub use weights::Weights;
