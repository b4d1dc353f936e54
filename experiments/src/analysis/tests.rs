//! Verdicts on records of known growth and speed.

use super::Verdict::{self, Inconclusive, NotSupported, Supported};
use super::comparison::{Change, compare};
use super::run;
use super::synthetic::{claim, judge, record, series, sweep};
use crate::records::{Failure, FailureKind, Missing, OptimumSource, Record};

fn verdict(keys: &str, records: Vec<Record>) -> Verdict {
    judge(keys, &sweep(records)).verdict
}

fn growth(keys: &str) -> String {
    format!("kind = 'growth'; x = 'beta'; measure = 'price_steps'; {keys}")
}

fn fail(record: &mut Record, kind: FailureKind) {
    (record.answer, record.seconds) = (None, Vec::new());
    record.failure = Some(Failure {
        kind,
        reason: "why".to_owned(),
    });
}

#[test]
fn each_structure_passes_its_own_model_and_fails_the_others() {
    let costs: [fn(f64) -> f64; 3] = [|_| 7.0, |beta| 2.0 * beta.log2(), |beta| beta + 3.0];
    for (truth, cost) in costs.into_iter().enumerate() {
        for (claimed, model) in ["1", "log(beta)", "beta"].into_iter().enumerate() {
            let judged = |key| {
                verdict(
                    &growth(&format!("{key} = '{model}'")),
                    series("s", 0.05, cost),
                )
            };
            let expected = |holds| if holds { Supported } else { NotSupported };
            assert_eq!(
                judged("like"),
                expected(claimed == truth),
                "{truth} like {model}"
            );
            assert_eq!(
                judged("at_most"),
                expected(claimed >= truth),
                "{truth} at most {model}"
            );
        }
    }
}

#[test]
fn the_exponent_is_recovered_and_its_interval_repeats() {
    let records = sweep(series("s", 0.1, |beta| beta.powf(1.5)));
    let evidence = judge(&growth("like = 'beta^1.5'"), &records);
    let super::exhibit::Cell::Number(exponent, _) = evidence.tables[0].rows[0][1] else {
        panic!("no exponent in {evidence:?}");
    };
    assert!((exponent - 1.5).abs() < 0.02, "{exponent}");
    assert_eq!(
        evidence.summary,
        judge(&growth("like = 'beta^1.5'"), &records).summary
    );
}

#[test]
fn a_flatter_rival_refutes_a_model_within_the_tolerance() {
    let records = || series("s", 0.01, |beta| beta * (beta * 1e4).ln());
    assert_eq!(verdict(&growth("like = 'beta'"), records()), Supported);
    let rival = "rivals = ['beta * log(beta * 1e4)']";
    assert_eq!(
        verdict(&growth(&format!("like = 'beta'; {rival}")), records()),
        NotSupported
    );
    assert_eq!(
        verdict(&growth(&format!("at_most = 'beta'; {rival}")), records()),
        NotSupported
    );
    assert_eq!(
        verdict(&growth("at_most = 'beta^2'; rivals = ['beta']"), records()),
        Supported
    );
}

#[test]
fn growth_is_undecided_on_noise_or_too_little_data() {
    let keys = growth("like = 'beta'");
    assert_eq!(verdict(&keys, series("s", 2.0, |beta| beta)), Inconclusive);
    let scarce: [fn(&Record) -> bool; 2] = [
        |it| it.facts.beta <= 64,
        |it| it.graph.id.ends_with(['1', '2']),
    ];
    for keep in scarce {
        let records = series("s", 0.01, |beta| beta)
            .into_iter()
            .filter(keep)
            .collect();
        assert_eq!(verdict(&keys, records), Inconclusive);
    }
    let zero_at_16 = growth("like = 'log(beta / 16)'");
    assert_eq!(
        verdict(&zero_at_16, series("s", 0.01, f64::ln)),
        Inconclusive
    );
}

#[test]
fn one_bad_series_refutes_a_claim_on_several() {
    let records = [
        series("heap", 0.02, f64::ln),
        series("scan", 0.02, |beta| beta),
    ]
    .concat();
    let evidence = judge(&growth("at_most = 'log(beta)'"), &sweep(records.clone()));
    assert_eq!(evidence.verdict, NotSupported);
    assert!(
        evidence.summary.contains("1 of 2 series (scan:"),
        "{}",
        evidence.summary
    );
    assert_eq!(
        verdict(
            &growth("at_most = 'log(beta)'; where = { solver = 'heap' }"),
            records
        ),
        Supported
    );
}

