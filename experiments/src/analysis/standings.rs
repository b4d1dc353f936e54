//! Who was fastest over a whole sweep, and at what loss.

use std::collections::HashMap;

use super::group::{Namer, greatest};
use super::run::Run;
use super::sample::figure;
use super::statistics::geometric_mean;
use crate::config::formula::Formula;

/// One solver over all its graphs.
pub(crate) struct Standing {
    pub(crate) name: String,
    /// The graphs on which it kept its promise, and no other that did was faster.
    pub(crate) wins: usize,
    /// The graphs that it finished.
    pub(crate) finished: usize,
    /// Those on which it broke its promise.
    pub(crate) broken: usize,
    /// Its time over the fastest solver's, in the geometric mean over the graphs where it kept it.
    pub(crate) lag: Option<f64>,
    pub(crate) seconds: f64,
    pub(crate) worst_loss: Option<f64>,
}

/// The solvers that finished any graph, the fastest first.
pub(crate) fn standings(all: &[Run]) -> Vec<Standing> {
    let seconds = Formula::fixed("seconds");
    // A program may report no time at all, which must not divide.
    let time = |run: &Run| figure(&[run], &seconds).unwrap_or(f64::INFINITY).max(1e-9);
    let runs: Vec<&Run> = all.iter().collect();
    let finished: Vec<&Run> = all.iter().filter(|run| run.is_finished()).collect();
    let mut best: HashMap<&str, f64> = HashMap::new();
    for run in all.iter().filter(|run| run.is_ok()) {
        let best = best.entry(&run.graph_id).or_insert(f64::INFINITY);
        *best = best.min(time(run));
    }
    let standing = |(name, runs): (String, Vec<&Run>)| {
        let kept = runs.iter().filter(|run| run.is_ok());
        let lags = Vec::from_iter(kept.map(|run| time(run) / best[run.graph_id.as_str()]));
        Some(Standing {
            name,
            wins: lags.iter().filter(|&&lag| lag == 1.0).count(),
            finished: runs.len(),
            broken: runs.len() - lags.len(),
            lag: (!lags.is_empty()).then(|| geometric_mean(&lags)),
            seconds: figure(&runs, &seconds)?,
            worst_loss: greatest(&runs, "loss"),
        })
    };
    let solvers = Namer::solvers(&runs, None).split(&finished);
    let mut standings: Vec<Standing> = solvers.into_iter().filter_map(standing).collect();
    let lag = |standing: &Standing| standing.lag.unwrap_or(f64::INFINITY);
    standings.sort_by(|a, b| lag(a).total_cmp(&lag(b)));
    standings
}
