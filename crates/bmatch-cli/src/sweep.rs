//! `bmatch sweep`: measures a config's solvers on its graphs, and draws the report.

use std::path::{Path, PathBuf};

use bmatch_experiments::{Plan, Shard, Solvers, SweepOptions, report};

use crate::console;
use crate::exit::{Exit, Failure};
use crate::report::announce;
use crate::sweep_progress::Display;

/// How many failures an error message lists; the report has them all.
const LISTED_FAILURES: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// The TOML config; `bmatch init` writes one to start from
    config: PathBuf,
    /// The folder for the records and the report [default: reports/NAME, after the config]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// List the plan and why any case runs again, or with --slurm the scripts; change nothing
    #[arg(long)]
    dry_run: bool,
    /// Measure only these solvers and graphs: names, labels or globs, with commas between
    #[arg(long, value_name = "NAME,...")]
    only: Vec<String>,
    /// Set the folder's records aside and measure everything again, or all that --only names
    #[arg(long, conflicts_with = "shard")]
    fresh: bool,
    /// Run again the cases that failed
    #[arg(long)]
    retry: bool,
    /// Measure only the K-th of N shares of the graphs; `bmatch report` merges the shares
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Queue the unfinished shards as a Slurm job array, and a job that draws the report
    #[arg(long, conflicts_with = "shard")]
    slurm: bool,
}

pub fn run(args: Args, solvers: &Solvers) -> Result<Exit, Failure> {
    let plan = Plan::read_with(&args.config, solvers)?;
    plan.warnings().iter().for_each(console::warn);
    let mut options = SweepOptions::new(
        args.out
            .unwrap_or_else(|| Path::new("reports").join(plan.name())),
    );
    options.shard = args.shard;
    options.only = args.only;
    options.fresh = args.fresh;
    options.retry = args.retry;

    match (args.slurm, args.dry_run) {
        (false, false) => return measure(&plan, &options),
        (false, true) => console::print(plan.describe(&options)?)?,
        (true, false) => submit(&plan, &options)?,
        (true, true) => match plan.slurm_scripts(&options)? {
            Some(scripts) => console::print(scripts)?,
            None => console::tell("Nothing is left to measure, so there is nothing to submit."),
        },
    }
    Ok(Exit::Done)
}

fn measure(plan: &Plan, options: &SweepOptions) -> Result<Exit, Failure> {
    let outcome = plan.measure(options, &mut Display::new())?;
    console::print(match outcome.runs {
        0 if !outcome.stopped => {
            "Made no runs: nothing is left that can be measured. --fresh measures it all again."
                .to_owned()
        }
        1 => "Made 1 run.".to_owned(),
        runs => format!("Made {runs} runs."),
    })?;
    match options.shard {
        Some(_) => console::print(format_args!(
            "Once all shards are done, run: bmatch report {}",
            console::shell_word(&options.out)
        ))?,
        None => draw(&options.out)?,
    }

    if !outcome.failed_checks.is_empty() {
        Err(Failure::new(
            Exit::CheckFailed,
            listed("the sweep failed its checks:", &outcome.failed_checks),
        ))
    } else if outcome.stopped {
        console::tell("Stopped early. The same command, without --fresh, continues from here.");
        Ok(Exit::Stopped)
    } else if !outcome.unusable_graphs.is_empty() {
        Err(Failure::bad_input(listed(
            "some graphs could not be used:",
            &outcome.unusable_graphs,
        )))
    } else if let Some(error) = outcome.unknown_columns.first() {
        Err(Failure::bad_input(error))
    } else {
        Ok(Exit::Done)
    }
}

fn submit(plan: &Plan, options: &SweepOptions) -> Result<(), Failure> {
    let Some(submission) = plan.submit_to_slurm(options, &mut Display::new())? else {
        console::print("Nothing is left to measure, so no job was submitted.")?;
        return draw(&options.out);
    };
    console::print(format_args!(
        "Shards submitted: {}\nJob array: {}\nReport job: {}\nLogs: {}",
        submission.shard_count,
        submission.array_jobs.join(" "),
        submission.report_job,
        submission.logs.display(),
    ))
}

fn draw(folder: &Path) -> Result<(), Failure> {
    let summary = report::write(folder)?;
    announce(&summary, &format!("\n{}", summary.brief))
}

fn listed(heading: &str, items: &[String]) -> String {
    let (shown, rest) = items.split_at(items.len().min(LISTED_FAILURES));
    let more = if rest.is_empty() {
        String::new()
    } else {
        format!("\n  and {} more", rest.len())
    };
    format!("{heading}\n  {}{more}", shown.join("\n  "))
}