#[test]
fn the_bend_is_found_where_time_leaves_the_count() {
    let mut records = series("s", 0.02, |beta| beta);
    let keys = "kind = 'growth'; x = 'beta'; like = 'beta'; count = 'price_steps'";
    assert!(judge(keys, &sweep(records.clone())).remarks[0].contains("keeps pace"));
    for record in records
        .iter_mut()
        .filter(|record| record.facts.beta >= 1024)
    {
        record.seconds.iter_mut().for_each(|time| *time *= 3.0);
    }
    let remarks = judge(keys, &sweep(records)).remarks;
    assert!(
        remarks[0].contains("between β = 256 and 1,024;"),
        "{remarks:?}"
    );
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
    assert_eq!((drawn.len(), drawn[0].x, drawn[0].y), (4, 64.0, 1.0));
    assert!((drawn[0].low - 0.8).abs() < 1e-12);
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
fn the_fastest_is_named_at_each_beta() {
    let records = [
        series("heap", 0.01, |_| 100.0),
        series("scan", 0.01, |beta| beta),
    ]
    .concat();
    let keys = |more| format!("kind = 'fastest'; x = 'beta'; winner = 'heap'; {more}");
    let evidence = judge(&keys(""), &sweep(records.clone()));
    assert_eq!(evidence.verdict, NotSupported);
    assert_eq!(
        evidence.remarks,
        ["Fastest (g): scan at β = 16 to 64; heap at β = 256 to 4,096."]
    );
    assert_eq!(
        verdict(&keys("where = { beta = { min = 256 } }"), records),
        Supported
    );
}

/// Ours takes a second; the best peer takes 2 on one graph and 32 on the other.
fn duels() -> Vec<Record> {
    let times = [("a", "ours", 1.0), ("a", "p", 2.0), ("a", "q", 50.0)];
    let more = [("b", "ours", 1.0), ("b", "p", 90.0), ("b", "q", 32.0)];
    let timed = |(graph, solver, time): (&str, &str, f64)| Record {
        seconds: vec![0.99 * time, time, 1.01 * time],
        ..record(graph, 1, 1, solver)
    };
    times.into_iter().chain(more).map(timed).collect()
}

fn speedup(keys: &str) -> String {
    format!(
        "kind = 'speedup'; where = {{ solver = 'ours' }}; against = {{ solver = ['p', 'q'] }}; {keys}"
    )
}

#[test]
fn a_speedup_is_against_the_best_peer_on_each_graph() {
    let summary = judge(&speedup("mean_at_least = 7"), &sweep(duels())).summary;
    assert!(
        summary.starts_with("Geometric mean over 2 graphs: 8× ("),
        "{summary}"
    );
    assert!(
        summary.contains("Worst: 2× (") && summary.ends_with("on a, against p."),
        "{summary}"
    );
    for (keys, expected) in [
        ("mean_at_least = 7; each_at_least = 1", Supported),
        ("mean_at_least = 8", Inconclusive),
        ("mean_at_least = 9", NotSupported),
        ("mean_at_least = 7; each_at_least = 3", NotSupported),
    ] {
        assert_eq!(verdict(&speedup(keys), duels()), expected, "{keys}");
    }
}

#[test]
fn a_speedup_allows_for_failures_on_either_side() {
    for (position, kind, expected) in [
        (2, FailureKind::Timeout, Supported),
        (2, FailureKind::Crash, Inconclusive),
        (0, FailureKind::Timeout, NotSupported),
    ] {
        let mut records = duels();
        fail(&mut records[position], kind);
        assert_eq!(
            verdict(&speedup("each_at_least = 1"), records),
            expected,
            "{position} {kind}"
        );
    }
    let mut inexact = duels();
    inexact[0].missed_promise = true;
    assert_eq!(
        verdict(&speedup("each_at_least = 1"), inexact),
        NotSupported
    );
    let mut timed_once = duels();
    timed_once
        .iter_mut()
        .for_each(|record| record.seconds.truncate(1));
    assert_eq!(
        verdict(&speedup("each_at_least = 1"), timed_once),
        Inconclusive
    );
}

#[test]
fn a_comparison_tells_change_from_noise() {
    let old = series("s", 0.02, |_| 1.0);
    let mut new = series("s", 0.04, |beta| match beta as u32 {
        16 => 0.5,
        64 => 1.5,
        _ => 1.0,
    });
    new.retain(|record| record.facts.beta < 4096);
    let comparison = compare(&run::table(&sweep(old)), &run::table(&sweep(new)), 0.05);
    let changes: Vec<Change> = comparison.cases.iter().map(|case| case.change).collect();
    assert_eq!(
        changes,
        [
            Change::Faster,
            Change::Slower,
            Change::WithinNoise,
            Change::WithinNoise
        ]
    );
    assert!((comparison.cases[1].ratio.value - 1.5).abs() < 0.05);
    assert_eq!(
        comparison.unmatched,
        ["g, β = 4,096, s: only in the old sweep"]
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
            "kind = 'bound'; at_least = 1; where = { solvr = 'x' }",
            "unknown column `solvr`",
        ),
        (
            "kind = 'bound'; at_least = 1; where = { beta = { from = 1 } }",
            "a range such as",
        ),
        (
            "kind = 'bound'; at_least = 1; link = 'javascript:x'",
            "relative path",
        ),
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
    let manual = include_str!("../../../docs/claims.md");
    let examples = manual
        .split("```toml\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    let examples: Vec<&str> = examples.filter(|text| text.starts_with("[[")).collect();
    assert!(!examples.is_empty());
    for example in examples {
        match example.split_once('\n').unwrap() {
            ("[[claim]]", keys) => drop(toml::from_str::<super::Claim>(keys).unwrap()),
            (_, keys) => drop(toml::from_str::<super::plot::Plot>(keys).unwrap()),
        }
    }
    let numeric = super::columns::NUMERIC.iter().map(|(name, _)| name);
    for column in numeric.chain(super::columns::TEXT) {
        assert!(manual.contains(&format!("`{column}`")), "{column}");
    }
}
