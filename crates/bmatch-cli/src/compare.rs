//! `bmatch compare`: the changes between two sweeps.

use std::path::PathBuf;

use bmatch_experiments::report::{Aspect, Changes};

use crate::console;
use crate::exit::{Exit, Failure};

/// Compare the times, answers and counts of two sweeps, and say which changes exceed the noise
///
/// Given one folder, compare what was measured again in it with its previous run.
#[derive(clap::Args)]
pub struct Args {
    /// The folder of the earlier sweep, or the only folder
    old: PathBuf,
    /// The folder of the later sweep
    new: Option<PathBuf>,
    /// The smallest change of a time or a count that matters; its whole 95% interval must lie beyond this
    #[arg(long, value_name = "PERCENT", default_value_t = 5.0, value_parser = percent)]
    threshold: f64,
    /// End with code 1 if a case is worse in one of these, or has begun to fail
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    fail_on: Vec<Watched>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Watched {
    /// A case is slower, or has too few samples to tell
    Time,
    /// A case has worse answers
    Quality,
    /// A count rose
    Counts,
    /// All three
    Any,
}

fn percent(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('%').parse().ok();
    number
        .filter(|number| (0.0..f64::INFINITY).contains(number))
        .ok_or("expected a percentage, 0 or more")
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let threshold = args.threshold / 100.0;
    let changes = match &args.new {
        Some(new) => Changes::between(&args.old, new, threshold)?,
        None => Changes::since_previous(&args.old, threshold)?,
    };
    console::print(changes.table().trim_end())?;
    let aspects = [
        (Watched::Time, Aspect::Time),
        (Watched::Quality, Aspect::Quality),
        (Watched::Counts, Aspect::Counts),
    ];
    let is_watched =
        |it: Watched| args.fail_on.contains(&it) || args.fail_on.contains(&Watched::Any);
    let aspects = aspects.into_iter().filter(|aspect| is_watched(aspect.0));
    let regressions = changes.regressions(&Vec::from_iter(aspects.map(|aspect| aspect.1)));
    if args.fail_on.is_empty() || regressions.is_empty() {
        return Ok(Exit::Done);
    }
    let message = format!("the later sweep is worse:\n  {}", regressions.join("\n  "));
    Err(Failure::new(Exit::CheckFailed, message))
}
