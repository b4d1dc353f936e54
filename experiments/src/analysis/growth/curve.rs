//! One series of a growth claim: the logarithm of a measure along that of `x`.

use crate::analysis::group::{Groups, along, cases, describe, is_same_x, split, typical};
use crate::analysis::run::{Run, own_parameters, parameter_columns};
use crate::analysis::sample::logarithm;
use crate::analysis::statistics::{Estimate, Interval, mean};
use crate::config::columns::SOLVER_SETTINGS;
use crate::config::formula::Formula;

/// Cases at one `x` are one point only if they are within this factor.
const ALIKE: f64 = 1.25;

/// Cuts a series by each setting that changes only now and then. One that has another value at each
/// point is how `x` was swept, but any other is a second cause, which a fit would take for `x`.
pub(super) fn separated<'a>((name, runs): (String, Vec<&'a Run>), x: &Formula) -> Groups<'a> {
    let of_graphs = parameter_columns(runs.iter().copied())
        .into_iter()
        .chain(["family"]);
    let settings = of_graphs
        .chain(own_parameters(runs.iter().copied()))
        .chain(SOLVER_SETTINGS);
    let by = |setting: &str| {
        let value = |run: &Run| run.get(setting).map(|value| describe(setting, value));
        split(&runs, |run| value(run).unwrap_or_default())
    };
    let (points, cuts) = (
        cases(&runs).len(),
        settings.filter(|it| !x.reads(it)).map(by),
    );
    match cuts
        .filter(|parts| (2..points).contains(&parts.len()))
        .min_by_key(Vec::len)
    {
        Some(parts) => (parts.into_iter())
            .flat_map(|(part, runs)| {
                let name = format!("{name}, {part}")
                    .trim_matches([',', ' '])
                    .to_owned();
                separated((name, runs), x)
            })
            .collect(),
        None => vec![(name, runs)],
    }
}

pub(super) struct Curve<'a> {
    pub(super) panel: String,
    pub(super) series: String,
    /// Rising, and no two alike.
    pub(super) log_x: Vec<f64>,
    pub(super) log_y: Vec<Estimate>,
    /// The cases at each point.
    pub(super) cases: Vec<Vec<Vec<&'a Run>>>,
    /// Whether some case has a measure or an `x` with no logarithm.
    pub(super) has_gap: bool,
    /// Whether the cases at some point are too far apart for their mean to speak for them.
    pub(super) has_clash: bool,
}

impl<'a> Curve<'a> {
    pub(super) fn new(names: (&str, &str), runs: &[&'a Run], x: &Formula, y: &Formula) -> Self {
        let measured = along(runs, x).into_iter();
        let measured = measured.filter_map(|(x, case)| Some((x, logarithm(&case, y)?, case)));
        let (points, gaps): (Vec<_>, Vec<_>) =
            measured.partition(|(x, y, _)| *x > 0.0 && y.value.is_finite());
        let places = || points.chunk_by(|a, b| is_same_x(a.0, b.0));
        Self {
            panel: names.0.to_owned(),
            series: names.1.to_owned(),
            log_x: places()
                .map(|place| mean(&Vec::from_iter(place.iter().map(|it| it.0.ln()))))
                .collect(),
            log_y: places()
                .map(|place| Estimate::average(place.iter().map(|it| &it.1)))
                .collect(),
            cases: places()
                .map(|place| place.iter().map(|it| it.2.clone()).collect())
                .collect(),
            has_gap: !gaps.is_empty(),
            has_clash: places().any(|place| {
                let is_apart =
                    |a: &Estimate| place.iter().any(|b| a.value - b.1.value > ALIKE.ln());
                place.iter().any(|a| is_apart(&a.1))
            }),
        }
    }

    pub(super) fn name(&self) -> String {
        let parts = [self.panel.as_str(), self.series.as_str()].into_iter();
        Vec::from_iter(parts.filter(|part| !part.is_empty())).join(", ")
    }

    pub(super) fn runs(&self) -> Vec<&'a Run> {
        self.cases.concat().concat()
    }

    pub(super) fn len(&self) -> usize {
        self.log_x.len()
    }

    pub(super) fn x(&self, at: usize) -> f64 {
        self.log_x[at].exp()
    }

    /// The logarithm of the factor by which `x` grows from a point to the last.
    pub(super) fn span(&self, from: usize) -> f64 {
        self.log_x[self.len() - 1] - self.log_x[from]
    }

    /// The logarithm of the factor by which the measure grows from the point before to this one.
    pub(super) fn step(&self, at: usize) -> Interval {
        self.log_y[at].minus(&self.log_y[at - 1]).interval()
    }

    /// The first point of the upper half of the range, which has at least two.
    pub(super) fn upper_half(&self) -> usize {
        let is_lower = |&at: &usize| self.span(at) > 0.51 * self.span(0);
        (0..self.len() - 2).take_while(is_lower).count()
    }

    /// The logarithm of a model at each point. It is not finite where the model is not positive.
    pub(super) fn logarithms(&self, model: &Formula) -> Vec<f64> {
        let of_case = |case: &Vec<&Run>| typical(case, model).map_or(f64::NAN, f64::ln);
        let of_point = |cases: &Vec<_>| mean(&Vec::from_iter(cases.iter().map(of_case)));
        self.cases.iter().map(of_point).collect()
    }

    /// As [`Self::logarithms`], if there are two points and the model is positive at each.
    pub(super) fn positive(&self, model: &Formula) -> Option<Vec<f64>> {
        let logarithms = self.logarithms(model);
        (self.len() > 1 && logarithms.iter().all(|it| it.is_finite())).then_some(logarithms)
    }

    /// The logarithm of the measure over a model, at each point.
    pub(super) fn quotients(&self, log_model: &[f64]) -> Vec<f64> {
        Vec::from_iter(self.log_y.iter().zip(log_model).map(|(y, m)| y.value - m))
    }

    /// The exponent of `x` that a model leaves unexplained, from a point on.
    pub(super) fn drift(&self, log_model: &[f64], from: usize) -> Estimate {
        let quotient = |at: usize| self.log_y[at].minus(&Estimate::exact(log_model[at]));
        let quotients = Vec::from_iter((from..self.len()).map(quotient));
        Estimate::slope(&self.log_x[from..], &quotients)
    }

    /// The greatest factor between a point and the model, once that is scaled to fit.
    pub(super) fn misfit(&self, log_model: &[f64]) -> f64 {
        let quotients = self.quotients(log_model);
        let centre = mean(&quotients);
        let residuals = quotients.iter().map(|it| (it - centre).abs());
        residuals.fold(0.0, f64::max).exp()
    }
}
