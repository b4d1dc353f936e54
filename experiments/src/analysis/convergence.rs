//! Figures of how solves progress, from their traces.

use super::exhibit::{Axis, Figure, Panel, Point, Series, Stroke};
use super::group::{Namer, cases};
use super::run::Run;
use crate::config::Plot;
use crate::config::formula::Formula;
use crate::records::record::thinned;

/// More markers than this on a line hide it.
const MOST_POINTS: usize = 25;

impl Plot {
    /// A line through the phases of each case, in a panel for each graph. Where a trace has no
    /// value of the measure, its line shows the `fallback`, and says so by the word beside it.
    pub(crate) fn convergence(
        &self,
        runs: &[&Run],
        fallback: Option<(&Formula, &str)>,
    ) -> Option<Figure> {
        let x = self
            .x
            .clone()
            .unwrap_or_else(|| Formula::fixed("phase.seconds"));
        let traced: Vec<&Run> = runs
            .iter()
            .copied()
            .filter(|run| !run.phases.is_empty())
            .collect();
        let graphs = Namer::graphs(&traced, None);
        let by = Namer::by(&self.by).without(&graphs);
        let solvers = Namer::solvers(&traced, None).without(&by);
        let panel = |(title, runs): (String, Vec<&Run>)| {
            let mut series = Vec::new();
            for case in cases(&runs) {
                let (run, name) = (case[0], solvers.name(case[0]));
                let line = |name: &str, stroke, y: &Formula| {
                    let points = course(run, &x, y);
                    (!points.is_empty()).then(|| Series::new(name, stroke, points))
                };
                let guide = self
                    .line
                    .as_ref()
                    .and_then(|y| line(&y.axis_label(), Stroke::Guide, y));
                series.extend(guide.filter(|guide| !series.contains(guide)));
                let measured = line(&name, Stroke::Joined, &self.measure).or_else(|| {
                    let (y, word) = fallback?;
                    line(&format!("{name} ({word})"), Stroke::Joined, y)
                });
                series.extend(measured.map(|it| it.of(&case)));
            }
            let has_data = series.iter().any(|series| series.stroke != Stroke::Guide);
            has_data.then_some(Panel { title, series })
        };
        let panels: Vec<Panel> = graphs
            .and(by)
            .split(&traced)
            .into_iter()
            .filter_map(panel)
            .collect();
        (!panels.is_empty()).then(|| Figure {
            title: self.title.clone(),
            caption:
                "A marker is the end of a phase, as the solver reports it in one traced run on \
                      the first seed. Tracing may slow a run."
                    .to_owned(),
            x: Axis::new(&x.axis_label(), None),
            y: Axis::new(&self.measure_label(), self.log),
            rows: Vec::new(),
            panels,
        })
    }
}

fn course(run: &Run, x: &Formula, y: &Formula) -> Vec<Point> {
    let point = |phase| {
        Some(Point::exact(
            run.value_in(phase, x)?,
            run.value_in(phase, y)?,
        ))
    };
    thinned(
        &Vec::from_iter(run.phases.iter().filter_map(point)),
        MOST_POINTS,
    )
}
