//! The changes in time, quality and counts between two sweeps, case by case.

use std::collections::{HashMap, HashSet};

use super::group::{Namer, cases, greatest, split};
use super::number::count;
use super::reproduction::counts;
use super::run::Run;
use super::sample::{figure, of_run, over_seeds};
use super::statistics::{Estimate, Interval};
use crate::config::formula::Formula;
use crate::records::ROUNDING;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Fell,
    Rose,
    WithinNoise,
    TooFewSamples,
}

impl Change {
    /// A change counts if its whole interval lies outside the range.
    fn of(interval: Interval, least: f64, most: f64) -> Self {
        match interval.knows_noise {
            false => Self::TooFewSamples,
            true if interval.lies_below(least) => Self::Fell,
            true if interval.lies_above(most) => Self::Rose,
            // It seems to have risen, and may have doubled.
            true if interval.value > most && interval.high > most + 1.0 => Self::TooFewSamples,
            true => Self::WithinNoise,
        }
    }
}

/// How a measure moved.
#[derive(Debug)]
pub(crate) struct Shift {
    pub(crate) old: f64,
    pub(crate) new: f64,
    /// The logarithm of new over old for a time, and otherwise the difference over the old size.
    pub(crate) size: Estimate,
    pub(crate) change: Change,
}

/// One solver on one shape of graph, in both sweeps.
#[derive(Debug)]
pub(crate) struct Case {
    pub(crate) name: String,
    /// Absent if a program reported no time.
    pub(crate) time: Option<Shift>,
    /// Absent if it is the same on every graph.
    pub(crate) weight: Option<Shift>,
    pub(crate) minimize: bool,
    /// The worst loss, old and new.
    pub(crate) losses: Option<(f64, f64)>,
    /// Whether that rose by more than the threshold, whatever became of the mean.
    has_worse_worst: bool,
    /// The counts that differ on some graph. One that a sweep lacks has no shift.
    pub(crate) counts: Vec<(String, Option<Shift>)>,
}

impl Case {
    fn weight_did(&self, when_maximising: Change, when_minimising: Change) -> bool {
        let change = self.weight.as_ref().map(|shift| shift.change);
        change == Some([when_maximising, when_minimising][usize::from(self.minimize)])
    }

    pub(crate) fn has_worse_answers(&self) -> bool {
        self.has_worse_worst || self.weight_did(Change::Fell, Change::Rose)
    }

    pub(crate) fn has_better_answers(&self) -> bool {
        self.weight_did(Change::Rose, Change::Fell)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Comparison {
    pub(crate) cases: Vec<Case>,
    /// The cases without a finished run on a common graph in both sweeps, each with why.
    pub(crate) unmatched: Vec<String>,
    /// The cases with runs that were good, and now fail, break their promise or are gone.
    pub(crate) lost: Vec<String>,
    /// Whether one of those runs was tried again.
    pub(crate) has_new_failures: bool,
}

/// Compares on the graphs that both sweeps finished. A change of a time or a count is real if its
/// whole interval lies beyond a factor of `1 + threshold`, and one of weight if beyond rounding.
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
        let [old, new] = [&old, &new].map(|it| it.get(key).map_or(&[][..], Vec::as_slice));
        let twins = old.iter().map(|&old| {
            let new = new.iter().find(|new| new.graph_id == old.graph_id);
            (old, new.copied())
        });
        let lost = twins.clone();
        let lost = lost.filter(|(old, new)| old.is_ok() && !new.is_some_and(Run::is_ok));
        let mut again = lost.clone().filter_map(|(_, new)| new);
        comparison.has_new_failures |= again.any(Run::was_tried);
        let lost = Vec::from_iter(lost.map(|(_, new)| new.map_or("gone", |it| it.text("status"))));
        for (status, runs) in split(&lost, str::to_owned) {
            let runs = count(runs.len(), "run");
            comparison.lost.push(format!("{name}: {status} ({runs})"));
        }
        let pairs = twins.filter_map(|(old, new)| Some([old, new?]));
        let pairs = Vec::from_iter(pairs.filter(|pair| pair.iter().all(|it| it.is_finished())));
        let reason = match (old.first(), new.first()) {
            _ if !pairs.is_empty() => {
                comparison.cases.push(compare_case(name, &pairs, threshold));
                continue;
            }
            (Some(old), Some(new)) => {
                let (was, is) = (old.text("status"), new.text("status"));
                format!("no graph finished in both (was {was}, is {is})")
            }
            (Some(_), None) => "only in the old sweep".to_owned(),
            (None, _) => "only in the new sweep".to_owned(),
        };
        comparison.unmatched.push(format!("{name}: {reason}"));
    }
    comparison
}

