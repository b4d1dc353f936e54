//! The plan as a whole, and its shards.

use std::path::{Path, PathBuf};

use super::cases::{self, GraphPlan, Host, SolverPlan};
use super::identity::Fingerprints;
use super::{deal, scrutiny};
use crate::config::{Config, Fault, Shard, SlurmConfig};
use crate::records::stored::{FORMAT_VERSION, Limits, PlannedGraph, PlannedSolver, StoredPlan};
use crate::records::survey::Selection;
use crate::solvers::Solvers;

/// Every graph and solver of a config, and which solver runs on which graph.
#[derive(Debug)]
pub struct Plan {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// The folder of the results that a run should reproduce.
    pub(crate) published: Option<PathBuf>,
    /// What the search for an optimum may use.
    pub(crate) limits: Limits,
    pub(crate) slurm: SlurmConfig,
    pub(crate) graphs: Vec<GraphPlan>,
    pub(crate) solvers: Vec<SolverPlan>,
    /// The columns that claims and plots expect of solvers' own counters, each with its offset.
    pub(crate) counters: Vec<(usize, String)>,
}

impl Plan {
    pub(crate) fn parse(
        path: &Path,
        text: &str,
        known: &Solvers,
        host: &Host,
    ) -> Result<Self, Fault> {
        let base = base_of(path);
        let config = Config::parse(text, base, known)?;
        let mut files = Fingerprints::default();
        let mut graphs = cases::graphs(config.graphs, &mut files)?;
        let solvers = cases::solvers(config.solvers, base, host, &mut files)?;
        cases::pair_up(&mut graphs, &solvers)?;
        let counters = scrutiny::check(config.mentions, &graphs, &solvers)?;
        Ok(Self {
            path: path.to_owned(),
            text: text.to_owned(),
            published: config.published,
            limits: host.limits(config.effort),
            slurm: config.slurm,
            graphs,
            solvers,
            counters,
        })
    }

    /// The stem of the config's file name.
    pub fn name(&self) -> String {
        self.path
            .file_stem()
            .unwrap_or_default()
            .display()
            .to_string()
    }

    /// One sentence for each reason that keeps outside programs from running.
    pub fn warnings(&self) -> Vec<String> {
        let mut reasons: Vec<(&String, Vec<&str>)> = Vec::new();
        for planned in &self.solvers {
            let (Some(reason), name) = (&planned.unavailable, planned.solver.name.as_str()) else {
                continue;
            };
            match reasons.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, names)) if names.contains(&name) => {}
                Some((_, names)) => names.push(name),
                None => reasons.push((reason, vec![name])),
            }
        }
        reasons
            .iter()
            .map(|(reason, names)| format!("leaving out {}: {reason}", names.join(", ")))
            .collect()
    }

    /// The folder that the config's paths are relative to.
    pub(crate) fn base(&self) -> &Path {
        base_of(&self.path)
    }

    /// Each graph's shard number among `count` shards.
    pub(crate) fn shard_numbers(&self, count: usize) -> Vec<usize> {
        let cost = |graph: &GraphPlan| {
            let efforts = graph
                .solvers
                .iter()
                .map(|&solver| self.solvers[solver].config.effort);
            let runs: usize = efforts.map(|effort| effort.warmup + effort.repeats).sum();
            graph.run_cost().saturating_mul(runs as u64)
        };
        deal::deal(&self.graphs.iter().map(cost).collect::<Vec<_>>(), count)
    }

    pub(crate) fn graphs_of(&self, shard: Shard) -> impl Iterator<Item = &GraphPlan> {
        let numbered = self.graphs.iter().zip(self.shard_numbers(shard.count));
        numbered
            .filter(move |(_, number)| *number == shard.number)
            .map(|(graph, _)| graph)
    }

    /// The positions of a graph's solvers, but for those that `only` leaves out.
    pub(crate) fn solvers_on(
        &self,
        graph: &GraphPlan,
        only: Option<&Selection>,
    ) -> impl Iterator<Item = usize> {
        let is_chosen = move |&at: &usize| {
            only.is_none_or(|only| only.has(&graph.graph.id, &self.solvers[at].solver.id))
        };
        graph.solvers.iter().copied().filter(is_chosen)
    }

    pub(crate) fn stored(&self) -> StoredPlan {
        let solver = |planned: &SolverPlan| PlannedSolver {
            solver: planned.solver.clone(),
            repeats: planned.config.effort.repeats,
            files: planned.files.clone(),
            max_edges: planned.config.max_edges,
            unavailable: planned.unavailable.clone(),
        };
        let graph = |planned: &GraphPlan| PlannedGraph {
            graph: planned.graph.clone(),
            solvers: planned.solvers.clone(),
        };
        StoredPlan {
            version: FORMAT_VERSION,
            name: self.name(),
            solvers: self.solvers.iter().map(solver).collect(),
            graphs: self.graphs.iter().map(graph).collect(),
        }
    }
}

fn base_of(config: &Path) -> &Path {
    config
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
