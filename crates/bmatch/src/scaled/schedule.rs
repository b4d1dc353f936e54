//! Chooses each phase from the audit of the one before.

use super::slack::Slack;
use super::snap::Snap;
use super::weights::{self, HeldGains};
use crate::certificate::Audit;
use crate::{Problem, Side};

/// The opening's share for the optimum, and the most that it starts with or is raised from.
const USUAL_SHARE: f64 = 0.015;
const COARSEST_SHARE: f64 = 0.2;

/// Below this share, bids move prices by little more than rounding, and paths must finish.
const FINEST_SHARE: f64 = 1e-13;

/// Each exact phase settles about 13 more decades of the weights' range, of 630 at most.
pub(super) const MOST_EXACT_PHASES: u32 = 64;

/// The share of the requested gap that a pass may leave to bidders that it has not served.
const LEFTOVER_SHARE: f64 = 0.55;

/// The most that one phase divides the slack by.
const SHRINKAGE: f64 = 10.0;

/// An exact phase is first tried when at most one edge fails for this many vertices.
const VERTICES_PER_FAILURE: usize = 32;

/// Rounding to the grain is tried once the slack is this share of it.
const SLACK_PER_GRAIN: f64 = 0.05;

/// Ties are made tight, within this many slacks, once the share is below the second figure.
const TIE_RADIUS: f64 = 300.0;
const TIE_SHARE: f64 = 1e-5;

/// How much the slack's base grows when both bids and paths fail to get anywhere.
const WIDENING: f64 = 100.0;

pub(super) fn meets(audit: &Audit, epsilon: f64) -> bool {
    audit.optimal || (epsilon > 0.0 && audit.gap() <= epsilon)
}

/// A phase with no slack.
#[derive(Clone, Copy)]
pub(super) struct Exact {
    /// How to rid the values of noise first.
    pub snap: Option<Snap>,
    /// Whether to go on whatever it costs.
    pub forced: bool,
    /// Move the prices to the middle of their ranges first, by a few of this slack at most.
    pub centre: Option<Slack>,
}

#[derive(Clone)]
pub(super) struct Schedule {
    /// The slack of the latest phase of bids.
    pub slack: Slack,
    /// What the vertices that a phase leaves short may add to the gap.
    pub allowance: f64,
    /// That allowance, as a share of the optimum.
    spare: f64,
    pub epsilon: f64,
    grain: Option<f64>,
    /// An exact phase is worth trying when no more edges than this fail.
    few: usize,
    /// Whether the latest phase left the weight as it was, which suggests that it is the optimum.
    steady: bool,
    /// Whether it also left about as many edges failing, as ties do.
    tied: bool,
    /// The base that suits the weights, which `slack` returns to if it was widened.
    base: f64,
    /// The share at which rounding to the grain is worth trying.
    rounding_share: f64,
    exact_phases: u32,
}

impl Schedule {
    pub fn new(problem: &Problem, epsilon: f64) -> Self {
        let typical = weights::typical_gain(&problem.rows);
        let grain = weights::grain(&problem.rows, typical);
        // The gap after a phase is about the square of its share, times 1 to 10.
        let direct = (0.3 * epsilon.sqrt()).min(COARSEST_SHARE);
        let share = if direct > 0.5 * USUAL_SHARE {
            direct
        } else {
            USUAL_SHARE
        };
        let spare = if problem.has_minimums() {
            0.0
        } else {
            LEFTOVER_SHARE * epsilon
        };
        let base = if problem.has_minimums() { typical } else { 0.0 };
        let vertices = problem.vertex_count(Side::Left) + problem.vertex_count(Side::Right);
        Self {
            slack: Slack { share, base },
            allowance: 0.0,
            spare,
            epsilon,
            grain,
            few: vertices / VERTICES_PER_FAILURE + 8,
            steady: false,
            tied: false,
            base,
            rounding_share: grain.map_or(0.0, |grain| SLACK_PER_GRAIN * grain / typical),
            exact_phases: 0,
        }
    }

