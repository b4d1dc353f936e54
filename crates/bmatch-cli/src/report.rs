//! `bmatch report`: redraws a report from its records, or exports it for a paper.

use std::path::{Path, PathBuf};

use bmatch_experiments::report::{self, ColumnWidth, Figures, Summary};

use crate::console;
use crate::exit::{Exit, Failure};

/// Redraw a sweep's report from its records, measuring nothing
///
/// Given a folder that holds several sweeps, redraw each and write a page of all their verdicts.
#[derive(clap::Args)]
pub struct Args {
    /// The folder of a sweep, or a folder of such folders
    dir: PathBuf,
    /// Instead, write the figures of the claims and plots as PDF and CSV, and the tables as LaTeX, into this folder
    #[arg(long, value_name = "OUT")]
    export: Option<PathBuf>,
    /// The width of the paper's column, in pt, in, mm or cm; LaTeX prints it for \the\columnwidth
    #[arg(
        long,
        value_name = "LENGTH",
        default_value = "240pt",
        requires = "export"
    )]
    width: ColumnWidth,
    /// Export the standard figures too
    #[arg(long, requires = "export")]
    all_figures: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    match &args.export {
        Some(out) => export(&args, out)?,
        None => {
            let summary = report::write(&args.dir)?;
            announce(&summary, &summary.verdict_lines)?;
        }
    }
    Ok(Exit::Done)
}

fn export(args: &Args, out: &Path) -> Result<(), Failure> {
    let figures = if args.all_figures {
        Figures::All
    } else {
        Figures::Declared
    };
    let export = report::export_with(&args.dir, out, args.width, figures)?;
    export.problems.iter().for_each(console::warn);
    console::print(format_args!(
        "Figures: {}. Tables: {}. Written to {}",
        export.figures,
        export.tables,
        out.display()
    ))?;
    for preview in &export.previews {
        console::print(format_args!(
            "All of them, with captions: {}",
            preview.display()
        ))?;
    }
    Ok(())
}

/// Prints a report's problems, then the `lines`, whether it reproduces, and where to read it.
pub fn announce(summary: &Summary, lines: &str) -> Result<(), Failure> {
    for problem in &summary.problems {
        console::warn(problem);
    }
    console::print(format_args!(
        "{lines}{}Report: {}",
        summary.reproduction,
        summary.page.display()
    ))
}
