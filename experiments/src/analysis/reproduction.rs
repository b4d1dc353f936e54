//! Whether a sweep got the counts and weights of another. Times are not expected to repeat.

use std::collections::HashMap;

use super::group::Namer;
use super::run::{Run, own_counters};
use crate::records::{FailureKind, ROUNDING};
use crate::solvers::COUNTS;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Reproduction {
    pub(crate) equal: usize,
    /// Each run that differs, with its first difference.
    pub(crate) differing: Vec<String>,
    /// The published results that were not measured here, or ran into a limit.
    pub(crate) unfinished: Vec<String>,
    /// The finished runs that have no published result.
    pub(crate) unpublished: Vec<String>,
}

/// The library's counts, and those of the runs' own solvers.
pub(super) fn counts<'a>(runs: impl IntoIterator<Item = &'a Run>) -> Vec<&'a str> {
    let ours = COUNTS.iter().map(|&(name, ..)| -> &str { name });
    ours.chain(own_counters(runs)).collect()
}

/// Which of the weight and the counts differ between two runs on one graph. Two optima may sum to
/// weights that differ by rounding.
fn differences<'a>(old: &'a Run, new: &'a Run) -> Vec<&'a str> {
    let differs = |column: &&str| match (old.number(column), new.number(column)) {
        (Some(a), Some(b)) if *column == "weight" && (a.fract() != 0.0 || b.fract() != 0.0) => {
            (a - b).abs() > ROUNDING * a.abs()
        }
        (a, b) => a != b,
    };
    let columns = ["weight"].into_iter().chain(counts([old, new]));
    columns.filter(differs).collect()
}

/// Whether a run ended as it would on any machine, with an answer or without.
fn has_outcome(run: &Run) -> bool {
    let limits = [FailureKind::Timeout, FailureKind::OutOfMemory];
    run.was_tried() && limits.iter().all(|it| run.text("status") != it.to_string())
}

pub(crate) fn check(published: &[Run], runs: &[Run]) -> Reproduction {
    let all: Vec<&Run> = runs.iter().chain(published).collect();
    let namer = Namer::solvers(&all, None).and(Namer::graphs(&all, None));
    let name = |run: &Run| match run.get("seed") {
        Some(seed) => format!("{}, seed {seed}", namer.name(run)),
        None => namer.name(run),
    };
    let key = |run: &Run| (run.case.clone(), run.graph_id.clone());
    let published = published.iter().filter(|run| has_outcome(run));
    let mut unpaired: HashMap<_, _> = published.clone().map(|run| (key(run), run)).collect();
    let mut outcome = Reproduction::default();
    for run in runs.iter().filter(|run| has_outcome(run)) {
        let Some(old) = unpaired.remove(&key(run)) else {
            outcome.unpublished.push(name(run));
            continue;
        };
        let status = (old.is_finished() != run.is_finished()).then_some("status");
        let Some(column) = status.or(differences(old, run).first().copied()) else {
            outcome.equal += usize::from(run.is_finished());
            continue;
        };
        let value = |run: &Run| {
            run.get(column)
                .map_or("absent".to_owned(), |it| it.to_string())
        };
        let (name, new, old) = (name(run), value(run), value(old));
        outcome
            .differing
            .push(format!("{name}: {column} is {new}, and was {old}"));
    }
    let unfinished = published.filter(|run| run.is_finished() && unpaired.contains_key(&key(run)));
    outcome.unfinished = unfinished.map(name).collect();
    outcome
}
