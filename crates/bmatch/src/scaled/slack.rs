//! How far a phase may leave an edge from complementary slackness.

use crate::simd::Lanes;

/// A share of each edge's own scale, so that one slack suits weights of any range.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slack {
    pub share: f64,
    /// Added to every gain's magnitude. Edges of gain 0 need it, where minimum loads take them.
    pub base: f64,
}

impl Slack {
    #[inline(always)]
    pub fn of(self, gain: f64) -> f64 {
        self.share * (gain.abs() + self.base)
    }

    #[inline(always)]
    pub fn of_lanes<L: Lanes>(self, gain: L) -> L {
        gain.splat(self.share)
            .mul(gain.abs().add(gain.splat(self.base)))
    }

    pub fn with_share(self, share: f64) -> Self {
        Self { share, ..self }
    }
}
