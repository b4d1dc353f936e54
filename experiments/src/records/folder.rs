//! Takes hold of a sweep's folder, and makes its records ready to be continued.

use std::ffi::OsString;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::earlier;
use super::history::{History, log_paths};
use super::hold::{self, Hold, Holder};
use super::log::Log;
use super::provenance::Setup;
use super::stored::{
    CONFIG_FILE, Entry, FORMAT_VERSION, Header, PLAN_FILE, RECORDS_FOLDER, RecordsError, at,
    create_untracked, write,
};
use super::survey::{Admission, Objection, Survey};
use crate::config::Shard;

/// State that belongs to this copy of the folder, and that git is told to leave out.
const LOCAL_FOLDER: &str = ".local";
/// Ends the name of a hold. That of a shard is `K-of-N_TOKEN.held`, beside its scratch folder.
const HELD: &str = "held";
/// Has the path of the config's `published` folder. It is local, as the records name no path.
const PUBLISHED_FILE: &str = "published";

pub(crate) struct Folder {
    root: PathBuf,
}

/// The right to measure one shard into a folder. It ends with the process, however that ends.
pub(crate) struct Lease {
    pub history: History,
    /// An empty folder of this process's own, for the graph and the answer in flight.
    pub scratch: PathBuf,
    /// What was set aside, and why.
    pub notice: Option<String>,
    records: PathBuf,
    series: String,
    _hold: Hold,
}

impl Lease {
    pub fn start_log(&self, setup: Setup) -> Result<Log, RecordsError> {
        start_log(&self.records, &self.series, setup)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.scratch);
    }
}

