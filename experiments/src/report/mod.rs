//! Draws a folder's records as pages, plots and a table. Nothing here measures.

mod compare;
mod contents;
mod document;
mod draw;
mod error;
mod export;
mod folders;
mod html;
mod index;
mod markdown;
mod page;
mod reproduction;
mod results;
mod tables;
mod terminal;
#[cfg(test)]
mod tests;

use std::fs;
use std::path::{Path, PathBuf};

use bmatch_io::{remove_abandoned, write_atomic};

pub use crate::analysis::Verdict;
use crate::analysis::run::{self, Run};
use crate::records::folder::Folder;
use crate::records::{self, RecordsError, Sweep, stored::at};
pub use compare::{Aspect, Changes, compare, compare_with_previous};
pub use error::ReportError;
pub use export::{ColumnWidth, Export, Figures, export, export_with};
use folders::{paths_in, sweeps_in};
use index::Entry;
use page::Page;
pub(crate) use reproduction::reproduction;
use results::{REPEATS, RESULTS};

const MARKDOWN: &str = "README.md";
const HTML: &str = "report.html";

/// What a report says, in brief.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// Each claim's title and verdict.
    pub verdicts: Vec<(String, Verdict)>,
    /// Failed runs, missing runs and mixed hardware, a sentence each.
    pub problems: Vec<String>,
    /// For one sweep, lines for a terminal: who was fastest and at what loss, then each verdict
    /// with its deciding figure. Empty for a folder of sweeps.
    pub brief: String,
    /// Lines for a terminal: each verdict with its claim, under the claims' sections.
    pub verdict_lines: String,
    /// Lines for a terminal, on whether the counts and weights equal those of the results that the
    /// config names as `published`. Empty if it names none, and for a folder of sweeps.
    pub reproduction: String,
    /// The page to open.
    pub page: PathBuf,
}

/// Draws the report of the sweep in `folder` from its records.
///
/// If the folder holds the folders of several sweeps instead, each is redrawn, and a page of
/// all their verdicts is written above them.
pub fn write(folder: &Path) -> Result<Summary, ReportError> {
    let sweep = match records::load(folder) {
        Err(RecordsError::NoSweep(_)) if folder.is_dir() => return write_index(folder),
        sweep => sweep?,
    };
    let runs = run::table(&sweep);
    let report = write_sweep(folder, &sweep, &runs)?.report;
    let trials = report.trials.iter();
    Ok(Summary {
        verdicts: trials
            .map(|it| (it.claim.title.clone(), it.ruling.verdict))
            .collect(),
        brief: terminal::brief(&runs, &report),
        verdict_lines: terminal::verdicts(report.trials.iter().map(|it| ("", it)), false),
        problems: report.problems,
        reproduction: match Folder::new(folder).published() {
            Some(published) => reproduction(&published, folder)?,
            None => String::new(),
        },
        page: folder.join(HTML),
    })
}

/// Refuses a folder in which a report would replace someone's own page.
pub(crate) fn check_folder(folder: &Path) -> Result<(), ReportError> {
    for page in [MARKDOWN, HTML].map(|name| folder.join(name)) {
        let text = String::from_utf8_lossy(&fs::read(&page).unwrap_or_default()).into_owned();
        if !text.is_empty() && !text.contains(document::SIGNATURE) {
            return Err(ReportError::ForeignPage(page));
        }
    }
    Ok(())
}

fn save(path: &Path, text: &str) -> Result<(), bmatch_io::Error> {
    write_atomic(path, |out| out.write_all(text.as_bytes()))
}

fn write_sweep(folder: &Path, sweep: &Sweep, runs: &[Run]) -> Result<Page, ReportError> {
    check_folder(folder)?;
    remove_abandoned(folder);
    let page = Page::new(sweep, runs, folder);
    write_atomic(&folder.join(RESULTS), |out| results::write(out, runs))?;
    write_atomic(&folder.join(REPEATS), |out| {
        results::write_repeats(out, runs)
    })?;
    for image in &page.images {
        save(&folder.join(&image.file), &image.svg)?;
    }
    save(&folder.join(MARKDOWN), &markdown::page(&page.blocks))?;
    save(&folder.join(HTML), &html::page(&page.title, &page.blocks))?;
    remove_outdated_images(folder, &page)?;
    Ok(page)
}

/// The plots of claims and measures that the sweep no longer has.
fn remove_outdated_images(folder: &Path, page: &Page) -> Result<(), RecordsError> {
    for path in paths_in(folder)? {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if name
            .strip_suffix(".svg")
            .is_some_and(contents::is_figure_stem)
            && page.images.iter().all(|image| image.file != name)
            && fs::read_to_string(&path).is_ok_and(|text| draw::is_our_svg(&text))
        {
            fs::remove_file(&path).map_err(at(&path))?;
        }
    }
    Ok(())
}

fn write_index(root: &Path) -> Result<Summary, ReportError> {
    let sweeps = sweeps_in(root)?;
    check_folder(root)?;
    remove_abandoned(root);
    let mut entries = Vec::new();
    for (folder, sweep) in sweeps {
        let page = write_sweep(&root.join(&folder), &sweep, &run::table(&sweep))?;
        entries.push(Entry { folder, page });
    }
    let blocks = |file| index::blocks(&entries, root, file);
    save(&root.join(MARKDOWN), &markdown::page(&blocks(MARKDOWN)))?;
    save(&root.join(HTML), &html::page(index::TITLE, &blocks(HTML)))?;

    let trials = entries.iter().flat_map(|Entry { folder, page }| {
        page.report.trials.iter().map(|it| (folder.as_str(), it))
    });
    let verdicts = trials.clone().map(|(folder, trial)| {
        (
            format!("{folder}: {}", trial.claim.title),
            trial.ruling.verdict,
        )
    });
    Ok(Summary {
        verdicts: verdicts.collect(),
        problems: entries.iter().flat_map(Entry::problems).collect(),
        brief: String::new(),
        reproduction: String::new(),
        verdict_lines: terminal::verdicts(trials, false),
        page: root.join(MARKDOWN),
    })
}
