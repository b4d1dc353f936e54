//! The answer on a general network: the flow on each arc, and potentials with every digit.

use super::method::{Ending, Simplex};
use super::tree::Kind;
use crate::api::watch::Watch;
use crate::certificate::Sums;
use crate::machine::simd::Instructions;

impl Simplex<'_> {
    /// Pivots until the flow is optimal for the gains themselves, and not only for rounded ones.
    pub fn run_exactly(&mut self, instructions: Instructions, watch: &mut Watch) -> Ending {
        let ending = self.run(u64::MAX, instructions, watch);
        if ending != Ending::Optimal || self.is_exact() {
            return ending;
        }
        self.sharpen(0.0);
        self.run(u64::MAX, instructions, watch)
    }

    /// Gives each arc that carries more than its lower bound, by its position, with the excess.
    pub fn flows(&mut self, mut carries: impl FnMut(usize, i64)) {
        let mut full = self.full().clone();
        for step in self.basis.tree.steps() {
            let flow = match step.kind {
                Kind::Out => step.room_back,
                Kind::In => step.room,
                _ => continue,
            };
            full.remove(step.arc as usize);
            if flow > 0 {
                carries(step.arc as usize, flow);
            }
        }
        for arc in full.within(0..self.network.arcs.size()) {
            let bounds = self.network.bounds(arc as u32);
            carries(arc, bounds.upper - bounds.lower);
        }
    }

    /// The potential of each node, exactly. An artificial arc counts with a penalty that outweighs
    /// any difference of the others, and any gain up to `greatest_gain`.
    pub fn exact_potentials(&mut self, greatest_gain: f64) -> Sums {
        let count = self.network.node_count();
        let (mut sums, mut levels) = (Sums::zeros(count + 1), vec![0_i8; count + 1]);
        self.basis.tree.walk_all(|node, parent, step| {
            sums.set(node as usize, Some(parent as usize), step.gain);
            levels[node as usize] = match step.kind {
                Kind::Excess => -1,
                Kind::Deficit => 1,
                _ => levels[parent as usize],
            };
        });
        let penalty = sums.outweighing(greatest_gain);
        for (node, level) in levels.into_iter().enumerate().filter(|it| it.1 != 0) {
            sums.set(node, Some(node), f64::from(level) * penalty);
        }
        sums
    }
}
