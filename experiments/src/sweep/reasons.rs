//! Why a case that has been measured is to run again.

use crate::config::columns::COMMAND;
use crate::plan::SolverWork;
use crate::records::Graph;
use crate::records::history::Runs;
use crate::records::stored::{PlannedSolver, StoredPlan};
use crate::records::survey::Survey;

/// Nothing for a case that is new.
pub(super) fn reason(
    survey: &Survey,
    plan: &StoredPlan,
    graph: &Graph,
    work: SolverWork,
    retry: bool,
) -> Option<String> {
    let planned = &plan.solvers[work.solver];
    if let Some(runs) = survey.history.runs(&graph.id, &planned.solver.id) {
        return Some(unfinished(runs, planned, work, retry));
    }
    let forerunner = survey.forerunner(planned, plan);
    let old_solver = &forerunner.unwrap_or(planned).solver.id;
    let old_graphs = survey.previous.iter().flat_map(|previous| &previous.graphs);
    let mut old_graphs = old_graphs.map(|old| &old.graph);
    let old_graph =
        old_graphs.find(|old| old.parameters == graph.parameters && old.name == graph.name);
    let old_graph = &old_graph.unwrap_or(graph).id;

    let mut refused = survey.refused.iter();
    let refused = refused.find(|refused| refused.history.runs(old_graph, old_solver).is_some());
    if refused.is_none() && survey.history.runs(old_graph, old_solver).is_none() {
        return None;
    }
    let reasons = [
        forerunner.map(|old| edit(old, planned)),
        (*old_graph != graph.id).then(|| "a file of the graph changed".to_owned()),
        refused.map(|it| format!("its records are set aside, as {}", it.objection.reason())),
    ];
    Some(Vec::from_iter(reasons.into_iter().flatten()).join("; "))
}

fn unfinished(runs: &Runs, planned: &PlannedSolver, work: SolverWork, retry: bool) -> String {
    let done = runs.repeats.len();
    match &runs.failure {
        Some(failure) if retry => format!("--retry after: {}", failure.kind),
        Some(failure) => format!("its limits or its machine changed after: {}", failure.kind),
        None if work.repeats == 0 => "it has no trace yet".to_owned(),
        None if done + work.repeats > planned.repeats => {
            "the graph was begun on another machine".to_owned()
        }
        None => format!("it has {done} of {} timed runs", planned.repeats),
    }
}

fn edit(old: &PlannedSolver, new: &PlannedSolver) -> String {
    let command = |it: &PlannedSolver| it.solver.parameters.get(COMMAND).cloned();
    if command(old) != command(new) {
        return "its command changed".to_owned();
    }
    if let (Some(was), Some(is)) = (&old.solver.version, &new.solver.version)
        && was != is
    {
        return format!("its version was {was}, and is {is}");
    }
    let is_edited =
        |(name, hash): &(&String, &String)| old.files.get(*name).is_some_and(|was| was != *hash);
    let edited: Vec<&str> = new
        .files
        .iter()
        .filter(is_edited)
        .map(|(name, _)| name.as_str())
        .collect();
    if edited.is_empty() {
        return "the files that it depends on changed".to_owned();
    }
    format!("{} changed", edited.join(", "))
}