    /// Fits the slack and the allowance to a first matching.
    ///
    /// From here on, half the slack is the same for all edges. Light edges add little to the gap,
    /// and settling them more finely than their heavy neighbours' prices move would be wasted.
    pub fn fit(&mut self, held: HeldGains) {
        self.allowance = self.spare * held.total;
        self.base = self.base.max(held.scale);
        self.slack = Slack {
            share: 0.5 * self.slack.share,
            base: self.base,
        };
    }

    /// Makes the opening's slack coarser. False if it is as coarse as is useful.
    pub fn coarsen(&mut self) -> bool {
        let room = self.slack.share < COARSEST_SHARE;
        if room {
            self.slack.share *= 3.0;
        }
        room
    }

    /// Makes the opening's slack larger on light edges, up to a share of the `largest` gain.
    /// Minimum loads can drive values far beyond the light edges that they must cross.
    pub fn widen(&mut self, largest: f64) {
        self.slack.base = (WIDENING * self.slack.base).min(largest).max(self.base);
    }

    /// Goes on from the solution of a sample of the edges, which is finer than most openings.
    pub fn follow_sample(&mut self, held: HeldGains) {
        self.slack.share = USUAL_SHARE;
        self.fit(held);
    }

    /// The exact phase to try next, if one looks cheaper than more bids. `gap` is the whole
    /// problem's, and `audit` may be of a part.
    pub fn exact(&self, audit: &Audit, gap: f64) -> Option<Exact> {
        let forced = self.slack.share < FINEST_SHARE && self.slack.base == self.base;
        let ties = self.slack.share < TIE_SHARE && (self.tied || forced) && self.exact_phases == 0;
        let snap = match self.grain {
            Some(grain) if self.slack.share < self.rounding_share => Some(Snap::Grain(grain)),
            _ => ties.then_some(Snap::Ties(
                self.slack.with_share(TIE_RADIUS * self.slack.share),
            )),
        };
        let near = gap < 10.0 * self.epsilon && self.exact_phases == 0 && snap.is_none();
        let cheap = audit.failures <= self.few || self.steady || snap.is_some();
        let centre = (self.exact_phases == 0 && snap.is_none()).then_some(self.slack);
        (forced || (cheap && !near)).then_some(Exact {
            snap,
            forced,
            centre,
        })
    }

    /// Notes how an exact phase went. After one that ran over, the next must look easier.
    pub fn tried(&mut self, exact: Exact, audit: &Audit, finished: bool) {
        if let Some(Snap::Grain(_)) = exact.snap {
            self.rounding_share = if finished {
                0.0
            } else {
                self.slack.share / 10.0
            };
        }
        if finished {
            self.exact_phases += 1;
        } else {
            self.few = self.few.min(audit.failures / 3);
        }
        (self.steady, self.tied) = (false, false);
    }

    /// Shrinks the slack for a phase of bids: by just enough if the request is near.
    pub fn shrink(&mut self, gap: f64) {
        let enough = 0.7 * (self.epsilon / gap).powf(0.7);
        if self.slack.share < FINEST_SHARE {
            self.slack.base = (self.slack.base / SHRINKAGE).max(self.base);
        } else if enough > 1.0 / SHRINKAGE {
            self.slack.share *= enough.min(0.6);
        } else {
            self.slack.share /= SHRINKAGE;
        }
        self.allowance *= 0.7;
    }

    pub fn compare(&mut self, before: &Audit, after: &Audit) {
        let same = (before.weight - after.weight).abs() <= 1e-15 * after.weight.abs();
        let fewer = 2 * after.failures < before.failures;
        (self.steady, self.tied) = (same && fewer, same && !fewer);
    }

    /// Whether further phases can do nothing more for this audit.
    pub fn is_spent(&self, audit: &Audit) -> bool {
        self.exact_phases >= MOST_EXACT_PHASES || (self.exact_phases > 0 && audit.failures == 0)
    }
}
