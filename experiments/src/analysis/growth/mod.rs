//! Claims that a measure follows a model as `x` grows.
//!
//! The measure is divided by the model, and the quotient is fitted with a power of `x`. That
//! exponent, the drift, is 0 if the model is right.

mod curve;
mod figures;

use super::exhibit::{Cell, Table};
use super::group::{Namer, typical};
use super::number::{short, signed};
use super::run::Run;
use super::statistics::Estimate;
use super::{Evidence, Verdict};
use crate::config::claim::{Claim, Growth};
use crate::config::formula::Formula;
use curve::{Curve, Fit};

/// A cost per operation this many times its earlier low has bent away from the count.
const BEND: f64 = 1.25;

pub(super) fn judge(claim: &Claim, test: &Growth, runs: &[&Run], all: &[Run]) -> Evidence {
    let contrast: Vec<&Run> = test
        .contrast
        .iter()
        .flat_map(|filter| filter.pick(all))
        .collect();
    let by = Namer::panels(&test.by, runs, Some(&test.x));
    let namer = Namer::series(&[runs, &contrast].concat(), Some(&test.x), &by);
    let [curves, contrast] = [runs, &contrast].map(|runs| {
        let mut curves = Vec::new();
        for (panel, runs) in by.split(runs) {
            for (series, runs) in namer.split(&runs) {
                curves.push(Curve::new(
                    (&panel, &series),
                    &runs,
                    &test.x,
                    &claim.measure,
                ));
            }
        }
        curves
    });
    let verdicts: Vec<(Verdict, String)> = curves.iter().map(|curve| curve.judge(test)).collect();
    let verdict = verdicts
        .iter()
        .map(|judged| judged.0)
        .max()
        .unwrap_or(Verdict::Inconclusive);

    let [change, exponent, drift, fault] = findings(test, &curves, &verdicts);
    let joined = |sentences: &[&Option<String>]| {
        Vec::from_iter(sentences.iter().filter_map(|it| it.as_deref())).join(" ")
    };
    let summary = joined(&[&change, &exponent, &drift, &fault]);
    let mut evidence = Evidence::new(verdict, summary, rule(claim, test));
    evidence.decider = joined(&[&change, &fault]);
    evidence.table = Some(table(test, &curves, &verdicts));
    evidence
        .figures
        .extend(figures::fitted(claim, test, &curves, &contrast));
    evidence
        .figures
        .extend(figures::quotients(claim, test, &curves));
    if let Some(count) = &test.count {
        evidence
            .remarks
            .extend(curves.iter().filter_map(|curve| bend(curve, test, count)));
        evidence
            .figures
            .extend(figures::per_count(claim, test, count, runs));
    }
    evidence
}

fn rule(claim: &Claim, test: &Growth) -> String {
    let (measure, model, x, tolerance) = (&claim.measure, &test.model, &test.x, test.tolerance);
    let (limit, rival) = match test.is_tight {
        true => (format!("within ±{tolerance}"), "no rival model"),
        false => (format!("below +{tolerance}"), "no steeper rival model"),
    };
    format!(
        "Divide {measure} by the model {model}, and fit a power of {x} to what is left. In every \
         series the 95% interval of that exponent, the drift, lies {limit}, and {rival} is \
         flatter beyond the noise."
    )
}

/// The least and the greatest of some exponents, or the only one with its interval.
fn span(estimates: &[Estimate]) -> Option<String> {
    if let [only] = estimates {
        return Some(only.written(signed));
    }
    let values = || estimates.iter().map(|estimate| estimate.value);
    let (low, high) = (
        signed(values().reduce(f64::min)?),
        signed(values().reduce(f64::max)?),
    );
    Some(if low == high {
        low
    } else {
        format!("{low} to {high}")
    })
}

/// How far the measure and the model move over the whole range, in the series that drifts most.
fn change(test: &Growth, curves: &[Curve]) -> Option<String> {
    let fits = curves
        .iter()
        .filter_map(|curve| Some((curve, curve.fit(&test.model)?)));
    let badness = |fit: &Fit| {
        if test.is_tight {
            fit.drift.value.abs()
        } else {
            fit.drift.value
        }
    };
    let (curve, fit) = fits.max_by(|a, b| badness(&a.1).total_cmp(&badness(&b.1)))?;
    let last = curve.x.len() - 1;
    Some(format!(
        "From {} = {} to {} the measure changes {}×{}, and the model {}×.",
        test.x,
        short(curve.x[0]),
        short(curve.x[last]),
        short(curve.y[last].value / curve.y[0].value),
        if curves.len() > 1 {
            " in the worst series"
        } else {
            ""
        },
        short(fit.model[last] / fit.model[0]),
    ))
}

