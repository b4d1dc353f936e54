//! Races, speed-ups and comparisons on records of known speed.

use super::*;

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
        repeats: crate::analysis::synthetic::repeats([0.99 * time, time, 1.01 * time]),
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
        .for_each(|record| record.repeats.truncate(1));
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
