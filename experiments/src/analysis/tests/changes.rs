//! Comparisons of two sweeps whose differences are known.

use super::*;
use crate::analysis::comparison::{self, Change, Comparison};

fn compare(old: Vec<Record>, new: Vec<Record>) -> Comparison {
    comparison::compare(&run::table(&sweep(old)), &run::table(&sweep(new)), 0.05)
}

#[test]
fn a_comparison_tells_change_from_noise() {
    let mut new = series("s", 0.04, |beta| match beta as u32 {
        16 => 0.5,
        64 => 1.5,
        _ => 1.0,
    });
    new.retain(|record| record.facts.beta < 4096);
    let comparison = compare(series("s", 0.02, |_| 1.0), new);
    let times = Vec::from_iter(comparison.cases.iter().flat_map(|case| &case.time));
    assert_eq!(
        Vec::from_iter(times.iter().map(|time| time.change)),
        [
            Change::Fell,
            Change::Rose,
            Change::WithinNoise,
            Change::WithinNoise
        ]
    );
    assert!((times[1].size.factor().value - 1.5).abs() < 0.05);
    assert_eq!(
        comparison.unmatched,
        ["g, β = 4,096, s: only in the old sweep"]
    );
    assert_eq!(comparison.lost, ["g, β = 4,096, s: gone (5 runs)"]);
}

#[test]
fn skipping_work_shows_in_the_weight_and_the_counts() {
    let with = |seconds, weight, steps| {
        let mut records = entrant("s", None, seconds, weight);
        records
            .iter_mut()
            .for_each(|it| set_count(it, "log", steps));
        records
    };
    let comparison = compare(with(1.0, 100.0, 50.0), with(0.1, 70.0, 5.0));
    let case = &comparison.cases[0];
    assert!(case.has_worse_answers());
    assert!((case.weight.as_ref().unwrap().size.value + 0.3).abs() < 1e-12);
    assert!((case.counts[0].1.as_ref().unwrap().size.value + 0.9).abs() < 1e-12);
    let same = compare(with(1.0, 70.0, 5.0), with(0.1, 70.0, 5.0));
    assert!(same.cases[0].weight.is_none() && same.cases[0].counts.is_empty());
}

#[test]
fn a_seed_that_begins_to_fail_is_not_passed_over() {
    let mut new = entrant("s", None, 1.0, 100.0);
    fail(&mut new[1], FailureKind::Timeout);
    let comparison = compare(entrant("s", None, 1.0, 100.0), new);
    assert_eq!(comparison.lost, ["g, s: timeout (1 run)"]);
}

#[test]
fn gains_on_some_seeds_do_not_hide_a_collapse_on_another() {
    let mut new = entrant("s", None, 1.0, 100.0);
    new[2].answer.as_mut().unwrap().weight = 0.0;
    assert!(compare(entrant("s", None, 1.0, 10.0), new).cases[0].has_worse_answers());
}

#[test]
fn a_large_and_unsteady_rise_is_not_within_noise() {
    let mut new = entrant("s", None, 3.0, 100.0);
    new[2].repeats = repeats([300.0; 3]);
    let comparison = compare(entrant("s", None, 1.0, 100.0), new);
    assert_eq!(
        comparison.cases[0].time.as_ref().unwrap().change,
        Change::TooFewSamples
    );
}