/// A sentence each on the whole change, the exponent, the drift, and the series at fault.
fn findings(
    test: &Growth,
    curves: &[Curve],
    verdicts: &[(Verdict, String)],
) -> [Option<String>; 4] {
    let drifts = |model: &Formula| {
        let fits = curves.iter().filter_map(|curve| curve.fit(model));
        span(&fits.map(|fit| fit.drift).collect::<Vec<_>>())
    };
    let (x, model) = (&test.x, model_name(&test.model));
    let exponent = drifts(&Formula::fixed("1")).map(|it| it.replace('+', ""));
    [
        change(test, curves),
        exponent.map(|exponent| format!("Fitted exponent of {x}: {exponent}.")),
        drifts(&test.model).map(|drift| format!("Drift from {model}: {drift}.")),
        fault(curves, verdicts),
    ]
}

fn fault(curves: &[Curve], verdicts: &[(Verdict, String)]) -> Option<String> {
    let worst = verdicts.iter().map(|judged| judged.0).max();
    let is_deciding = |verdict| Some(verdict) == worst && verdict != Verdict::Supported;
    let deciding: Vec<_> = curves
        .iter()
        .zip(verdicts)
        .filter(|(_, v)| is_deciding(v.0))
        .collect();
    let (curve, (verdict, reason)) = deciding.first()?;
    let (name, some, all) = (curve.name(), deciding.len(), curves.len());
    let word = if *verdict == Verdict::NotSupported {
        "Fails"
    } else {
        "Undecided"
    };
    Some(format!(
        "{word} in {some} of {all} series ({name}: {reason})."
    ))
}

fn model_name(model: &Formula) -> String {
    if model.text() == "1" {
        "a constant".to_owned()
    } else {
        model.to_string()
    }
}

fn models(test: &Growth) -> impl Iterator<Item = &Formula> {
    [&test.model].into_iter().chain(&test.rivals)
}

fn table(test: &Growth, curves: &[Curve], verdicts: &[(Verdict, String)]) -> Table {
    let title = "Exponents with 95% intervals; the range is the largest quotient over the smallest";
    let exponent = format!("Exponent of {}", test.x);
    let mut table = Table::new(title, &["Series", "Verdict", &exponent]);
    table
        .header
        .extend(models(test).map(|model| format!("Drift from {}", model_name(model))));
    table
        .header
        .extend(["Flattest", "Its range"].map(str::to_owned));
    for (curve, (verdict, _)) in curves.iter().zip(verdicts) {
        let drift = |model: &Formula| {
            curve.fit(model).map_or_else(
                || "".into(),
                |fit| Cell::Number(fit.drift.value, fit.drift.written(signed)),
            )
        };
        let fits = models(test).filter_map(|model| Some((model, curve.fit(model)?)));
        let flattest = fits.min_by(|a, b| a.1.scatter.value.total_cmp(&b.1.scatter.value));
        let mut row = vec![
            Cell::Text(curve.name()),
            Cell::Verdict((*verdict).into()),
            drift(&Formula::fixed("1")),
        ];
        row.extend(models(test).map(drift));
        row.extend([
            Cell::Text(
                flattest
                    .as_ref()
                    .map(|(model, _)| model_name(model))
                    .unwrap_or_default(),
            ),
            Cell::number(flattest.map(|(_, fit)| fit.range), |range| {
                format!("{}×", short(range))
            }),
        ]);
        table.rows.push(row);
    }
    table
}

/// Says from where on the cost of one operation stays well above its low.
fn bend(curve: &Curve, test: &Growth, count: &Formula) -> Option<String> {
    let counts = curve.fit(count)?.model;
    let costs: Vec<f64> = curve
        .y
        .iter()
        .zip(counts)
        .map(|(y, count)| y.value / count)
        .collect();
    let low = (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b]))?;
    let is_bent = |at: usize| costs[at..].iter().all(|&cost| cost > BEND * costs[low]);
    let (name, x, last) = (curve.name(), &test.x, costs.len() - 1);
    let memory = |at: usize| {
        let megabytes = typical(&curve.cases[at], &Formula::fixed("memory_mb"));
        megabytes
            .map(|it| format!(" ({} MB in use)", short(it)))
            .unwrap_or_default()
    };
    Some(match (low + 1..=last).find(|&at| is_bent(at)) {
        Some(at) => format!(
            "{name}: bends away from {count} between {x} = {} and {}{}; at {} each costs {}× \
             what it does at {}.",
            short(curve.x[at - 1]),
            short(curve.x[at]),
            memory(at),
            short(curve.x[last]),
            short(costs[last] / costs[low]),
            short(curve.x[low]),
        ),
        None => format!(
            "{name}: keeps pace with {count} up to {x} = {}.",
            short(curve.x[last])
        ),
    })
}
