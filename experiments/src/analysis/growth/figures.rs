//! The figures of a growth claim.

use super::curve::Curve;
use crate::analysis::exhibit::{Axis, Figure, Panel, Point, Series, Stroke};
use crate::analysis::group::Namer;
use crate::analysis::run::Run;
use crate::analysis::statistics::mean;
use crate::config::Plot;
use crate::config::claim::{Claim, Growth};
use crate::config::formula::Formula;

const INTERVALS: &str = "Markers are geometric means over the seeds, and bars 95% intervals.";

pub(super) fn model_name(model: &Formula) -> String {
    match model.text() {
        "1" => "a constant".to_owned(),
        _ => model.to_string(),
    }
}

/// The claimed model, then its rivals.
pub(super) fn models(test: &Growth) -> impl Iterator<Item = &Formula> {
    [&test.model].into_iter().chain(&test.rivals)
}

/// The measurements, each divided by its `unit`.
fn points(curve: &Curve, unit: impl Fn(usize) -> f64) -> Vec<Point> {
    let point = |at: usize| Point::estimated(curve.x(at), curve.log_y[at].factor(), unit(at));
    (0..curve.len()).map(point).collect()
}

fn figure(
    title: &str,
    caption: &str,
    test: &Growth,
    y: Axis,
    panels: Vec<Panel>,
) -> Option<Figure> {
    panels
        .iter()
        .any(|panel| !panel.series.is_empty())
        .then(|| Figure {
            title: title.to_owned(),
            caption: format!("{caption} {INTERVALS}"),
            x: Axis::new(&test.x.axis_label(), Some(true)),
            y,
            rows: Vec::new(),
            panels,
        })
}

/// The measurements, with the claimed model scaled to fit each series.
pub(super) fn fitted(
    claim: &Claim,
    test: &Growth,
    curves: &[Curve],
    contrast: &[Curve],
) -> Option<Figure> {
    let markers = |curve: &Curve| {
        Series::new(&curve.series, Stroke::Markers, points(curve, |_| 1.0)).of(&curve.runs())
    };
    let mut panels = Vec::new();
    for curves in curves.chunk_by(|a, b| a.panel == b.panel) {
        let mut series = Vec::new();
        for curve in curves.iter().filter(|curve| curve.len() > 0) {
            series.push(markers(curve));
            series.extend(curve.positive(&test.model).map(|model| {
                let constant = mean(&curve.quotients(&model));
                let point = |at: usize| Point::exact(curve.x(at), (constant + model[at]).exp());
                let points = (0..curve.len()).map(point);
                Series::new(&curve.series, Stroke::Fitted, points).of(&curve.runs())
            }));
        }
        let beside = contrast
            .iter()
            .filter(|other| other.panel == curves[0].panel);
        series.extend(beside.map(markers));
        panels.push(Panel {
            title: curves[0].panel.clone(),
            series,
        });
    }
    let caption = format!(
        "Each line is the model, {}, scaled to fit.",
        model_name(&test.model)
    );
    let aside = if contrast.is_empty() {
        ""
    } else {
        " Series without a line are there for contrast."
    };
    let mut y = Axis::new(&claim.label, None);
    y.include.push(0.0);
    figure(&claim.title, &(caption + aside), test, y, panels)
}

/// A panel for each model, in which the right one is flat.
pub(super) fn quotients(claim: &Claim, test: &Growth, curves: &[Curve]) -> Option<Figure> {
    let quotient = |curve: &Curve, model| {
        let model = curve.positive(model)?;
        let first = curve.quotients(&model)[0];
        let points = points(curve, |at| (model[at] + first).exp());
        Some(Series::new(&curve.name(), Stroke::Joined, points).of(&curve.runs()))
    };
    let panel = |(position, model)| Panel {
        title: format!(
            "÷ {}{}",
            model_name(model),
            if position == 0 { " (claimed)" } else { "" }
        ),
        series: curves
            .iter()
            .filter_map(|curve| quotient(curve, model))
            .collect(),
    };
    let mut y = Axis::new("quotient, relative to the first", Some(true));
    y.include = vec![0.5, 2.0];
    let title = format!("Which model is flat: {}", claim.label);
    let caption = "The measure divided by each model; the right model gives a level line.";
    figure(
        &title,
        caption,
        test,
        y,
        models(test).enumerate().map(panel).collect(),
    )
}

/// The time of one counted operation, which is level until something else takes over.
pub(super) fn per_count(
    claim: &Claim,
    test: &Growth,
    count: &Formula,
    runs: &[&Run],
) -> Option<Figure> {
    let (measure, is_time) = (&claim.measure, claim.measure.text() == "seconds");
    let (unit, label) = match is_time {
        true => ("1e9", format!("time / {count} (ns)")),
        false => ("1", format!("{measure} / {count}")),
    };
    let cost = Formula::parse(&format!(
        "{unit} * ({}) / ({})",
        measure.text(),
        count.text()
    ));
    let mut plot = Plot::new(
        &format!("The cost of one counted operation ({count})"),
        cost.ok()?,
    );
    (plot.x, plot.label) = (Some(test.x.clone()), Some(label));
    plot.figure_of(runs, &Namer::panels(&test.by, runs, Some(&test.x)))
}
