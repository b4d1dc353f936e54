//! What every step of one solve shares.

use super::tuning::Heuristics;
use crate::Counts;
use crate::api::watch::Watch;
use crate::certificate::Audit;
use crate::machine::Machine;
use crate::problem::oriented;

pub(super) struct Context<'a, 'w> {
    pub machine: Machine,
    pub uses: Heuristics,
    pub counts: Counts,
    /// The work at which a phase ends as [`Halt::Stalled`].
    pub patience: u64,
    /// Whether the problem is so small that the simplex is quicker than estimating prices.
    pub is_tiny: bool,
    /// Whether the problem is the user's own, so that its weights and bounds are worth reporting.
    pub reports: bool,
    pub watch: &'a mut Watch<'w>,
}

impl Context<'_, '_> {
    /// Tells the caller of the answer after a phase.
    pub fn report(&mut self, kind: &'static str, epsilon: f64, audit: &Audit, minimize: bool) {
        if self.reports {
            let [weight, bound] = [audit.weight, audit.bound].map(|gain| oriented(minimize, gain));
            self.watch.record(kind, epsilon, Some(weight), Some(bound));
            self.watch.improved(weight, bound);
        }
    }
}

/// Why a step could not end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Halt {
    Stopped,
    /// Bids have stopped paying, and the simplex is to have its turn.
    Stalled,
    /// A vertex below its minimum load can reach no free place.
    Infeasible,
}
