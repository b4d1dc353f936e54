//! What is known about one solver on one graph.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize, Serializer};

use crate::parameters::{Parameters, Value};
use crate::solvers::TracePoint;

/// Relative differences of weight below this are rounding, not a broken promise.
pub const ROUNDING: f64 = 1e-11;

/// One graph of a plan.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    /// A hash of what determines the graph: its parameters, and the contents of its files.
    pub id: String,
    /// The `name` of its `[[graph]]` table, by default the family or the file's stem.
    pub name: String,
    /// The name followed by the parameters that the table sweeps.
    pub label: String,
    /// The table's keys, such as `family`, `edges` and `seed`, or `file`.
    pub parameters: Parameters,
}

/// The measured shape of a graph.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Facts {
    /// The number of left vertices, |A|.
    pub left: u64,
    /// The number of right vertices, |B|.
    pub right: u64,
    /// The number of edges, m.
    pub edges: u64,
    /// The largest capacity on either side, β. Capacities are capped at the degree.
    pub beta: u64,
    /// The largest capacity of a right vertex: the most copies in one price structure.
    pub beta_right: u64,
    /// The sum of the left capacities, b(A).
    pub capacity_left: u64,
    /// The sum of the right capacities, b(B).
    pub capacity_right: u64,
    /// Whether a smaller weight is better.
    pub minimize: bool,
}

/// One solver of a plan.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Solver {
    /// A hash of what determines the solver: its parameters, and an outside program's version.
    pub id: String,
    /// The `name` of its `[[solver]]` table, by default the algorithm.
    pub name: String,
    /// The name followed by the parameters that tell it from its namesakes.
    pub label: String,
    /// `algorithm` (`outside` for a program) and, where they apply, `epsilon`, `prices`,
    /// `threads`, `command` and its own parameters.
    pub parameters: Parameters,
    /// The solver promises a ratio of at least 1 minus this: 0 if exact, 0.5 for greedy.
    pub promise: Option<f64>,
    /// Whether a broken promise is a finding to show, and no reason to fail the sweep.
    pub may_miss: bool,
    /// What an outside program answered to `--version`.
    pub version: Option<String>,
}

/// The best weight there is on a graph, and how it is known.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Optimum {
    /// The optimum, or with [`OptimumSource::Bound`] a proven bound on it.
    pub value: f64,
    /// Where the value comes from.
    pub source: OptimumSource,
}

/// Where an [`Optimum`] comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OptimumSource {
    /// The linear program.
    Lp,
    /// `scaled` run to the optimum, with its certificate checked.
    Scaled,
    /// The tightest checked bound of any solver on the graph, so ratios are lower bounds.
    Bound,
}

impl fmt::Display for OptimumSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lp => "lp",
            Self::Scaled => "scaled",
            Self::Bound => "bound",
        })
    }
}

/// A matching that passed the checker.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// The weight, as the checker summed it.
    pub weight: f64,
    /// The bound that the checker drew from the solver's certificate, if it gave one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// The number of pairs.
    pub matched: u64,
    /// The counters by name: the library's, or the solver's own.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[serde(serialize_with = "whole_where_possible")]
    pub counts: BTreeMap<String, f64>,
    /// A remark by an outside program, for example that it rounded the weights.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

fn whole_where_possible<S: Serializer>(
    counts: &BTreeMap<String, f64>,
    out: S,
) -> Result<S::Ok, S::Error> {
    out.collect_map(
        counts
            .iter()
            .map(|(name, &count)| (name, Value::Number(count))),
    )
}

/// Why a run gave no answer.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    /// The class of the cause.
    pub kind: FailureKind,
    /// The cause in one line.
    pub reason: String,
}

impl Failure {
    pub(crate) fn new(kind: FailureKind, reason: impl fmt::Display) -> Self {
        let reason = reason.to_string();
        Self { kind, reason }
    }

    /// The same failure, with a reason that names the folder of its files if it has one.
    pub(crate) fn pointing_to(&self, folder: Option<impl fmt::Display>) -> Self {
        match folder {
            Some(folder) => Self::new(self.kind, format_args!("{}; see {folder}", self.reason)),
            None => self.clone(),
        }
    }
}

