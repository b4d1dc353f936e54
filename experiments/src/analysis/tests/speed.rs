//! Races and speed-ups on records of known speed.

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
        ["Best (g): scan at β = 16 to 64; heap at β = 256 to 4,096."]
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
        repeats: repeats([0.99, 1.0, 1.01].map(|it: f64| time * if time > 1.0 { it } else { 1.0 })),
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
        summary.contains("Worst: 2× (") && summary.contains("on a, against p."),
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
        (2, FailureKind::Unsupported, Supported),
        (2, FailureKind::OutOfMemory, Inconclusive),
        (2, FailureKind::WrongAnswer, Inconclusive),
        (2, FailureKind::Crash, Inconclusive),
        (0, FailureKind::Timeout, NotSupported),
    ] {
        let mut records = duels();
        fail(&mut records[position], kind);
        records[position].time_limit = Some(10.0);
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
fn a_rival_that_runs_out_of_time_is_no_slower_than_its_limit() {
    let limited = |limit| {
        let mut records = duels();
        fail(&mut records[1], FailureKind::Timeout);
        records[1].time_limit = Some(limit);
        verdict(&speedup("each_at_least = 5"), records)
    };
    assert_eq!(limited(6.0), Supported);
    assert_eq!(limited(0.5), Inconclusive);
}

#[test]
fn a_broken_promise_is_never_the_fastest() {
    let mut cheat = entrant("cheat", Some(0.1), 0.1, 50.0);
    cheat.iter_mut().for_each(|it| it.missed_promise = true);
    let runs = run::table(&sweep(
        [cheat, entrant("fair", Some(0.1), 1.0, 99.0)].concat(),
    ));
    let standings = crate::analysis::standings::standings(&runs);
    let rows = standings
        .iter()
        .map(|it| (&*it.name, it.wins, it.broken, it.lag));
    assert_eq!(
        Vec::from_iter(rows),
        [("fair", 3, 0, Some(1.0)), ("cheat", 0, 3, None)]
    );
}

#[test]
fn one_stalled_repeat_does_not_stand_for_all() {
    let mut rival = entrant("p", Some(0.1), 0.001, 100.0);
    for record in &mut rival {
        record.repeats.truncate(2);
        (record.planned_repeats, record.time_limit) = (3, Some(2.0));
        record.failure = Some(Failure::new(FailureKind::Timeout, "why"));
    }
    let records = [entrant("ours", Some(0.1), 0.8, 100.0), rival].concat();
    assert_eq!(
        verdict(&speedup("each_at_least = 1"), records),
        Inconclusive
    );
}

/// Ours takes a second on each of 20 seeds.
fn against(times: [fn(u64) -> f64; 2]) -> Vec<Record> {
    let on_seed = |seed| {
        let entrants = [("ours", 1.0), ("p", times[0](seed)), ("q", times[1](seed))];
        entrants.map(|(solver, time)| Record {
            repeats: repeats([time]),
            ..record("g", 1, seed, solver)
        })
    };
    (1..=20).flat_map(on_seed).collect()
}

#[test]
fn every_seed_is_a_graph_with_a_best_rival_of_its_own() {
    let by_turns = against([
        |it| [0.5, 100.0][it as usize % 2],
        |it| [100.0, 0.5][it as usize % 2],
    ]);
    assert_eq!(
        verdict(&speedup("mean_at_least = 1"), by_turns),
        NotSupported
    );
    let once = against([|seed| if seed == 7 { 0.2 } else { 10.0 }, |_| 50.0]);
    assert_eq!(
        verdict(&speedup("mean_at_least = 1"), once.clone()),
        Supported
    );
    assert_eq!(verdict(&speedup("each_at_least = 1"), once), Inconclusive);
}

#[test]
fn a_rival_that_skips_a_graph_is_named() {
    let mut records = duels();
    records.remove(1);
    let evidence = judge(&speedup("each_at_least = 5"), &sweep(records));
    assert!(evidence.decider.contains("Not run everywhere: p on 1 of 2"));
    assert!(evidence.caveat.is_some());
}

#[test]
fn one_reading_of_memory_has_no_interval() {
    let mut records = duels();
    for (record, megabytes) in records.iter_mut().zip([10, 11, 11, 10, 11, 11]) {
        record.peak_bytes = Some(megabytes << 20);
    }
    let keys = speedup("measure = 'memory_mb'; each_at_least = 1");
    assert_eq!(verdict(&keys, records), Inconclusive);
}
