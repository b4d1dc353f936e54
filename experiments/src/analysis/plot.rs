//! The figure that a plot asks for.

use std::collections::{BTreeSet, HashMap};

use super::exhibit::{Axis, Figure, Panel, Point, SPREAD, Series, Stroke};
use super::group::{Namer, along, cases, place, typical};
use super::number::precise;
use super::run::Run;
use crate::config::Plot;
use crate::config::formula::Formula;

/// Ends the name of a level line in a plot against threads.
pub(super) const ALL_THREADS: &str = ", all threads";

/// With more solvers than colours, each graph gets a panel and each solver a labelled row.
const MOST_IN_A_ROW: usize = 7;

fn epsilon(case: &[&Run]) -> Option<f64> {
    case.first()?.number("epsilon")
}

/// A solver with one ε throughout has it in its name and not by its markers. An exact one needs none.
fn name_lone_epsilons(figure: &mut Figure) {
    let mut values: HashMap<String, BTreeSet<String>> = HashMap::new();
    for series in figure.panels.iter().flat_map(|panel| &panel.series) {
        let known = values.entry(series.name.clone()).or_default();
        known.extend(series.labels.iter().cloned());
    }
    if values.values().any(|values| values.len() > 1) {
        figure.caption += " A line joins one solver's values of ε, which stand by its markers.";
    }
    for series in figure.panels.iter_mut().flat_map(|panel| &mut panel.series) {
        if series.stroke != Stroke::Guide
            && let [only] = Vec::from_iter(&values[&series.name])[..]
        {
            series.labels.clear();
            if !["", "0"].contains(&only.as_str()) && !series.name.contains("ε = ") {
                series.name += &format!(", ε = {only}");
            }
        }
    }
}

impl Plot {
    /// The figure, unless no run that the plot picks has anything to show.
    pub(crate) fn figure(&self, all: &[Run]) -> Option<Figure> {
        let runs = self.filter.pick(all);
        if self.follows_phases() {
            return self.convergence(&runs, None);
        }
        self.figure_of(&runs, &Namer::panels(&self.by, &runs, self.x.as_ref()))
    }

    pub(super) fn measure_label(&self) -> String {
        self.label
            .clone()
            .unwrap_or_else(|| self.measure.axis_label())
    }

    pub(crate) fn figure_of(&self, runs: &[&Run], by: &Namer) -> Option<Figure> {
        self.drawn(runs, |figure, runs| match &self.x {
            Some(x) => self.add_lines(figure, runs, x, by, &Namer::series(runs, Some(x), by)),
            None => self.add_rows(figure, runs, by),
        })
    }

    /// One panel along `x`, with a line for each of the namer's names.
    pub(super) fn named_lines(&self, runs: &[&Run], namer: &Namer) -> Option<Figure> {
        let x = self.x.as_ref()?;
        self.drawn(runs, |figure, runs| {
            self.add_lines(figure, runs, x, &Namer::default(), namer);
        })
    }

    fn drawn(&self, runs: &[&Run], fill: impl FnOnce(&mut Figure, &[&Run])) -> Option<Figure> {
        let is_measured = |run: &&Run| run.value(&self.measure).is_some();
        let (runs, absent): (Vec<&Run>, Vec<&Run>) = runs.iter().copied().partition(is_measured);
        let mut figure = Figure {
            title: self.title.clone(),
            caption: SPREAD.to_owned(),
            y: Axis::new(&self.measure_label(), self.log),
            ..Figure::default()
        };
        if absent.iter().any(|run| !run.is_finished()) {
            figure.caption += " Failed and missing runs are not drawn.";
        }
        // A ratio lives next to 1; anything else is best judged against nothing.
        figure.y.include.push(if self.measure.reads("ratio") {
            1.0
        } else {
            0.0
        });
        fill(&mut figure, &runs);
        figure.panels.retain(|panel| !panel.series.is_empty());
        (!figure.panels.is_empty()).then_some(figure)
    }

