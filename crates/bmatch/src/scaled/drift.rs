//! Undoes the drift of value from one side to the other.
//!
//! Adding an amount to one side's values and taking it from the other's changes no reduced cost. Only
//! the vertices near a value of 0 feel it, and where the sides' capacities balance, those are few. Bids
//! then drift that way unchecked, and one side ends with more places short than the other can match.
//! To put that right, bids would move every value by ε at a time, and each path would cross the graph.

use super::market::Market;
use super::tuning;
use crate::Side;

/// Takes one Newton step on the dual in that direction, in a market with no minimum loads. Edges of
/// the vertices that it holds at 0 may fail afterwards. `gap` is the survey's.
pub(super) fn undo(market: &mut Market, gap: f64) {
    let [left, right] = Side::BOTH.map(|side| market.shortfall(side));
    let [mut dear, mut cheap] = market.pairing.values.each_mut();
    if right > left {
        std::mem::swap(&mut dear, &mut cheap);
    }
    // Each value that falls to 0 gives up a place, and about as many on the other side take one.
    let places = left.abs_diff(right) / 2;
    let is_held = |values: &[f64]| {
        let zeros = values.iter().filter(|&&value| value == 0.0).count();
        zeros as f64 > tuning::DRIFT_ZEROS * values.len() as f64
    };
    if places < tuning::STRAGGLERS || is_held(cheap) || is_held(dear) {
        return;
    }
    let is_near = |&value: &f64| 0.0 < value && value < tuning::DRIFT_GAPS * gap;
    let mut near: Vec<f64> = dear.iter().copied().filter(is_near).collect();
    if places < near.len() {
        let step = *near.select_nth_unstable_by(places, f64::total_cmp).1;
        for value in dear {
            *value = (*value - step).max(0.0);
        }
        for value in cheap.iter_mut().filter(|value| **value > 0.0) {
            *value += step;
        }
    }
}