/// The classes of [`Failure`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FailureKind {
    /// The run passed its time limit.
    Timeout,
    /// The run passed its memory limit.
    OutOfMemory,
    /// The process ended without an answer.
    Crash,
    /// The solver declined this kind or size of problem.
    Unsupported,
    /// No matching meets the graph's minimum loads.
    Infeasible,
    /// The checker rejected the answer. This fails the sweep.
    WrongAnswer,
}

impl fmt::Display for FailureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Timeout => "timeout",
            Self::OutOfMemory => "out of memory",
            Self::Crash => "crash",
            Self::Unsupported => "unsupported",
            Self::Infeasible => "infeasible",
            Self::WrongAnswer => "wrong answer",
        })
    }
}

/// One timed run that gave an answer.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Repeat {
    /// The time, which for an outside program is the one that it reports.
    pub seconds: f64,
    /// The time by the runner's own clock, where that is another.
    pub wall_seconds: Option<f64>,
    /// Its own answer. Those of a randomised solver differ from repeat to repeat.
    pub answer: Answer,
}

/// Every run of one solver on one graph. It has an answer, a failure, or both if a later
/// repeat failed.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Record {
    /// The graph.
    pub graph: Graph,
    /// The graph's shape.
    pub facts: Facts,
    /// The graph's optimum, unless nothing is known about it.
    pub optimum: Option<Optimum>,
    /// The solver.
    pub solver: Solver,
    /// The timed runs, in the order measured. Warm-ups are left out.
    pub repeats: Vec<Repeat>,
    /// How many were planned.
    pub(crate) planned_repeats: usize,
    /// When those runs were made. Only the solvers of one sitting took turns.
    pub(crate) sittings: BTreeSet<usize>,
    /// The largest resident memory of any run's process.
    pub peak_bytes: Option<u64>,
    /// The worst answer of any run.
    pub answer: Option<Answer>,
    /// The phases of one run, if the solver recorded any.
    pub(crate) trace: Vec<TracePoint>,
    /// Why a run gave no answer, unless it has been made again and gave one.
    pub failure: Option<Failure>,
    /// The time limit under which it failed.
    pub time_limit: Option<f64>,
    /// Whether the answer is provably worse than [`Solver::promise`] allows.
    pub missed_promise: bool,
    /// Where the files of a run that missed it are, from the sweep's folder.
    pub kept_miss: Option<String>,
    /// The position in [`Sweep::setups`](super::Sweep::setups) of where it was measured.
    pub setup: usize,
}

impl Record {
    /// The time of each repeat.
    pub fn seconds(&self) -> impl Iterator<Item = f64> {
        self.repeats.iter().map(|repeat| repeat.seconds)
    }

    /// Weight over optimum, or when minimising optimum over weight: at most 1 either way.
    pub fn ratio(&self) -> Option<f64> {
        let (weight, optimum) = (self.answer.as_ref()?.weight, self.optimum?.value);
        Some(1.0 - loss(weight, optimum, self.facts.minimize).max(0.0))
    }

    /// Whether this record makes the sweep fail: a wrong answer, or a promise broken by a
    /// solver that is meant to keep it.
    pub fn fails_sweep(&self) -> bool {
        let kind = self.failure.as_ref().map(|failure| failure.kind);
        kind == Some(FailureKind::WrongAnswer) || (self.missed_promise && !self.solver.may_miss)
    }
}

/// How much worse `weight` is than `best`, relative to the larger; negative if it is better.
pub(crate) fn loss(weight: f64, best: f64, minimize: bool) -> f64 {
    let shortfall = if minimize {
        weight - best
    } else {
        best - weight
    };
    if shortfall == 0.0 {
        return 0.0;
    }
    shortfall / weight.abs().max(best.abs())
}

/// Whether `weight` is further from a weight that can be reached than a `promise` allows.
pub(crate) fn misses(promise: f64, weight: f64, reachable: f64, minimize: bool) -> bool {
    loss(weight, reachable, minimize) > promise + ROUNDING
}

/// About `most` evenly spaced points of a trace, with the first and the last.
pub(crate) fn thinned<T: Copy>(points: &[T], most: usize) -> Vec<T> {
    let step = points.len().div_ceil(most);
    let kept = (0..points.len()).filter(|at| at % step == 0 || at + 1 == points.len());
    kept.map(|at| points[at]).collect()
}
