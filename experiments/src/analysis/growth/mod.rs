//! Claims that a measure follows a model as `x` grows.
//!
//! The measure is divided by the model, and the quotient is fitted with a power of `x`. That
//! exponent, the drift, is 0 if the model is right.

mod curve;
mod figures;
mod limit;

use super::Verdict;
use super::evidence::Evidence;
use super::exhibit::{Cell, Table};
use super::group::{Namer, typical};
use super::number::{percent, short, signed};
use super::run::Run;
use crate::config::claim::{Claim, DEFAULT_TOLERANCE, Growth};
use crate::config::formula::Formula;
use curve::Curve;
use figures::{model_name, models};
use limit::Finding;

/// A cost per operation this many times its earlier low has bent away from the count.
const BEND: f64 = 1.25;

pub(super) fn judge(claim: &Claim, test: &Growth, runs: &[&Run], contrast: &[&Run]) -> Evidence {
    let by = Namer::panels(&test.by, runs, Some(&test.x));
    let namer = Namer::series(&[runs, contrast].concat(), Some(&test.x), &by);
    let [curves, contrast] = [runs, contrast].map(|runs| {
        let mut curves = Vec::new();
        for (panel, runs) in by.split(runs) {
            let series = namer.split(&runs).into_iter();
            for (series, runs) in series.flat_map(|it| curve::separated(it, &test.x)) {
                let names = (panel.as_str(), series.as_str());
                curves.push(Curve::new(names, &runs, &test.x, &claim.measure));
            }
        }
        curves
    });
    let findings = Vec::from_iter(curves.iter().map(|curve| limit::judge(curve, test)));
    let verdict = findings.iter().map(|finding| finding.0).max();
    let verdict = verdict.unwrap_or(Verdict::Inconclusive);
    let deciding = curves.iter().zip(&findings).filter(|it| it.1.0 == verdict);
    let deciding = Vec::from_iter(deciding);

    let mut sentences = Vec::from_iter(change(test, &deciding, curves.len()));
    if let (Some((curve, (_, reason))), true) = (deciding.first(), verdict != Verdict::Supported) {
        let word = match verdict {
            Verdict::NotSupported => "Fails",
            _ => "Undecided",
        };
        let (name, some, all) = (curve.name(), deciding.len(), curves.len());
        sentences.push(format!(
            "{word} in {some} of {all} series ({name}: {reason})."
        ));
    }
    let mut evidence = Evidence::new(verdict, sentences.join(" "), rule(claim, test));
    let after_overhead = |it: &Finding| it.0 == Verdict::Supported && !it.1.is_empty();
    if let Some((_, reason)) = findings.iter().find(|it| after_overhead(it)) {
        evidence.add(reason);
        evidence.caveat = Some("above a constant overhead");
    }
    if test.tolerance > DEFAULT_TOLERANCE {
        evidence.caveat = Some("with a wide tolerance");
    }
    evidence.table = Some(table(test, &curves, &findings));
    let figures = &mut evidence.figures;
    figures.extend(figures::fitted(claim, test, &curves, &contrast));
    figures.extend(figures::quotients(claim, test, &curves));
    if let Some(count) = &test.count {
        figures.extend(figures::per_count(claim, test, count, runs));
        let bends = curves.iter().filter_map(|curve| bend(curve, test, count));
        evidence.remarks.extend(bends);
    }
    evidence
}

fn rule(claim: &Claim, test: &Growth) -> String {
    let (measure, model, x, tolerance) = (&claim.measure, &test.model, &test.x, test.tolerance);
    let (limit, rival) = match test.is_tight {
        true => (format!("within ±{tolerance}"), "any rival"),
        false => (format!("below +{tolerance}"), "any steeper rival"),
    };
    format!(
        "Divide {measure} by the model {model}, and fit a power of {x} to what is left. In every \
         series, over the whole range and over its upper half, the 95% interval of that exponent, \
         the drift, lies {limit} and less than halfway to {rival}. The last points and their \
         increments, which no constant overhead affects, must agree."
    )
}

