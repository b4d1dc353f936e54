//! The figure that a plot asks for.

use super::exhibit::{Axis, Figure, Panel, Point, SPREAD, Series, Stroke};
use super::group::{Groups, Namer, along, cases, place, split, typical};
use super::knob::{Knob, Knobs, is_measured};
use super::number::{listed, percent};
use super::reach;
use super::run::Run;
use crate::config::Plot;
use crate::config::columns::Column;
use crate::config::formula::Formula;
use crate::config::reach::AT_LOSS;

/// Ends the name of a level line in a plot against threads.
pub(super) const ALL_THREADS: &str = ", all threads";

/// With more solvers than colours, each graph gets a panel and each solver a labelled row.
const MOST_IN_A_ROW: usize = 7;

/// The runs of each name, and apart for each solver even where the name does not tell it.
fn by_solver<'a>(runs: &[&'a Run], name: &dyn Fn(&Run) -> String) -> Groups<'a> {
    let mut groups = split(runs, |run| format!("{:?}", (name(run), run.text("solver"))));
    for (key, runs) in &mut groups {
        *key = name(runs[0]);
    }
    groups
}

impl Plot {
    /// The figure, unless no run that the plot picks has anything to show.
    pub(crate) fn figure(&self, all: &[Run]) -> Option<Figure> {
        let runs = self.filter.pick(all);
        if self.follows_phases() {
            return self.convergence(&runs, None);
        }
        if !self.at_loss.0.is_empty() {
            return self.cost_of_reaching(&runs);
        }
        self.figure_of(&runs, &Namer::panels(&self.by, &runs, self.x.as_ref()))
    }

    /// Several losses lie along `x`, with a panel for each graph, unless the plot says otherwise.
    fn cost_of_reaching(&self, runs: &[&Run]) -> Option<Figure> {
        let selected = reach::select(runs, &self.measure, None, &self.at_loss);
        let runs = Vec::from_iter(selected.iter().filter(|run| run.is_finished()));
        let mut plot = self.clone();
        if plot.x.is_none() && self.at_loss.0.len() > 1 {
            plot.x = Some(Formula::fixed(AT_LOSS));
            plot.by
                .extend(self.by.is_empty().then(|| Column("graph".to_owned())));
        }
        let mut figure = plot.figure_of(&runs, &Namer::panels(&plot.by, &runs, plot.x.as_ref()))?;
        let losses = listed(self.at_loss.0.iter().map(|&loss| percent(loss)));
        figure.caption += &format!(
            " Each solver is at its cheapest setting that loses no more than the target ({losses}) \
             in any repeat, and is absent where none does."
        );
        Some(figure)
    }

    pub(super) fn measure_label(&self) -> String {
        self.label
            .clone()
            .unwrap_or_else(|| self.measure.axis_label())
    }

    pub(crate) fn figure_of(&self, runs: &[&Run], by: &Namer) -> Option<Figure> {
        self.drawn(runs, |figure, runs| match &self.x {
            Some(x) if is_measured(x, runs) => {
                let along = self.along.as_ref().map(|column| column.0.as_str());
                let knobs = Knobs::new(runs, by, along);
                let names = Vec::from_iter(knobs.all().into_iter().map(Knob::name));
                let namer = Namer::series(runs, names.is_empty().then_some(x), by);
                if !names.is_empty() {
                    let names = listed(names);
                    figure.caption += &format!(
                        " A line joins one solver's values of {names}, which stand by its markers."
                    );
                }
                self.add_lines(figure, runs, x, by, &|run| knobs.name(run, &namer), &knobs);
            }
            Some(x) => {
                let namer = Namer::series(runs, Some(x), by);
                self.add_lines(
                    figure,
                    runs,
                    x,
                    by,
                    &|run| namer.name(run),
                    &Knobs::default(),
                );
            }
            None => self.add_rows(figure, runs, by),
        })
    }

    /// One panel along `x`, with a line for each of the namer's names.
    pub(super) fn named_lines(&self, runs: &[&Run], namer: &Namer) -> Option<Figure> {
        let x = self.x.as_ref()?;
        self.drawn(runs, |figure, runs| {
            let (by, knobs) = (Namer::default(), Knobs::default());
            self.add_lines(figure, runs, x, &by, &|run| namer.name(run), &knobs);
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
        name: &dyn Fn(&Run) -> String,
        knobs: &Knobs,
    ) {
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
            for (name, runs) in by_solver(&runs, name) {
                let (placed, level): (Vec<&Run>, Vec<&Run>) =
                    runs.iter().partition(|run| place(run, x).is_some());
                let mut placed = along(&placed, x);
                let knob = knobs.of(runs[0]);
                if let Some(knob) = knob {
                    placed.sort_by(|a, b| knob.position(a.1[0]).total_cmp(&knob.position(b.1[0])));
                }
                self.add_series(&mut panel, &name, Stroke::Joined, &placed, knob);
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
                self.add_series(&mut panel, &name, Stroke::Joined, &level, None);
                let remark = format!(" A solver or a graph with no value of {x} is drawn level.");
                if !figure.caption.contains(&remark) {
                    figure.caption += &remark;
                }
            }
            figure.panels.push(panel);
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
            for (name, runs) in by_solver(&runs, &|run| series.name(run)) {
                let place = |case: Vec<_>| {
                    let name = rows.name(case[0]);
                    Some((
                        figure.rows.iter().position(|row| *row == name)? as f64,
                        case,
                    ))
                };
                let placed: Vec<_> = cases(&runs).into_iter().filter_map(place).collect();
                self.add_series(&mut panel, &name, Stroke::Markers, &placed, None);
            }
            figure.panels.push(panel);
        }
    }

    fn add_series(
        &self,
        panel: &mut Panel,
        name: &str,
        stroke: Stroke,
        at: &[(f64, Vec<&Run>)],
        knob: Option<&Knob>,
    ) {
        let point = |(x, case): &(f64, Vec<&Run>)| {
            let label = knob.map(|knob| knob.label(case[0]));
            Some((Point::spread(*x, case, &self.measure)?, label))
        };
        let (points, labels): (Vec<Point>, Vec<Option<String>>) =
            at.iter().filter_map(point).unzip();
        let runs = Vec::from_iter(at.iter().flat_map(|(_, case)| case).copied());
        let mut measured = Series::new(name, stroke, points).of(&runs);
        measured.labels = labels.into_iter().flatten().collect();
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
