//! Joins a folder's plan with its logs.

use std::fs;
use std::path::Path;

use serde::Deserialize;

use super::history::{GraphHistory, History, Runs, log_paths};
use super::record::loss;
use super::stored::{
    CONFIG_FILE, PLAN_FILE, PlannedGraph, PlannedSolver, RECORDS_FOLDER, RecordsError, StoredPlan,
    at, parse_versioned,
};
use super::{Missing, Optimum, OptimumSource, ROUNDING, Record, Sweep};
use crate::analysis::Claim;
use crate::report::Plot;

/// The parts of a config that speak to the report.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Declarations {
    title: Option<String>,
    description: String,
    claim: Vec<Claim>,
    plot: Vec<Plot>,
}

/// Reads the records of every shard in a sweep's folder, and works out what is missing.
pub fn load(folder: &Path) -> Result<Sweep, RecordsError> {
    let records = folder.join(RECORDS_FOLDER);
    let (plan_path, config_path) = (records.join(PLAN_FILE), records.join(CONFIG_FILE));
    if !plan_path.is_file() {
        return Err(RecordsError::NoSweep(folder.to_owned()));
    }
    let plan: StoredPlan =
        parse_versioned(&plan_path, &fs::read(&plan_path).map_err(at(&plan_path))?)?;
    let config_text = fs::read_to_string(&config_path).map_err(at(&config_path))?;
    let declared: Declarations = toml::from_str(&config_text).map_err(|error| {
        let start = error.span().map_or(0, |span| span.start);
        RecordsError::Unreadable {
            path: config_path,
            line: 1 + config_text
                .bytes()
                .take(start)
                .filter(|&byte| byte == b'\n')
                .count(),
            cause: error.message().to_owned(),
        }
    })?;
    let history = History::read(&log_paths(&records)?)?;

    let mut sweep = Sweep {
        title: declared.title.unwrap_or_else(|| plan.name.clone()),
        description: declared.description,
        claims: declared.claim,
        plots: declared.plot,
        name: plan.name,
        config_text,
        notes: history.notes.clone(),
        ..Sweep::default()
    };
    for planned in &plan.graphs {
        let solvers = planned
            .solvers
            .iter()
            .filter_map(|&position| plan.solvers.get(position));
        for solver in solvers {
            sweep.add_case(planned, solver, &history);
        }
        if let Some(note) = history
            .graphs
            .get(&planned.graph.id)
            .and_then(|graph| graph.entry.note.as_ref())
        {
            sweep
                .notes
                .push(format!("{}: {note}.", planned.graph.label));
        }
    }
    sweep.note_what_is_left_out(&history);
    Ok(sweep)
}

impl Sweep {
    fn add_case(&mut self, graph: &PlannedGraph, solver: &PlannedSolver, history: &History) {
        let measured = history.graphs.get(&graph.graph.id);
        let runs = measured.and_then(|measured| measured.runs.get(&solver.solver.id));
        if let Some(reason) = shortfall(solver, runs) {
            self.missing.push(Missing {
                graph: graph.graph.clone(),
                solver: solver.solver.clone(),
                reason,
            });
        }
        let (Some(measured), Some(runs)) = (measured, runs) else {
            return;
        };
        if runs.seconds.is_empty() && runs.failure.is_none() {
            return;
        }
        let setup = &history.setups[measured.setup];
        if !self.setups.contains(setup) {
            self.setups.push(setup.clone());
        }
        self.records.push(Record {
            graph: graph.graph.clone(),
            facts: measured.entry.facts,
            optimum: measured.entry.optimum.or_else(|| tightest_bound(measured)),
            solver: solver.solver.clone(),
            seconds: runs.seconds.clone(),
            peak_bytes: runs.peak_bytes,
            answer: runs.worst.clone(),
            failure: runs.failure.clone(),
            missed_promise: missed_promise(solver.solver.promise, runs, measured),
            setup: self
                .setups
                .iter()
                .take_while(|known| *known != setup)
                .count(),
        });
    }

    fn note_what_is_left_out(&mut self, history: &History) {
        let has_result = |runs: &&Runs| !runs.seconds.is_empty() || runs.failure.is_some();
        let measured = history
            .graphs
            .values()
            .flat_map(|graph| graph.runs.values())
            .filter(has_result)
            .count();
        let unplanned = measured.saturating_sub(self.records.len());
        if unplanned > 0 {
            self.notes.push(format!(
                "Measured cases that the config no longer asks for are kept in the records and left out here: {unplanned}."
            ));
        }
        if self
            .setups
            .windows(2)
            .any(|pair| pair[0].build.id != pair[1].build.id)
        {
            self.notes
                .push("The records come from more than one build.".to_owned());
        }
    }
}

/// Why a case is not finished. A failure finishes it.
fn shortfall(solver: &PlannedSolver, runs: Option<&Runs>) -> Option<String> {
    if runs.is_some_and(|runs| runs.failure.is_some() || runs.seconds.len() >= solver.repeats) {
        return None;
    }
    Some(
        match (
            &solver.unavailable,
            runs.map_or(0, |runs| runs.seconds.len()),
        ) {
            (Some(reason), _) => reason.clone(),
            (None, 0) => "not measured".to_owned(),
            (None, done) => format!("{done} of {} runs measured", solver.repeats),
        },
    )
}

fn tightest_bound(graph: &GraphHistory) -> Option<Optimum> {
    let bounds = graph
        .runs
        .values()
        .filter_map(|runs| runs.worst.as_ref()?.bound);
    let value = bounds.reduce(if graph.entry.facts.minimize {
        f64::max
    } else {
        f64::min
    })?;
    Some(Optimum {
        value,
        source: OptimumSource::Bound,
    })
}

/// A bound may be loose, so a miss is judged against the best weight known to be reachable.
fn missed_promise(promise: Option<f64>, runs: &Runs, graph: &GraphHistory) -> bool {
    let (Some(promise), Some(answer)) = (promise, &runs.worst) else {
        return false;
    };
    let rivals = graph
        .runs
        .values()
        .filter_map(|runs| Some(runs.worst.as_ref()?.weight));
    let mut reachable = rivals.chain(graph.entry.optimum.map(|optimum| optimum.value));
    reachable.any(|best| loss(answer.weight, best, graph.entry.facts.minimize) > promise + ROUNDING)
}
