//! The headline on time.

use super::{Headline, Lines, first_of};
use crate::analysis::exhibit::{Axis, Figure, Panel, Point, Series, Stroke};
use crate::analysis::field::fields;
use crate::analysis::group::{Namer, cases, in_prose};
use crate::analysis::number::{count, duration, listed, short};
use crate::analysis::run::Run;
use crate::analysis::statistics::geometric_mean;
use crate::config::Plot;
use crate::config::formula::Formula;

const TITLE: &str = "Running time";
/// A sentence names no more solvers than this.
const MOST_NAMED: usize = 6;

/// Along `x` on the graph with the most cases, or with no `x` solver by solver.
pub(crate) fn time(runs: &[&Run], x: Option<&Formula>) -> Option<Headline> {
    let is_timed = |run: &&Run| run.is_finished() && run.number("seconds") > Some(0.0);
    let runs: Vec<&Run> = runs.iter().copied().filter(is_timed).collect();
    x.and_then(|x| along(&runs, x)).or_else(|| by_solver(&runs))
}

/// A list of solvers from the fastest to the slowest, without its middle if it is long.
fn ends(phrases: impl Iterator<Item = String>) -> String {
    let mut phrases = Vec::from_iter(phrases);
    match phrases.len() {
        ..=MOST_NAMED => listed(phrases),
        all => {
            phrases.drain(MOST_NAMED / 2..all - 1);
            format!("{}, the slowest of {all}", listed(phrases))
        }
    }
}

fn along(runs: &[&Run], x: &Formula) -> Option<Headline> {
    let graphs = Namer::graphs(runs, Some(x)).split(runs);
    let extent = |runs: &[&Run]| {
        let placed = runs.iter().copied().filter(|run| run.value(x).is_some());
        let edges = runs.iter().filter_map(|run| run.number("edges"));
        (
            cases(&Vec::from_iter(placed)).len(),
            edges.fold(0.0, f64::max) as u64,
        )
    };
    let (graph, runs) = graphs.into_iter().rev().max_by_key(|it| extent(&it.1))?;
    let lines = Lines::new(&runs, x);
    let mut plot = Plot::new(TITLE, Formula::fixed("seconds"));
    (plot.x, plot.log) = (Some(x.clone()), Some(true));
    let mut figure = plot.named_lines(&lines.runs, &lines.namer)?;
    figure.caption += &lines.remark;
    figure.panels[0].title.clone_from(&graph);

    let has_x = lines.runs.iter().filter(|run| run.value(x).is_some());
    let moving: Vec<String> = has_x.map(|run| lines.namer.name(run)).collect();
    let panel = &figure.panels[0];
    let places = || panel.points().map(|point| point.x);
    let (least, most) = (places().reduce(f64::min)?, places().reduce(f64::max)?);
    let course = |series: &Series| {
        let (first, last) = (series.points.first()?, series.points.last()?);
        let is_whole = first.x == least && last.x == most && moving.contains(&series.name);
        is_whole.then(|| (series.name.clone(), first.y, last.y))
    };
    let mut courses: Vec<_> = panel.series.iter().filter_map(course).collect();
    courses.sort_by(|a, b| a.2.total_cmp(&b.2));
    let describe = |(position, (name, first, last)): (usize, (String, f64, f64))| {
        let verb = if position == 0 { "goes " } else { "" };
        format!(
            "{} {verb}from {} to {}",
            in_prose(&name),
            duration(first),
            duration(last)
        )
    };
    (least < most && !courses.is_empty()).then(|| Headline {
        sentence: format!(
            "On {}, as {x} rises from {} to {}, the time of {}.",
            in_prose(&graph),
            short(least),
            short(most),
            ends(courses.into_iter().enumerate().map(describe)),
        ),
        figure: Some(figure),
    })
}

fn by_solver(runs: &[&Run]) -> Option<Headline> {
    let solvers = Namer::solvers(runs, None).split(runs);
    let mut fields = fields(&solvers);
    // All the solvers if they share any graph, and otherwise the most runs.
    let whole = fields
        .iter()
        .position(|it| it.solvers.len() == solvers.len());
    let field = fields.drain(..).nth(whole.unwrap_or(0))?;
    let spread = |(name, runs): &(String, Vec<&Run>)| {
        let times: Vec<f64> = runs
            .iter()
            .filter_map(|run| run.number("seconds"))
            .collect();
        let mut point = Point::exact(0.0, geometric_mean(&times));
        point.low = times.iter().copied().fold(point.y, f64::min);
        point.high = times.iter().copied().fold(point.y, f64::max);
        (name.clone(), point)
    };
    let mut times: Vec<(String, Point)> = field.solvers.iter().map(spread).collect();
    times.sort_by(|a, b| a.1.y.total_cmp(&b.1.y));

    let graphs = count(field.graphs.len(), "graph");
    let scope = match (field.solvers.len(), solvers.len()) {
        (_, 1) => graphs,
        (some, all) if some == all => format!("the {graphs} that every solver finished"),
        (some, all) => format!("{graphs} that {some} of the {all} solvers finished"),
    };
    let describe =
        |(name, point): &(String, Point)| format!("{} for {}", duration(point.y), in_prose(name));
    let sentence = format!(
        "On {scope}, the geometric mean of the time is {}.",
        ends(times.iter().map(describe)),
    );
    let mut caption = format!(
        "Markers are geometric means over {scope}; bars reach the quickest and the slowest graph."
    );
    let (rows, points): (Vec<String>, Vec<Point>) =
        first_of(times, &mut caption).into_iter().unzip();
    let points = points.into_iter().zip(0..).map(|(point, row)| Point {
        x: row.into(),
        ..point
    });
    let figure = Figure {
        title: TITLE.to_owned(),
        caption,
        y: Axis::new(&Formula::fixed("seconds").axis_label(), Some(true)),
        rows,
        panels: vec![Panel::untitled(vec![Series::new(
            "",
            Stroke::Markers,
            points,
        )])],
        ..Figure::default()
    };
    Some(Headline {
        sentence,
        figure: Some(figure),
    })
}
