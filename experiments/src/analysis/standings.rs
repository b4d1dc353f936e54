//! Who was fastest over a whole sweep, and at what loss.

use std::collections::HashMap;

use super::group::{Namer, greatest};
use super::run::Run;
use super::statistics::{geometric_mean, median};

/// One solver over all its graphs.
pub(crate) struct Standing {
    pub(crate) name: String,
    /// The graphs on which no other solver was faster.
    pub(crate) wins: usize,
    /// The graphs that it finished.
    pub(crate) finished: usize,
    /// Its time over the fastest solver's, in the geometric mean over those.
    pub(crate) lag: f64,
    pub(crate) median_seconds: f64,
    pub(crate) worst_loss: Option<f64>,
}

/// The solvers that finished any graph, the fastest first.
pub(crate) fn standings(all: &[Run]) -> Vec<Standing> {
    // A program may report no time at all, which must not divide.
    let time = |run: &Run| run.number("seconds").unwrap_or(f64::INFINITY).max(1e-9);
    let runs: Vec<&Run> = all.iter().collect();
    let finished: Vec<&Run> = all.iter().filter(|run| run.is_finished()).collect();
    let mut best: HashMap<&str, f64> = HashMap::new();
    for run in &finished {
        let best = best.entry(&run.graph_id).or_insert(f64::INFINITY);
        *best = best.min(time(run));
    }
    let standing = |(name, runs): (String, Vec<&Run>)| {
        let lags: Vec<f64> = runs
            .iter()
            .map(|run| time(run) / best[run.graph_id.as_str()])
            .collect();
        Some(Standing {
            name,
            wins: lags.iter().filter(|&&lag| lag == 1.0).count(),
            finished: runs.len(),
            lag: geometric_mean(&lags),
            median_seconds: median(runs.iter().filter_map(|run| run.number("seconds")))?,
            worst_loss: greatest(&runs, "loss"),
        })
    };
    let solvers = Namer::solvers(&runs, None).split(&finished);
    let mut standings: Vec<Standing> = solvers.into_iter().filter_map(standing).collect();
    standings.sort_by(|a, b| a.lag.total_cmp(&b.lag));
    standings
}
