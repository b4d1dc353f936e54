//! The solver's errors as Python exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bmatch::{Bottleneck, Limit, Problem, ProblemError, Side, SolveError};
use pyo3::create_exception;
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;

use crate::rules::limit_row;

create_exception!(
    _native,
    Fault,
    PyValueError,
    "A message, and the positions that it names."
);
create_exception!(
    _native,
    Contradiction,
    PyValueError,
    "A limit, and its minimum and the capacity below that."
);
create_exception!(
    _native,
    Overflow,
    PyValueError,
    "The weights are too large to add."
);
create_exception!(
    _native,
    Infeasible,
    PyValueError,
    "The facts of an infeasibility."
);

/// An error in whose message Python will put the labels of `{left}` and `{right}`.
fn fault(template: impl Into<String>, left: Option<u32>, right: Option<u32>) -> PyErr {
    Fault::new_err((template.into(), left, right))
}

fn vertex_fault(template: String, side: Side, vertex: u32) -> PyErr {
    let on = |wanted| (side == wanted).then_some(vertex);
    fault(template, on(Side::Left), on(Side::Right))
}

/// Accepts a finite score, and the infinity that can never be chosen, which is no edge.
#[inline]
pub fn check_score((left, right): (u32, u32), score: f64, minimize: bool) -> PyResult<()> {
    let no_edge = if minimize {
        f64::INFINITY
    } else {
        f64::NEG_INFINITY
    };
    if score.is_finite() || score == no_edge {
        return Ok(());
    }
    let advice = format!("give a finite score, or {no_edge} for no edge");
    let template = format!("the score at ({{left}}, {{right}}) is {score}; {advice}");
    Err(fault(template, Some(left), Some(right)))
}

pub fn value_error(message: impl ToString) -> PyErr {
    PyValueError::new_err(message.to_string())
}

pub fn from_problem(error: ProblemError) -> PyErr {
    match error {
        ProblemError::WeightOverflow => Overflow::new_err(error.to_string()),
        ProblemError::RepeatedPair { left, right, .. } => fault(
            "the pair ({left}, {right}) is repeated with different weights; \
             set duplicates to 'max', 'min', 'sum' or 'last'",
            Some(left),
            Some(right),
        ),
        ProblemError::MinimumAboveCapacity {
            side,
            vertex,
            minimum,
            capacity,
        } => vertex_fault(
            format!("min_{side} is {minimum} for {{{side}}}, above its b_{side} of {capacity}"),
            side,
            vertex,
        ),
        ProblemError::ForcedNotAnEdge { left, right, .. } => fault(
            "the forced pair ({left}, {right}) has no score",
            Some(left),
            Some(right),
        ),
        ProblemError::ForcedAndForbidden { left, right, .. } => fault(
            "the pair ({left}, {right}) is both forced and forbidden",
            Some(left),
            Some(right),
        ),
        ProblemError::ForcedOverCapacity {
            side,
            vertex,
            forced,
            capacity,
        } => vertex_fault(
            format!("force has {forced} pairs for {{{side}}}, above its b_{side} of {capacity}"),
            side,
            vertex,
        ),
        ProblemError::ForcedWithoutCapacity { left, right, .. } => fault(
            "the forced pair ({left}, {right}) has a b_pair of 0",
            Some(left),
            Some(right),
        ),
        ProblemError::RepeatedPairCapacity { left, right, .. } => fault(
            "b_pair has different values for the pair ({left}, {right})",
            Some(left),
            Some(right),
        ),
        ProblemError::MinimumAboveLimit {
            limit,
            minimum,
            capacity,
            ..
        } => Contradiction::new_err((limit_row(limit), minimum, capacity)),
        error => value_error(error),
    }
}

type Units = Vec<([i64; 3], u64)>;

fn bottleneck_fields(it: &Bottleneck) -> (Units, u64, Units, u64) {
    let rows = |entries: &[(Limit, u64)]| {
        Vec::from_iter(entries.iter().map(|&(limit, n)| (limit_row(limit), n)))
    };
    (rows(&it.needs), it.forced, rows(&it.capacities), it.pairs)
}

pub fn from_solve(error: SolveError, problem: &Problem) -> PyErr {
    match error {
        SolveError::Infeasible(why) => {
            let bottlenecks = Vec::from_iter(why.bottlenecks.iter().map(bottleneck_fields));
            let facts = (
                why.side.to_string(),
                why.vertices,
                why.demand,
                why.neighbours,
                why.supply,
                why.reserved,
            );
            Infeasible::new_err((facts, bottlenecks, problem.has_stages()))
        }
        SolveError::NoAnswerYet => PyTimeoutError::new_err(error.to_string()),
        error => value_error(error),
    }
}

/// Makes a panic an ordinary exception. PyO3's own would pass through `except Exception`.
pub fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or("no message");
        Err(PyRuntimeError::new_err(format!("a bug in bmatch: {text}")))
    })
}
