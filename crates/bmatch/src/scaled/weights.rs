//! What a sample of the gains shows of their scale and their grain. Both only steer the solve.

use crate::adjacency::Adjacency;
use crate::edge_set::EdgeSet;

const SAMPLE: usize = 256;

/// The finest grain worth rounding to, as a share of the typical gain.
const FINEST_GRAIN: f64 = 1e-9;

/// The magnitude of a typical vertex's best gain that is not 0. Sentinel costs do not sway it.
pub(super) fn typical_gain(rows: &Adjacency) -> f64 {
    let best = |vertex| {
        let gains = rows.gain[rows.row(vertex)].iter();
        gains
            .copied()
            .filter(|&gain| gain != 0.0)
            .reduce(f64::max)
            .map(f64::abs)
    };
    let vertices = (0..rows.vertex_count()).step_by(rows.vertex_count() / 32 + 1);
    let mut bests: Vec<f64> = vertices.filter_map(best).collect();
    bests.sort_unstable_by(f64::total_cmp);
    let any = || {
        rows.gain
            .iter()
            .map(|gain| gain.abs())
            .find(|&gain| gain > 0.0)
    };
    bests
        .get(bests.len() / 4)
        .copied()
        .or_else(any)
        .unwrap_or(1.0)
}

/// A step of which the gains seem to be whole multiples, such as 1, 0.5 or 0.01. Then so are some
/// optimal dual values, and rounding to it removes the noise that bids leave among ties.
pub(super) fn grain(rows: &Adjacency, typical: f64) -> Option<f64> {
    let sample = || rows.gain.iter().step_by(rows.edge_count() / SAMPLE + 1);
    let fits = |step: &f64| {
        sample().all(|gain| (gain - (gain / step).round() * step).abs() <= 1e-15 * gain.abs())
    };
    let largest = 10f64.powi(typical.log10().ceil() as i32);
    let decades = std::iter::successors(Some(largest), |step| Some(step / 10.0));
    let steps = decades.flat_map(|step| [step, step / 2.0, step / 4.0, step / 5.0]);
    steps
        .take_while(|&step| step > FINEST_GRAIN * typical && step.is_normal())
        .find(fits)
}

/// The magnitudes of the matching's gains.
#[derive(Clone, Copy, Default)]
pub(super) struct HeldGains {
    pub total: f64,
    /// Their mean, unless a few huge gains would make that mean nothing to the rest.
    pub scale: f64,
}

impl HeldGains {
    /// From a sample of the `count` edges that are held.
    pub fn of(rows: &Adjacency, held: &EdgeSet, count: usize) -> Self {
        let sample = held
            .within(0..rows.edge_count())
            .step_by(count / (4 * SAMPLE) + 1);
        let mut gains: Vec<f64> = sample.map(|edge| rows.gain[edge].abs()).collect();
        if gains.is_empty() {
            return Self::default();
        }
        let mean = gains.iter().sum::<f64>() / gains.len() as f64;
        let rank = gains.len() / 4;
        let quartile = *gains.select_nth_unstable_by(rank, f64::total_cmp).1;
        Self {
            total: mean * count as f64,
            scale: mean.min(8.0 * quartile),
        }
    }
}
