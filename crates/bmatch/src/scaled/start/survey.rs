//! What a sample of the rows shows of the gains. It only steers the solve.

use super::grain::{Tiers, grain};
use crate::scaled::market::Market;
use crate::scaled::tuning;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    /// The usual difference between the last edge that a bidder takes and the next that differs.
    pub gap: f64,
    /// The largest magnitude of a gain.
    pub largest: f64,
    /// The usual magnitude of a row's best gain.
    pub typical: f64,
    /// The share of neighbouring utilities that are equal.
    pub ties: f64,
    /// A step of which the gains seem to be whole multiples, such as 1, 0.5 or 0.01.
    pub grain: Option<f64>,
    pub tiers: Option<Tiers>,
    /// Whether the gaps are spread over so many decades that no one ε suits them.
    pub scattered: bool,
}

impl Survey {
    pub fn of(market: &Market) -> Self {
        let (rows, pairing) = (&*market.rows, &market.pairing);
        let (mut gaps, mut bests, mut gains) = (Vec::new(), Vec::new(), Vec::new());
        let (mut largest, mut equal, mut compared) = (0.0f64, 0, 1);
        let mut near_gaps = Vec::new();
        let count = rows.vertex_count().min(tuning::SURVEY_ROWS);
        for index in 0..count {
            // Rows are drawn by their edges, since most may have none.
            let edge = ((2 * index + 1) * rows.edge_count() / (2 * count)) as u32;
            let left = rows
                .start
                .partition_point(|&start| start <= edge)
                .clamp(1, rows.vertex_count())
                - 1;
            let (row, capacity) = (rows.row(left), pairing.quotas[0][left].capacity as usize);
            let stride = row.len().div_ceil(tuning::SURVEY_EDGES).max(1);
            gains.clear();
            let (mut best, prices) = (f64::NEG_INFINITY, &pairing.values[1]);
            for edge in row
                .step_by(stride)
                .filter(|&edge| prices[rows.other[edge] as usize] < f64::INFINITY)
            {
                (best, largest) = (
                    best.max(rows.gain[edge]),
                    largest.max(rows.gain[edge].abs()),
                );
                gains.push(rows.gain[edge] - prices[rows.other[edge] as usize]);
            }
            if capacity == 0 || gains.is_empty() {
                continue;
            }
            gains.sort_unstable_by(|a: &f64, b| b.total_cmp(a));
            bests.push(best.abs());
            let last = (capacity.div_ceil(stride) - 1).min(gains.len().saturating_sub(2));
            let near = &gains[last..gains.len().min(last + 4)];
            equal += near.windows(2).filter(|pair| pair[0] == pair[1]).count();
            compared += near.len() - 1;
            near_gaps.extend(near.windows(2).map(|pair| pair[0] - pair[1]));
            let steps = gains[last..]
                .windows(2)
                .chain(gains[..=last].windows(2).rev());
            gaps.extend(
                steps
                    .map(|pair| pair[0] - pair[1])
                    .find(|&gap| gap > 0.0)
                    .map(|gap| gap / stride as f64),
            );
        }
        let median = |values: &mut Vec<f64>| {
            values.retain(|&value| value > 0.0);
            values.sort_unstable_by(f64::total_cmp);
            values.get(values.len().saturating_sub(1) / 2).copied()
        };
        let typical = median(&mut bests);
        let any = || Some(rows.largest_gain()).filter(|&gain| gain > 0.0);
        let gap = median(&mut gaps).or(typical).or_else(any).unwrap_or(1.0);
        median(&mut near_gaps);
        let apart = |low: usize, high: usize| {
            near_gaps[near_gaps.len() * high / 8]
                > tuning::SCATTERED * near_gaps[near_gaps.len() * low / 8]
        };
        // Both halves must be wide, or it may be no more than two tiers.
        let scattered = near_gaps.len() >= 8 && apart(1, 4) && apart(4, 7);
        Self {
            gap,
            largest: largest.max(gap),
            typical: typical.unwrap_or(gap),
            ties: equal as f64 / compared as f64,
            tiers: Tiers::of(&rows.gain),
            scattered,
            grain: grain(&rows.gain, typical.unwrap_or(gap).max(gap)),
        }
    }
}

/// The largest power of two that is at most `value`, or the smallest normal one. With such an ε,
/// whole gains make no rounding errors.
pub(crate) fn power_of_two(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & f64::INFINITY.to_bits()).max(f64::MIN_POSITIVE)
}
