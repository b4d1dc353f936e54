//! Claims that every run keeps to one side of a limit.

use super::exhibit::{Cell, Table};
use super::group::{Namer, typical};
use super::number::{count, precise};
use super::run::Run;
use super::{Evidence, Verdict};
use crate::config::Plot;
use crate::config::claim::{Bound, Claim};
use crate::config::formula::Formula;

/// The relative error of evaluating a formula, which refutes nothing.
const ROUNDING: f64 = 1e-12;

struct Trial<'a> {
    run: &'a Run,
    value: f64,
    limit: f64,
    /// How far inside the limit the value is, relative to the larger of the two.
    margin: f64,
}

impl Trial<'_> {
    fn is_beyond(&self) -> bool {
        self.margin < -ROUNDING
    }
}

/// The runs with a value and a limit, the worst first.
fn trials<'a>(claim: &Claim, test: &Bound, runs: &[&'a Run]) -> Vec<Trial<'a>> {
    let trial = |&run: &&'a Run| {
        let (value, limit) = (run.value(&claim.measure)?, run.value(&test.limit)?);
        let room = if test.is_floor {
            value - limit
        } else {
            limit - value
        };
        let margin = room / value.abs().max(limit.abs()).max(f64::MIN_POSITIVE);
        Some(Trial {
            run,
            value,
            limit,
            margin,
        })
    };
    let mut trials: Vec<Trial> = runs.iter().filter_map(trial).collect();
    trials.sort_by(|a, b| a.margin.total_cmp(&b.margin));
    trials
}

pub(super) fn judge(claim: &Claim, test: &Bound, runs: &[&Run], others: &[Run]) -> Evidence {
    let all = trials(claim, test, runs);
    let Some(worst) = all.first() else {
        return Evidence::undecided(&format!("No run has a value of {}.", test.limit));
    };
    // Against a bound in place of the optimum, a ratio may be better than it looks.
    let uses_optimum = ["ratio", "loss", "optimum"]
        .iter()
        .any(|name| claim.measure.reads(name));
    let is_certain =
        |trial: &&Trial| !uses_optimum || !trial.run.lacks_optimum() || trial.run.broke_promise();
    let beyond: Vec<&Trial> = all.iter().filter(|trial| trial.is_beyond()).collect();
    let total = count(all.len(), "run");
    let (verdict, outcome) = if beyond.is_empty() {
        (
            Verdict::Supported,
            format!("Holds in {} of {total}. Closest", all.len()),
        )
    } else if beyond.iter().any(is_certain) {
        (
            Verdict::NotSupported,
            format!("Fails in {} of {total}. Worst", beyond.len()),
        )
    } else {
        let doubt = "only a bound on the optimum is known";
        (
            Verdict::Inconclusive,
            format!("Unproven in {} of {total}: {doubt}. Worst", beyond.len()),
        )
    };
    let namer = Namer::series(runs, None, &Namer::default());
    let (value, limit, name) = (
        precise(worst.value),
        precise(worst.limit),
        namer.name(worst.run),
    );
    let (side, kind) = if test.is_floor {
        ("least", "floor")
    } else {
        ("most", "ceiling")
    };
    let mut evidence = Evidence::new(
        verdict,
        format!("{outcome}: {value} against a {kind} of {limit} ({name})."),
        format!(
            "In every run, {} is at {side} {}.",
            claim.measure, test.limit
        ),
    );
    evidence.decider = format!("{outcome}: {value} against a {kind} of {limit}.");
    evidence.table = Some(table(claim, test, runs, &namer));

    let plot = plot(claim, test);
    let contrast = test.contrast.iter().flat_map(|filter| filter.pick(others));
    let drawn: Vec<&Run> = runs.iter().copied().chain(contrast).collect();
    let by = Namer::panels(&test.by, &drawn, test.x.as_ref());
    evidence.figures.extend(plot.figure_of(&drawn, &by));
    evidence
}

/// Ratios crowd against 1, so their loss is drawn instead, on a logarithmic axis.
fn plot(claim: &Claim, test: &Bound) -> Plot {
    let mut plot = Plot::new(&claim.title, claim.measure.clone());
    (plot.x, plot.line) = (test.x.clone(), Some(test.limit.clone()));
    plot.label = Some(claim.label.clone());
    if claim.measure.text() == "ratio" {
        let limit = test.limit.text().replace(' ', "");
        let allowed = match (limit.parse::<f64>(), limit.strip_prefix("1-")) {
            (Ok(ratio), _) => format!("{:.12}", 1.0 - ratio)
                .trim_end_matches('0')
                .trim_end_matches('.')
                .to_owned(),
            (_, Some(column @ ("epsilon" | "promise"))) => column.to_owned(),
            _ => format!("1 - ({})", test.limit.text()),
        };
        if let Ok(allowed) = Formula::parse(&allowed) {
            (plot.measure, plot.line) = (Formula::fixed("loss"), Some(allowed));
            (plot.label, plot.log) = (None, Some(true));
        }
    }
    plot
}

fn table(claim: &Claim, test: &Bound, runs: &[&Run], namer: &Namer) -> Table {
    let header = [
        "Case",
        "Runs",
        "Median",
        "Worst",
        "Limit",
        "Beyond the limit",
    ];
    let mut table = Table::new(&format!("Median and worst {}", claim.label), &header);
    for (name, runs) in namer.split(runs) {
        let trials = trials(claim, test, &runs);
        let beyond = trials.iter().filter(|trial| trial.is_beyond()).count();
        let figures = [
            Some(trials.len() as f64),
            typical(&runs, &claim.measure),
            trials.first().map(|worst| worst.value),
            trials.first().map(|worst| worst.limit),
            Some(beyond as f64),
        ];
        let figures = figures.map(|value| Cell::number(value, precise));
        table
            .rows
            .push([Cell::Text(name)].into_iter().chain(figures).collect());
    }
    table
}
