//! Random numbers that are the same on every platform.
//!
//! The exponential, normal and Pareto samplers of `rand_distr` switch to the platform's maths
//! library as soon as any crate in the build enables `num-traits/std`. So only its purely
//! arithmetic samplers are used, and every logarithm and power goes through `libm`.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_distr::{Open01, UnitDisc};

pub(crate) type Random = rand::rngs::ChaCha8Rng;

/// The parts of a graph draw from separate streams, so that a change to one leaves the rest alone.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Edges,
    Weights,
    LeftLoads,
    RightLoads,
}

impl Stream {
    pub(crate) fn of(self, seed: u64) -> Random {
        let mut random = Random::seed_from_u64(seed);
        random.set_stream(self as u64);
        random
    }
}

/// Uniform between 0 and 1, and never either.
pub(crate) fn unit(random: &mut Random) -> f64 {
    random.sample(Open01)
}

/// The numbers below `count`, in random order.
pub(crate) fn shuffled(count: usize, random: &mut Random) -> Vec<u32> {
    let mut numbers: Vec<u32> = (0..count as u32).collect();
    numbers.shuffle(random);
    numbers
}

/// Exponential with mean 1.
pub(crate) fn exponential(random: &mut Random) -> f64 {
    -libm::log(unit(random))
}

/// Log-normal with median 1.
pub(crate) fn log_normal(random: &mut Random, sigma: f64) -> f64 {
    libm::exp(normal(random, sigma))
}

pub(crate) fn log_normals(count: usize, sigma: f64, random: &mut Random) -> Vec<f64> {
    (0..count).map(|_| log_normal(random, sigma)).collect()
}

/// Normal with mean 0, by Marsaglia's polar method.
pub(crate) fn normal(random: &mut Random, sigma: f64) -> f64 {
    loop {
        let [x, y]: [f64; 2] = random.sample(UnitDisc);
        let square = x * x + y * y;
        if square > 0.0 {
            return sigma * x * (-2.0 * libm::log(square) / square).sqrt();
        }
    }
}
