//! The rungs of an edge: the ways to split its weight into a price and a gain.
//!
//! An edge of weight `w` has a *step* of `w / K`. Rung `k`, from 1 to `K - 1`, has a price of `k` steps
//! and a gain of `K - k`, each cut down to the grid of the queues, which loses less than `1 + d`.

use crate::prices::tiers::LogGrid;

/// The share of a weight that is set aside for rounding errors, of which a rung has a few.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// If no weight reaches the inverse of this, all are multiplied by it: the grid needs normal numbers.
const MAGNIFICATION: f64 = (1u128 << 127) as f64;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rungs {
    pub grid: LogGrid,
    /// `K`, a whole number.
    pub steps: f64,
    /// The factor from the problem's units to those of prices and gains.
    pub scale: f64,
    /// `scale / K`.
    step_per_weight: f64,
}

impl Rungs {
    /// The ladder for a loss of at most `epsilon`, of which the grid takes an eighth at most.
    pub fn new(epsilon: f64, heaviest: f64) -> Self {
        let grid = LogGrid::new(epsilon / 8.0);
        let steps = (1.0 / (epsilon - grid.spacing() - 2.0 * ROUNDING))
            .ceil()
            .max(2.0);
        let scale = if heaviest * MAGNIFICATION < 1.0 {
            MAGNIFICATION
        } else {
            1.0
        };
        Self {
            grid,
            steps,
            scale,
            step_per_weight: scale / steps,
        }
    }

    /// `ρ`, the share of the optimum that the auction reaches.
    pub fn ratio(&self) -> f64 {
        (1.0 - 1.0 / self.steps) / (1.0 + self.grid.spacing()) - ROUNDING
    }

    /// What an object whose least price is `price` asks: anything above stays above when it is cut.
    #[inline(always)]
    fn ask(&self, price: f64) -> f64 {
        price * (1.0 + self.grid.spacing())
    }

    /// The gain of an edge's first rung above what its object asks at this `price`, or 0 if it has no such rung.
    #[inline(always)]
    pub fn gain(&self, weight: f64, price: f64) -> f64 {
        let step = weight * self.step_per_weight;
        let gain = self
            .grid
            .cut(step * (self.steps - self.steps_above(self.ask(price), step)));
        // This leaves out weights of 0 or less, and those under 1e-250 of the heaviest.
        if step >= f64::MIN_POSITIVE && gain > 0.0 {
            gain
        } else {
            0.0
        }
    }

    /// The price of the last rung that gains more than `cursor`, or of the first above what is asked if that
    /// is higher.
    #[inline(always)]
    pub fn bid(&self, weight: f64, price: f64, cursor: f64) -> f64 {
        let step = weight * self.step_per_weight;
        let rung = self.steps - self.steps_above(cursor, step);
        self.grid
            .cut(step * rung.max(self.steps_above(self.ask(price), step)))
    }

    /// The fewest steps that come to more than `value`. Where that is above `K`, so is the result.
    #[inline(always)]
    fn steps_above(&self, value: f64, step: f64) -> f64 {
        /// Adding this rounds to a whole number. `f64::floor` is a call on plain x86-64.
        const WHOLE: f64 = (1u64 << 52) as f64;
        let quotient = value / step;
        let nearest = (quotient + WHOLE) - WHOLE;
        nearest + if nearest <= quotient { 1.0 } else { 0.0 }
    }
}
