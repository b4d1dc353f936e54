//! What an algorithm owes a sweep.

use bmatch::{Problem, SolveError};

use super::answer::Answer;
use super::settings::Settings;

/// An algorithm that configs can name. A sweep gives each run a process of its own, times it,
/// checks its answer, and holds it to its promise. [`Solvers`](crate::Solvers) has an example.
pub trait Solver {
    /// What `algorithm` calls it in a config.
    fn name(&self) -> &str;

    /// Its parameters, each with the value that it has unless a config sets it. A config sets
    /// `epsilon`, `threads` and `prices` by those keys, and any other in `params`.
    fn defaults(&self) -> Settings {
        Settings::new()
    }

    /// How good its answers are with these settings.
    fn promise(&self, settings: &Settings) -> Promise;

    /// Whether it is to be given problems that have [stages](Problem::has_stages): quantities,
    /// groups, pairs to keep, even loads or a lottery. If not, they are recorded as unsupported.
    fn takes_stages(&self) -> bool {
        false
    }

    /// Solves a problem, on the clock.
    ///
    /// # Errors
    /// A solver must refuse a problem that it cannot honour whole, such as one with minimum loads or
    /// forced pairs.
    fn solve(&self, problem: &Problem, settings: &Settings) -> Result<Answer, Refusal>;
}

/// What a solver guarantees beyond a valid matching. An answer that falls short fails the sweep.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Promise {
    /// The optimum.
    Optimum,
    /// A weight of at least 1 minus this, times the optimum.
    Loss(f64),
    /// As [`Loss`](Self::Loss), but in doubt: a miss is shown in the report and fails nothing.
    Conjectured(f64),
    /// Nothing.
    Nothing,
}

impl Promise {
    pub(crate) fn loss(self) -> Option<f64> {
        match self {
            Self::Optimum => Some(0.0),
            Self::Loss(loss) | Self::Conjectured(loss) => Some(loss),
            Self::Nothing => None,
        }
    }
}

/// Why a solver gives no answer, in words for the report.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It does not take this kind or size of problem.
    #[error("{0}")]
    Unsupported(String),
    /// No matching meets the minimum loads.
    #[error("{0}")]
    Infeasible(String),
    /// It broke down.
    #[error("{0}")]
    Failed(String),
}

impl From<SolveError> for Refusal {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Infeasible(_) => Self::Infeasible(error.to_string()),
            _ => Self::Unsupported(error.to_string()),
        }
    }
}