/// The old and the new run on each graph.
type Pairs<'a> = [[&'a Run; 2]];

fn sides<'a>(pairs: &Pairs<'a>) -> [Vec<&'a Run>; 2] {
    [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).collect())
}

fn compare_case(name: String, pairs: &Pairs, threshold: f64) -> Case {
    let [old, new] = sides(pairs);
    let differs = |column: &str| {
        let formula = Formula::column(column);
        let value = |run: &Run| of_run(run, &formula).map(|it| it.value);
        pairs.iter().any(|pair| match pair.map(value) {
            [Some(old), Some(new)] => (new - old).abs() > ROUNDING * old.abs(),
            [old, new] => old != new,
        })
    };
    let (least, most) = ((1.0 + threshold).recip() - 1.0, threshold);
    let counts = counts(pairs.iter().flatten().copied()).into_iter();
    let counts = counts.filter(|column| differs(column));
    let losses = greatest(&old, "loss").zip(greatest(&new, "loss"));
    Case {
        name,
        time: time(pairs, threshold),
        weight: difference(pairs, "weight", -ROUNDING, ROUNDING).filter(|_| differs("weight")),
        minimize: old[0].minimize,
        losses,
        has_worse_worst: losses.is_some_and(|(old, new)| new > old + threshold + ROUNDING),
        counts: counts
            .map(|it| (it.to_owned(), difference(pairs, it, least, most)))
            .collect(),
    }
}

/// What `step` makes of the old and the new figure on each graph.
fn steps<'a>(
    pairs: &Pairs<'a>,
    measure: &Formula,
    step: impl Fn(Estimate, Estimate) -> Estimate,
) -> Option<Vec<(&'a Run, Estimate)>> {
    let on_graph = |&[old, new]: &[&'a Run; 2]| {
        Some((old, step(of_run(old, measure)?, of_run(new, measure)?)))
    };
    pairs.iter().map(on_graph).collect()
}

fn time(pairs: &Pairs, threshold: f64) -> Option<Shift> {
    let seconds = Formula::fixed("seconds");
    let [old, new] = sides(pairs).map(|runs| figure(&runs, &seconds));
    let steps = steps(pairs, &seconds, |old, new| new.ln().minus(&old.ln()))?;
    let (size, most) = (over_seeds(&steps), 1.0 + threshold);
    Some(Shift {
        old: old?,
        new: new?,
        change: Change::of(size.factor(), most.recip(), most),
        size,
    })
}

/// The graphs are the same in both sweeps, so only a solver's own randomness is noise.
fn difference(pairs: &Pairs, column: &str, least: f64, most: f64) -> Option<Shift> {
    let measure = Formula::column(column);
    let [old, new] = sides(pairs).map(|runs| figure(&runs, &measure));
    let (old, new) = (old?, new?);
    let steps = steps(pairs, &measure, |old, new| {
        let mut sizes = [old.value.abs(), new.value.abs()].into_iter();
        let unit = sizes.find(|&size| size > 0.0).unwrap_or(1.0);
        Estimate::weighted_sum([(unit.recip(), &new), (-unit.recip(), &old)])
    })?;
    let mut size = Estimate::average(steps.iter().map(|step| &step.1));
    if !size.interval().knows_noise {
        size = over_seeds(&steps);
    }
    Some(Shift {
        old,
        new,
        change: Change::of(size.interval(), least, most),
        size,
    })
}
