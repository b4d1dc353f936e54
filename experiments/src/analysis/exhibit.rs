//! Tables and figures as plain data, which a report then draws.

use super::number::{duration, short};
use super::ruling::Ruling;
use super::run::Run;
use super::sample::figure;
use super::statistics::Interval;
use crate::config::formula::Formula;

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(crate) title: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Text(String),
    /// The value to sort by, and how it is written.
    Number(f64, String),
    Verdict(Ruling),
    Link {
        text: String,
        target: String,
    },
}

impl Table {
    pub(crate) fn new(title: &str, header: &[&str]) -> Self {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self {
            title: title.to_owned(),
            header,
            rows: Vec::new(),
        }
    }

    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        self.rows
            .iter()
            .any(|row| matches!(row[column], Cell::Number(..)))
    }
}

impl Cell {
    /// Empty if there is no value.
    pub(crate) fn number(value: Option<f64>, format: fn(f64) -> String) -> Self {
        value.map_or_else(|| "".into(), |value| Self::Number(value, format(value)))
    }

    /// With a unit if the measure is a time.
    pub(crate) fn measured(value: Option<f64>, measure: &Formula) -> Self {
        Self::number(
            value,
            if measure.text() == "seconds" {
                duration
            } else {
                short
            },
        )
    }

    pub(crate) fn factor(interval: Interval) -> Self {
        Self::Number(interval.value, interval.factor())
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    pub(crate) title: String,
    pub(crate) caption: String,
    pub(crate) x: Axis,
    /// Shared by the panels.
    pub(crate) y: Axis,
    /// If there are any, `x` counts these named rows and the measure runs across the page.
    pub(crate) rows: Vec<String>,
    pub(crate) panels: Vec<Panel>,
}

impl Figure {
    /// Every value of the measure, with the ends of its bar.
    pub(crate) fn values(&self) -> impl Iterator<Item = f64> {
        let points = self.panels.iter().flat_map(Panel::points);
        points.flat_map(|point| [point.low, point.y, point.high])
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Axis {
    pub(crate) label: String,
    /// Whether it is logarithmic; chosen from the data if absent.
    pub(crate) log: Option<bool>,
    /// Values to keep in view besides the data.
    pub(crate) include: Vec<f64>,
}

impl Axis {
    pub(crate) fn new(label: &str, log: Option<bool>) -> Self {
        Self {
            label: label.to_owned(),
            log,
            include: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Panel {
    pub(crate) title: String,
    pub(crate) series: Vec<Series>,
}

impl Panel {
    pub(crate) fn untitled(series: Vec<Series>) -> Self {
        Self {
            title: String::new(),
            series,
        }
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    pub(crate) name: String,
    /// The name of the solver whose runs it shows, if it shows one solver's.
    pub(crate) solver: Option<String>,
    pub(crate) stroke: Stroke,
    pub(crate) points: Vec<Point>,
    /// What is written beside the first so many points.
    pub(crate) labels: Vec<String>,
}

impl Series {
    pub(crate) fn new(name: &str, stroke: Stroke, points: impl IntoIterator<Item = Point>) -> Self {
        Self {
            name: name.to_owned(),
            solver: None,
            stroke,
            points: points.into_iter().collect(),
            labels: Vec::new(),
        }
    }

    /// Says whose runs the series shows. If they are all one solver's, it is drawn in that
    /// solver's marker and colour, whatever its name. Every series of measurements needs this,
    /// and so does a curve fitted to one; a guide does not.
    pub(crate) fn of(mut self, runs: &[&Run]) -> Self {
        let mut solvers = runs.iter().map(|run| run.text("solver"));
        let first = solvers.next();
        let shared = first.filter(|&first| solvers.all(|other| other == first));
        self.solver = shared.map(str::to_owned);
        self
    }

    /// Labels a level line with its value, as in `ε = 0.1`.
    pub(super) fn named_if_level(mut self, name: &str) -> Self {
        if let Some(level) = self.level() {
            self.labels = vec![format!("{name} = {}", short(level)); self.points.len()];
        }
        self
    }

    /// The value that all the points share.
    pub(super) fn level(&self) -> Option<f64> {
        let first = self.points.first()?.y;
        self.points.iter().all(|it| it.y == first).then_some(first)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    /// Markers joined by a line.
    Joined,
    /// Markers alone.
    Markers,
    /// A curve in the colour of the series with the same name.
    Fitted,
    /// A staircase with a marker at its top.
    Steps,
    /// A dashed line to compare with.
    Guide,
}

/// A value with its spread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

/// How a figure of [`Point::spread`] is read.
pub(crate) const SPREAD: &str =
    "Markers are means over the seeds; bars reach the best and the worst repeat.";

/// For a figure of losses, some of which are measured from a bound.
pub(crate) const BOUND_STANDS_IN: &str =
    " Where no optimum was computed, the tightest proven bound stands in.";

impl Point {
    pub(crate) fn exact(x: f64, y: f64) -> Self {
        Self {
            x,
            y,
            low: y,
            high: y,
        }
    }

    /// The figure that a verdict would use, between the extremes of the runs' repeats.
    pub(crate) fn spread(x: f64, runs: &[&Run], measure: &Formula) -> Option<Self> {
        let y = figure(runs, measure)?;
        let values = runs.iter().filter_map(|run| run.values(measure)).flatten();
        Some(Self {
            x,
            y,
            low: values.clone().fold(y, f64::min),
            high: values.fold(y, f64::max),
        })
    }

    /// An estimate within its interval, both divided by `unit`.
    pub(crate) fn estimated(x: f64, interval: Interval, unit: f64) -> Self {
        Self {
            x,
            y: interval.value / unit,
            low: interval.low / unit,
            high: interval.high / unit,
        }
    }
}
