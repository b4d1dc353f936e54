//! `bmatch report`: redraws a report from its records.

use std::path::PathBuf;

use bmatch_experiments::report::{self, Summary};

use crate::console;
use crate::exit::{Exit, Failure};

/// Redraw a sweep's report from its records, measuring nothing
///
/// Given a folder that holds several sweeps, redraw each and write a page of all their verdicts.
#[derive(clap::Args)]
pub struct Args {
    /// The folder of a sweep, or a folder of such folders
    dir: PathBuf,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    announce(&report::write(&args.dir)?)?;
    Ok(Exit::Done)
}

/// Prints a report's problems and verdicts, and where to read it.
pub fn announce(summary: &Summary) -> Result<(), Failure> {
    for problem in &summary.problems {
        console::warn(problem);
    }
    let verdicts = summary
        .verdicts
        .iter()
        .map(|(title, verdict)| format!("{verdict:13}  {title}\n"));
    console::print(format_args!(
        "{}Report: {}",
        verdicts.collect::<String>(),
        summary.page.display()
    ))
}
