//! The standard figures and the headlines, on records whose answers are known.

use crate::analysis::exhibit::{Figure, Stroke};
use crate::analysis::synthetic::{judge, record, sweep};
use crate::analysis::{headline, overview, run};
use crate::config::Plot;
use crate::config::formula::Formula;
use crate::records::{Failure, FailureKind, Record};

/// A run that promises `epsilon`, on a graph whose optimum is 100.
fn run(graph: &str, solver: &str, epsilon: f64, seconds: f64, weight: f64) -> Record {
    let mut record = record(graph, 1, 1, solver);
    record.solver.id = format!("{solver} {epsilon}");
    record.solver.parameters = [("epsilon".to_owned(), epsilon.into())].into();
    record.solver.promise = Some(epsilon);
    record.repeats = crate::analysis::synthetic::repeats([seconds]);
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

/// Runs whose time and count of steps rise and fall along `passes`, at two thresholds.
fn with_own_parameters() -> Vec<Record> {
    let mut records = vec![run("g", "other", 0.0, 9.0, 100.0)];
    for (passes, cost) in [(4.0, 2.0), (1.0, 1.0), (2.0, 3.0)] {
        for threshold in [0.5, 0.51] {
            let mut record = run("g", "mine", 0.5, cost + threshold, 90.0 + passes);
            record.solver.id = format!("{passes} {threshold}");
            let own = [("passes", passes), ("threshold", threshold)];
            let own = own.map(|(key, value)| (key.to_owned(), value.into()));
            record.solver.parameters.extend(own);
            record.answer.as_mut().unwrap().counts = [("steps".to_owned(), cost)].into();
            records.push(record);
        }
    }
    records
}

#[test]
fn points_are_joined_along_any_parameter_whatever_is_measured() {
    let lines = |figure: &Figure| {
        let mine = figure.panels[0].series.iter();
        let mine = mine.filter(|series| series.solver.as_deref() == Some("mine"));
        Vec::from_iter(mine.map(|it| format!("{}: {}", it.name, it.labels.join(" "))))
    };
    let by_passes = [
        "mine, threshold = 0.5, ε = 0.5 (by passes): 1 2 4",
        "mine, threshold = 0.51, ε = 0.5 (by passes): 1 2 4",
    ];
    assert_eq!(lines(&figure("quality", with_own_parameters())), by_passes);
    let runs = run::table(&sweep(with_own_parameters()));
    let plot = |keys: &str| {
        let plot = toml::from_str::<Plot>(&format!("title = 'A'\nmeasure = 'loss'\n{keys}"));
        plot.unwrap().figure(&runs).unwrap()
    };
    for x in ["seconds", "steps", "steps / edges", "seconds_min"] {
        assert_eq!(lines(&plot(&format!("x = '{x}'"))), by_passes, "{x}");
    }
    let steps = &plot("x = 'steps'").panels[0].series[1].points;
    assert_eq!(Vec::from_iter(steps.iter().map(|it| it.x)), [1.0, 3.0, 2.0]);
    assert_eq!(
        lines(&plot("x = 'steps'\nalong = 'threshold'"))[0],
        "mine, passes = 4, ε = 0.5 (by threshold): 0.5 0.51"
    );
    assert_eq!(
        lines(&plot("x = 'passes'")),
        ["mine, threshold = 0.5: ", "mine, threshold = 0.51: "]
    );
}

#[test]
fn a_solver_with_nothing_swept_is_joined_along_its_graphs_parameter() {
    let sized = |(beta, seconds)| at(beta, run("g", "s", 0.0, seconds, 99.0));
    let runs = run::table(&sweep([(8, 2.0), (2, 3.0), (4, 1.0)].map(sized).into()));
    let mut plot = Plot::new("A", Formula::fixed("loss"));
    plot.x = Some(Formula::fixed("seconds"));
    let [line] = &plot.figure(&runs).unwrap().panels[0].series[..] else {
        panic!()
    };
    assert_eq!(
        (line.name.as_str(), line.labels.join(" ")),
        ("s (by β)", "2 4 8".to_owned())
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
            "Time on the 2 graphs that these solvers all finished, in the geometric mean: 2 s for \
             one (losing up to 20%) and 3 s for two (losing up to 5%).",
            "Every answer keeps its promise. The closest is two on b, with a loss of 5% where 10% \
             is allowed. The median loss is 1%.",
        ]
    );
    records[3].answer.as_mut().unwrap().weight = 70.0;
    records[3].missed_promise = true;
    assert!(
        sentences(&records)[1]
            .starts_with("The promise is broken by 1 of 5 answers. The worst is two on a")
    );
}

