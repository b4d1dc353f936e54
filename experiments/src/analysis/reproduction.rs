//! Whether a sweep got the counts and weights of another. Times are not expected to repeat.

use std::collections::HashMap;

use super::group::Namer;
use super::run::{Run, own_counters};
use crate::records::ROUNDING;
use crate::solvers::COUNTS;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Reproduction {
    pub(crate) equal: usize,
    /// Each run that differs, with its first difference.
    pub(crate) differing: Vec<String>,
    /// The published results that have no finished run here.
    pub(crate) unfinished: usize,
    /// The finished runs that have no published result.
    pub(crate) unpublished: usize,
}

/// Which of the weight and the counts differ between two runs on one graph. Two optima may sum to
/// weights that differ by rounding.
pub(super) fn differences<'a>(old: &'a Run, new: &'a Run) -> Vec<&'a str> {
    let differs = |column: &&str| match (old.number(column), new.number(column)) {
        (Some(a), Some(b)) if *column == "weight" && (a.fract() != 0.0 || b.fract() != 0.0) => {
            (a - b).abs() > ROUNDING * a.abs()
        }
        (a, b) => a != b,
    };
    let counts = COUNTS.iter().map(|&(name, ..)| name);
    let columns = ["weight"].into_iter().chain(counts);
    let own = own_counters([old, new]);
    let columns = columns.map(|name| -> &str { name }).chain(own);
    columns.filter(differs).collect()
}

pub(crate) fn check(published: &[Run], runs: &[Run]) -> Reproduction {
    let key = |run: &Run| (run.case.clone(), run.graph_id.clone());
    let finished = published.iter().filter(|run| run.is_finished());
    let mut published: HashMap<_, _> = finished.map(|run| (key(run), run)).collect();
    let runs: Vec<&Run> = runs.iter().collect();
    let namer = Namer::solvers(&runs, None).and(Namer::graphs(&runs, None));
    let mut outcome = Reproduction::default();
    for run in runs.into_iter().filter(|run| run.is_finished()) {
        let Some(old) = published.remove(&key(run)) else {
            outcome.unpublished += 1;
            continue;
        };
        let Some(&column) = differences(old, run).first() else {
            outcome.equal += 1;
            continue;
        };
        let value = |run: &Run| {
            run.get(column)
                .map_or("absent".to_owned(), |it| it.to_string())
        };
        let seed = run.get("seed").map(|seed| format!(", seed {seed}"));
        outcome.differing.push(format!(
            "{}{}: {column} is {}, and was {}",
            namer.name(run),
            seed.unwrap_or_default(),
            value(run),
            value(old),
        ));
    }
    outcome.unfinished = published.len();
    outcome
}
