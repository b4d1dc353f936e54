//! The standard figures and the headlines, on records whose answers are known.

use crate::analysis::exhibit::{Figure, Stroke};
use crate::analysis::synthetic::{judge, record, sweep};
use crate::analysis::{headline, overview, run};
use crate::records::Record;

/// A run that promises `epsilon`, on a graph whose optimum is 100.
fn run(graph: &str, solver: &str, epsilon: f64, seconds: f64, weight: f64) -> Record {
    let mut record = record(graph, 1, 1, solver);
    record.solver.id = format!("{solver} {epsilon}");
    record.solver.parameters = [("epsilon".to_owned(), epsilon.into())].into();
    record.solver.promise = Some(epsilon);
    record.seconds = vec![seconds];
    record.answer.as_mut().unwrap().weight = weight;
    record
}

fn figure(stem: &str, records: Vec<Record>) -> Figure {
    let runs = run::table(&sweep(records));
    let mut figures = overview::figures(&Vec::from_iter(&runs)).into_iter();
    figures.find(|figure| figure.0 == stem).unwrap().1
}

#[test]
fn a_profile_compares_equal_promises_on_common_graphs() {
    let mut records = vec![run("a", "lucky", 0.0, 0.001, 100.0)];
    for graph in ["a", "b", "c", "d"] {
        records.push(run(graph, "quick", 0.0, 1.0, 100.0));
        records.push(run(graph, "quick", 0.1, 0.1, 95.0));
        records.push(run(graph, "rough", 0.1, 0.01, 91.0));
        records.extend((graph != "d").then(|| run(graph, "slow", 0.0, 4.0, 100.0)));
    }
    let profile = figure("profile", records);
    let mut ends = Vec::new();
    for panel in &profile.panels {
        for series in &panel.series {
            let last = series.points.last().unwrap();
            ends.push((panel.title.as_str(), series.name.as_str(), last.x, last.y));
        }
    }
    assert_eq!(
        ends,
        [
            ("exact, 3 graphs", "quick", 1.0, 100.0),
            ("exact, 3 graphs", "slow", 4.0, 100.0),
            ("within 10%, 4 graphs", "quick", 10.0, 100.0),
            ("within 10%, 4 graphs", "rough", 1.0, 100.0),
        ]
    );
    assert!(profile.caption.ends_with("In no panel: lucky."));
}

#[test]
fn time_against_quality_joins_and_labels_points_by_epsilon() {
    let quality = figure(
        "quality",
        vec![
            run("g", "auction", 0.1, 3.0, 99.0),
            run("g", "auction", 0.01, 2.0, 99.9),
            run("g", "auction", 0.5, 1.0, 90.0),
            run("g", "other", 0.2, 1.0, 90.0),
        ],
    );
    let [auction, other] = &quality.panels[0].series[..] else {
        panic!("{quality:?}")
    };
    assert_eq!(auction.labels, ["0.01", "0.1", "0.5"]);
    assert_eq!(
        Vec::from_iter(auction.points.iter().map(|it| it.x)),
        [2.0, 3.0, 1.0]
    );
    assert_eq!(
        (other.name.as_str(), other.labels.len()),
        ("other, ε = 0.2", 0)
    );
}

#[test]
fn a_claim_on_the_ratio_is_drawn_as_loss_beside_its_limit() {
    let sweep = sweep(vec![run("g", "auction", 0.25, 1.0, 93.75)]);
    for (limit, allowed) in [
        ("'1 - epsilon'", 0.25),
        ("0.9", 0.1),
        ("'1 - epsilon / 2'", 0.125),
    ] {
        let keys = format!("kind = 'bound'; measure = 'ratio'; at_least = {limit}");
        let figure = &judge(&keys, &sweep).figures[0];
        let drawn = figure.panels[0]
            .series
            .iter()
            .map(|it| (it.stroke, it.points[0].y));
        assert_eq!(
            Vec::from_iter(drawn),
            [(Stroke::Guide, allowed), (Stroke::Markers, 0.0625)]
        );
        assert_eq!(figure.y.log, Some(true));
    }
}

#[test]
fn the_headlines_compare_on_common_graphs_and_name_the_closest_loss() {
    let mut records = vec![
        run("a", "one", 0.5, 1.0, 80.0),
        run("b", "one", 0.5, 4.0, 100.0),
        run("huge", "one", 0.5, 1e3, 100.0),
        run("a", "two", 0.1, 3.0, 99.0),
        run("b", "two", 0.1, 3.0, 95.0),
    ];
    let sentences = |records: &[Record]| {
        let runs = run::table(&sweep(records.to_vec()));
        let runs = Vec::from_iter(&runs);
        [headline::time(&runs, None), headline::loss(&runs, None)].map(|it| it.unwrap().sentence)
    };
    assert_eq!(
        sentences(&records),
        [
            "On the 2 graphs that every solver finished, the geometric mean of the time is 2 s for \
             one and 3 s for two.",
            "Every run keeps its promise. The closest is two on b, which loses 5% of the optimum \
             where 10% is allowed. The median run loses 1%.",
        ]
    );
    records[3].answer.as_mut().unwrap().weight = 70.0;
    records[3].missed_promise = true;
    assert!(
        sentences(&records)[1]
            .starts_with("The promise is broken in 1 of 5 runs. The worst is two on a")
    );
}
