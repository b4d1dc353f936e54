//! Integer powers of `1 + ε`, and the paper's `iLog`.

/// The most powers that are tabulated. A smaller ε computes each one when asked, so that memory
/// does not grow with `1 / ε`.
const TABLE_LIMIT: i64 = 1 << 18;

/// The ladder of levels `(1 + ε)^r` that weights and bids are rounded to.
#[derive(Clone, Debug)]
pub(super) struct Levels {
    /// The auction's ε, which is smaller than the one the caller asked for.
    pub epsilon: f64,
    /// How many levels below its own an edge stays in its bidder's queue.
    pub s_min: i64,
    ln_base: f64,
    /// The powers from `-s_min` upwards, or nothing.
    table: Vec<f64>,
}

impl Levels {
    /// Levels for weights from 1 to `heaviest`, with the least `s_min` such that
    /// `(1 + ε)^-s_min <= tail`.
    pub fn new(epsilon: f64, tail: f64, heaviest: f64) -> Self {
        let ln_base = libm::log1p(epsilon);
        let mut levels = Self {
            epsilon,
            s_min: 0,
            ln_base,
            table: Vec::new(),
        };
        levels.s_min = -levels.ilog(tail);
        // A queue at level r looks for edges up to level r + s_min.
        let (low, high) = (-levels.s_min, levels.ilog(heaviest) + levels.s_min + 1);
        if high - low < TABLE_LIMIT {
            levels.table = (low..=high).map(|level| levels.power(level)).collect();
        }
        levels
    }

    /// `(1 + ε)^level`. The value is the same with or without the table, and on every platform.
    #[inline]
    pub fn power(&self, level: i64) -> f64 {
        let index = usize::try_from(level + self.s_min).ok();
        match index.and_then(|index| self.table.get(index)) {
            Some(&power) => power,
            None => libm::exp(level as f64 * self.ln_base),
        }
    }

    /// The highest level whose [`power`](Self::power) is at most `value`.
    #[inline]
    pub fn ilog(&self, value: f64) -> i64 {
        // The logarithm can land on the wrong side of an exact power.
        let mut level = (value.ln() / self.ln_base) as i64;
        while self.power(level) > value {
            level -= 1;
        }
        while self.power(level + 1) <= value {
            level += 1;
        }
        level
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ilog_is_exact_on_both_sides_of_a_power() {
        for epsilon in [0.49, 0.0375, 1e-3, 1e-7, 3.75e-13] {
            let levels = Levels::new(epsilon, epsilon, 1e22);
            let span = levels.ilog(1e22) + levels.s_min;
            for level in (0..=1000).map(|step| span * step / 1000 - levels.s_min) {
                let power = levels.power(level);
                assert!(levels.power(level - 1) < power);
                assert_eq!(levels.ilog(power), level);
                assert_eq!(levels.ilog(power.next_down()), level - 1);
            }
        }
    }

    #[test]
    fn s_min_is_the_least_that_reaches_the_tail() {
        // 1.05^-61 = 0.0510 and 1.05^-62 = 0.0486.
        assert_eq!(Levels::new(0.05, 0.05, 1e3).s_min, 62);
    }

    #[test]
    fn a_tiny_epsilon_has_no_table() {
        assert!(Levels::new(1e-6, 1e-6, 1e9).table.is_empty());
    }
}
