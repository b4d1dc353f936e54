//! The estimates that runs give.
//!
//! A run's figure is the mean of its repeats, so that a rare bad one counts. A case's figure is the
//! geometric mean of its seeds. The seeds are the draws behind its interval, or on a single graph
//! the repeats.

use super::run::Run;
use super::statistics::{Draw, Estimate, geometric_mean, mean};
use crate::config::columns;
use crate::config::formula::Formula;

fn is_timed(measure: &Formula) -> bool {
    measure.columns().into_iter().any(columns::is_time)
}

/// Whether the same work gives the same value.
pub(super) fn is_steady(measure: &Formula, run: &Run) -> bool {
    !is_timed(measure) && !measure.reads("memory_mb") && !run.is_randomised()
}

/// The mean of a run's repeats, unless it is unfinished or one of them has no value. A time of 0
/// is none: no clock measured it.
pub(super) fn of_run(run: &Run, measure: &Formula) -> Option<Estimate> {
    let values = run.values(measure).filter(|_| run.is_finished())?;
    if is_timed(measure) && run.number("seconds_min") == Some(0.0) {
        return None;
    }
    if is_steady(measure, run) && values.iter().all(|&value| value == values[0]) {
        return Some(Estimate::exact(values[0]));
    }
    let draws = Vec::from_iter((0..).map(Draw::Repeat).zip(values));
    Some(Estimate::of_draws(&draws, draws.len()))
}

/// The mean of a figure that each seed of a case has.
pub(super) fn over_seeds(figures: &[(&Run, Estimate)]) -> Estimate {
    if let [(_, only)] = figures {
        return only.clone();
    }
    let draw = |(run, figure): &(&Run, Estimate)| {
        let seed = run.number("seed").unwrap_or(0.0);
        (Draw::Seed(seed.to_bits()), figure.value)
    };
    let samples = figures.iter().map(|(run, _)| run.repeats().len()).sum();
    Estimate::of_draws(&Vec::from_iter(figures.iter().map(draw)), samples)
}

/// The logarithm of a case's figure, from those of its runs that have one. It is not finite if
/// one of theirs is not positive.
pub(crate) fn logarithm(case: &[&Run], measure: &Formula) -> Option<Estimate> {
    let figure = |&run| Some((run, of_run(run, measure)?.ln()));
    let figures = Vec::from_iter(case.iter().filter_map(figure));
    (!figures.is_empty()).then(|| over_seeds(&figures))
}

/// A case's figure as a plain number. Where a seed's is not positive, the mean is arithmetic.
pub(crate) fn figure(case: &[&Run], measure: &Formula) -> Option<f64> {
    let means = case
        .iter()
        .filter_map(|run| Some(mean(&run.values(measure)?)));
    match Vec::from_iter(means) {
        means if means.is_empty() => None,
        means if means.iter().all(|&it| it > 0.0) => Some(geometric_mean(&means)),
        means => Some(mean(&means)),
    }
}
