//! Estimates with Student's t intervals.
//!
//! Every figure on trial is a weighted sum of means, most often of logarithms. Means that share a
//! seed may share a graph, so an estimate keeps how far each seed pulls it, and a sum adds those
//! pulls before it squares them. That pairs the solvers graph by graph, and a graph that is listed
//! twice narrows no interval.

use std::collections::BTreeMap;

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::number::short;
use crate::config::Verdict;

/// How often the truth lies beyond each end of an interval.
const TAIL: f64 = 0.025;
/// Fewer seeds or repeats than this say too little of the noise.
pub(crate) const ENOUGH: usize = 3;

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    let upper = *values.get(values.len() / 2)?;
    Some(upper.midpoint(values[(values.len() - 1) / 2]))
}

/// Exact if the values are all equal.
pub(crate) fn mean(values: &[f64]) -> f64 {
    let first = values.first().copied().filter(|it| it.is_finite());
    let first = first.unwrap_or(0.0);
    first + values.iter().map(|value| value - first).sum::<f64>() / values.len() as f64
}

/// Exact if the values are all equal.
pub(crate) fn geometric_mean(values: &[f64]) -> f64 {
    let unit = values.first().copied().filter(|it| it.is_normal());
    let unit = unit.unwrap_or(1.0);
    unit * mean(&Vec::from_iter(values.iter().map(|it| (it / unit).ln()))).exp()
}

/// One of the independent draws behind an estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Draw {
    Seed(u64),
    Repeat(usize),
}

/// What is known of an estimate's noise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Noise {
    Unknown,
    /// Measured, with so many degrees of freedom.
    Measured(usize),
    None,
}

#[derive(Clone, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    /// How far each draw pulls the value. Their squares sum to its variance.
    pulls: BTreeMap<Draw, f64>,
    noise: Noise,
    /// How many estimates this was the best of.
    tries: usize,
}

impl Estimate {
    pub(crate) fn exact(value: f64) -> Self {
        Self {
            value,
            pulls: BTreeMap::new(),
            noise: Noise::None,
            tries: 1,
        }
    }

    /// The mean of independent draws, which rest on `samples` measurements in all.
    pub(crate) fn of_draws(draws: &[(Draw, f64)], samples: usize) -> Self {
        let count = draws.len();
        let value = mean(&Vec::from_iter(draws.iter().map(|draw| draw.1)));
        let mut estimate = Self::exact(value);
        estimate.noise = Noise::Unknown;
        if count > 1 && samples >= ENOUGH {
            let scale = ((count * (count - 1)) as f64).sqrt();
            let pull = |&(draw, drawn): &(Draw, f64)| (draw, (drawn - value) / scale);
            estimate.pulls = draws.iter().map(pull).collect();
            estimate.noise = Noise::Measured(count - 1);
        }
        estimate
    }

    /// Widens the interval, after Bonferroni, for an estimate that was the best of several.
    pub(crate) fn best_of(mut self, tries: usize) -> Self {
        self.tries = self.tries.max(tries);
        self
    }

