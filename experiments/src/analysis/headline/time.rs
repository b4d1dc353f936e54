//! The headline on time.

use super::parts::{Headline, Lines, MOST_SHOWN};
use crate::analysis::exhibit::{Axis, Figure, Panel, Point, Series, Stroke};
use crate::analysis::field::fields;
use crate::analysis::group::{Namer, cases, in_prose, place};
use crate::analysis::number::{count, duration, first_few, listed, short};
use crate::analysis::plot::ALL_THREADS;
use crate::analysis::quality;
use crate::analysis::run::Run;
use crate::config::Plot;
use crate::config::formula::Formula;

const TITLE: &str = "Running time";
/// A sentence names no more solvers than this.
const MOST_NAMED: usize = 6;

/// Along `x` on the graph with the most cases, or else solver by solver. Only the time of an answer
/// that keeps its promise counts.
pub(crate) fn time(all: &[&Run], x: Option<&Formula>) -> Option<Headline> {
    let runs: Vec<&Run> = all.iter().copied().filter(|run| run.is_ok()).collect();
    x.and_then(|x| along(&runs, all, x))
        .or_else(|| by_solver(&runs, all))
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

/// What stands after a solver's time, unless its answers are optimal.
fn losing(runs: &[&Run]) -> String {
    match quality::losses(runs) {
        losses if losses == quality::NOTHING => String::new(),
        losses => format!(" (losing {losses})"),
    }
}

/// A sentence on the solvers that the one before it says nothing of, if there are any.
fn left_out(names: Vec<String>) -> String {
    match names.is_empty() {
        true => String::new(),
        false => format!(" Left out for want of a time there: {}.", first_few(names)),
    }
}

fn along(runs: &[&Run], all: &[&Run], x: &Formula) -> Option<Headline> {
    let namer = Namer::graphs(all, Some(x));
    let extent = |runs: &[&Run]| {
        let placed = runs.iter().copied().filter(|run| place(run, x).is_some());
        let edges = runs.iter().filter_map(|run| run.number("edges"));
        let cases = cases(&Vec::from_iter(placed)).len();
        (cases, edges.fold(0.0, f64::max) as u64)
    };
    let graphs = namer.split(runs).into_iter();
    let (graph, _) = graphs.rev().max_by_key(|(_, runs)| extent(runs))?;
    let lines = Lines::new(all, x)?;
    let mut drawn = lines.runs.clone();
    drawn.retain(|run| run.is_ok() && namer.name(run) == graph);
    let mut plot = Plot::new(TITLE, Formula::fixed("seconds"));
    (plot.x, plot.log) = (Some(x.clone()), Some(true));
    let mut figure = plot.named_lines(&drawn, &lines.namer)?;
    figure.caption += lines.remark;
    figure.panels[0].title.clone_from(&graph);

    let series = &figure.panels[0].series;
    let (least, most) = usual_range(series)?;
    let course = |series: &Series| {
        let at = |x: f64| Some(series.points.iter().find(|point| point.x == x)?.y);
        let (words, last) = match (&series.points[..], at(least).zip(at(most))) {
            ([only], _) => (
                format!("takes {} at {x} = {}", duration(only.y), short(only.x)),
                only.y,
            ),
            (_, Some((first, last))) if first == last => {
                (format!("takes {}", duration(last)), last)
            }
            (_, Some((first, last))) => (
                format!("goes from {} to {}", duration(first), duration(last)),
                last,
            ),
            (_, None) => return None,
        };
        let name = series
            .name
            .strip_suffix(ALL_THREADS)
            .unwrap_or(&series.name);
        let runs = drawn
            .iter()
            .copied()
            .filter(|it| lines.namer.name(it) == name);
        Some((
            series.name.clone(),
            words + &losing(&Vec::from_iter(runs)),
            last,
        ))
    };
    let mut courses: Vec<_> = series.iter().filter_map(course).collect();
    courses.sort_by(|a, b| a.2.total_cmp(&b.2));
    let names = lines.namer.split(&lines.runs).into_iter().map(|it| it.0);
    let is_named = |name: &String| {
        let mut named = courses.iter().map(|course| course.0.as_str());
        named.any(|it| it.strip_suffix(ALL_THREADS).unwrap_or(it) == name)
    };
    let absent = names.filter(|name| !is_named(name));
    let describe = |(name, words, _): &(String, String, f64)| format!("{} {words}", in_prose(name));
    let sentence = format!(
        "Time on {}, as {x} rises from {} to {}: {}.{}",
        in_prose(&graph),
        short(least),
        short(most),
        ends(courses.iter().map(describe)),
        left_out(absent.collect()),
    );
    Some(Headline {
        sentence,
        figure: Some(figure),
    })
}

/// The ends of the line whose ends most other lines pass through too; of several, the longest.
fn usual_range(series: &[Series]) -> Option<(f64, f64)> {
    let has = |series: &Series, x: f64| series.points.iter().any(|point| point.x == x);
    let ends = |series: &Series| Some((series.points.first()?.x, series.points.last()?.x));
    let ranges = series
        .iter()
        .filter_map(|it| Some((ends(it)?, it.points.len())));
    let company = |(least, most)| {
        series
            .iter()
            .filter(|it| has(it, least) && has(it, most))
            .count()
    };
    let ranges = ranges.filter(|((least, most), _)| least < most);
    let usual = ranges.max_by_key(|&(range, points)| (company(range), points));
    usual.map(|(range, _)| range)
}

fn by_solver(runs: &[&Run], all: &[&Run]) -> Option<Headline> {
    let namer = Namer::solvers(all, None);
    let solvers = namer.split(runs);
    let mut fields = fields(&solvers);
    // All the solvers if they share any graph, and otherwise the most runs.
    let whole = fields
        .iter()
        .position(|it| it.solvers.len() == solvers.len());
    let field = fields.drain(..).nth(whole.unwrap_or(0))?;
    let spread = |(name, runs): &(String, Vec<&Run>)| {
        let point = Point::spread(0.0, runs, &Formula::fixed("seconds"))?;
        Some((name.clone(), point))
    };
    let mut times: Vec<(String, Point)> = field.solvers.iter().filter_map(spread).collect();
    times.sort_by(|a, b| a.1.y.total_cmp(&b.1.y));

    let scope = match (field.graphs.len(), times.len()) {
        (1, _) => "Time on one graph".to_owned(),
        (graphs, 1) => format!("Time on {}, in the geometric mean", count(graphs, "graph")),
        (graphs, _) => format!(
            "Time on the {} that these solvers all finished, in the geometric mean",
            count(graphs, "graph")
        ),
    };
    let names = namer.split(all).into_iter().map(|(name, _)| name);
    let absent = names.filter(|name| times.iter().all(|time| time.0 != *name));
    let describe = |(name, point): &(String, Point)| {
        let own = field.solvers.iter().filter(|solver| solver.0 == *name);
        let losing = String::from_iter(own.map(|(_, runs)| losing(runs)));
        format!("{} for {}{losing}", duration(point.y), in_prose(name))
    };
    let sentence = format!(
        "{scope}: {}.{}",
        ends(times.iter().map(describe)),
        left_out(absent.collect()),
    );
    Some(Headline {
        sentence,
        figure: Some(rows(times, &scope)),
    })
}

/// `times` runs from the fastest solver to the slowest.
fn rows(mut times: Vec<(String, Point)>, scope: &str) -> Figure {
    let mut caption = format!("{scope}. Bars reach the quickest and the slowest repeat.");
    if let all @ MOST_SHOWN.. = times.len() - 1 {
        times.drain(MOST_SHOWN - 1..all);
        caption += &format!(
            " Shown: the fastest, and the slowest of {} solvers.",
            all + 1
        );
    }
    let (rows, points): (Vec<String>, Vec<Point>) = times.into_iter().unzip();
    let points = points.into_iter().zip(0..).map(|(point, row)| Point {
        x: row.into(),
        ..point
    });
    Figure {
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
    }
}
