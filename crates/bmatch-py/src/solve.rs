//! Solves with the interpreter lock released, and hands back the answer as arrays.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use bmatch::{DuplicateRule, Options, Phase, Problem, ProblemError, Side, Solution, Stage};
use numpy::ndarray::ArrayView1;
use numpy::{PyArray1, PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::SideLoads;
use crate::edges::Edges;
use crate::errors::{self, guarded, value_error};
use crate::matrix::Dense;
use crate::rules::{Rules, limit_rows};

/// Looking for Ctrl-C means waiting for the interpreter lock, so it is done no oftener than this.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(40);

#[derive(FromPyObject)]
pub enum Scores<'py> {
    Edges(Bound<'py, Edges>),
    Dense(Dense<'py>),
}

/// The fields of a `Result`, of each phase and of each stage, and whether there are quantities.
type Outcome<'py> = (
    Bound<'py, PyDict>,
    Vec<PhaseFields>,
    Vec<StageFields<'py>>,
    bool,
);

/// Solves the problem on `scores`.
#[pyfunction]
#[pyo3(signature = (
    scores, *, minimize, capacities, minimums, duplicates = None, most_pairs = false, forbid = None,
    force = None, missing = None, cutoff = None, rules = None, algorithm = "scaled",
    epsilon = 0.0, time_limit = None, threads = 0, trace = false
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub fn solve<'py>(
    py: Python<'py>,
    scores: Scores,
    minimize: bool,
    capacities: (SideLoads, SideLoads),
    minimums: (SideLoads, SideLoads),
    duplicates: Option<&str>,
    most_pairs: bool,
    forbid: Option<PyReadonlyArray2<i64>>,
    force: Option<PyReadonlyArray2<i64>>,
    missing: Option<f64>,
    cutoff: Option<f64>,
    rules: Option<Rules>,
    algorithm: &str,
    epsilon: f64,
    time_limit: Option<f64>,
    threads: usize,
    trace: bool,
) -> PyResult<Outcome<'py>> {
    guarded(|| {
        let algorithm = algorithm
            .parse()
            .map_err(|error| value_error(format!("algorithm {error}")))?;
        let options = Options::default()
            .algorithm(algorithm)
            .epsilon(epsilon)
            .time_limit(duration(time_limit)?)
            .trace(trace)
            .threads(threads);
        let builder = match &scores {
            Scores::Edges(edges) => edges.try_borrow_mut()?.take_builder(),
            Scores::Dense(dense) => dense.builder()?,
        };
        let mut builder = builder
            .minimize(minimize)
            .capacity(Side::Left, capacities.0)
            .capacity(Side::Right, capacities.1)
            .minimum(Side::Left, minimums.0)
            .minimum(Side::Right, minimums.1)
            .duplicates(repeats(duplicates)?)
            .most_pairs(most_pairs)
            .forbid(forbid.iter().flat_map(pairs))
            .force(force.iter().flat_map(pairs))
            .threads(threads);
        if let Some(weight) = missing {
            builder = builder.missing(weight);
        }
        if let Some(weight) = cutoff {
            builder = builder.cutoff(weight);
        }
        if let Some(rules) = rules {
            builder = rules.add_to(builder);
        }
        let started = Instant::now();
        let problem = py.detach(|| builder.build());
        if let (Err(ProblemError::NonFiniteWeight { .. }), Scores::Dense(dense)) =
            (&problem, &scores)
        {
            dense.check_scores(minimize)?;
        }
        let problem = problem.map_err(errors::from_problem)?;
        let solution = py.detach(|| run(&problem, &options))?;
        let elapsed = started.elapsed();
        let phases = solution.trace.iter().map(phase_fields).collect();
        let stages = solution.certificate.stages.iter();
        let stages = stages.map(|stage| stage_fields(py, stage)).collect();
        let fields = fields(py, solution, elapsed)?;
        Ok((fields, phases, stages, problem.has_quantities()))
    })
}

