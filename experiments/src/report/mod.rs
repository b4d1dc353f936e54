//! Draws a folder's records as pages, plots and a table.
#![allow(dead_code)]

mod plot;

use std::path::{Path, PathBuf};

pub use crate::analysis::Verdict;
pub(crate) use plot::Plot;

/// What a report says, in brief.
#[derive(Debug)]
#[non_exhaustive]
pub struct Written {
    /// Each claim's title and verdict.
    pub verdicts: Vec<(String, Verdict)>,
    /// Failed runs, missing runs and mixed hardware, a sentence each.
    pub problems: Vec<String>,
    /// The page to open.
    pub page: PathBuf,
}

/// Why a report could not be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// A file could not be read or written.
    #[error("{}: {source}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// The cause.
        source: std::io::Error,
    },
}

/// Draws the report of the sweep in `dir` from its records, measuring nothing.
pub fn write(dir: &Path) -> Result<Written, ReportError> {
    Ok(Written {
        verdicts: Vec::new(),
        problems: Vec::new(),
        page: dir.join("report.html"),
    })
}
