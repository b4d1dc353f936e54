//! The ways in which a solve can have no answer.

use crate::{Algorithm, Infeasibility};

/// Why a solve has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// No matching meets the minimum loads.
    #[error("the minimum loads cannot be met: {0}")]
    Infeasible(Infeasibility),
    /// The solve was stopped before it had a matching that meets the minimum loads, and that has
    /// the most pairs if they are wanted.
    #[error("stopped before any answer met the minimum loads, or had the most pairs")]
    NoAnswerYet,
    /// The algorithm cannot honour part of the problem or the request.
    #[error("the {algorithm} algorithm does not support {feature}; use scaled")]
    Unsupported {
        /// The algorithm that was asked for.
        algorithm: Algorithm,
        /// What it cannot do, in words.
        feature: &'static str,
    },
    /// The requested gap is out of range.
    #[error("epsilon must be at least 0 and below 1, not {0}")]
    InvalidEpsilon(f64),
}