/// A run at a value of the graph's `beta`, which the headlines below are drawn along.
fn at(beta: u64, mut run: Record) -> Record {
    run.graph = record(&run.graph.name, beta, 1, "").graph;
    run
}

fn headlines(records: Vec<Record>) -> [headline::Headline; 2] {
    let (runs, x) = (run::table(&sweep(records)), Formula::fixed("graph.beta"));
    [headline::time, headline::loss].map(|write| write(&Vec::from_iter(&runs), Some(&x)).unwrap())
}

fn greatest(figure: &Figure) -> f64 {
    let measured = figure.panels.iter().flat_map(|panel| &panel.series);
    let measured = measured.filter(|series| series.stroke != Stroke::Guide);
    let values = measured.flat_map(|series| &series.points).map(|it| it.y);
    values.fold(0.0, f64::max)
}

#[test]
fn a_graph_without_the_swept_number_is_still_drawn() {
    let mut records = Vec::from([1, 2, 4].map(|beta| at(beta, run("g", "s", 0.5, 1.0, 99.0))));
    records.push(run("file", "s", 0.5, 1.0, 75.0));
    records[3].graph.parameters.clear();
    assert_eq!(greatest(&figure("loss", records.clone())), 0.25);
    let [_, loss] = headlines(records);
    assert_eq!(greatest(&loss.figure.unwrap()), 0.25);
}

#[test]
fn among_many_solvers_the_slowest_and_the_broken_promise_are_shown() {
    let mut records = Vec::new();
    for (solver, beta) in (1..=20).flat_map(|solver| [1, 2, 4].map(|beta| (solver, beta))) {
        let weight = if solver == 20 { 50.0 } else { 99.0 };
        let mut record = run("g", &format!("s{solver}"), 0.1, solver.into(), weight);
        record.missed_promise = solver == 20;
        records.push(at(beta, record));
    }
    let [time, loss] = headlines(records);
    let ending =
        "s19 (losing up to 1%), the slowest of 19. Left out for want of a time there: s20.";
    assert!(time.sentence.ends_with(ending), "{}", time.sentence);
    assert_eq!(time.figure.unwrap().rows.last().unwrap(), "s19");
    assert_eq!(loss.figure.unwrap().rows[0], "s20");
}

#[test]
fn a_wrong_answer_gets_no_all_clear() {
    let solvers = |beta| ["right", "wrong"].map(|name| at(beta, run("g", name, 0.0, 1.0, 100.0)));
    let mut records = [1, 2, 4].map(solvers).concat();
    records[5].failure = Some(Failure::new(FailureKind::WrongAnswer, "over capacity"));
    let [time, loss] = headlines(records);
    assert!(
        time.sentence.contains("rises from 1 to 2: "),
        "{}",
        time.sentence
    );
    assert!(
        loss.sentence
            .ends_with("in 1 of 6 results. Every other answer is optimal.")
    );
}

#[test]
fn all_threads_are_not_drawn_as_none() {
    let with = |threads: f64| {
        let mut record = run("g", "s", 0.0, 1.0 + threads, 100.0);
        record.solver.id = threads.to_string();
        record
            .solver
            .parameters
            .insert("threads".to_owned(), threads.into());
        record
    };
    let runtime = figure("runtime", [0.0, 1.0, 2.0, 4.0].map(with).into());
    assert!(runtime.panels[0].points().all(|point| point.x >= 1.0));
    assert_eq!(runtime.panels[0].series[1].name, "s, all threads");
}
