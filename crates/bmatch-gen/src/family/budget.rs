//! A counterexample to the constants printed in the paper.
//!
//! For a promise of 1 - ε, the paper drops edges below a threshold of ε W / b(V), rounds the rest
//! down to powers of 1 + ε/2, and runs the auction with slack ε/2. Each step can lose about ε/2,
//! and this graph makes all three do so at once:
//!
//! - Many separate edges lie just below the threshold, and are dropped.
//! - Bidder 1 has the heaviest edge, to object 0, at the top of a level. Bidder 0 has a rival edge
//!   at the bottom of the level below, so rounding hides half of the difference.
//! - Bidder 0 has room for a second edge, which only just survives the threshold. It drains its
//!   queue to reach it, and so bids nearly all that object 0 is worth to it. What remains for
//!   bidder 1 is below the last level of its queue, and it gives up.
//!
//! The ratio is near (1 + ε/2)^-3, which is below 1 - ε for every ε that this family accepts.

use crate::error::within;
use crate::plan::Plan;
use crate::rows::Pairs;
use crate::size::Given;
use crate::{Size, Spec, SpecError};

const HEAVIEST: f64 = 1000.0;
/// How far a weight stays from the edge of its level, in levels, to be safe from rounding error.
const MARGIN: f64 = 0.01;

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[&["target_epsilon", "edges"]])?;
    let epsilon = within("target_epsilon", spec.target_epsilon, 1e-4..=0.4)?.unwrap_or(0.1);
    let ladder = Ladder { epsilon };
    let light_edges = ladder.light_edges(Given::of(spec)?.edges.unwrap_or(0.0) - 3.0);
    let size = Size::checked(
        spec,
        light_edges + 2.0,
        light_edges + 2.0,
        light_edges + 3.0,
    )?;

    let top = ladder.top(light_edges);
    let weight_at = move |level| HEAVIEST * ladder.power(level - top);
    let light = weight_at(-MARGIN);
    let mut plan = Plan::new(spec, size, move |_| {
        let pairs = Pairs::by_row(size, |bidder, row| match bidder {
            0 => row.extend_to(2, [0, 1]),
            1 => row.extend_to(1, [0]),
            _ => row.extend_to(1, [bidder as u32]),
        });
        pairs.weigh(|bidder, object| match (bidder, object) {
            (0, 0) => weight_at(top.floor() - 1.0 + MARGIN),
            (0, _) => weight_at(MARGIN),
            (1, _) => HEAVIEST,
            _ => light,
        })
    })?;
    plan.finish = Box::new(|graph| graph.left_capacities[0] = 2);
    Ok(plan)
}

/// The paper's levels: powers of 1 + ε/2, with the threshold at level 0.
#[derive(Clone, Copy)]
struct Ladder {
    epsilon: f64,
}

impl Ladder {
    fn level(self, value: f64) -> f64 {
        libm::log(value) / libm::log1p(self.epsilon / 2.0)
    }

    fn power(self, level: f64) -> f64 {
        libm::exp(level * libm::log1p(self.epsilon / 2.0))
    }

    /// The level of the heaviest edge, which is b(V) / ε times the threshold.
    fn top(self, light_edges: f64) -> f64 {
        self.level((2.0 * light_edges + 5.0) / self.epsilon)
    }

    /// A number of light edges, from `at_least` up, that makes the counterexample work.
    fn light_edges(self, at_least: f64) -> f64 {
        // Bidder 0 leaves bidder 1 a share slack / (1 + slack) of its edge, plus one threshold.
        // That threshold must fit in the room below the last level of bidder 1's queue.
        let slack = self.epsilon / 2.0;
        let room = self.power(self.level(slack).floor()) - slack / (1.0 + slack);
        let fits = (self.epsilon / room).clamp(0.0, f64::from(u32::MAX));
        // With this many, one more edge moves the top by under a twentieth of a level.
        let fine = 50.0 / self.epsilon;
        let least = at_least.max(fits).max(fine);
        let top = (self.top(least) + 0.1).ceil() - 0.1;
        ((self.power(top) * self.epsilon - 5.0) / 2.0).ceil()
    }
}
