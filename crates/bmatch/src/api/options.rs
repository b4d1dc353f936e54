//! What to ask of a solve.

use std::time::Duration;

use crate::Prices;

/// Settings for [`solve`](crate::solve). Start from the default, which asks for the optimum.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The method. The default is [`Algorithm::Scaled`].
    pub algorithm: Algorithm,
    /// The largest relative gap to accept, below 1. The default, 0, asks for the optimum, which
    /// only `Scaled` and `Simplex` can promise. `Simplex`, greedy and b-Suitor do not stop early for it.
    pub epsilon: f64,
    /// How the multiplicative auction keeps the prices of an object's copies.
    pub prices: Prices,
    /// The most threads to use, which never changes the answer. The default, 0, is one per core.
    pub threads: usize,
    /// Return the best answer so far after this long. By default there is no limit.
    pub time_limit: Option<Duration>,
    /// Record each [`Phase`](crate::Phase) in the solution. The answer is the same, but takes longer
    /// where a bound is computed only for the record.
    pub trace: bool,
}

impl Options {
    /// Sets the method.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the largest relative gap to accept.
    #[must_use]
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Sets the multiplicative auction's price structure.
    #[must_use]
    pub fn prices(self, prices: Prices) -> Self {
        Self { prices, ..self }
    }

    /// Sets the most threads to use.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets whether to record each phase.
    #[must_use]
    pub fn trace(self, trace: bool) -> Self {
        Self { trace, ..self }
    }

    /// Sets or clears the time limit.
    #[must_use]
    pub fn time_limit(self, time_limit: impl Into<Option<Duration>>) -> Self {
        Self {
            time_limit: time_limit.into(),
            ..self
        }
    }
}

/// A method of solving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The production auction, to any gap or to the optimum. It hands over to the simplex
    /// where that is faster. Only these two take minimum loads and costs.
    #[default]
    Scaled,
    /// The paper's Algorithm 1, with constants that keep its promise of 1 - ε.
    Multiplicative,
    /// The paper's Algorithm 1 with its printed constants, which can miss 1 - ε, and with its heap
    /// whatever [`Options::prices`] says. For study only.
    MultiplicativeAsPrinted,
    /// Heaviest edge first, which reaches at least half the optimum.
    Greedy,
    /// The ladder auction, which reaches 1 - ε in O(m / ε) time.
    Ladder,
    /// b-Suitor, which finds greedy's matching by proposals, without sorting all edges.
    BSuitor,
    /// Bertsekas's auction with one fixed increment, small enough to reach 1 - ε.
    Additive,
    /// The network simplex, which always goes on to the optimum.
    Simplex,
}

impl Algorithm {
    /// Whether it can reach the optimum of any problem.
    pub(crate) fn is_exact(self) -> bool {
        matches!(self, Self::Scaled | Self::Simplex)
    }
}

/// A name that is not one of an option's choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is not one of {choices}")]
pub struct UnknownName {
    pub(crate) name: String,
    pub(crate) choices: String,
}

/// Gives an enum its names, for both `Display` and `FromStr`.
macro_rules! named {
    ($type:ty { $($variant:ident => $name:literal),+ $(,)? }) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self { $(Self::$variant => $name),+ })
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => Err(Self::Err { name: name.into(), choices: [$($name),+].join(", ") }),
                }
            }
        }
    };
}
pub(crate) use named;

named!(Algorithm {
    Scaled => "scaled",
    Multiplicative => "multiplicative",
    MultiplicativeAsPrinted => "multiplicative-as-printed",
    Greedy => "greedy",
    Ladder => "ladder",
    BSuitor => "b-suitor",
    Additive => "additive",
    Simplex => "simplex",
});
