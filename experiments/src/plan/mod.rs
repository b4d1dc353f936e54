//! Turns a config into the cases to measure, each with an id that outlives edits to the config.

mod cases;
mod deal;
mod identity;
mod only;
mod pending;
mod scrutiny;
mod turn;
mod whole;

pub(crate) use cases::{GraphPlan, Host};
pub(crate) use pending::{GraphWork, Scope, SolverWork};
pub(crate) use turn::Turn;
pub use whole::Plan;
