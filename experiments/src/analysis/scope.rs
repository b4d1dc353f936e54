//! What a verdict speaks of, in words that come from the test and not from its title.

use std::collections::BTreeSet;

use super::bound;
use super::group::split;
use super::number::{count, first_few, percent};
use super::run::Run;
use super::speedup::{demands, gain};
use crate::config::claim::{Claim, Test};
use crate::config::filter::Filter;

fn statement(claim: &Claim) -> String {
    let measure = &claim.measure;
    let mut statement = match &claim.test {
        Test::Bound(test) => {
            let sign = if test.is_floor { '≥' } else { '≤' };
            format!("{measure} {sign} {}", test.limit)
        }
        Test::Growth(test) => {
            let order = if test.is_tight { 'Θ' } else { 'O' };
            let (model, x, tolerance) = (&test.model, &test.x, test.tolerance);
            format!("{measure} = {order}({model}) as {x} grows, to {tolerance} in the exponent")
        }
        Test::Fastest(test) => format!(
            "{} is within {} of the best {} that ran beside it, in {measure}",
            test.winner,
            percent(test.tolerance),
            test.among.0
        ),
        Test::Speedup(test) => {
            let gain = match gain(claim) {
                "speed-up" if measure.text() == "seconds" => "a speed-up".to_owned(),
                _ => format!("an advantage in {measure}"),
            };
            let rivals = match test.against.is_empty() {
                true => "every other solver".to_owned(),
                false => format!("({})", test.against),
            };
            format!("{gain} {} against {rivals}", demands(test))
        }
    };
    if let Some(better) = claim.better {
        statement += &format!(", {} being better", better.word());
    }
    if !claim.at_loss.0.is_empty() {
        let losses = Vec::from_iter(claim.at_loss.0.iter().map(|&loss| percent(loss)));
        statement += &format!(", to reach a loss of {}", losses.join(", "));
    }
    if let Some(most) = claim.loss_at_most {
        statement += &format!(", losing at most {}", percent(most));
    }
    statement
}

/// A generator's family, or the name of a file.
fn family(run: &Run) -> String {
    match run.text("family") {
        "" => run.text("graph").to_owned(),
        family => family.to_owned(),
    }
}

/// `picked` are the runs that the claim's `where` picks from `all`.
pub(super) fn describe(claim: &Claim, picked: &[&Run], all: &[Run]) -> String {
    let mut scope = format!("Tested: {}", statement(claim));
    if !claim.filter.is_empty() {
        scope += &format!(", where {}", claim.filter);
    }
    let families = |runs: &[&Run]| Vec::from_iter(split(runs, family).into_iter().map(|it| it.0));
    let (covered, mut others) = (families(picked), families(&Vec::from_iter(all)));
    let has_files = all.iter().any(|run| run.get("family").is_none());
    let noun = match (others.len(), has_files) {
        (1, false) => "family",
        (1, true) => "file",
        (_, false) => "families",
        (_, true) => "families or files",
    };
    scope += &format!(
        ". Covers {} of {}, and {} of {} {noun}",
        picked.len(),
        count(all.len(), "run"),
        covered.len(),
        others.len(),
    );
    others.retain(|family| !covered.contains(family));
    let seeds = BTreeSet::from_iter(
        picked
            .iter()
            .filter_map(|it| it.get("seed"))
            .map(|it| it.to_string()),
    );
    if seeds.len() == 1 {
        scope += ", on one seed";
    }
    let left_out = left_out(picked, all);
    let mut parts = Vec::new();
    if !left_out.is_empty() {
        parts.push(format!(
            "{} of the same solvers{}",
            count(left_out.len(), "run"),
            beyond(claim, &left_out)
        ));
    }
    if !others.is_empty() && !picked.is_empty() {
        parts.push(format!("all of {}", first_few(others)));
    }
    match parts.is_empty() {
        true => scope + ".",
        false => format!("{scope}; leaves out {}.", parts.join(", and ")),
    }
}

/// The runs of the picked solvers that are not picked.
fn left_out<'a>(picked: &[&Run], all: &'a [Run]) -> Vec<&'a Run> {
    let solver = |run: &Run| ["solver", "algorithm", "prices"].map(|it| run.text(it).to_owned());
    let solvers = BTreeSet::from_iter(picked.iter().map(|run| solver(run)));
    let picked = BTreeSet::from_iter(picked.iter().map(|&run| std::ptr::from_ref(run)));
    let is_left_out =
        |run: &&Run| solvers.contains(&solver(run)) && !picked.contains(&std::ptr::from_ref(*run));
    all.iter().filter(is_left_out).collect()
}

/// How many of the runs left out would count against the claim.
fn beyond(claim: &Claim, runs: &[&Run]) -> String {
    let mut counts = Vec::new();
    if let (Test::Bound(test), true) = (&claim.test, claim.at_loss.0.is_empty()) {
        let trials = bound::trials(&claim.measure, test, runs);
        let beyond = trials.iter().filter(|trial| trial.is_beyond()).count();
        counts.extend((beyond > 0).then(|| format!("{beyond} beyond the limit")));
    }
    let failed = runs.iter().filter(|run| !run.is_ok()).count();
    counts.extend((failed > 0).then(|| format!("{failed} failed or missing")));
    match counts.is_empty() {
        true => String::new(),
        false => format!(" ({})", counts.join(", ")),
    }
}

/// How many runs a filter leaves out for their results alone. Choosing so can prove anything.
pub(super) fn dropped_by_outcome(filter: &Filter, all: &[Run]) -> usize {
    let is_given = |column: &str| {
        let is_result = |run: &Run| run.is_outcome(column) && run.get(column).is_some();
        all.iter().any(|run| !run.is_outcome(column)) && !all.iter().any(is_result)
    };
    let given = filter.keeping(|key| key.columns().into_iter().all(is_given));
    given.pick(all).len() - filter.pick(all).len()
}
