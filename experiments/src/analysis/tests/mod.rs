//! Verdicts on made-up records.

mod changes;
mod fooling;
mod growth;
mod overview;
mod rates;
mod reach;
mod speed;

use super::Verdict::{self, Inconclusive, NotSupported, Supported};
use super::run;
use super::synthetic::{claim, judge, record, repeats, series, sweep};
use crate::config::{Claim, Plot, columns};
use crate::records::{Failure, FailureKind, Missing, OptimumSource, Record};

fn verdict(keys: &str, records: Vec<Record>) -> Verdict {
    judge(keys, &sweep(records)).verdict
}

fn fail(record: &mut Record, kind: FailureKind) {
    (record.answer, record.repeats) = (None, Vec::new());
    record.failure = Some(Failure {
        kind,
        reason: "why".to_owned(),
    });
}

/// A solver on three seeds, with its promise, its time and its weight out of 100.
fn entrant(solver: &str, promise: Option<f64>, seconds: f64, weight: f64) -> Vec<Record> {
    let on_seed = |seed| {
        let mut record = record("g", 1, seed, solver);
        record.solver.promise = promise;
        record.repeats = repeats([seconds; 3]);
        record.answer.as_mut().unwrap().weight = weight;
        record
    };
    (1..=3).map(on_seed).collect()
}

fn set_count(record: &mut Record, name: &str, count: f64) {
    let counts = &mut record.answer.as_mut().unwrap().counts;
    counts.insert(name.to_owned(), count);
}

const FLOOR: &str = "kind = 'bound'; measure = 'ratio'; at_least = '1 - epsilon'";

fn weighing(weight: f64) -> Vec<Record> {
    let mut records = series("s", 0.0, |_| 1.0);
    records[7].answer.as_mut().unwrap().weight = weight;
    records
}

#[test]
fn one_run_beyond_a_bound_refutes_it() {
    assert_eq!(verdict(FLOOR, weighing(90.0)), Supported);
    let evidence = judge(FLOOR, &sweep(weighing(89.99)));
    assert_eq!(evidence.verdict, NotSupported);
    assert!(
        evidence
            .summary
            .starts_with("Fails in 1 of 25 runs. Worst: 0.8999 against a floor of 0.9")
    );
    let ceiling = |limit| format!("kind = 'bound'; measure = 'price_steps'; at_most = '{limit}'");
    assert_eq!(verdict(&ceiling("edges"), weighing(90.0)), Supported);
    assert_eq!(verdict(&ceiling("edges - 1"), weighing(90.0)), NotSupported);
}

#[test]
fn where_takes_formulas_and_a_contrast_is_drawn_but_not_judged() {
    let keys = format!(
        "{FLOOR}; x = 'beta'; where = {{ 'beta / edges' = {{ min = 0.1 }} }}; contrast = {{ beta = 64 }}"
    );
    let evidence = judge(&keys, &sweep(weighing(80.0)));
    assert!(
        evidence.summary.starts_with("Holds in 15 of 15 runs"),
        "{}",
        evidence.summary
    );
    let drawn = &evidence.figures[0].panels[0].series[1].points;
    assert_eq!(
        (drawn.len(), drawn[0].x, drawn[0].y),
        (4, 64.0, (1.0 - 0.8) / 5.0)
    );
    assert!((drawn[0].high - 0.2).abs() < 1e-12);
}

#[test]
fn a_ratio_to_a_mere_bound_refutes_nothing() {
    let mut records = weighing(80.0);
    records[7].optimum.as_mut().unwrap().source = OptimumSource::Bound;
    assert_eq!(verdict(FLOOR, records), Inconclusive);
}

#[test]
fn failed_or_missing_runs_withhold_support_but_not_refutation() {
    for (weight, expected) in [(95.0, Inconclusive), (80.0, NotSupported)] {
        let mut records = weighing(weight);
        fail(&mut records[0], FailureKind::Timeout);
        assert_eq!(verdict(FLOOR, records), expected);

        let Record { graph, solver, .. } = record("g", 8192, 1, "s");
        let mut sweep = sweep(weighing(weight));
        sweep.missing.push(Missing {
            graph,
            solver,
            reason: "not measured".to_owned(),
        });
        let keys = format!("{FLOOR}; where = {{ beta = {{ min = 16 }} }}");
        assert_eq!(judge(&keys, &sweep).verdict, expected);
    }
    assert_eq!(
        verdict(
            &format!("{FLOOR}; where = {{ solver = 'x' }}"),
            weighing(95.0)
        ),
        Inconclusive
    );
}

#[test]
fn a_bad_claim_is_refused_with_its_cause() {
    for (keys, cause) in [
        ("kind = 'bound'; at_leest = 1", "unknown field `at_leest`"),
        ("kind = 'bound'", "exactly one of `at_least` and `at_most`"),
        (
            "kind = 'bound'; at_least = 1; winner = 'x'",
            "does not use `winner`",
        ),
        (
            "kind = 'bound'; at_least = 1; where = { 'trace.x' = 1 }",
            "unknown column `trace.x`",
        ),
        (
            "kind = 'bound'; at_least = 1; where = { beta = { from = 1 } }",
            "a range such as",
        ),
        (
            "kind = 'bound'; at_least = 1; link = 'javascript:x'",
            "relative path",
        ),
        ("kind = 'bound'; at_least = 1; at_loss = 2", "below 1"),
        ("kind = 'bound'; at_least = 1; loss_at_most = 1", "below 1"),
        ("kind = 'growth'; like = 'beta'", "needs `x`"),
        (
            "kind = 'growth'; like = 1; x = 'beta'; tolerance = -1",
            "must be a positive number",
        ),
        ("kind = 'speedup'; against = {}", "needs `mean_at_least`"),
    ] {
        let error = claim(keys).unwrap_err().to_string();
        assert!(error.contains(cause), "{keys}: {error}");
    }
}

#[test]
fn the_manual_has_valid_examples_and_every_column() {
    let manual = include_str!("../../../../docs/claims.md");
    let examples = manual
        .split("```toml\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    let examples: Vec<&str> = examples.filter(|text| text.starts_with("[[")).collect();
    assert!(!examples.is_empty());
    for example in examples {
        match example.split_once('\n').unwrap() {
            ("[[claim]]", keys) => drop(toml::from_str::<Claim>(keys).unwrap()),
            (_, keys) => drop(toml::from_str::<Plot>(keys).unwrap()),
        }
    }
    let traced = columns::TRACE.iter().chain(columns::PHASE).copied();
    let numeric = columns::numeric().chain(traced).map(|(name, _)| name);
    for column in numeric
        .chain(columns::TEXT.iter().copied())
        .chain([columns::WALL_SECONDS])
    {
        assert!(manual.contains(&format!("`{column}`")), "{column}");
    }
}