    fn add_lines(
        &self,
        figure: &mut Figure,
        runs: &[&Run],
        x: &Formula,
        by: &Namer,
        namer: &Namer,
    ) {
        let follows_epsilon = x.reads("seconds");
        figure.x = Axis::new(&x.axis_label(), None);
        let places = |runs: &[&Run]| {
            let placed = runs.iter().copied().filter(|it| place(it, x).is_some());
            let mut places =
                Vec::from_iter(along(&Vec::from_iter(placed), x).iter().map(|it| it.0));
            places.dedup();
            Some(places).filter(|places| !places.is_empty())
        };
        let everywhere = places(runs).unwrap_or_default();
        for (title, runs) in by.split(runs) {
            let mut panel = Panel {
                title,
                series: Vec::new(),
            };
            let places = places(&runs).unwrap_or_else(|| everywhere.clone());
            for (name, runs) in namer.split(&runs) {
                let (placed, level): (Vec<&Run>, Vec<&Run>) =
                    runs.iter().partition(|run| place(run, x).is_some());
                let mut placed = along(&placed, x);
                if follows_epsilon {
                    let epsilon = |case: &[&Run]| epsilon(case).unwrap_or(0.0);
                    placed.sort_by(|a, b| epsilon(&a.1).total_cmp(&epsilon(&b.1)));
                }
                self.add_series(&mut panel, &name, Stroke::Joined, &placed);
                if level.is_empty() {
                    continue;
                }
                // Such as greedy against ε, or a file against a generator's size.
                let name = match (x.reads("threads"), placed.is_empty()) {
                    (true, _) => name + ALL_THREADS,
                    (false, false) => format!("{name}, no {x}"),
                    (false, true) => name,
                };
                let level = Vec::from_iter(places.iter().map(|&x| (x, level.clone())));
                self.add_series(&mut panel, &name, Stroke::Joined, &level);
                let remark = format!(" A solver or a graph with no value of {x} is drawn level.");
                if !figure.caption.contains(&remark) {
                    figure.caption += &remark;
                }
            }
            figure.panels.push(panel);
        }
        if follows_epsilon {
            name_lone_epsilons(figure);
        }
    }

    fn add_rows(&self, figure: &mut Figure, runs: &[&Run], by: &Namer) {
        let mut graphs = Namer::graphs(runs, None);
        if !by.shows("graph") {
            graphs = graphs.without(by);
        }
        let solvers = Namer::solvers(runs, None).without(by).briefly(runs);
        let is_crowded = by.is_empty() && solvers.split(runs).len() > MOST_IN_A_ROW;
        let (panels, rows, series) = match is_crowded {
            true => (&graphs, &solvers, &Namer::default()),
            false => (by, &graphs, &solvers),
        };
        figure.rows = rows.split(runs).into_iter().map(|(name, _)| name).collect();
        for (title, runs) in panels.split(runs) {
            let mut panel = Panel {
                title,
                series: Vec::new(),
            };
            for (name, runs) in series.split(&runs) {
                let place = |case: Vec<_>| {
                    let name = rows.name(case[0]);
                    Some((
                        figure.rows.iter().position(|row| *row == name)? as f64,
                        case,
                    ))
                };
                let placed: Vec<_> = cases(&runs).into_iter().filter_map(place).collect();
                self.add_series(&mut panel, &name, Stroke::Markers, &placed);
            }
            figure.panels.push(panel);
        }
    }

    fn add_series(&self, panel: &mut Panel, name: &str, stroke: Stroke, at: &[(f64, Vec<&Run>)]) {
        let point = |(x, case): &(f64, Vec<&Run>)| {
            let label = epsilon(case).map(precise).unwrap_or_default();
            Some((Point::spread(*x, case, &self.measure)?, label))
        };
        let (points, labels): (Vec<Point>, Vec<String>) = at.iter().filter_map(point).unzip();
        let runs = Vec::from_iter(at.iter().flat_map(|(_, case)| case).copied());
        let mut measured = Series::new(name, stroke, points).of(&runs);
        if self.x.as_ref().is_some_and(|x| x.reads("seconds")) {
            measured.labels = labels;
        }
        let guide = self.line.as_ref().map(|line| {
            let limit = |(x, case): &(f64, Vec<&Run>)| Some(Point::exact(*x, typical(case, line)?));
            let name = if line.text().parse::<f64>().is_ok() {
                format!("limit of {line}")
            } else {
                line.axis_label()
            };
            let guide = Series::new(&name, Stroke::Guide, at.iter().filter_map(limit));
            match line.text() {
                "epsilon" | "promise" if self.x.is_some() => guide.named_if_level("ε"),
                _ => guide,
            }
        });
        for series in guide.into_iter().chain([measured]) {
            if !series.points.is_empty() && !panel.series.contains(&series) {
                panel.series.push(series);
            }
        }
    }
}
