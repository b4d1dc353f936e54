//! A vertex's load and its limits, and what they ask of its dual value.

use crate::{Problem, Side};

/// The number of edges that some vertices of one side hold.
pub(crate) fn total_load(quotas: &[Quota]) -> usize {
    quotas.iter().map(|quota| quota.load as usize).sum()
}

/// A positive dual value asks for a full vertex, and a negative one for a vertex at its minimum.
/// A vertex with fewer edges than its value asks for is *short*.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quota {
    pub load: u32,
    pub minimum: u32,
    pub capacity: u32,
}

impl Quota {
    /// The quotas of a side with nothing matched.
    pub fn unloaded(problem: &Problem, side: Side) -> Vec<Self> {
        let limits = problem.minimums(side).iter().zip(problem.capacities(side));
        limits
            .map(|(&minimum, &capacity)| Self {
                load: 0,
                minimum,
                capacity,
            })
            .collect()
    }

    /// The value to start from: 0, but infinite if the vertex can take nothing, which keeps bids away.
    pub fn first_value(&self) -> f64 {
        if self.capacity == 0 {
            f64::INFINITY
        } else {
            0.0
        }
    }

    /// The load that makes a vertex's term in the bound, `max(b y, l y)`, exact.
    #[inline(always)]
    pub fn wanted(self, value: f64) -> u32 {
        if value > 0.0 {
            self.capacity
        } else {
            self.minimum
        }
    }

    /// How many edges the vertex lacks.
    #[inline(always)]
    pub fn shortfall(self, value: f64) -> u32 {
        self.wanted(value).saturating_sub(self.load)
    }

    /// How many more edges its value allows.
    #[inline(always)]
    pub fn room(self, value: f64) -> u32 {
        (if value >= 0.0 {
            self.capacity
        } else {
            self.minimum
        })
        .saturating_sub(self.load)
    }

    /// The lowest value that its load allows.
    #[inline(always)]
    pub fn floor(self) -> f64 {
        if self.load > self.minimum {
            0.0
        } else {
            f64::NEG_INFINITY
        }
    }

    /// The highest value at which it is not short.
    #[inline(always)]
    pub fn ceiling(self) -> f64 {
        if self.load < self.capacity {
            0.0
        } else {
            f64::INFINITY
        }
    }
}