impl Folder {
    pub fn new(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
        }
    }

    fn records(&self) -> PathBuf {
        self.root.join(RECORDS_FOLDER)
    }

    pub fn local(&self) -> PathBuf {
        self.root.join(LOCAL_FOLDER)
    }

    /// The results that the last sweep into this folder was to reproduce.
    pub fn published(&self) -> Option<PathBuf> {
        let json = fs::read(self.local().join(PUBLISHED_FILE)).ok()?;
        serde_json::from_slice::<Option<OsString>>(&json)
            .ok()?
            .map(PathBuf::from)
    }

    /// What a sweep would continue from, found without changing anything.
    pub fn survey(&self, admission: &Admission) -> Result<Survey, RecordsError> {
        Survey::of(&self.records(), self.series()?.as_deref(), admission)
    }

    /// Holds the shard, sets aside the logs that may not be continued, and stores the plan.
    pub fn lease(
        &self,
        shard: Shard,
        config: &str,
        admission: &Admission,
    ) -> Result<Lease, RecordsError> {
        create_untracked(&self.local())?;
        let gate = self.local().join("gate").with_extension(HELD);
        let _gate = Hold::take_in_turn(&gate).map_err(at(&gate))?;

        let series = self.series()?.map_or_else(|| self.start_series(), Ok)?;
        let survey = self.survey(admission)?;
        let config_path = self.records().join(CONFIG_FILE);
        let is_same_config = fs::read(&config_path).is_ok_and(|old| old == config.as_bytes());
        self.refuse_rivals(|other| {
            if other == Shard::WHOLE {
                Some("another sweep".to_owned())
            } else if other.overlaps(shard) {
                Some(format!("shard {other}"))
            } else if !survey.refused.is_empty() {
                Some(format!(
                    "shard {other}, whose records cannot be mixed with these"
                ))
            } else {
                (!is_same_config).then(|| format!("shard {other} of another config"))
            }
        })?;

        let notice = self.set_aside(&survey, &series, admission)?;
        fs::create_dir_all(self.records()).map_err(at(&self.records()))?;
        write(&self.records().join(PLAN_FILE), &admission.plan.to_json())?;
        write(&config_path, config)?;
        let published = admission.published.as_deref().map(Path::as_os_str);
        let published = serde_json::json!(published).to_string();
        write(&self.local().join(PUBLISHED_FILE), &published)?;
        // The gate keeps out every other writer of records.
        bmatch_io::remove_abandoned(&self.records());

        let scratch = self
            .local()
            .join(format!("{}-of-{}_{}", shard.number, shard.count, token()));
        let hold = scratch.with_extension(HELD);
        let hold = Hold::take(&hold).map_err(at(&hold))?;
        fs::create_dir(&scratch).map_err(at(&scratch))?;
        Ok(Lease {
            history: survey.history,
            scratch,
            notice,
            records: self.records(),
            series,
            _hold: hold,
        })
    }

    /// Fails if a shard is running that `conflict` has words for. What a process left behind is
    /// cleared away only if it is known to be dead, which another machine's never is.
    fn refuse_rivals(
        &self,
        conflict: impl Fn(Shard) -> Option<String>,
    ) -> Result<(), RecordsError> {
        let local = self.local();
        let mut rivals = Vec::new();
        for entry in fs::read_dir(&local).map_err(at(&local))? {
            let path = entry.map_err(at(&local))?.path();
            let Some(shard) = shard_held_by(&path) else {
                continue;
            };
            if hold::holder(&path) == Holder::Dead {
                let _ = fs::remove_dir_all(path.with_extension(""));
                let _ = fs::remove_file(&path);
            } else if let Some(words) = conflict(shard) {
                rivals.push((path, words));
            }
        }
        let paths: Vec<&Path> = rivals.iter().map(|(path, _)| path.as_path()).collect();
        match hold::first_alive(&paths) {
            Some(at) => Err(RecordsError::Busy {
                path: self.root.clone(),
                holder: rivals.swap_remove(at).1,
            }),
            None => Ok(()),
        }
    }

    /// The token of this copy of the folder. A clone has none, so it measures for itself.
    fn series(&self) -> Result<Option<String>, RecordsError> {
        let path = self.local().join("series");
        match fs::read_to_string(&path) {
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(None)
            }
            token => token.map(Some).map_err(at(&path)),
        }
    }

    fn start_series(&self) -> Result<String, RecordsError> {
        let token = token();
        write(&self.local().join("series"), &token)?;
        Ok(token)
    }

    /// Keeps what the sweep is about to replace, so that the two can be compared.
    fn set_aside(
        &self,
        survey: &Survey,
        series: &str,
        admission: &Admission,
    ) -> Result<Option<String>, RecordsError> {
        let date = &admission.setup.started;
        let Some(objection) = survey.refused.first().map(|refused| refused.objection) else {
            if survey.supersedes(&admission.plan) {
                let logs = log_paths(&self.records())?;
                earlier::keep(&self.root, date, &logs, |from, to| {
                    fs::copy(from, to).map(drop)
                })?;
            }
            return Ok(None);
        };
        let logs = survey.refused.iter().flat_map(|refused| &refused.paths);
        let home = earlier::keep(&self.root, date, logs, |from, to| fs::rename(from, to))?;
        for (setup, entries) in &survey.carried {
            let mut log = start_log(&self.records(), series, setup.clone())?;
            for entry in entries.iter().cloned() {
                match entry {
                    Entry::Graph(graph) => log.open_graph(graph)?,
                    Entry::Run(run) => log.add_run(run)?,
                }
            }
            log.sync()?;
        }
        let fate = match objection {
            _ if survey.carried.is_empty() => "will not use them",
            Objection::Build => "will use only those of unchanged outside programs",
            _ => "will use only those that --only leaves out",
        };
        let (home, reason) = (home.display(), objection.reason());
        Ok(Some(format!(
            "moved the earlier records to {home} and {fate}: {reason}"
        )))
    }
}

fn start_log(records: &Path, series: &str, setup: Setup) -> Result<Log, RecordsError> {
    let header = Header {
        version: FORMAT_VERSION,
        series: series.to_owned(),
        setup,
    };
    Log::create(records, &header)
}

fn shard_held_by(path: &Path) -> Option<Shard> {
    let (shard, _token) = path.file_stem()?.to_str()?.split_once('_')?;
    shard
        .replace("-of-", "/")
        .parse()
        .ok()
        .filter(|_| path.extension().is_some_and(|end| end == HELD))
}

fn token() -> String {
    format!("{:016x}", RandomState::new().hash_one(std::process::id()))
}
