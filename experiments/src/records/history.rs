//! Replays a folder's logs into what has been measured so far.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::record::loss;
use super::stored::{
    Entry, GraphEntry, Header, LOG_EXTENSION, Limits, RecordsError, RunEntry, at, parse_versioned,
};
use super::{Answer, Failure, FailureKind, Repeat, Setup};
use crate::solvers::TracePoint;

/// The runs of one solver on one graph.
#[derive(Debug, Clone, Default)]
pub(crate) struct Runs {
    pub repeats: Vec<Repeat>,
    pub peak_bytes: Option<u64>,
    pub worst: Option<Answer>,
    /// The answer that a line without one repeats.
    pub latest: Option<Answer>,
    pub trace: Option<Vec<TracePoint>>,
    /// It stands until that repeat is made again and answers. A wrong answer stands for good.
    pub failure: Option<Failure>,
    pub failed_under: Option<Limits>,
    /// The first failure that no longer stands.
    pub overcome: Option<FailureKind>,
    /// Each run as it was logged, with its sitting.
    lines: Vec<(usize, RunEntry)>,
}

impl Runs {
    /// The answers of all runs, timed or not. One that is the same as the last may be left out.
    pub fn answers(&self) -> impl Iterator<Item = &Answer> {
        self.lines.iter().filter_map(|(_, run)| run.answer.as_ref())
    }

    /// Where the files are of the first run that was seen to break the promise.
    pub fn kept_miss(&self) -> Option<&String> {
        let mut answered = self.lines.iter().filter(|(_, run)| run.failure.is_none());
        answered.find_map(|(_, run)| run.kept.as_ref())
    }

    fn update_failure(&mut self, run: &RunEntry) {
        let standing = self.failure.as_ref().map(|failure| failure.kind);
        if standing == Some(FailureKind::WrongAnswer) {
            return;
        }
        if let Some(failure) = &run.failure {
            self.failure = Some(failure.pointing_to(run.kept.as_deref()));
            self.failed_under = run.limits;
        } else if run.seconds.is_some() && !run.warmup {
            self.overcome = self.overcome.or(standing);
            (self.failure, self.failed_under) = (None, None);
        }
    }

    /// The sittings that have a timed run.
    pub fn sittings(&self) -> BTreeSet<usize> {
        let timed = self
            .lines
            .iter()
            .filter(|(_, run)| run.seconds.is_some() && !run.warmup);
        timed.map(|&(sitting, _)| sitting).collect()
    }
}

/// The runs on one graph, all from one setup.
#[derive(Debug, Clone)]
pub(crate) struct GraphHistory {
    pub entry: GraphEntry,
    /// A position in [`History::setups`].
    pub setup: usize,
    /// By solver id.
    pub runs: BTreeMap<String, Runs>,
    /// How often it has been opened. The runs after one opening are a sitting.
    sitting: usize,
}

#[derive(Debug, Default)]
pub(crate) struct History {
    pub setups: Vec<Setup>,
    /// By graph id.
    pub graphs: BTreeMap<String, GraphHistory>,
    pub notes: Vec<String>,
}