    pub(crate) fn weighted_sum<'a>(terms: impl IntoIterator<Item = (f64, &'a Self)>) -> Self {
        let mut sum = Self::exact(0.0);
        for (weight, term) in terms {
            sum.value += weight * term.value;
            for (&draw, pull) in &term.pulls {
                *sum.pulls.entry(draw).or_default() += weight * pull;
            }
            (sum.noise, sum.tries) = (sum.noise.min(term.noise), sum.tries.max(term.tries));
        }
        sum
    }

    pub(crate) fn average<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let parts = Vec::from_iter(parts);
        let share = 1.0 / parts.len() as f64;
        let value = mean(&Vec::from_iter(parts.iter().map(|part| part.value)));
        Self::weighted_sum(parts.into_iter().map(|part| (share, part))).through(value, 1.0)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self::weighted_sum([(1.0, self), (-1.0, other)])
    }

    /// The least-squares slope of `y` against `x`.
    pub(crate) fn slope(x: &[f64], y: &[Self]) -> Self {
        let centre = mean(x);
        let spread: f64 = x.iter().map(|x| (x - centre).powi(2)).sum();
        Self::weighted_sum(x.iter().map(|x| (x - centre) / spread).zip(y))
    }

    /// A function of the estimate that has this value and this derivative there.
    pub(crate) fn through(&self, value: f64, derivative: f64) -> Self {
        let mut changed = Self::weighted_sum([(derivative, self)]);
        changed.value = value;
        changed.pulls.retain(|_, pull| pull.is_finite());
        changed
    }

    pub(crate) fn ln(&self) -> Self {
        self.through(self.value.ln(), self.value.recip())
    }

    pub(crate) fn exp(&self) -> Self {
        self.through(self.value.exp(), self.value.exp())
    }

    /// The 95% interval.
    pub(crate) fn interval(&self) -> Interval {
        let error = self.pulls.values().map(|it| it * it).sum::<f64>().sqrt();
        let reach = match self.noise {
            Noise::Measured(freedom) if error > 0.0 => {
                let t = StudentsT::new(0.0, 1.0, freedom as f64).expect("freedom is positive");
                error * t.inverse_cdf(1.0 - TAIL / self.tries as f64)
            }
            _ => 0.0,
        };
        Interval {
            value: self.value,
            low: self.value - reach,
            high: self.value + reach,
            knows_noise: self.noise != Noise::Unknown,
        }
    }

    /// The interval of the number whose logarithm this is.
    pub(crate) fn factor(&self) -> Interval {
        let logarithm = self.interval();
        Interval {
            value: logarithm.value.exp(),
            low: logarithm.low.exp(),
            high: logarithm.high.exp(),
            ..logarithm
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    pub(crate) value: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
    /// Whether enough seeds or repeats stand behind it for its ends to mean something.
    pub(crate) knows_noise: bool,
}

impl Interval {
    /// Supported if the whole interval lies in the range, and refuted if none of it does.
    pub(crate) fn within(self, least: f64, most: f64) -> Verdict {
        if self.knows_noise && least <= self.low && self.high <= most {
            Verdict::Supported
        } else if self.lies_below(least) || self.lies_above(most) {
            Verdict::NotSupported
        } else {
            Verdict::Inconclusive
        }
    }

    pub(crate) fn lies_above(self, limit: f64) -> bool {
        self.knows_noise && self.low > limit
    }

    pub(crate) fn lies_below(self, limit: f64) -> bool {
        self.knows_noise && self.high < limit
    }

    /// The value and its interval, each number written by `format`.
    pub(crate) fn written(self, format: impl Fn(f64) -> String) -> String {
        let [value, low, high] = [self.value, self.low, self.high].map(format);
        if low == high {
            value
        } else {
            format!("{value} ({low} to {high})")
        }
    }

    /// As a factor: `2.1× (1.9× to 2.4×)`.
    pub(crate) fn factor(self) -> String {
        self.written(|value| match value {
            f64::INFINITY => "unbounded".to_owned(),
            _ if value.is_nan() => "undefined".to_owned(),
            _ => format!("{}×", short(value)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn over_seeds(values: &[f64]) -> Estimate {
        let draws = (0..).map(Draw::Seed).zip(values.iter().copied());
        Estimate::of_draws(&Vec::from_iter(draws), values.len())
    }

    #[test]
    fn an_interval_is_the_textbook_one() {
        // The standard error is 1/√3, and t with two degrees of freedom is 4.3027.
        let interval = over_seeds(&[1.0, 2.0, 3.0]).interval();
        assert!((interval.high - 2.0 - 4.3027 / 3f64.sqrt()).abs() < 1e-4);
        assert!(!over_seeds(&[1.0, 2.0]).interval().knows_noise);
    }

    #[test]
    fn seeds_pair_a_difference_and_a_copy_adds_no_evidence() {
        let (a, b) = (over_seeds(&[1.0, 5.0, 9.0]), over_seeds(&[2.0, 6.0, 10.0]));
        assert_eq!(b.minus(&a).interval().low, 1.0);
        let copies = Estimate::average([&a; 20]).interval();
        assert!((copies.low - a.interval().low).abs() < 1e-9);
    }
}
