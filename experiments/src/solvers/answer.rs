//! What a solver hands back.

use std::collections::BTreeMap;
use std::time::Duration;

use bmatch::{Certificate, Solution};
use serde::{Deserialize, Serialize};

use super::counts::COUNTS;

/// A solver's pairs and, if it has them, its counters, its certificate and its trace.
///
/// A [`Solution`] converts into one, with all four.
#[derive(Debug, Clone, Default)]
pub struct Answer {
    /// Taken apart only once the clock has stopped.
    solution: Option<Solution>,
    /// Each with its amount.
    pub(crate) pairs: Vec<(u32, u32, u32)>,
    pub(crate) certificate: Option<Certificate>,
    pub(crate) counts: BTreeMap<String, f64>,
    pub(crate) trace: Vec<TracePoint>,
}

/// The end of one phase of a solve. Nothing checks what a solver says here.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct TracePoint {
    /// Its place in the trace, from 1.
    pub number: usize,
    pub seconds: f64,
    pub work: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
}

impl Answer {
    /// The empty matching.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses a pair.
    pub fn pair(&mut self, left: u32, right: u32) {
        self.amount(left, right, 1);
    }

    /// Chooses a pair so many times. With 0 it is not chosen.
    pub fn amount(&mut self, left: u32, right: u32, units: u32) {
        if units > 0 {
            self.pairs.push((left, right, units));
        }
    }

    /// Sets a counter, which becomes a column of that name for results, claims and plots. The
    /// name is letters, digits and `_`, and may be that of one of the library's counts.
    pub fn count(&mut self, name: &str, value: f64) {
        self.counts.insert(name.to_owned(), value);
    }

    /// Sets the dual values, from which the checker computes a bound on the optimum.
    pub fn certificate(&mut self, certificate: Certificate) {
        self.certificate = Some(certificate);
    }

    /// Adds a phase to the trace: the time and the work since the solve began, the weight of the
    /// matching so far, and a bound on the optimum. Count work in edges read, as the library does.
    pub fn phase(&mut self, elapsed: Duration, work: u64, weight: Option<f64>, bound: Option<f64>) {
        self.trace.push(TracePoint {
            number: self.trace.len() + 1,
            seconds: elapsed.as_secs_f64(),
            work: work as f64,
            weight,
            bound,
        });
    }

    /// The same answer, with what a [`Solution`] holds moved into its fields.
    pub(crate) fn unpacked(mut self) -> Self {
        let Some(solution) = self.solution.take() else {
            return self;
        };
        for (at, edge) in solution.pairs.iter().enumerate() {
            self.amount(edge.left, edge.right, solution.amount(at));
        }
        self.certificate.get_or_insert(solution.certificate);
        if solution.counts != bmatch::Counts::default() {
            for (name, _, count) in COUNTS {
                self.counts
                    .entry((*name).to_owned())
                    .or_insert(count(&solution.counts) as f64);
            }
        }
        if self.trace.is_empty() {
            for phase in solution.trace {
                self.phase(phase.elapsed, phase.work, phase.weight, phase.bound);
            }
        }
        self
    }
}

impl From<Solution> for Answer {
    fn from(solution: Solution) -> Self {
        Self {
            solution: Some(solution),
            ..Self::default()
        }
    }
}
