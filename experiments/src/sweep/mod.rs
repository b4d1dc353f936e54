//! A sweep from end to end. Only this module and `cluster` know both measuring and reporting.

mod error;
mod listing;
mod options;
mod reasons;

use std::collections::{BTreeSet, HashSet};
use std::path::Path;

use crate::config::{ConfigError, Fault, Program, columns};
use crate::measure::{self, Observer, Outcome};
use crate::plan::{Host, Plan};
use crate::records::folder::Folder;
use crate::records::{self, FailureKind, Record};
use crate::report::{ReportError, check_folder, reproduction};
use crate::solvers::Solvers;
pub use error::SweepError;
pub use options::SweepOptions;

impl Plan {
    /// Reads a config, hashes its input files and asks its outside programs for their versions.
    pub fn read(path: &Path) -> Result<Self, ConfigError> {
        Self::read_with(path, &Solvers::new())
    }

    /// As [`read`](Self::read), for a config that may name added solvers. The program must give the
    /// same `solvers` to [`worker_with`](crate::worker_with).
    pub fn read_with(path: &Path, solvers: &Solvers) -> Result<Self, ConfigError> {
        let text = bmatch_io::read_text(path)?;
        let host = Host {
            probe: measure::probe,
            program: measure::this_program,
            usual_memory: measure::usual_memory(),
        };
        Self::parse(path, &text, solvers, &host).map_err(|fault| fault.in_file(path, &text))
    }

    /// Makes the runs that the folder lacks, and judges all of its records against their promises.
    ///
    /// The running program is started again for every run; see [`worker`](crate::worker).
    pub fn measure(
        &self,
        options: &SweepOptions,
        observer: &mut dyn Observer,
    ) -> Result<Outcome, SweepError> {
        let admission = options.admission(self)?;
        let scope = options.scope(&admission);
        check_folder(&options.out)?;
        let lease = Folder::new(&options.out).lease(scope.shard, &self.text, &admission)?;
        lease.notice.iter().for_each(|notice| observer.note(notice));

        let own: HashSet<_> = self
            .graphs_of(scope.shard)
            .map(|planned| &planned.graph.id)
            .collect();
        let mut outcome = Outcome::default();
        let pending = self.pending(scope, &lease.history);
        if !pending.is_empty() {
            if admission.setup.build.profile != "release" {
                observer
                    .warn("this is a debug build, so its times mean little; build with --release");
            }
            if lease.notice.is_none() && lease.history.graphs.keys().any(|id| own.contains(id)) {
                observer.note("continuing the records already in the folder");
            }
            let log = lease.start_log(admission.setup.clone())?;
            outcome =
                measure::measure(self, &pending, &options.out, &lease.scratch, log, observer)?;
        }

        let records = records::load(&options.out)?.records;
        let is_own = |Record { graph, solver, .. }: &&Record| {
            own.contains(&graph.id)
                && scope
                    .only
                    .is_none_or(|only| only.has(&graph.id, &solver.id))
        };
        let failed = records
            .iter()
            .filter(is_own)
            .filter(|record| record.fails_sweep());
        outcome
            .failed_checks
            .extend(failed.map(|record| complaint(record, &options.out)));
        if options.shard.is_none() && scope.only.is_none() && !outcome.stopped {
            outcome.unknown_columns = self.uncounted(&records);
        }
        Ok(outcome)
    }

    /// Lines for a terminal, on whether the counts and weights in `folder` equal those of the
    /// results that the config names as `published`. There are none if it names none.
    pub fn reproduction(&self, folder: &Path) -> Result<String, ReportError> {
        let published = self.published.as_ref();
        published.map_or(Ok(String::new()), |published| {
            reproduction(published, folder)
        })
    }

    /// An error for each expected counter that is not there, once every solver that might count
    /// it has answered.
    fn uncounted(&self, records: &[Record]) -> Vec<String> {
        let answers = || {
            records
                .iter()
                .filter_map(|record| Some((&record.solver.id, record.answer.as_ref()?)))
        };
        let answered: HashSet<_> = answers().map(|(id, _)| id).collect();
        let mut open = self
            .solvers
            .iter()
            .filter(|planned| planned.config.program != Program::BuiltIn);
        if !open.all(|planned| answered.contains(&planned.solver.id)) {
            return Vec::new();
        }
        let parameters = self
            .solvers
            .iter()
            .flat_map(|planned| planned.solver.parameters.keys());
        let names = answers()
            .flat_map(|(_, answer)| answer.counts.keys())
            .chain(parameters);
        let own: BTreeSet<&str> = names
            .map(String::as_str)
            .filter(|name| !columns::is_ours(name))
            .collect();
        let own = Vec::from_iter(own);
        let error = |(offset, name): &(usize, String)| {
            Fault::new(*offset, columns::unknown(name, &own))
                .in_file(&self.path, &self.text)
                .to_string()
        };
        self.counters
            .iter()
            .filter(|(_, name)| !own.contains(&name.as_str()))
            .map(error)
            .collect()
    }
}

fn complaint(record: &Record, out: &Path) -> String {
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
            let kept = record.kept_miss.as_ref().map(|kept| out.join(kept));
            let see = kept.map_or(String::new(), |kept| format!("; see {}", kept.display()));
            format!(
                "{case}: {ratio} is below the promised {}{see}",
                1.0 - record.solver.promise.unwrap_or(0.0)
            )
        }
    }
}