/// How far the measure and the model move and how far they may, in the series that drifts most.
fn change(test: &Growth, deciding: &[(&Curve, &Finding)], all: usize) -> Option<String> {
    let fits = deciding.iter();
    let fits = fits.filter_map(|(curve, _)| Some((*curve, curve.positive(&test.model)?)));
    let badness = |(curve, model): &(&Curve, Vec<f64>)| {
        let drift = curve.drift(model, curve.upper_half()).value;
        if test.is_tight { drift.abs() } else { drift }
    };
    let (curve, model) = fits.max_by(|a, b| badness(a).total_cmp(&badness(b)))?;
    let (upper, last) = (curve.upper_half(), curve.len() - 1);
    let measure = Vec::from_iter(curve.log_y.iter().map(|it| it.value));
    let factor = |logarithms: &[f64], from: usize| (logarithms[last] - logarithms[from]).exp();
    let limits = limit::limits(curve, test, &model);
    let allowed = |is_ceiling: bool, strictest: fn(f64, f64) -> f64| {
        let limits = limits.iter().filter(|it| it.is_ceiling() == is_ceiling);
        let factors = limits.map(|it| factor(&it.logarithms, upper));
        factors.reduce(strictest).map(short)
    };
    let most = allowed(true, f64::min)?;
    let allowed = match allowed(false, f64::max) {
        Some(least) => format!("{least}× to {most}×"),
        None => format!("up to {most}×"),
    };
    let misfit = match curve.misfit(&model) {
        factor @ 1.5.. => format!("a factor of {}", short(factor)),
        factor => percent(((factor - 1.0) * 1e3).ceil().max(1.0) / 1e3),
    };
    Some(format!(
        "From {} = {} to {} the measure changes {}×{}, and the model {}×; from {} on, {}×, where \
         {allowed} is allowed. The model fits to within {misfit}.",
        test.x,
        short(curve.x(0)),
        short(curve.x(last)),
        short(factor(&measure, 0)),
        if all > 1 { " in the worst series" } else { "" },
        short(factor(&model, 0)),
        short(curve.x(upper)),
        short(factor(&measure, upper)),
    ))
}

fn table(test: &Growth, curves: &[Curve], findings: &[Finding]) -> Table {
    let title = "Exponents with 95% intervals; a misfit is the greatest factor between a point \
                 and the fitted model";
    let (exponent, name) = (format!("Exponent of {}", test.x), model_name(&test.model));
    let drift = format!("Drift from {name}");
    let header = ["Series", "Verdict", &exponent, &drift, "In the upper half"];
    let mut table = Table::new(title, &header);
    let misfits = models(test).map(|model| format!("Misfit of {}", model_name(model)));
    table.header.extend(misfits);
    for (curve, (verdict, _)) in curves.iter().zip(findings) {
        let drift = |model: &Formula, is_upper: bool| match curve.positive(model) {
            Some(model) => {
                let from = if is_upper { curve.upper_half() } else { 0 };
                let drift = curve.drift(&model, from).interval();
                Cell::Number(drift.value, drift.written(signed))
            }
            None => "".into(),
        };
        let mut row = vec![
            Cell::Text(curve.name()),
            Cell::Verdict((*verdict).into()),
            drift(&Formula::fixed("1"), false),
            drift(&test.model, false),
            drift(&test.model, true),
        ];
        row.extend(models(test).map(|model| {
            let misfit = curve.positive(model).map(|model| curve.misfit(&model));
            Cell::number(misfit, |misfit| format!("{}×", short(misfit)))
        }));
        table.rows.push(row);
    }
    table
}

/// Says from where on the cost of one operation stays well above its low.
fn bend(curve: &Curve, test: &Growth, count: &Formula) -> Option<String> {
    let costs = curve.quotients(&curve.positive(count)?);
    let low = (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b]))?;
    let is_bent = |at: usize| costs[at..].iter().all(|&it| it > BEND.ln() + costs[low]);
    let (name, x, last) = (curve.name(), &test.x, costs.len() - 1);
    let memory = |at: usize| {
        let megabytes = typical(&curve.cases[at].concat(), &Formula::fixed("memory_mb"));
        megabytes
            .map(|it| format!(" ({} MB in use)", short(it)))
            .unwrap_or_default()
    };
    Some(match (low + 1..=last).find(|&at| is_bent(at)) {
        Some(at) => format!(
            "{name}: bends away from {count} between {x} = {} and {}{}; at {} each costs {}× \
             what it does at {}.",
            short(curve.x(at - 1)),
            short(curve.x(at)),
            memory(at),
            short(curve.x(last)),
            short((costs[last] - costs[low]).exp()),
            short(curve.x(low)),
        ),
        None => format!(
            "{name}: keeps pace with {count} up to {x} = {}.",
            short(curve.x(last))
        ),
    })
}
