//! `bmatch solve`: from a file to a proven answer.

mod advice;
mod answer;
mod bottlenecks;
mod interrupt;
mod opening;
mod outputs;
mod report;
mod request;
mod spread;
mod summary;
mod trace;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use bmatch::Status;
use bmatch_io::Instance;

use crate::console;
use crate::exit::{Exit, Failure};
use crate::problem_args::{ProblemArgs, check_inputs};
use advice::Case;
use answer::Answer;
use outputs::Outputs;
use report::Report;
use request::{Outcome, Request};
use summary::Input;

#[derive(clap::Args)]
pub struct Args {
    /// Write the chosen pairs as CSV, or a workbook of the whole answer; - is standard output
    #[arg(short, long, value_name = "PAIRS.csv|FILE.xlsx")]
    output: Option<PathBuf>,
    /// Write the proof of the bound, for `bmatch verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Write a record for each phase of the solve, as CSV
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Print one JSON object in place of the summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    request: Request,
}

const NO_MINIMUM: &str = "with --minimize and no minimum load, only pairs of negative cost are \
    worth choosing; to assign every row or column, add --min-left 1 or --min-right 1, \
    or for as many as possible, --most-pairs";

const USED_ONCE: &str = "each pair was used at most once, but the loads look like quantities; \
    to send several units by one pair, give --b-pair any, or --b-pair 1 to confirm";

/// Whether the files are so small that Ctrl-C can wait for them. They are then read on the thread
/// that solves, which reuses the reader's memory and saves a quarter of a small solve's time.
fn is_quick_to_read<'a>(mut files: impl Iterator<Item = &'a std::path::Path>) -> bool {
    const BYTES: u64 = 1 << 22;
    files.all(|file| (file.metadata()).is_ok_and(|found| found.is_file() && found.len() <= BYTES))
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let (options, request) = (args.problem.options()?, &args.request);
    request.check(args.trace.is_some())?;
    let inputs: Vec<&Path> = options
        .files()
        .chain([args.problem.file.as_path()])
        .collect();
    check_inputs(&inputs)?;
    let outputs = Outputs::new(
        args.output,
        args.certificate,
        args.trace,
        args.json,
        &inputs,
    )?;
    interrupt::listen()?;

    let mut report = Report::new(request);
    let (started, file) = (Instant::now(), args.problem.file.clone());
    let asked = options.clone();
    let instance = if is_quick_to_read(asked.files().chain([file.as_path()])) {
        Some(Instance::read(&file, &asked))
    } else {
        interrupt::abandonable(None, move || Instance::read(&file, &asked))
    };
    report.read_seconds = started.elapsed().as_secs_f64();
    let Some(instance) = instance.transpose()? else {
        return give_up(
            &report,
            args.json,
            Exit::Stopped,
            "stopped while reading, before any answer",
        );
    };
    instance
        .warnings()
        .iter()
        .for_each(|warning| report.warn(warning));
    let input = Input::of(&args.problem.file, &instance, &options);
    let context = instance.context();
    report.set_instance(&instance);

    let started = Instant::now();
    let (problem, labels) = instance.build(request.threads)?;
    let problem = Arc::new(problem);
    let outcome = request.solve(&problem, started, outputs.trace.is_some())?;
    report.solve_seconds = started.elapsed().as_secs_f64();
    report.set_problem(&problem);
    if problem.minimizes() && !problem.has_minimums() && !problem.wants_most_pairs() {
        report.warn(NO_MINIMUM);
    }

    let solution = match outcome {
        Outcome::Solved(solution) => solution,
        Outcome::NoAnswerYet => {
            let message = "stopped before any feasible answer was reached; nothing was written";
            return give_up(&report, args.json, Exit::Stopped, message);
        }
        Outcome::Infeasible(why) => {
            let case = Case {
                problem: &problem,
                context: &context,
                options: &options,
                listed_edges: input.listed_edges,
            };
            let advice = case.advice(&why);
            report.set_infeasible(&why, &labels, &advice);
            let reasons = labels.explain(&why).replace('\n', "\n  ");
            let message = format!("infeasible: {reasons}\nto go on, {advice}");
            return give_up(&report, args.json, Exit::Infeasible, &message);
        }
    };
    let answer = Answer::new(&problem, &solution, &labels, &context);
    answer.check_range(&options)?;
    if context.seems_quantities {
        report.warn(USED_ONCE);
    }
    outputs.write(&answer)?;
    report.set_answer(&answer);
    if args.json {
        report.print()?;
    } else {
        let text = summary::text(&input, &report, &answer, &outputs);
        if outputs.takes_stdout() {
            console::tell(text);
        } else {
            console::print(text)?;
        }
    }
    Ok(if solution.status == Status::Stopped {
        Exit::Stopped
    } else {
        Exit::Done
    })
}

/// Ends a run that has no answer to give.
fn give_up(report: &Report, json: bool, exit: Exit, message: &str) -> Result<Exit, Failure> {
    console::tell(message);
    if json {
        report.print()?;
    }
    Ok(exit)
}
