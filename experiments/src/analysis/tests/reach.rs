//! The cost of reaching a loss, where equal values of ε would mislead.

use super::*;

/// At any ε, `rough` takes half the time of `fine`, and loses ten times as much.
fn dialled() -> Vec<Record> {
    let mut records = Vec::new();
    for (solver, time, loss) in [("rough", 1.0, 0.5), ("fine", 2.0, 0.05)] {
        for epsilon in [0.4, 0.1, 0.01, 0.001] {
            let weight = 100.0 * (1.0 - loss * epsilon);
            for mut record in entrant(solver, Some(epsilon), time / epsilon, weight) {
                record.solver.id = format!("{solver} {epsilon}");
                record.solver.parameters = [("epsilon".to_owned(), epsilon.into())].into();
                records.push(record);
            }
        }
    }
    records
}

fn sooner(solver: &str, rival: &str, loss: &str) -> String {
    format!(
        "kind = 'speedup'; where = {{ solver = '{solver}' }}; against = {{ solver = '{rival}' }}; \
         each_at_least = 1; at_loss = {loss}"
    )
}

#[test]
fn each_solver_races_at_its_cheapest_setting_that_gets_there() {
    let evidence = judge(
        &sooner("fine", "rough", "[0.006, 0.0006]"),
        &sweep(dialled()),
    );
    assert_eq!(evidence.verdict, Supported);
    assert!(
        evidence.decider.starts_with("Mean speed-up 5×;"),
        "{evidence:?}"
    );
    assert_eq!(
        verdict(&sooner("rough", "fine", "0.006"), dialled()),
        NotSupported
    );
}

#[test]
fn a_rival_that_was_never_set_tight_enough_has_not_lost() {
    assert_eq!(
        verdict(&sooner("fine", "rough", "0.0001"), dialled()),
        Inconclusive
    );
    assert_eq!(
        verdict(&sooner("rough", "fine", "0.0001"), dialled()),
        NotSupported
    );
}

#[test]
fn a_plot_has_the_losses_along_x() {
    let plot = "title = 't'\nmeasure = 'seconds'\nat_loss = [0.006, 0.0006, 0.0001]";
    let plot: Plot = toml::from_str(plot).unwrap();
    let figure = plot.figure(&run::table(&sweep(dialled()))).unwrap();
    let lines = figure.panels[0].series.iter().map(|series| {
        let points = series.points.iter().map(|point| (point.x, point.y));
        (series.name.as_str(), Vec::from_iter(points))
    });
    assert_eq!(
        Vec::from_iter(lines),
        [
            ("rough", vec![(0.0006, 1000.0), (0.006, 100.0)]),
            (
                "fine",
                vec![(0.0001, 2000.0), (0.0006, 200.0), (0.006, 20.0)]
            ),
        ]
    );
}

#[test]
fn the_best_setting_is_the_highest_where_higher_is_better() {
    let keys = sooner("rough", "fine", "0.006") + "; measure = 'edges / seconds'";
    let evidence = judge(&keys, &sweep(dialled()));
    assert!(
        evidence.decider.starts_with("Mean advantage 0.2×;"),
        "{evidence:?}"
    );
}

#[test]
fn a_tighter_setting_that_runs_out_of_time_costs_nothing() {
    let mut records = dialled();
    fail(records.last_mut().unwrap(), FailureKind::Timeout);
    assert_eq!(
        verdict(&sooner("fine", "rough", "0.006"), records),
        Supported
    );
}
