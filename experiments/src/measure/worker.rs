//! The processes that a sweep starts from its own program: the guard, and one timed solve.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Instant;

use bmatch::{Options, Problem, Solution, SolveError};
use bmatch_lp::LpError;

use super::setup::build_id;
use super::{guard, wire};
use crate::config::Method;
use crate::records::{Failure, FailureKind};

/// Does the work of a sweep's child process.
///
/// A sweep starts its own program again as `PROGRAM worker ARGUMENTS...`, so a program that
/// sweeps must pass those arguments here.
pub fn worker(arguments: &[OsString]) -> io::Result<()> {
    match arguments {
        [role, limits, program, rest @ ..] if role == "guard" => guard::guard(
            serde_json::from_slice(limits.as_encoded_bytes())?,
            program,
            rest,
        ),
        [role, build, parameters, graph, answer] if role == "solve" => {
            if *build != *build_id() {
                return Err(io::Error::other("bmatch was rebuilt during the sweep"));
            }
            let parameters = serde_json::from_slice(parameters.as_encoded_bytes())?;
            let (method, options) = Method::with_options(&parameters)
                .ok_or_else(|| io::Error::other("unknown solver"))?;
            timed_solve(method, &options, Path::new(graph), Path::new(answer))
        }
        _ => Err(io::Error::other("only a sweep starts workers")),
    }
}

/// The clock runs from edge arrays in memory to the certified answer.
fn timed_solve(method: Method, options: &Options, graph: &Path, answer: &Path) -> io::Result<()> {
    let builder = wire::read_graph(graph)?.threads(options.threads);
    let start = Instant::now();
    let problem = builder.build().map_err(io::Error::other)?;
    let solved = solve(method, &problem, options);
    let seconds = start.elapsed().as_secs_f64();
    match solved {
        Ok(solution) => wire::write_solution(answer, &solution, seconds),
        Err(failure) => wire::write_refusal(answer, failure),
    }
}

fn solve(method: Method, problem: &Problem, options: &Options) -> Result<Solution, Failure> {
    let (kind, reason) = match method {
        Method::Library(_) => match bmatch::solve(problem, options) {
            Ok(solution) => return Ok(solution),
            Err(error @ SolveError::Infeasible(_)) => (FailureKind::Infeasible, error.to_string()),
            Err(error) => (FailureKind::Unsupported, error.to_string()),
        },
        Method::Lp => match bmatch_lp::solve(problem) {
            Ok(solution) => return Ok(solution),
            Err(error @ LpError::Infeasible(_)) => (FailureKind::Infeasible, error.to_string()),
            Err(error @ LpError::TooLarge { .. }) => (FailureKind::Unsupported, error.to_string()),
            Err(error) => (FailureKind::Crash, error.to_string()),
        },
    };
    Err(Failure { kind, reason })
}
