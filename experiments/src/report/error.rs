//! The ways in which a report, an export or a comparison can fail.

use std::path::PathBuf;

use crate::records::RecordsError;

/// Why a report could not be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// The records could not be read.
    #[error(transparent)]
    Records(#[from] RecordsError),
    /// A file of the report could not be written.
    #[error(transparent)]
    Write(#[from] bmatch_io::Error),
    /// The report would replace a page, or an export a file, that something else wrote.
    #[error("{} was not written by bmatch, so it is left alone; move it, or choose another folder", .0.display())]
    ForeignPage(PathBuf),
    /// Two sweeps share no finished run of one solver on one graph.
    #[error("{} and {} have no finished case in common", old.display(), new.display())]
    #[non_exhaustive]
    NothingInCommon {
        /// The folder of the earlier sweep.
        old: PathBuf,
        /// The folder of the later sweep.
        new: PathBuf,
    },
    /// No case of the sweep has been measured twice.
    #[error("{} has no previous run to compare with; there is one once a case is measured again, after an edit, a rebuild or --fresh", .0.display())]
    NoPreviousRun(PathBuf),
}
