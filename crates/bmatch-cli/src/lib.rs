//! The `bmatch` command as a function, for a program that adds solvers of its own to sweeps.
//!
//! ```no_run
//! use bmatch::prices::LinearScan;
//!
//! fn main() -> std::process::ExitCode {
//!     bmatch_cli::run(bmatch_cli::Solvers::new().prices::<LinearScan>("mine"))
//! }
//! ```
//!
//! This crate sets the program's global allocator to [`bmatch::HugePageAllocator`], so that times
//! compare with those of `bmatch` itself.

mod compare;
mod completions;
mod console;
mod exit;
mod figures;
mod generate;
mod goals;
mod init;
mod problem_args;
mod report;
mod rule_args;
mod solve;
mod sweep;
mod sweep_progress;
mod verify;
mod worker;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use bmatch_experiments::{Answer, Promise, Refusal, Settings, Solver, Solvers};
use exit::{Exit, Failure};

/// Maximum weight bipartite b-matching: solve a problem, or benchmark solvers.
#[derive(Parser)]
#[command(name = "bmatch", version, after_help = EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_CODES: &str =
    "Exit codes: 0 done, 1 a check failed, 2 bad input or usage, 3 infeasible, 4 stopped early.";

#[derive(Subcommand)]
enum Command {
    /// Choose the best pairs in a file, and prove how good they are
    Solve(Box<solve::Args>),
    /// Check chosen pairs, and their certificate, against the file
    Verify(Box<verify::Args>),
    /// Write a seeded graph and its capacities as files
    Generate(Box<generate::Args>),
    /// Write a commented config for `sweep` to start from
    Init(init::Args),
    /// Run a config's solvers on its graphs, and write a report
    Sweep(sweep::Args),
    Report(report::Args),
    Compare(compare::Args),
    Completions(completions::Args),
    #[command(hide = true)]
    Worker(worker::Args),
}

fn dispatch(command: Command, solvers: &Solvers) -> Result<Exit, Failure> {
    match command {
        Command::Solve(args) => solve::run(*args),
        Command::Verify(args) => verify::run(*args),
        Command::Generate(args) => generate::run(*args),
        Command::Init(args) => init::run(args),
        Command::Sweep(args) => sweep::run(args, solvers),
        Command::Report(args) => report::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Completions(args) => completions::run(args, Cli::command()),
        Command::Worker(args) => worker::run(args, solvers),
    }
}

#[global_allocator]
static ALLOCATOR: bmatch::HugePageAllocator = bmatch::HugePageAllocator;

/// Runs the command that the program's arguments spell, with `solvers` for its sweeps.
pub fn run(solvers: Solvers) -> ExitCode {
    match dispatch(Cli::parse().command, &solvers) {
        Ok(exit) => exit.into(),
        Err(failure) => {
            console::tell(format_args!("error: {}", failure.message));
            failure.exit.into()
        }
    }
}
