//! What a requested gap allows, and how near the solve has come to it.
//!
//! Two things use up the gap: edges that fail by less than ε, and vertices that are left short. The
//! last few of those would take most of the time, so they are never served if their values fit.

use super::start::survey::Survey;
use super::tuning;
use crate::certificate::Audit;

#[derive(Clone, Copy)]
pub(super) struct Request {
    /// The relative gap that is asked for, or 0.
    gap: f64,
    /// An ε that is likely to meet it.
    pub epsilon: f64,
    /// What the vertices that a phase leaves short may add to the bound.
    pub allowance: f64,
    /// The relative gap that the edges left at the last audit, and what they left to spare, as a gain.
    edge_gap: f64,
    spare: f64,
    /// Whether the allowance is from an audit, and no longer from the survey.
    is_audited: bool,
}

impl Request {
    /// An answer has about so many `places`. They may go short only if it `forgives`.
    pub fn new(gap: f64, survey: &Survey, places: f64, forgives: bool) -> Self {
        let each = gap * survey.typical;
        Self {
            gap,
            // Only near-ties lose anything, and their share of the edges is about ε over the survey's gap.
            epsilon: each.max(tuning::ENOUGH * each.sqrt() * survey.gap.sqrt()),
            allowance: if forgives {
                tuning::ALLOWANCE * each * places
            } else {
                0.0
            },
            edge_gap: 1.0,
            spare: 0.0,
            is_audited: false,
        }
    }

    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// Takes note of the audit of a phase of bids. `None` if the last one no longer tells anything.
    pub fn note(&mut self, audit: Option<&Audit>) {
        (self.edge_gap, self.spare) = audit.map_or((1.0, 0.0), |audit| {
            (
                audit.edge_gap(),
                self.gap * audit.weight.abs() - audit.edge_slackness,
            )
        });
    }

    /// Whether the edges already meet it, so that only the short vertices do not.
    pub fn is_met_by_edges(&self) -> bool {
        self.gap > 0.0 && self.edge_gap <= tuning::AIM * self.gap
    }

    /// Whether one more phase of bids should meet it.
    pub fn is_near(&self) -> bool {
        self.edge_gap < tuning::BIDDING_GAP * self.gap
    }

    /// The factor by which ε should shrink to meet it.
    pub fn shrinkage(&self) -> f64 {
        tuning::AIM * libm::pow(self.gap / self.edge_gap, tuning::GAP_EXPONENT.recip())
    }

    /// Lets short vertices have most of what the edges left to spare at this `epsilon`, so that bids
    /// can serve the rest. False if that was tried, or no vertex may be left short.
    pub fn spend_spare(&mut self, epsilon: f64) -> bool {
        let spends = self.allowance > 0.0 && self.spare > 0.0 && !self.is_audited;
        if spends {
            self.allowance = tuning::SPARE_SPENT * self.spare;
            (self.epsilon, self.is_audited) = (epsilon, true);
        }
        spends
    }
}
