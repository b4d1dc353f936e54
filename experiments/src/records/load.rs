//! Joins a folder's plan with its logs.

use std::borrow::Borrow;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::history::{GraphHistory, History, Runs, log_paths};
use super::record::{loss, misses};
use super::stored::{
    CONFIG_FILE, PLAN_FILE, PlannedGraph, PlannedSolver, RECORDS_FOLDER, RecordsError, StoredPlan,
    at,
};
use super::{Answer, Missing, Optimum, OptimumSource, ROUNDING, Record, Sweep};
use crate::config::Document;

/// How many graphs or cases a note names before it counts the rest.
const NAMED_GRAPHS: usize = 3;

/// Reads the records of every shard in a sweep's folder, and works out what is missing.
pub fn load(folder: &Path) -> Result<Sweep, RecordsError> {
    let records = folder.join(RECORDS_FOLDER);
    if !records.join(PLAN_FILE).is_file() {
        return Err(RecordsError::NoSweep(folder.to_owned()));
    }
    let plan = StoredPlan::read(&records)?;
    let config_path = records.join(CONFIG_FILE);
    let config_text = fs::read_to_string(&config_path).map_err(at(&config_path))?;
    let declared = Document::parse(&config_text).map_err(|fault| RecordsError::Unreadable {
        path: config_path,
        line: fault.line_in(&config_text),
        cause: fault.message,
    })?;
    let history = History::read(&log_paths(&records)?)?;

    let mut sweep = Sweep {
        title: declared.title.unwrap_or_else(|| plan.name.clone()),
        description: declared.description,
        claims: declared.claim,
        plots: declared.plot,
        styles: (declared.style)
            .with_solvers(plan.solvers.iter().map(|it| it.solver.name.as_str())),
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
    }
    sweep.note_optima(&plan.graphs, &history);
    sweep.note_second_tries(&history);
    sweep.note_what_is_left_out(&history);
    Ok(sweep)
}

impl Sweep {
    fn add_case(&mut self, graph: &PlannedGraph, solver: &PlannedSolver, history: &History) {
        let measured = history.graphs.get(&graph.graph.id);
        let too_large = |measured: &GraphHistory| {
            solver
                .max_edges
                .is_some_and(|most| measured.entry.facts.edges > most)
        };
        if measured.is_some_and(too_large) {
            return;
        }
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
        if runs.repeats.is_empty() && runs.failure.is_none() {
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
            repeats: runs.repeats.clone(),
            planned_repeats: solver.repeats,
            sittings: runs.sittings(),
            peak_bytes: runs.peak_bytes,
            answer: runs.worst.clone(),
            trace: runs.trace.clone().unwrap_or_default(),
            failure: runs.failure.clone(),
            time_limit: runs.failed_under.map(|limits| limits.seconds),
            missed_promise: missed_promise(solver.solver.promise, runs, measured),
            kept_miss: runs.kept_miss().cloned(),
            setup: self
                .setups
                .iter()
                .take_while(|known| *known != setup)
                .count(),
        });
    }

    /// One note for all the graphs whose optimum has the same story.
    fn note_optima(&mut self, graphs: &[PlannedGraph], history: &History) {
        let mut stories: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for PlannedGraph { graph, .. } in graphs {
            let Some(measured) = history.graphs.get(&graph.id) else {
                continue;
            };
            let beaten = optimum_is_beaten(measured)
                .then_some("A checked matching beats the optimum, which is therefore inexact");
            for story in measured.entry.note.as_deref().into_iter().chain(beaten) {
                stories.entry(story).or_default().push(&graph.label);
            }
        }
        for (story, labels) in stories {
            self.notes.push(format!("{story}: {}.", some_of(&labels)));
        }
    }

    /// A solver that fails now and then must not pass for one that never does.
    fn note_second_tries(&mut self, history: &History) {
        let case = |Record { graph, solver, .. }: &Record| {
            let kind = history.runs(&graph.id, &solver.id)?.overcome?;
            Some(format!("{} on {} ({kind})", solver.label, graph.label))
        };
        let cases = Vec::from_iter(self.records.iter().filter_map(case));
        if !cases.is_empty() {
            let cases = some_of(&cases);
            self.notes.push(format!(
                "Failed at first, and answered when run again: {cases}."
            ));
        }
    }

    fn note_what_is_left_out(&mut self, history: &History) {
        let has_result = |runs: &&Runs| !runs.repeats.is_empty() || runs.failure.is_some();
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

/// The first few names, and the number of the rest.
fn some_of(names: &[impl Borrow<str>]) -> String {
    let (named, rest) = names.split_at(names.len().min(NAMED_GRAPHS));
    match rest.len() {
        0 => named.join("; "),
        more => format!("{}; and {more} more", named.join("; ")),
    }
}

/// Every checked answer on a graph, of any run of any solver.
fn answers(graph: &GraphHistory) -> impl Iterator<Item = &Answer> {
    graph.runs.values().flat_map(Runs::answers)
}

/// Why a case is not finished. A failure finishes it.
fn shortfall(solver: &PlannedSolver, runs: Option<&Runs>) -> Option<String> {
    if runs.is_some_and(|runs| runs.failure.is_some() || runs.repeats.len() >= solver.repeats) {
        return None;
    }
    Some(
        match (
            &solver.unavailable,
            runs.map_or(0, |runs| runs.repeats.len()),
        ) {
            (Some(reason), _) => reason.clone(),
            (None, 0) => "not measured".to_owned(),
            (None, done) => format!("{done} of {} runs measured", solver.repeats),
        },
    )
}

fn optimum_is_beaten(graph: &GraphHistory) -> bool {
    graph.entry.optimum.is_some_and(|optimum| {
        answers(graph)
            .any(|answer| loss(optimum.value, answer.weight, graph.entry.facts.minimize) > ROUNDING)
    })
}

fn tightest_bound(graph: &GraphHistory) -> Option<Optimum> {
    let bounds = answers(graph).filter_map(|answer| answer.bound);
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
    let rivals = answers(graph).map(|answer| answer.weight);
    let mut reachable = rivals.chain(graph.entry.optimum.map(|optimum| optimum.value));
    reachable.any(|best| misses(promise, answer.weight, best, graph.entry.facts.minimize))
}
