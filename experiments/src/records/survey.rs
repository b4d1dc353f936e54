//! Which of a folder's records a sweep may continue, found without changing anything.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use super::history::{History, log_paths, read_header};
use super::provenance::Setup;
use super::stored::{Entry, GraphEntry, Header, PlannedSolver, RecordsError, StoredPlan};
use crate::config::columns::COMMAND;

/// Some of a plan's cases: these solvers on these graphs, by id.
#[derive(Debug, Default)]
pub(crate) struct Selection {
    pub graphs: HashSet<String>,
    pub solvers: HashSet<String>,
}

impl Selection {
    pub fn has(&self, graph: &str, solver: &str) -> bool {
        self.graphs.contains(graph) && self.solvers.contains(solver)
    }
}

/// The sweep that wants to continue.
pub(crate) struct Admission {
    pub plan: StoredPlan,
    pub setup: Setup,
    /// The absolute path of the results that it is to reproduce.
    pub published: Option<PathBuf>,
    /// Shards are expected to run on many machines.
    pub any_machine: bool,
    /// Continue nothing, or with `only` nothing of those cases.
    pub fresh: bool,
    pub only: Option<Selection>,
}

/// Why a log is not continued.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Objection {
    Fresh,
    Machine,
    Copy,
    Build,
    FreshInPart,
    Unreadable,
}

impl Objection {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Fresh | Self::FreshInPart => "--fresh was given",
            Self::Machine => "they come from another machine",
            Self::Copy => "they came with a copy of the folder",
            Self::Build => "they come from another build",
            Self::Unreadable => "this version cannot read them",
        }
    }
}

impl Admission {
    fn objection(&self, header: &Header, series: Option<&str>) -> Option<Objection> {
        if self.fresh && self.only.is_none() {
            Some(Objection::Fresh)
        } else if !self.any_machine && header.setup.machine != self.setup.machine {
            Some(Objection::Machine)
        } else if series != Some(&header.series) {
            Some(Objection::Copy)
        } else if header.setup.build.id != self.setup.build.id {
            Some(Objection::Build)
        } else {
            self.fresh.then_some(Objection::FreshInPart)
        }
    }

    /// Whether the objection to a log leaves one of its cases untouched.
    fn spares(&self, objection: Objection, graph: &str, solver: &str) -> bool {
        let is_chosen = self.fresh
            && self
                .only
                .as_ref()
                .is_none_or(|only| only.has(graph, solver));
        let is_outside = |planned: &PlannedSolver| {
            planned.solver.id == solver && planned.solver.parameters.contains_key(COMMAND)
        };
        !is_chosen
            && match objection {
                Objection::FreshInPart => true,
                Objection::Build => self.plan.solvers.iter().any(is_outside),
                _ => false,
            }
    }
}

/// Logs that are not continued, for one reason.
pub(crate) struct Refused {
    pub objection: Objection,
    pub paths: Vec<PathBuf>,
    pub history: History,
}

pub(crate) struct Survey {
    /// What the sweep continues from, with what is carried over.
    pub history: History,
    pub refused: Vec<Refused>,
    /// What still holds in the refused logs, as the lines of a new log for each machine.
    pub carried: Vec<(Setup, Vec<Entry>)>,
    /// The plan of the last sweep, if it can be read.
    pub previous: Option<StoredPlan>,
}

impl Survey {
    /// `series` is the token of this copy of the folder.
    pub fn of(
        records: &Path,
        series: Option<&str>,
        admission: &Admission,
    ) -> Result<Self, RecordsError> {
        let mut logs: BTreeMap<Option<Objection>, Vec<PathBuf>> = BTreeMap::new();
        for path in log_paths(records)? {
            let objection = match read_header(&path) {
                Err(RecordsError::Unreadable { .. }) => Some(Objection::Unreadable),
                header => header?.and_then(|header| admission.objection(&header, series)),
            };
            logs.entry(objection).or_default().push(path);
        }
        let mut survey = Self {
            history: History::default(),
            refused: Vec::new(),
            carried: Vec::new(),
            previous: StoredPlan::read(records).ok(),
        };
        for (objection, paths) in logs {
            let history = match objection {
                Some(Objection::Unreadable) => History::default(),
                _ => History::read(&paths)?,
            };
            let Some(objection) = objection else {
                survey.history = history;
                continue;
            };
            survey.carry_over(&history, objection, admission);
            survey.refused.push(Refused {
                objection,
                paths,
                history,
            });
        }
        Ok(survey)
    }

    fn carry_over(&mut self, old: &History, objection: Objection, admission: &Admission) {
        for (position, setup) in old.setups.iter().enumerate() {
            let mut entries = Vec::new();
            for (id, graph) in &old.graphs {
                if graph.setup != position || self.history.graphs.contains_key(id) {
                    continue;
                }
                // Another build must make the graph and find its optimum for itself.
                let opening = GraphEntry {
                    rule: graph.entry.rule.filter(|_| objection != Objection::Build),
                    ..graph.entry.clone()
                };
                for sitting in graph.sittings(|solver| admission.spares(objection, id, solver)) {
                    entries.push(Entry::Graph(opening.clone()));
                    entries.extend(sitting.into_iter().map(Entry::Run));
                }
            }
            if !entries.is_empty() {
                let setup = Setup {
                    build: admission.setup.build.clone(),
                    ..setup.clone()
                };
                self.history
                    .add_log(setup.clone(), entries.iter().cloned().map(Some));
                self.carried.push((setup, entries));
            }
        }
    }

    /// The solver of the last plan that `planned` is an edited form of.
    pub fn forerunner(&self, planned: &PlannedSolver, plan: &StoredPlan) -> Option<&PlannedSolver> {
        let settings = |it: &PlannedSolver| {
            let mut parameters = it.solver.parameters.clone();
            parameters.remove(COMMAND);
            (it.solver.name.clone(), parameters)
        };
        let is_in = |plan: &StoredPlan, it: &PlannedSolver| {
            plan.solvers
                .iter()
                .any(|other| other.solver.id == it.solver.id)
        };
        let previous = self
            .previous
            .as_ref()
            .filter(|previous| !is_in(previous, planned))?;
        let mut replaced = previous.solvers.iter().filter(|old| !is_in(plan, old));
        replaced.find(|old| settings(old) == settings(planned))
    }

    /// Whether the plan puts an edited solver in the place of one that was measured.
    pub fn supersedes(&self, plan: &StoredPlan) -> bool {
        let mut forerunners = plan
            .solvers
            .iter()
            .filter_map(|planned| self.forerunner(planned, plan));
        forerunners.any(|old| {
            self.history
                .graphs
                .values()
                .any(|graph| graph.runs.contains_key(&old.solver.id))
        })
    }
}