/// The logs in a records folder, oldest first.
pub(crate) fn log_paths(records: &Path) -> Result<Vec<PathBuf>, RecordsError> {
    let entries = match fs::read_dir(records) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Vec::new());
        }
        entries => entries.map_err(at(records))?,
    };
    let mut paths = Vec::new();
    for entry in entries {
        let path = entry.map_err(at(records))?.path();
        if path
            .extension()
            .is_some_and(|extension| extension == LOG_EXTENSION)
        {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

/// The lines that were written to their end. A kill or a full disk can cut the last one short.
fn whole_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes
        .split_inclusive(|&byte| byte == b'\n')
        .filter(|line| line.ends_with(b"\n"))
}

/// A log's header, unless the log was cut short before its end.
pub(crate) fn read_header(path: &Path) -> Result<Option<Header>, RecordsError> {
    let bytes = fs::read(path).map_err(at(path))?;
    whole_lines(&bytes)
        .next()
        .map(|line| parse_versioned(path, line))
        .transpose()
}

impl History {
    pub fn read(paths: &[PathBuf]) -> Result<Self, RecordsError> {
        let mut history = Self::default();
        for path in paths {
            history.replay(path)?;
        }
        Ok(history)
    }

    fn replay(&mut self, path: &Path) -> Result<(), RecordsError> {
        let bytes = fs::read(path).map_err(at(path))?;
        let mut lines = whole_lines(&bytes).zip(1..);
        let Some((first, _)) = lines.next() else {
            return Ok(());
        };
        let setup = parse_versioned::<Header>(path, first)?.setup;
        let mut notes = Vec::new();
        let parse = |(line, number)| {
            let entry = serde_json::from_slice(line).ok();
            if entry.is_none() {
                let file = path.file_name().unwrap_or_default().display();
                notes.push(format!(
                    "Line {number} of {file} is damaged; it and the runs after it on the same graph are left out."
                ));
            }
            entry
        };
        self.add_log(setup, lines.map(parse));
        self.notes.extend(notes);
        Ok(())
    }

    /// Replays the lines of a log, with `None` for a damaged one.
    pub fn add_log(&mut self, setup: Setup, entries: impl Iterator<Item = Option<Entry>>) {
        let setup = self.position_of(setup);
        let mut open = None;
        for entry in entries {
            match entry {
                Some(Entry::Graph(entry)) => {
                    open = Some(entry.id.clone());
                    self.open_graph(entry, setup);
                }
                Some(Entry::Run(run)) => {
                    if let Some(graph) = open.as_ref().and_then(|id| self.graphs.get_mut(id)) {
                        graph.add(run);
                    }
                }
                // The line may have opened another graph, so the runs after it belong to none.
                None => open = None,
            }
        }
    }

    /// The runs of a solver on a graph, both by id.
    pub fn runs(&self, graph: &str, solver: &str) -> Option<&Runs> {
        self.graphs.get(graph)?.runs.get(solver)
    }

    fn position_of(&mut self, setup: Setup) -> usize {
        let same =
            |known: &Setup| known.build.id == setup.build.id && known.machine == setup.machine;
        self.setups.iter().position(same).unwrap_or_else(|| {
            self.setups.push(setup);
            self.setups.len() - 1
        })
    }

    /// A graph opened under another setup starts again, so that its times always compare.
    fn open_graph(&mut self, entry: GraphEntry, setup: usize) {
        let known = self.graphs.remove(&entry.id);
        let note = "Some graphs were measured on two setups; only the later runs are used.";
        if known.as_ref().is_some_and(|known| known.setup != setup)
            && !self.notes.iter().any(|it| it == note)
        {
            self.notes.push(note.to_owned());
        }
        let (runs, sitting) = known
            .filter(|known| known.setup == setup && known.entry.is_same_problem(&entry))
            .map(|known| (known.runs, known.sitting + 1))
            .unwrap_or_default();
        self.graphs.insert(
            entry.id.clone(),
            GraphHistory {
                entry,
                setup,
                runs,
                sitting,
            },
        );
    }
}

impl GraphHistory {
    /// The logged runs of the solvers that are `wanted`, sitting by sitting.
    pub fn sittings(&self, wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = Vec<RunEntry>> {
        let mut sittings: BTreeMap<usize, Vec<RunEntry>> = BTreeMap::new();
        let chosen = self.runs.iter().filter(|(solver, _)| wanted(solver));
        for (sitting, run) in chosen.flat_map(|(_, runs)| &runs.lines) {
            sittings.entry(*sitting).or_default().push(run.clone());
        }
        sittings.into_values()
    }

    fn add(&mut self, run: RunEntry) {
        let minimize = self.entry.facts.minimize;
        let runs = self.runs.entry(run.solver.clone()).or_default();
        runs.lines.push((self.sitting, run.clone()));
        runs.update_failure(&run);
        runs.peak_bytes = runs.peak_bytes.max(run.peak_bytes);
        runs.latest = run.answer.clone().or(runs.latest.take());
        let timed = run.seconds.filter(|_| !run.warmup).zip(runs.latest.clone());
        runs.repeats.extend(timed.map(|(seconds, answer)| Repeat {
            seconds,
            wall_seconds: run.wall_seconds,
            answer,
        }));
        runs.trace = run.trace.or(runs.trace.take());
        if let Some(answer) = run.answer
            && runs
                .worst
                .as_ref()
                .is_none_or(|worst| loss(answer.weight, worst.weight, minimize) > 0.0)
        {
            runs.worst = Some(answer);
        }
    }
}
