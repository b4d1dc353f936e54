//! Puts a claim on trial: the steps that every kind of claim goes through.

use super::evidence::Evidence;
use super::group::cases;
use super::number::count;
use super::run::Run;
use super::sample::of_run;
use super::{bound, fastest, growth, quality, reach, scope, speedup};
use crate::config::Verdict;
use crate::config::claim::{Claim, Test};
use crate::config::filter::Filter;

pub(crate) fn judge(claim: &Claim, all: &[Run]) -> Evidence {
    let mut evidence = whatever_the_optimum(claim, all);
    if let Some(control) = &claim.control {
        try_control(claim, control, all, &mut evidence);
    }
    evidence.scope = scope::describe(claim, &claim.filter.pick(all), all);
    // A figure gets copied out of its page, where a refuted claim must not pass for its message.
    let ruling = evidence.ruling(claim);
    if let Some(figure) = evidence.figures.first_mut() {
        figure.title = format!("{} — {ruling}", claim.title);
    }
    evidence
}

/// A test that its control does not fail is too weak to support anything.
fn try_control(claim: &Claim, control: &Filter, all: &[Run], evidence: &mut Evidence) {
    let mut mock = claim.clone();
    match &mut mock.test {
        Test::Fastest(test) => {
            let contenders = control.pick(all);
            let mut names = contenders.iter().filter_map(|run| run.get(&test.among.0));
            match names.next() {
                Some(name) if names.all(|other| other == name) => test.winner = name.clone(),
                _ => return evidence.doubt("The control must pick one contender."),
            }
        }
        _ => mock.filter = control.clone(),
    }
    let trial = whatever_the_optimum(&mock, all);
    let control = format!("The control ({control})");
    match trial.verdict {
        Verdict::NotSupported => evidence.add(&format!("{control} fails, as it must.")),
        Verdict::Supported => {
            evidence.doubt(&format!("{control} passes too, so the test shows nothing."));
        }
        Verdict::Inconclusive => {
            evidence.doubt(&format!(
                "{control} does not fail, so the test shows nothing."
            ));
        }
    }
    evidence
        .remarks
        .push(format!("{control}: {}", trial.summary));
}

/// Where only a bound is known, the optimum lies between it and the best matching found. A verdict
/// stands only if it is the same at both ends.
fn whatever_the_optimum(claim: &Claim, all: &[Run]) -> Evidence {
    let mut evidence = as_measured(claim, all);
    if all.iter().any(Run::lacks_optimum) {
        let at_best = Vec::from_iter(all.iter().map(Run::if_best_is_optimal));
        let other = as_measured(claim, &at_best).verdict;
        if other != evidence.verdict && evidence.verdict != Verdict::Inconclusive {
            evidence.verdict = Verdict::Inconclusive;
            evidence.add(&format!(
                "That is against a mere bound on the optimum. If the best matching found is \
                 optimal, the claim is {other}."
            ));
        }
    }
    evidence
}

fn as_measured(claim: &Claim, all: &[Run]) -> Evidence {
    let pick = |filter: Option<&Filter>| {
        let picked = filter.map(|filter| filter.pick(all)).unwrap_or_default();
        reach::select(&picked, &claim.measure, claim.better, &claim.at_loss)
    };
    let drawn = claim.test.contrast().or(claim.control.as_ref());
    let parties = [Some(&claim.filter), claim.test.against(), drawn].map(pick);
    let [runs, rivals, contrast] = parties.each_ref().map(Vec::from_iter);
    if runs.is_empty() {
        return Evidence::undecided("No run meets the claim's `where`.");
    }
    let evidence = match &claim.test {
        Test::Speedup(test) => speedup::judge(claim, test, &runs, &rivals, all),
        Test::Fastest(test) => fastest::judge(claim, test, &runs, all),
        _ if runs.iter().all(|run| run.value(&claim.measure).is_none()) => {
            Err(format!("no run has a value of {}", claim.measure))
        }
        Test::Bound(test) => Ok(bound::judge(claim, test, &runs, &contrast)),
        Test::Growth(test) => Ok(growth::judge(claim, test, &runs, &contrast)),
    };
    let mut evidence = match evidence {
        Ok(evidence) => evidence,
        Err(cause) => return Evidence::refusal(&cause),
    };
    let needed = claim.test.formulas();
    let is_placed = |run: &Run| needed.iter().all(|it| run.values(it).is_some());
    let is_lacking = |run: &&Run| match &claim.test {
        // A rival's result is accounted for in its race.
        Test::Fastest(test) if run.get(&test.among.0) != Some(&test.winner) => !is_placed(run),
        _ => !is_placed(run) || of_run(run, &claim.measure).is_none(),
    };
    evidence.allow_for(&Vec::from_iter(runs.iter().copied().filter(is_lacking)));
    if let Test::Bound(_) | Test::Growth(_) = claim.test {
        let alone = cases(&runs).into_iter().map(|case| (case, Vec::new()));
        quality::weigh(claim, &Vec::from_iter(alone), &mut evidence);
    }
    for (key, filter) in [
        ("where", Some(&claim.filter)),
        ("against", claim.test.against()),
    ] {
        if let Some(dropped @ 1..) = filter.map(|it| scope::dropped_by_outcome(it, all)) {
            let runs = count(dropped, "run");
            evidence.doubt(&format!("`{key}` leaves out {runs} for their results."));
        }
    }
    evidence
}
