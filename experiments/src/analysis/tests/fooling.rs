//! False claims that a careless judge would support.

use super::*;

/// The optimum, a close answer and a rough one, the best being the slowest.
fn field() -> Vec<Record> {
    let entrants = [
        entrant("scaled", Some(0.0), 3.0, 100.0),
        entrant("ladder", Some(0.1), 2.0, 99.9),
        entrant("greedy", Some(0.5), 1.0, 95.0),
    ];
    entrants.concat()
}

fn beats(solver: &str, rivals: &str, more: &str) -> String {
    format!(
        "kind = 'speedup'; where = {{ solver = '{solver}' }}; against = {{ solver = {rivals} }}; \
         mean_at_least = 1; {more}"
    )
}

#[test]
fn greedy_does_not_beat_the_optimum_on_any_measure_of_quality() {
    for measure in [
        "weight",
        "ratio",
        "2 * weight",
        "1 / weight",
        "1 - loss",
        "1 + loss",
    ] {
        let measure = format!("measure = '{measure}'");
        assert_eq!(
            verdict(&beats("greedy", "'scaled'", &measure), field()),
            NotSupported
        );
        assert_eq!(
            verdict(&beats("scaled", "'greedy'", &measure), field()),
            Supported
        );
    }
    let best = |winner| {
        format!(
            "kind = 'fastest'; x = 'beta'; measure = 'ratio'; winner = '{winner}'; tolerance = 0.01"
        )
    };
    assert_eq!(verdict(&best("greedy"), field()), NotSupported);
    assert_eq!(verdict(&best("scaled"), field()), Supported);
}

#[test]
fn a_lower_weight_wins_when_minimising() {
    let mut records = field();
    for record in &mut records {
        record.facts.minimize = true;
        record.optimum.as_mut().unwrap().value = 95.0;
    }
    let keys = beats("greedy", "'scaled'", "measure = 'weight'");
    assert_eq!(verdict(&keys, records), Supported);
}

#[test]
fn a_direction_that_is_unknown_must_be_stated_and_a_known_one_cannot_be_denied() {
    let mut records = field();
    for record in &mut records {
        let seconds = record.repeats[0].seconds;
        set_count(record, "hits", seconds);
    }
    let judged = |more| judge(&beats("scaled", "'greedy'", more), &sweep(records.clone()));
    for refused in [
        "measure = 'hits'",
        "measure = 'weight * seconds'",
        "measure = 'seconds'; better = 'higher'",
    ] {
        let evidence = judged(refused);
        assert!(
            evidence.is_refusal && evidence.verdict == Inconclusive,
            "{refused}"
        );
    }
    assert_eq!(
        judged("measure = 'hits'; better = 'higher'").verdict,
        Supported
    );
    assert_eq!(
        judged("measure = 'hits'; better = 'lower'").verdict,
        NotSupported
    );
}

#[test]
fn a_rival_that_loses_nothing_is_not_dropped() {
    let less_loss = |solver, rivals| verdict(&beats(solver, rivals, "measure = 'loss'"), field());
    assert_eq!(less_loss("ladder", "['scaled', 'greedy']"), NotSupported);
    assert_eq!(less_loss("ladder", "'greedy'"), Supported);
    assert_eq!(less_loss("scaled", "['ladder', 'greedy']"), Supported);
}

#[test]
fn a_tie_is_no_win() {
    let twins = [
        entrant("a", None, 1.0, 100.0),
        entrant("b", None, 1.0, 100.0),
    ];
    for measure in ["seconds", "weight", "loss"] {
        let keys = beats("a", "'b'", &format!("measure = '{measure}'"));
        assert_eq!(verdict(&keys, twins.concat()), NotSupported, "{measure}");
    }
}

#[test]
fn returning_no_pairs_is_no_speed_up() {
    let judged = |promise, more| {
        let records = [field(), entrant("idle", promise, 0.001, 0.0)].concat();
        judge(&beats("idle", "'scaled'", more), &sweep(records))
    };
    for promise in [None, Some(1.0)] {
        let evidence = judged(promise, "");
        assert_eq!(evidence.verdict, Inconclusive);
        assert!(
            evidence
                .decider
                .contains("lose up to 100%, and the rival's nothing")
        );
    }
    assert_eq!(judged(None, "loss_at_most = 0.01").verdict, NotSupported);
    assert_eq!(judged(None, "at_loss = 0.01").verdict, NotSupported);
    let honest = judge(&beats("greedy", "'scaled'", ""), &sweep(field()));
    assert_eq!(
        (honest.verdict, honest.caveat),
        (Supported, Some("with worse answers"))
    );
}

