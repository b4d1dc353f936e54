//! What a sweep measured. Measuring only writes records; analysis and reports only read them.

mod cells;
pub(crate) mod earlier;
pub(crate) mod failures;
pub(crate) mod folder;
pub(crate) mod history;
mod hold;
mod load;
pub(crate) mod log;
mod provenance;
pub(crate) mod record;
pub(crate) mod stored;
pub(crate) mod survey;
mod sweep;
#[cfg(test)]
mod tests;

pub use load::load;
pub use provenance::{Build, Machine, Setup};
pub use record::{
    Answer, Facts, Failure, FailureKind, Graph, Optimum, OptimumSource, ROUNDING, Record, Repeat,
    Solver,
};
pub use stored::RecordsError;
pub use sweep::{Missing, Sweep};
