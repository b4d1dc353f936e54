//! Hands a plan's unfinished shards to Slurm, with a job that draws the report after them.

mod script;
mod slurm;

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::PathBuf;

use crate::config::Shard;
use crate::config::command::shell_word;
use crate::measure::Observer;
use crate::plan::{Plan, Scope};
use crate::records::folder::Folder;
use crate::records::history::History;
use crate::records::stored::{at, write};
use crate::records::survey::Admission;
use crate::report::check_folder;
use crate::sweep::{SweepError, SweepOptions};
use script::{Scripts, script_path};

const USUAL_SHARDS: usize = 16;

/// The jobs that were queued.
#[derive(Debug)]
#[non_exhaustive]
pub struct Submission {
    /// The ids of the job arrays: one, unless the shards pass the cluster's largest array.
    pub array_jobs: Vec<String>,
    /// The id of the job that draws the report.
    pub report_job: String,
    /// The number of shards with work left.
    pub shard_count: usize,
    /// The folder of the scripts and the jobs' logs.
    pub logs: PathBuf,
}

/// The scripts of one submission.
struct Batch {
    arrays: Vec<String>,
    report: String,
    shards: usize,
}

impl Plan {
    /// The scripts that [`Self::submit_to_slurm`] would queue, if anything is left to measure.
    pub fn slurm_scripts(&self, options: &SweepOptions) -> Result<Option<String>, SweepError> {
        let admission = self.admission_of_shards(options)?;
        let history = Folder::new(&options.out).survey(&admission)?.history;
        Ok(self
            .batch(options, &admission, &history)?
            .map(|Batch { arrays, report, .. }| {
                let comment =
                    "# The report's script follows. It is queued with --dependency=afterany.";
                format!("{}\n{comment}\n{}", arrays.join("\n"), report.trim_end())
            }))
    }

    /// Queues the shards that have work left, if any have.
    pub fn submit_to_slurm(
        &self,
        options: &SweepOptions,
        observer: &mut dyn Observer,
    ) -> Result<Option<Submission>, SweepError> {
        check_folder(&options.out)?;
        let folder = Folder::new(&options.out);
        let logs = logs_of(options);
        let jobs_path = logs.join("jobs");
        let earlier = fs::read_to_string(&jobs_path).unwrap_or_default();
        let queued = slurm::still_queued(&Vec::from_iter(earlier.lines()))?.join(" ");
        if !queued.is_empty() {
            return Err(SweepError::Slurm(format!(
                "the last submission to {} is still in the queue; wait for it, or run: scancel {queued}",
                options.out.display()
            )));
        }

        let admission = self.admission_of_shards(options)?;
        let lease = folder.lease(Shard::WHOLE, &self.text, &admission)?;
        lease.notice.iter().for_each(|notice| observer.note(notice));
        let Some(batch) = self.batch(options, &admission, &lease.history)? else {
            return Ok(None);
        };
        // The first task may start at once, and needs the folder free.
        drop(lease);

        fs::create_dir_all(&logs).map_err(at(&logs))?;
        let queue = |name: String, script: &str, after: &[String]| {
            let path = logs.join(name);
            write(&path, script)?;
            slurm::submit(&std::path::absolute(&path).map_err(at(&path))?, after)
        };
        let mut arrays = Vec::new();
        let mut queue_all = || {
            for (script, number) in batch.arrays.iter().zip(1..) {
                arrays.push(queue(format!("array-{number}.sh"), script, &[])?);
                write(&jobs_path, &arrays.join("\n"))?;
            }
            queue("report.sh".to_owned(), &batch.report, &arrays)
        };
        let report = queue_all().map_err(|error| with_queued(error, &arrays, options))?;
        Ok(Some(Submission {
            array_jobs: arrays,
            report_job: report,
            shard_count: batch.shards,
            logs,
        }))
    }

    fn admission_of_shards(&self, options: &SweepOptions) -> Result<Admission, SweepError> {
        Ok(Admission {
            any_machine: true,
            ..options.admission(self)?
        })
    }

    fn batch(
        &self,
        options: &SweepOptions,
        admission: &Admission,
        history: &History,
    ) -> Result<Option<Batch>, SweepError> {
        let count = self
            .slurm
            .shards
            .unwrap_or(USUAL_SHARDS)
            .min(self.graphs.len());
        let scope = Scope {
            shard: Shard::WHOLE,
            machine: None,
            ..options.scope(admission)
        };
        let pending = self.pending(scope, history);
        let pending: HashSet<_> = pending.iter().map(|work| &work.graph.graph.id).collect();
        let numbered = self.graphs.iter().zip(self.shard_numbers(count));
        let numbers: BTreeSet<_> = numbered
            .filter(|(planned, _)| pending.contains(&planned.graph.id))
            .map(|(_, number)| number)
            .collect();
        if numbers.is_empty() {
            return Ok(None);
        }
        let largest = slurm::largest_array();
        if largest == 0 {
            return Err(SweepError::Slurm(
                "this cluster allows no job arrays; queue each --shard K/N yourself".to_owned(),
            ));
        }
        let scripts = Scripts {
            slurm: &self.slurm,
            name: format!("bmatch-{}", self.name()),
            program: script_path(&std::env::current_exe().map_err(SweepError::Spawn)?)?,
            config: script_path(&self.path)?,
            out: script_path(&options.out)?,
            logs: script_path(&logs_of(options))?,
            retry: options.retry,
            only: &options.only,
        };
        let numbers = Vec::from_iter(numbers);
        Ok(Some(Batch {
            arrays: numbers
                .chunks(largest)
                .map(|numbers| scripts.array(numbers, count))
                .collect(),
            report: scripts.report(),
            shards: numbers.len(),
        }))
    }
}

/// A failure halfway must not hide the jobs that will run all the same.
fn with_queued(error: SweepError, arrays: &[String], options: &SweepOptions) -> SweepError {
    if arrays.is_empty() {
        return error;
    }
    let (jobs, out) = (arrays.join(" "), shell_word(&options.out.to_string_lossy()));
    SweepError::Slurm(format!(
        "{error}\nJob array already queued: {jobs}\n\
         To cancel it, run: scancel {jobs}\n\
         Or once it has ended, run: bmatch report {out}"
    ))
}

fn logs_of(options: &SweepOptions) -> PathBuf {
    Folder::new(&options.out).local().join("slurm")
}