/// Solves a problem. A signal handler that raises, as Ctrl-C's does, ends the solve.
fn run(problem: &Problem, options: &Options) -> PyResult<Solution> {
    let (mut signals, mut looked) = (Ok(()), Instant::now());
    let outcome = bmatch::solve_with_progress(problem, options, |_| {
        if signals.is_ok() && looked.elapsed() >= SIGNAL_INTERVAL {
            signals = Python::attach(|py| py.check_signals());
            looked = Instant::now();
        }
        match signals {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    });
    signals?;
    outcome.map_err(|error| errors::from_solve(error, problem))
}

/// Rows of two positions, which Python has looked up.
fn pairs(rows: &PyReadonlyArray2<i64>) -> Vec<(u32, u32)> {
    let pair = |row: ArrayView1<i64>| (row[0] as u32, row[1] as u32);
    rows.as_array().rows().into_iter().map(pair).collect()
}

fn duration(seconds: Option<f64>) -> PyResult<Option<Duration>> {
    match seconds {
        // A limit too long to represent is no limit.
        Some(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).ok()),
        Some(seconds) => Err(value_error(format!(
            "time_limit must be at least 0, not {seconds}"
        ))),
        None => Ok(None),
    }
}

fn repeats(duplicates: Option<&str>) -> PyResult<DuplicateRule> {
    match duplicates {
        None => Ok(DuplicateRule::MergeEqual),
        Some("max") => Ok(DuplicateRule::Max),
        Some("min") => Ok(DuplicateRule::Min),
        Some("sum") => Ok(DuplicateRule::Sum),
        Some("last") => Ok(DuplicateRule::Last),
        Some(other) => Err(value_error(format!(
            "duplicates `{other}` is not one of max, min, sum, last"
        ))),
    }
}

type PhaseFields = (&'static str, f64, u64, Option<f64>, Option<f64>, f64);

fn phase_fields(phase: &Phase) -> PhaseFields {
    let seconds = phase.elapsed.as_secs_f64();
    (
        phase.kind,
        phase.epsilon,
        phase.work,
        phase.weight,
        phase.bound,
        seconds,
    )
}

type StageFields<'py> = (String, Bound<'py, PyArray1<f64>>, Bound<'py, PyArray2<i64>>);

fn stage_fields<'py>(py: Python<'py>, stage: &Stage) -> StageFields<'py> {
    let values = PyArray1::from_iter(py, stage.values.iter().map(|entry| entry.1));
    let limits = limit_rows(py, &stage.values);
    (stage.objective.to_string(), values, limits)
}

fn fields(py: Python, solution: Solution, elapsed: Duration) -> PyResult<Bound<PyDict>> {
    let fields = PyDict::new(py);
    let pairs = || solution.pairs.iter();
    fields.set_item(
        "left",
        PyArray1::from_iter(py, pairs().map(|pair| pair.left as isize)),
    )?;
    fields.set_item(
        "right",
        PyArray1::from_iter(py, pairs().map(|pair| pair.right as isize)),
    )?;
    fields.set_item(
        "weights",
        PyArray1::from_iter(py, pairs().map(|pair| pair.weight)),
    )?;
    let amounts = (0..solution.pairs.len()).map(|pair| i64::from(solution.amount(pair)));
    fields.set_item("amounts", PyArray1::from_iter(py, amounts))?;
    fields.set_item("weight", solution.weight)?;
    fields.set_item("bound", solution.bound)?;
    fields.set_item("gap", solution.gap())?;
    fields.set_item("status", solution.status.to_string())?;
    fields.set_item(
        "left_duals",
        PyArray1::from_vec(py, solution.certificate.left),
    )?;
    fields.set_item(
        "right_duals",
        PyArray1::from_vec(py, solution.certificate.right),
    )?;
    let positions =
        |vertices: &[u32]| PyArray1::from_iter(py, vertices.iter().map(|&v| v as isize));
    let cut = solution.certificate.cut.as_ref();
    fields.set_item("left_cut", cut.map(|cut| positions(&cut.left)))?;
    fields.set_item("right_cut", cut.map(|cut| positions(&cut.right)))?;
    fields.set_item("solve_seconds", elapsed.as_secs_f64())?;
    Ok(fields)
}
