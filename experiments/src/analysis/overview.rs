//! The figures that every report has, whatever its config declares.

use super::exhibit::{BOUND_STANDS_IN, Figure};
use super::group::{Namer, split};
use super::profile;
use super::run::{Run, own_parameters, parameter_columns};
use crate::config::Plot;
use crate::config::columns::PARAMETER;
use crate::config::formula::Formula;

/// More panels than this make a figure too tall to take in.
const MOST_PANELS: usize = 18;
/// Graphs that differ only in a swept number are much alike, and a few stand for them all.
const MOST_PANELS_OF_A_SWEEP: usize = 6;
/// More lines than this in a panel are worth a panel for each ε.
const MOST_LINES: usize = 7;

pub(crate) const STEMS: [&str; 8] = [
    "runtime",
    "loss",
    "ratio",
    "quality",
    "profile",
    "memory",
    "convergence-time",
    "convergence-work",
];

/// Each figure with the stem of its file.
pub(crate) fn figures(runs: &[&Run]) -> Vec<(&'static str, Figure)> {
    let x = swept(runs);
    let by = panels(runs, x.as_ref());
    let plot = |title, measure, log, line: Option<&str>| {
        let mut plot = Plot::new(title, Formula::fixed(measure));
        (plot.x, plot.log, plot.line) = (x.clone(), log, line.map(Formula::fixed));
        let mut figure = plot.figure_of(runs, &by)?;
        if runs.iter().any(|run| run.lacks_optimum()) && line.is_some() {
            figure.caption += BOUND_STANDS_IN;
        }
        Some(figure)
    };
    let most_panels = match &x {
        Some(x) if x.text().starts_with(PARAMETER) => MOST_PANELS_OF_A_SWEEP,
        _ => MOST_PANELS,
    };
    let all = [
        plot("Running time", "seconds", Some(true), None),
        plot(
            "Loss against the optimum",
            "loss",
            Some(true),
            Some("promise"),
        ),
        plot(
            "The share of the promise that is used",
            "loss / promise",
            Some(true),
            Some("1"),
        ),
        time_against_quality(runs, most_panels),
        profile::figure(runs),
        plot("Peak memory of the whole process", "memory_mb", None, None),
        convergence(runs, "time", "phase.seconds", most_panels),
        convergence(runs, "work", "phase.work", most_panels),
    ];
    STEMS
        .into_iter()
        .zip(all)
        .filter_map(|(stem, figure)| Some((stem, figure?)))
        .collect()
}

/// The number that the config sweeps over the most values, if it does so for most runs.
pub(crate) fn swept(runs: &[&Run]) -> Option<Formula> {
    let parameters = parameter_columns(runs.iter().copied())
        .into_iter()
        .map(|name| (name, "graph"));
    let own = own_parameters(runs.iter().copied());
    let settings = [("threads", "solver"), ("epsilon", "solver")]
        .into_iter()
        .chain(parameters)
        .chain(own.iter().map(|&name| (name, "solver")));
    let score = |(setting, table): (&str, &str)| {
        let (mut most, mut covered) = (0, 0);
        for (_, runs) in split(runs, |run| run.text(table).to_owned()) {
            let values = runs.iter().filter_map(|run| run.number(setting));
            let mut values: Vec<f64> = values
                .filter(|&value| value > 0.0 || own.contains(setting))
                .collect();
            values.sort_by(f64::total_cmp);
            values.dedup();
            if values.len() >= 3 {
                (most, covered) = (most.max(values.len()), covered + runs.len());
            }
        }
        let formula = Formula::parse(setting)
            .ok()
            .filter(|_| 2 * covered >= runs.len())?;
        Some((most, formula))
    };
    settings
        .filter_map(score)
        .max_by_key(|(most, _)| *most)
        .map(|(_, formula)| formula)
}

fn panels(runs: &[&Run], x: Option<&Formula>) -> Namer {
    let Some(x) = x else { return Namer::default() };
    let graphs = Namer::graphs(runs, Some(x));
    let solvers = Namer::solvers(runs, Some(x));
    if solvers.shows("epsilon") && solvers.split(runs).len() > MOST_LINES {
        return graphs.and(Namer::epsilon());
    }
    graphs
}

fn time_against_quality(runs: &[&Run], most_panels: usize) -> Option<Figure> {
    let mut plot = Plot::new("Time against quality", Formula::fixed("loss"));
    (plot.x, plot.log) = (Some(Formula::fixed("seconds")), Some(true));
    let mut figure = plot.figure_of(runs, &Namer::graphs(runs, None))?;
    figure.x.log = Some(true);
    figure.caption += " Lower left is better, and a loss of 0 is the optimum.";
    figure.panels.retain(|panel| panel.points().count() > 1);
    (!figure.panels.is_empty()).then(|| within(most_panels, figure))
}

/// The gap in each phase of the traces, against `x`.
fn convergence(runs: &[&Run], what: &str, x: &str, most_panels: usize) -> Option<Figure> {
    let mut plot = Plot::new(
        &format!("The gap against {what}"),
        Formula::fixed("phase.gap"),
    );
    (plot.x, plot.log) = (Some(Formula::fixed(x)), Some(true));
    plot.label = Some("gap".to_owned());
    let mut figure = plot.convergence(runs, Some((&Formula::fixed("phase.loss"), "loss")))?;
    figure.caption +=
        " The gap is to the solver's own bound or, where a line says loss, to the optimum.";
    Some(within(most_panels, figure))
}

fn within(most_panels: usize, mut figure: Figure) -> Figure {
    let all = figure.panels.len();
    if all > most_panels {
        figure.panels = figure
            .panels
            .into_iter()
            .step_by(all.div_ceil(most_panels))
            .collect();
        let shown = figure.panels.len();
        figure.caption += &format!(" Shown: {shown} of the {all} graphs, evenly spaced.");
    }
    figure
}
