//! Claims that every run keeps to one side of a limit.

use super::evidence::Evidence;
use super::exhibit::{Cell, Table};
use super::group::Namer;
use super::number::{count, precise};
use super::run::Run;
use super::sample::figure;
use crate::config::claim::{Bound, Claim};
use crate::config::formula::Formula;
use crate::config::{Plot, Verdict};

/// The relative error of evaluating a formula, which refutes nothing.
const ROUNDING: f64 = 1e-12;

/// A run at its worst repeat.
pub(super) struct Trial<'a> {
    pub(super) run: &'a Run,
    pub(super) value: f64,
    pub(super) limit: f64,
    /// How far inside the limit the value is, relative to the larger of the two.
    margin: f64,
}

impl Trial<'_> {
    pub(super) fn is_beyond(&self) -> bool {
        self.margin < -ROUNDING
    }
}

/// The runs with a value and a limit in every repeat, the worst first.
pub(super) fn trials<'a>(measure: &Formula, test: &Bound, runs: &[&'a Run]) -> Vec<Trial<'a>> {
    let by_margin = |a: &Trial, b: &Trial| a.margin.total_cmp(&b.margin);
    let worst = |&run: &&'a Run| {
        let (values, limits) = (run.values(measure)?, run.values(&test.limit)?);
        let trial = |(&value, &limit): (&f64, &f64)| {
            let room = if test.is_floor {
                value - limit
            } else {
                limit - value
            };
            let margin = room / value.abs().max(limit.abs()).max(f64::MIN_POSITIVE);
            Trial {
                run,
                value,
                limit,
                margin,
            }
        };
        // One value stands for all the repeats if they cannot differ in it.
        let repeats = values.iter().cycle().zip(limits.iter().cycle());
        let repeats = repeats.take(values.len().max(limits.len()));
        // The run's own columns have its worst answer, which may be a warm-up's.
        let own = run.value(measure).zip(run.value(&test.limit));
        let own = own.iter().map(|(value, limit)| (value, limit));
        repeats.chain(own).map(trial).min_by(by_margin)
    };
    let mut trials: Vec<Trial> = runs.iter().filter_map(worst).collect();
    trials.sort_by(by_margin);
    trials
}

pub(super) fn judge(claim: &Claim, test: &Bound, runs: &[&Run], contrast: &[&Run]) -> Evidence {
    let all = trials(&claim.measure, test, runs);
    let Some(worst) = all.first() else {
        return Evidence::undecided(&format!("No run has a value of {}.", test.limit));
    };
    let total = count(all.len(), "run");
    let (verdict, outcome) = match all.iter().filter(|trial| trial.is_beyond()).count() {
        0 => (
            Verdict::Supported,
            format!("Holds in {} of {total}. Closest", all.len()),
        ),
        beyond => (
            Verdict::NotSupported,
            format!("Fails in {beyond} of {total}. Worst"),
        ),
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
            "In every repeat of every run, {} is at {side} {}.",
            claim.measure, test.limit
        ),
    );
    evidence.decider = format!("{outcome}: {value} against a {kind} of {limit}.");
    evidence.table = Some(table(claim, test, runs, &namer));

    let plot = plot(claim, test);
    let drawn = [runs, contrast].concat();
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
    let header = ["Case", "Runs", "Mean", "Worst", "Limit", "Beyond the limit"];
    let mut table = Table::new(&format!("Mean and worst {}", claim.label), &header);
    for (name, runs) in namer.split(runs) {
        let trials = trials(&claim.measure, test, &runs);
        let beyond = trials.iter().filter(|trial| trial.is_beyond()).count();
        let figures = [
            Some(trials.len() as f64),
            figure(&runs, &claim.measure),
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
