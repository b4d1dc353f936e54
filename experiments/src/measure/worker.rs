//! The processes that a sweep starts from its own program: the guard, and one timed solve.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::isolate::one_line;
use super::setup::build_id;
use super::{guard, processes, wire};
use crate::records::{Failure, FailureKind};
use crate::solvers::{Refusal, Settings, Solver, Solvers};

const NO_STAGES: &str = "it takes no quantities, groups, pairs to keep, even loads or lottery";

/// The run that a worker is to make.
#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    pub settings: Settings,
    /// Tells an added solver from the built-in one that it may hide.
    pub is_added: bool,
}

/// Does the work of a sweep's child process.
///
/// A sweep starts its own program again as `PROGRAM worker ARGUMENTS...`, so a program that
/// sweeps must pass those arguments here.
pub fn worker(arguments: &[OsString]) -> io::Result<()> {
    worker_with(arguments, &Solvers::new())
}

/// As [`worker`], in a program that adds solvers of its own.
pub fn worker_with(arguments: &[OsString], solvers: &Solvers) -> io::Result<()> {
    match arguments {
        [role, charge, program, rest @ ..] if role == "guard" => guard::guard(
            &serde_json::from_slice(charge.as_encoded_bytes())?,
            program,
            rest,
        ),
        [role, build, job, graph, answer] if role == "solve" => {
            if *build != *build_id() {
                return Err(io::Error::other("bmatch was rebuilt during the sweep"));
            }
            let Job { settings, is_added } = serde_json::from_slice(job.as_encoded_bytes())?;
            let solver = match is_added {
                true => solvers.added(&settings.values),
                false => Solvers::built_in(&settings.values),
            };
            let solver =
                solver.ok_or_else(|| io::Error::other("the worker does not know this solver"))?;
            timed_solve(solver, &settings, Path::new(graph), Path::new(answer))
        }
        _ => Err(io::Error::other("only a sweep starts workers")),
    }
}

/// The clock runs from edge arrays or a matrix in memory to the solver's answer.
fn timed_solve(
    solver: &dyn Solver,
    settings: &Settings,
    graph: &Path,
    out: &Path,
) -> io::Result<()> {
    let code_bytes = processes::code_bytes();
    let builder = wire::read_graph(graph)?.threads(settings.options().threads);
    let start = Instant::now();
    let problem = builder.build().map_err(io::Error::other)?;
    let building = start.elapsed().as_secs_f64();
    let solved = match problem.has_stages() && !solver.takes_stages() {
        true => Err(Refusal::Unsupported(NO_STAGES.to_owned())),
        false => solver.solve(&problem, settings),
    };
    let seconds = start.elapsed().as_secs_f64();
    match solved {
        Ok(answer) => {
            let mut answer = answer.unpacked();
            answer
                .trace
                .iter_mut()
                .for_each(|point| point.seconds += building);
            wire::write_answer(out, answer, seconds, code_bytes)
        }
        Err(refusal) => {
            let kind = match refusal {
                Refusal::Unsupported(_) => FailureKind::Unsupported,
                Refusal::Infeasible(_) => FailureKind::Infeasible,
                Refusal::Failed(_) => FailureKind::Crash,
            };
            wire::write_refusal(out, Failure::new(kind, one_line(&refusal.to_string(), &[])))
        }
    }
}
