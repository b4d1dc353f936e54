//! `bmatch compare`: the change in time between two sweeps.

use std::path::PathBuf;

use bmatch_experiments::report;

use crate::console;
use crate::exit::{Exit, Failure};

/// Compare the times of two sweeps case by case, and say which changes exceed the noise
#[derive(clap::Args)]
pub struct Args {
    /// The folder of the earlier sweep
    old: PathBuf,
    /// The folder of the later sweep
    new: PathBuf,
    /// The smallest change that counts; its whole 95% interval must lie beyond this
    #[arg(long, value_name = "PERCENT", default_value_t = 5.0, value_parser = percent)]
    threshold: f64,
}

fn percent(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('%').parse().ok();
    number
        .filter(|number| (0.0..f64::INFINITY).contains(number))
        .ok_or("expected a percentage, 0 or more")
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let table = report::compare(&args.old, &args.new, args.threshold / 100.0)?;
    console::print(table.trim_end())?;
    Ok(Exit::Done)
}
