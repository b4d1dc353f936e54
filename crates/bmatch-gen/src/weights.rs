//! Distributions of edge weights.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::error::within;
use crate::random::{Random, Stream, exponential, log_normal, unit};
use crate::{Spec, SpecError};

pub(crate) const KEYS: &[&str] = &[
    "weights", "scale", "integer", "sigma", "shape", "levels", "range",
];
pub(crate) const SCALE_KEYS: &[&str] = &["scale", "integer"];

/// The scale of a family that has no reason to differ.
pub(crate) const USUAL_SCALE: f64 = 1e6;
/// The scale that keeps seven digits of a weight below 1, for solvers that take only integers.
pub(crate) const SEVEN_DIGITS: f64 = 1e7;

/// A distribution from which each edge draws its weight independently.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Weights {
    /// Uniform from 0 to `scale`.
    Uniform,
    /// Exponential with mean `scale`.
    Exponential,
    /// Log-normal with median `scale`, spread by `sigma`.
    LogNormal,
    /// Pareto from `scale` up, with tail index `shape`.
    Pareto,
    /// The whole numbers from 1 to `levels`, equally likely.
    Tied,
    /// From `scale` to `range` times that, with every order of magnitude equally likely.
    LogUniform,
    /// One of `levels` tiers, in equal ratios from `scale` to `range` times that, times 1 to 2.
    Tiered,
}

/// The last step of every random weight: the factor `scale`, then rounding if `integer`.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    factor: f64,
    integer: bool,
}

impl Scale {
    pub(crate) fn of(spec: &Spec, default: f64) -> Result<Self, SpecError> {
        Ok(Self {
            factor: within("scale", spec.scale, 1e-50..=1e50)?.unwrap_or(default),
            integer: spec.integer.unwrap_or(true),
        })
    }

    pub(crate) fn apply(self, value: f64) -> f64 {
        // Two points that coincide must not give a weight of 0.
        let weight = (self.factor * value).max(f64::MIN_POSITIVE);
        if self.integer { weight.ceil() } else { weight }
    }
}

/// Turns costs into gains over the same range: the cheapest edge becomes the heaviest.
pub(crate) fn reflect(costs: &mut [f64]) {
    let least = costs.iter().copied().fold(f64::INFINITY, f64::min);
    let most = costs.iter().copied().fold(0.0, f64::max);
    for cost in costs {
        *cost = most - *cost + least;
    }
}

pub(crate) fn sigma(spec: &Spec) -> Result<f64, SpecError> {
    Ok(within("sigma", spec.sigma, 0.0..=20.0)?.unwrap_or(1.0))
}

/// A distribution with its parameters, whose ranges keep every weight and their sum finite.
pub(crate) struct Sampler {
    kind: Weights,
    scale: Scale,
    sigma: f64,
    shape: f64,
    levels: u32,
    range: f64,
}

impl Sampler {
    pub(crate) fn of(spec: &Spec, default: Weights) -> Result<Self, SpecError> {
        Self::with_scale(spec, default, USUAL_SCALE)
    }

    /// The same with another default `scale` for the distributions that have none of their own.
    pub(crate) fn with_scale(spec: &Spec, default: Weights, scale: f64) -> Result<Self, SpecError> {
        let kind = spec.weights.unwrap_or(default);
        let only = |key, given: bool, applies: bool, which: &str| match given && !applies {
            true => Err(SpecError::new(key, format!("applies only to {which}"))),
            false => Ok(()),
        };
        only(
            "sigma",
            spec.sigma.is_some(),
            kind == Weights::LogNormal,
            "log-normal weights",
        )?;
        only(
            "shape",
            spec.shape.is_some(),
            kind == Weights::Pareto,
            "pareto weights",
        )?;
        only(
            "levels",
            spec.levels.is_some(),
            matches!(kind, Weights::Tied | Weights::Tiered),
            "tied and tiered weights",
        )?;
        only(
            "range",
            spec.range.is_some(),
            matches!(kind, Weights::LogUniform | Weights::Tiered),
            "log-uniform and tiered weights",
        )?;
        let scale = match kind {
            Weights::Tied => 1.0,
            // Rounding then moves no weight by over 0.1%, and a range of 1e12 stays below 2^53.
            Weights::LogUniform | Weights::Tiered => 1e3,
            _ => scale,
        };
        Ok(Self {
            kind,
            scale: Scale::of(spec, scale)?,
            sigma: sigma(spec)?,
            shape: within("shape", spec.shape, 0.1..=1000.0)?.unwrap_or(1.5),
            levels: within("levels", spec.levels, 1.0..=1e9)?.unwrap_or(5.0) as u32,
            range: within("range", spec.range, 1.0..=1e100)?.unwrap_or(1e6),
        })
    }

    pub(crate) fn draw(&self, count: usize, seed: u64) -> Vec<f64> {
        let mut random = Stream::Weights.of(seed);
        (0..count)
            .map(|_| self.scale.apply(self.unscaled(&mut random)))
            .collect()
    }

    fn unscaled(&self, random: &mut Random) -> f64 {
        match self.kind {
            Weights::Uniform => unit(random),
            Weights::Exponential => exponential(random),
            Weights::LogNormal => log_normal(random, self.sigma),
            Weights::Pareto => libm::exp(exponential(random) / self.shape),
            Weights::Tied => random.random_range(1..=self.levels).into(),
            Weights::LogUniform => libm::pow(self.range, unit(random)),
            Weights::Tiered => {
                let tier = f64::from(random.random_range(0..self.levels));
                let height = tier / f64::from(self.levels - 1).max(1.0);
                libm::pow(self.range, height) * (1.0 + unit(random))
            }
        }
    }
}
