//! The values of a solver's parameters for one run.

use bmatch::Options;
use serde::{Deserialize, Serialize};

use crate::parameters::{Parameters, Value};

/// A solver's parameters by name, the run's seed, and whether the run is to be traced.
///
/// A sweep passes a value for each of [`Solver::defaults`](crate::Solver::defaults), of the same
/// kind as the default. Asking for any other name or kind panics.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub(crate) values: Parameters,
    pub(crate) trace: bool,
    #[serde(default)]
    pub(crate) seed: u32,
}

impl Settings {
    /// No parameters.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn of(values: &Parameters) -> Self {
        Self {
            values: values.clone(),
            ..Self::default()
        }
    }

    /// Adds a parameter: an `f64`, a `&str` or a `bool`.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.values.insert(name.to_owned(), value.into());
        self
    }

    /// The value of a numeric parameter.
    pub fn number(&self, name: &str) -> f64 {
        match self.values.get(name) {
            Some(Value::Number(number)) => *number,
            _ => undeclared("number", name),
        }
    }

    /// The value of a parameter that is text.
    pub fn text(&self, name: &str) -> &str {
        match self.values.get(name) {
            Some(Value::Text(text)) => text,
            _ => undeclared("text", name),
        }
    }

    /// The value of a parameter that is true or false.
    pub fn flag(&self, name: &str) -> bool {
        match self.values.get(name) {
            Some(Value::Flag(flag)) => *flag,
            _ => undeclared("flag", name),
        }
    }

    /// Whether to record [phases](crate::Answer::phase). The time of such a run is not used.
    pub fn wants_trace(&self) -> bool {
        self.trace
    }

    /// The seed for a randomised solver: the one that a program gets as `{seed}`. Each run on a
    /// graph has its own, which is the same in every sweep. Outside a sweep it is 0.
    pub fn seed(&self) -> u64 {
        self.seed.into()
    }

    /// The library's options, with `epsilon`, `threads` and `prices` if the solver has them.
    pub fn options(&self) -> Options {
        let number = |name| self.values.get(name).and_then(Value::as_number);
        let prices = self
            .values
            .get("prices")
            .and_then(|name| name.to_string().parse().ok());
        Options::default()
            .epsilon(number("epsilon").unwrap_or(0.0))
            .threads(number("threads").unwrap_or(0.0) as usize)
            .prices(prices.unwrap_or_default())
            .trace(self.trace)
    }
}

fn undeclared(kind: &str, name: &str) -> ! {
    panic!("the solver's defaults have no {kind} named `{name}`")
}
