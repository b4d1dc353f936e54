//! Measures what a plan still lacks, and writes it to the records.
//!
//! The runner makes each graph once and keeps it for checking. Every run is a process of its
//! own under a guard, which enforces the limits and takes the peak memory.

mod bench;
mod guard;
mod isolate;
mod optimum;
mod processes;
mod progress;
mod protocol;
mod session;
mod setup;
mod wire;
mod worker;

use std::collections::HashSet;
use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use crate::plan::{Plan, Shard};
use crate::records::folder::{Admission, Folder};
use crate::records::log::Log;
use crate::records::stored::{FORMAT_VERSION, Header};
use crate::records::{self, FailureKind, Record, RecordsError, Setup};
use crate::report::{ReportError, check_folder};
pub(crate) use isolate::probe;
use progress::Pace;
pub use progress::Progress;
use session::Session;
pub(crate) use setup::{limits_of, this_setup};
pub use worker::worker;

/// Where a sweep writes, and how much of the plan it measures.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The folder of the records and the report.
    pub out: PathBuf,
    /// The share of the plan to measure; all of it by default.
    pub shard: Option<Shard>,
    /// Set the folder's records aside, and measure everything again.
    pub fresh: bool,
    /// Run again the cases that failed.
    pub retry: bool,
}

impl SweepOptions {
    /// Continues whatever `out` holds of the whole plan.
    pub fn new(out: impl Into<PathBuf>) -> Self {
        Self {
            out: out.into(),
            shard: None,
            fresh: false,
            retry: false,
        }
    }

    pub(crate) fn admission<'a>(&self, setup: &'a Setup) -> Admission<'a> {
        Admission {
            setup,
            any_machine: self.shard.is_some(),
            fresh: self.fresh,
        }
    }
}

/// Hears from a sweep as it runs.
pub trait Observer {
    /// Called before each run and several times a second during it. `Break` stops the sweep.
    fn progress(&mut self, progress: Progress) -> ControlFlow<()>;
    /// Something that the user should know.
    fn note(&mut self, text: &str);
    /// Something that went wrong, and that the sweep goes on from.
    fn warn(&mut self, text: &str);
}

/// How a sweep went.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The runs made by this call, warm-ups included.
    pub runs: usize,
    /// Whether the observer stopped it.
    pub stopped: bool,
    /// Wrong answers and broken promises among the records of its share, old or new.
    pub failed_checks: Vec<String>,
    /// The graphs that could not be read or generated, each with the reason.
    pub unusable_graphs: Vec<String>,
}

/// Why a sweep could not go on. What it measured until then is kept.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SweepError {
    /// The folder cannot be read or written.
    #[error(transparent)]
    Records(#[from] RecordsError),
    /// The report could not be written to the folder.
    #[error(transparent)]
    Report(#[from] ReportError),
    /// The system would not start a process.
    #[error("cannot start a worker process: {0}")]
    Spawn(io::Error),
    /// Slurm is missing, or refused the request.
    #[error("{0}")]
    Slurm(String),
    /// Carries a stop out of the measuring loop; callers see [`Outcome::stopped`].
    #[doc(hidden)]
    #[error("stopped")]
    Stopped,
}

impl Plan {
    /// Makes the runs that the folder lacks, and judges all of its records against their promises.
    ///
    /// The running program is started again for every run; see [`worker`].
    pub fn measure(
        &self,
        options: &SweepOptions,
        observer: &mut dyn Observer,
    ) -> Result<Outcome, SweepError> {
        let setup = this_setup();
        let shard = options.shard.unwrap_or(Shard::WHOLE);
        check_folder(&options.out)?;
        let folder = Folder::new(&options.out);
        let lease = folder.lease(
            shard,
            &self.stored(),
            &self.text,
            &options.admission(&setup),
        )?;
        lease.notice.iter().for_each(|notice| observer.note(notice));

        let mut outcome = Outcome::default();
        let pending = self.pending(shard, &lease.history, Some(&setup.machine), options.retry);
        if !pending.is_empty() {
            if setup.build.profile != "release" {
                observer
                    .warn("this is a debug build, so its times mean little; build with --release");
            }
            if self
                .graphs_of(shard)
                .any(|planned| lease.history.graphs.contains_key(&planned.graph.id))
            {
                observer.note("continuing the records already in the folder");
            }
            let header = Header {
                version: FORMAT_VERSION,
                series: lease.series.clone(),
                setup,
            };
            let mut session = Session {
                plan: self,
                scratch: &lease.scratch,
                log: Log::create(&folder.records(), &header)?,
                pace: Pace::new(self.solvers.len(), &pending),
                observer,
                outcome: &mut outcome,
                said: Vec::new(),
            };
            match pending.iter().try_for_each(|work| session.measure(work)) {
                Err(SweepError::Stopped) => outcome.stopped = true,
                result => result?,
            }
        }

        let own: HashSet<_> = self
            .graphs_of(shard)
            .map(|planned| &planned.graph.id)
            .collect();
        let sweep = records::load(&options.out)?;
        let failed = sweep
            .records
            .iter()
            .filter(|record| record.fails_sweep() && own.contains(&record.graph.id));
        outcome.failed_checks.extend(failed.map(complaint));
        Ok(outcome)
    }
}

fn complaint(record: &Record) -> String {
    let case = format!("{} on {}", record.solver.label, record.graph.label);
    match record
        .failure
        .as_ref()
        .filter(|failure| failure.kind == FailureKind::WrongAnswer)
    {
        Some(failure) => format!("{case}: wrong answer: {}", failure.reason),
        None => {
            let ratio = record.ratio().map_or("the ratio".to_owned(), |ratio| {
                format!("a ratio of {ratio}")
            });
            format!(
                "{case}: {ratio} is below the promised {}",
                1.0 - record.solver.promise.unwrap_or(0.0)
            )
        }
    }
}