#[test]
fn the_slack_of_a_bound_is_not_loss() {
    let against_bound = |keys: &str| {
        let mut records = entrant("ladder", Some(0.1), 1.0, 99.0);
        for record in &mut records {
            record.optimum.as_mut().unwrap().source = OptimumSource::Bound;
        }
        verdict(&format!("kind = 'bound'; {keys}"), records)
    };
    assert_eq!(
        against_bound("measure = 'loss'; at_least = 0.005"),
        Inconclusive
    );
    assert_eq!(
        against_bound("measure = 'ratio'; at_most = 0.995"),
        Inconclusive
    );
    assert_eq!(
        against_bound("measure = 'weight'; at_most = 'optimum - 0.5'"),
        Inconclusive
    );
    assert_eq!(against_bound("measure = 'loss'; at_most = 0.02"), Supported);
    assert_eq!(
        against_bound("measure = 'loss'; at_least = 0.02"),
        NotSupported
    );
}

#[test]
fn every_repeat_is_judged() {
    let mut records = entrant("s", None, 1.0, 100.0);
    for record in &mut records {
        for (repeat, steps) in record.repeats.iter_mut().zip([335.0, 335.0, 346.0]) {
            repeat.answer.weight = 100.0;
            repeat.answer.counts = [("steps".to_owned(), steps)].into();
        }
    }
    let at_most = |limit| format!("kind = 'bound'; measure = 'steps'; at_most = {limit}");
    assert_eq!(verdict(&at_most(340), records.clone()), NotSupported);
    assert_eq!(verdict(&at_most(346), records.clone()), Supported);
    records[0].repeats[2].answer.counts.clear();
    assert_eq!(verdict(&at_most(346), records), Inconclusive);
}

#[test]
fn a_verdict_shows_what_its_filter_leaves_out() {
    let keys = format!("{FLOOR}; where = {{ beta = {{ min = 256 }} }}");
    let evidence = judge(&keys, &sweep(weighing(80.0)));
    assert_eq!(evidence.verdict, Supported);
    for part in [
        "where β ≥ 256",
        "15 of 25 runs",
        "10 runs of the same solvers (1 beyond the limit)",
    ] {
        assert!(evidence.scope.contains(part), "{}", evidence.scope);
    }
}

#[test]
fn runs_cannot_be_chosen_by_their_results() {
    let keys = format!("{FLOOR}; where = {{ ratio = {{ min = 0.9 }} }}");
    assert_eq!(verdict(&keys, weighing(80.0)), Inconclusive);
    let mut records = weighing(95.0);
    fail(&mut records[0], FailureKind::WrongAnswer);
    let keys = format!("{FLOOR}; where = {{ status = 'ok' }}");
    assert_eq!(verdict(&keys, records), Inconclusive);
}

#[test]
fn a_test_that_its_control_passes_shows_nothing() {
    let judged = |control| {
        let keys = format!(
            "kind = 'bound'; measure = 'loss'; at_most = 0.01; where = {{ solver = 'scaled' }}; \
             control = {{ solver = '{control}' }}"
        );
        judge(&keys, &sweep(field()))
    };
    assert_eq!(judged("greedy").verdict, Supported);
    let evidence = judged("ladder");
    assert_eq!(evidence.verdict, Inconclusive);
    assert!(
        evidence
            .decider
            .ends_with("passes too, so the test shows nothing.")
    );
}

#[test]
fn the_answer_of_a_warm_up_is_judged() {
    let mut records = entrant("s", Some(0.1), 1.0, 0.0);
    for repeat in records.iter_mut().flat_map(|record| &mut record.repeats) {
        repeat.answer.weight = 100.0;
    }
    assert_eq!(verdict(FLOOR, records), NotSupported);
}
