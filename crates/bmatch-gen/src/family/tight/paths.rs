//! Paths of three edges, of which an algorithm takes the middle one and the optimum takes the ends.
//!
//! A *favourite* has the middle edge, to a contested object, and an edge to an object of its own. A
//! *rival* has only an edge to the contested object. Each contested object has `copies` copies, and as
//! many favourites and rivals.

use crate::plan::Plan;
use crate::rows::Pairs;
use crate::size::Given;
use crate::{Size, Spec, SpecError};

/// The share by which a weight avoids a tie, to be safe from rounding error.
const MARGIN: f64 = 1e-9;

/// The weights of a path.
#[derive(Clone, Copy)]
pub(super) struct Path {
    own: f64,
    middle: f64,
    rival: f64,
}

impl Path {
    pub(super) const FOR_GREEDY: Self = Self {
        own: 999.0,
        middle: 1000.0,
        rival: 999.0,
    };

    /// With the ladder's d and K, the middle edge is held at rung K - 2. That gains the favourite just
    /// more than the first rung of its own edge, and asks just more than the rival's last rung offers.
    pub(super) fn for_ladder(epsilon: f64) -> Self {
        let spacing = power_of_two_below(epsilon / 8.0);
        let steps = (1.0 / (epsilon - spacing - 16.0 * f64::EPSILON)).ceil();
        // Every rung of the middle edge then lies on the ladder's grid.
        let step = power_of_two_below(999.0 / steps);
        let offering = |amount: f64| amount * step * steps / (steps - 1.0) * (1.0 - MARGIN);
        Self {
            own: offering(2.0),
            middle: steps * step * (1.0 + MARGIN),
            rival: offering((steps - 2.0) * (1.0 + spacing)),
        }
    }

    pub(super) fn plan(self, spec: &Spec, copies: f64) -> Result<Plan, SpecError> {
        let contested = (Given::of(spec)?.edges.unwrap_or(1.0) / (3.0 * copies)).ceil();
        let paths = contested * copies;
        let size = Size::checked(spec, 2.0 * paths, contested + paths, 3.0 * paths)?;
        let [contested, paths, copies] = [contested, paths, copies].map(|count| count as usize);
        let mut plan = Plan::new(spec, size, move |_| {
            let pairs = Pairs::by_row(size, |bidder, row| {
                row.insert((bidder % paths / copies) as u32);
                if bidder < paths {
                    row.insert((contested + bidder) as u32);
                }
            });
            pairs.weigh(
                |bidder, object| match (bidder < paths, object < contested) {
                    (true, true) => self.middle,
                    (true, false) => self.own,
                    (false, _) => self.rival,
                },
            )
        })?;
        plan.finish =
            Box::new(move |graph| graph.right_capacities[..contested].fill(copies as u32));
        Ok(plan)
    }
}

/// The greatest power of 2 that is at most a positive, normal `value`.
fn power_of_two_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & f64::INFINITY.to_bits())
}
