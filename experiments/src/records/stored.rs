//! The files under `records/`, as they lie on disk. `docs/records.md` describes them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Answer, Facts, Failure, Graph, Optimum, Setup, Solver};
use crate::config::OptimumRule;
use crate::solvers::TracePoint;

pub(crate) const FORMAT_VERSION: u32 = 1;
pub(crate) const RECORDS_FOLDER: &str = "records";
pub(crate) const PLAN_FILE: &str = "plan.json";
pub(crate) const CONFIG_FILE: &str = "config.toml";
pub(crate) const LOG_EXTENSION: &str = "jsonl";

/// A folder of records that cannot be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RecordsError {
    /// The folder was not written by a sweep.
    #[error("{} holds no sweep: there is no {RECORDS_FOLDER}/{PLAN_FILE} in it", .0.display())]
    NoSweep(PathBuf),
    /// The system refused to read or write a file.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// A file could not be replaced.
    #[error(transparent)]
    Write(#[from] bmatch_io::Error),
    /// A file is damaged, or in a format that this version does not know.
    #[error("{}, line {line}: {cause}", path.display())]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// What is wrong there.
        cause: String,
    },
    /// Another sweep is writing to the folder.
    #[error("{} is in use by {holder}; wait for it, or choose another folder with --out", path.display())]
    #[non_exhaustive]
    Busy {
        /// The folder.
        path: PathBuf,
        /// Which sweep has it.
        holder: String,
    },
}

/// Names the file in an I/O error: `.map_err(at(path))`.
pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> RecordsError {
    move |cause| RecordsError::Io {
        path: path.to_owned(),
        cause,
    }
}

/// Replaces a file in one step, unless it already holds the text.
pub(crate) fn write(path: &Path, text: &str) -> Result<(), RecordsError> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    Ok(bmatch_io::write_atomic(path, |out| {
        out.write_all(text.as_bytes())
    })?)
}

/// Creates a folder that git leaves out.
pub(super) fn create_untracked(folder: &Path) -> Result<(), RecordsError> {
    fs::create_dir_all(folder).map_err(at(folder))?;
    write(&folder.join(".gitignore"), "*\n")
}

/// Parses JSON that carries a `version`, which is judged before anything else in it.
pub(crate) fn parse_versioned<T: for<'a> Deserialize<'a>>(
    path: &Path,
    json: &[u8],
) -> Result<T, RecordsError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let unreadable = |line, cause| RecordsError::Unreadable {
        path: path.to_owned(),
        line,
        cause,
    };
    let damaged = |error: serde_json::Error| unreadable(error.line(), format!("damaged ({error})"));
    let Versioned { version } = serde_json::from_slice(json).map_err(damaged)?;
    if version != FORMAT_VERSION {
        let cause =
            format!("format version {version}, but this bmatch reads version {FORMAT_VERSION}");
        return Err(unreadable(1, cause));
    }
    serde_json::from_slice(json).map_err(damaged)
}

/// `plan.json`: what the latest config asks for, so that a report needs no input files.
#[derive(Debug, Clone, PartialEq, Deserialize)]
pub(crate) struct StoredPlan {
    pub version: u32,
    pub name: String,
    pub solvers: Vec<PlannedSolver>,
    pub graphs: Vec<PlannedGraph>,
}

impl StoredPlan {
    pub fn read(records: &Path) -> Result<Self, RecordsError> {
        let path = records.join(PLAN_FILE);
        parse_versioned(&path, &fs::read(&path).map_err(at(&path))?)
    }

    /// One graph or solver to a line: compact, and still readable in a diff.
    pub fn to_json(&self) -> String {
        fn lines(items: &[impl Serialize]) -> String {
            let lines: Vec<_> = items.iter().map(|item| json!(item).to_string()).collect();
            lines.join(",\n")
        }
        let (version, name) = (self.version, json!(self.name));
        let (solvers, graphs) = (lines(&self.solvers), lines(&self.graphs));
        format!(
            "{{\"version\":{version},\"name\":{name},\n\"solvers\":[\n{solvers}],\n\"graphs\":[\n{graphs}]}}\n"
        )
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlannedSolver {
    #[serde(flatten)]
    pub solver: Solver,
    pub repeats: usize,
    /// The hash of each file that its id depends on, by the name that a user knows it by.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub files: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_edges: Option<u64>,
    /// Why an outside program cannot be run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unavailable: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlannedGraph {
    #[serde(flatten)]
    pub graph: Graph,
    /// Positions in [`StoredPlan::solvers`].
    pub solvers: Vec<usize>,
}

/// The first line of a log.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub version: u32,
    /// Tells the logs measured into this very folder from those that came with a copy of it.
    pub series: String,
    #[serde(flatten)]
    pub setup: Setup,
}

/// Every later line of a log.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Entry {
    /// Opens the runs on one graph.
    Graph(GraphEntry),
    /// One run on the graph last opened.
    Run(RunEntry),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct GraphEntry {
    pub id: String,
    pub facts: Facts,
    /// A hash of the problem as it was built, since another build may make another of one id.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub digest: Option<String>,
    /// How the optimum was asked for, so that asking differently computes it again.
    pub rule: Option<OptimumRule>,
    pub optimum: Option<Optimum>,
    /// Why the optimum does not come from where the rule would have liked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

impl GraphEntry {
    /// Whether the two are of one problem, as far as they tell.
    pub fn is_same_problem(&self, other: &Self) -> bool {
        let digests = self.digest.as_ref().zip(other.digest.as_ref());
        self.facts == other.facts && digests.is_none_or(|(a, b)| a == b)
    }

    /// Whether the optimum was sought, and found not to exist.
    pub fn is_infeasible(&self) -> bool {
        self.optimum.is_none() && self.note.is_none() && self.rule != Some(OptimumRule::Bound)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct RunEntry {
    pub solver: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub warmup: bool,
    /// The seed that the solver was given, if it can have used one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// From the start of an outside program to its end, by the guard's clock.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wall_seconds: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_bytes: Option<u64>,
    /// Left out when it equals the solver's previous answer on this graph.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub answer: Option<Answer>,
    /// Empty if a trace was asked for, and the solver gave none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<TracePoint>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failure: Option<Failure>,
    /// The limits under which it failed, so that other limits try again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limits: Option<Limits>,
    /// Where the files of a failed run or a broken promise are, from the sweep's folder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kept: Option<String>,
}

/// What one run may use.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Limits {
    pub seconds: f64,
    pub bytes: u64,
}
