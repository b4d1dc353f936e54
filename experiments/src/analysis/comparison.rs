//! The change in time between two sweeps, case by case.

use std::collections::{HashMap, HashSet};

use super::Verdict;
use super::group::{Namer, cases, split};
use super::reproduction::differences;
use super::run::Run;
use super::statistics::Estimate;
use crate::config::formula::Formula;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Faster,
    Slower,
    WithinNoise,
    TooFewSamples,
}

/// One solver on one shape of graph, in both sweeps.
#[derive(Debug)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) old: f64,
    pub(crate) new: f64,
    /// The new time over the old.
    pub(crate) ratio: Estimate,
    pub(crate) change: Change,
    /// Which of the weight and the counts differ on some graph.
    pub(crate) differing: Vec<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Comparison {
    pub(crate) cases: Vec<Case>,
    /// The cases without a finished run on a common graph in both sweeps, each with why.
    pub(crate) unmatched: Vec<String>,
}

/// Compares on the graphs that both sweeps finished. A change counts if its whole interval
/// lies beyond a factor of `1 + threshold`.
pub(crate) fn compare(old: &[Run], new: &[Run], threshold: f64) -> Comparison {
    let all: Vec<&Run> = new.iter().chain(old).collect();
    let namer = Namer::graphs(&all, None).and(Namer::solvers(&all, None));
    // A program keeps its place when its command is edited, unless the command is all that tells
    // it from another.
    let crowded: HashSet<String> = [old, new]
        .into_iter()
        .flat_map(|runs| split(&Vec::from_iter(runs), |run| run.role.clone()))
        .filter(|(_, runs)| cases(runs).len() > 1)
        .map(|(role, _)| role)
        .collect();
    let key = |run: &Run| {
        if crowded.contains(&run.role) {
            run.case.clone()
        } else {
            run.role.clone()
        }
    };
    let [old, new] =
        [old, new].map(|runs| HashMap::<_, _>::from_iter(split(&Vec::from_iter(runs), key)));
    let mut comparison = Comparison::default();
    for (key, case) in &split(&all, key) {
        let name = namer.name(case[0]);
        let compared = match (old.get(key), new.get(key)) {
            (Some(old), Some(new)) => compare_case(&name, old, new, threshold).ok_or_else(|| {
                let (was, is) = (old[0].text("status"), new[0].text("status"));
                format!("no graph finished in both (was {was}, is {is})")
            }),
            (Some(_), None) => Err("only in the old sweep".to_owned()),
            (None, _) => Err("only in the new sweep".to_owned()),
        };
        match compared {
            Ok(case) => comparison.cases.push(case),
            Err(reason) => comparison.unmatched.push(format!("{name}: {reason}")),
        }
    }
    comparison
}

fn compare_case(name: &str, old: &[&Run], new: &[&Run], threshold: f64) -> Option<Case> {
    let pairs = old
        .iter()
        .filter(|old| old.is_finished())
        .filter_map(|&old| {
            let new = new
                .iter()
                .find(|new| new.graph_id == old.graph_id && new.is_finished())?;
            Some((old, *new))
        });
    let (old, new): (Vec<&Run>, Vec<&Run>) = pairs.unzip();
    let seconds = Formula::fixed("seconds");
    let (before, after) = (Estimate::of(&old, &seconds)?, Estimate::of(&new, &seconds)?);
    let ratio = after.over(&before);
    let change = if !ratio.knows_noise {
        Change::TooFewSamples
    } else if ratio.within(1.0 / (1.0 + threshold), 1.0 + threshold) != Verdict::NotSupported {
        Change::WithinNoise
    } else if ratio.value < 1.0 {
        Change::Faster
    } else {
        Change::Slower
    };
    let mut differing = Vec::new();
    for column in old.iter().zip(&new).flat_map(|(a, b)| differences(a, b)) {
        if !differing.iter().any(|known| known == column) {
            differing.push(column.to_owned());
        }
    }
    Some(Case {
        name: name.to_owned(),
        old: before.value,
        new: after.value,
        ratio,
        change,
        differing,
    })
}
