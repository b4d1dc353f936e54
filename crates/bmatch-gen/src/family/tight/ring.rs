//! A ring on which nearly every pair of the additive auction loses a whole increment.
//!
//! Each object has `copies` copies, and a group of as many bidders. Group g has a light edge to object
//! g, and one to object g - 1 that is heavier by just under the increment. The first group likes both
//! alike, and takes object 0. That raises its price by an increment, so the second group takes its light
//! edges, and so on round the ring.

use crate::plan::Plan;
use crate::rows::Pairs;
use crate::size::Given;
use crate::{Size, Spec, SpecError};

const HEAVIEST: f64 = 1000.0;
/// The first group loses nothing, so a ring this long loses 98% of what an endless one would.
const USUAL_GROUPS: f64 = 50.0;
/// The increment is at least 0.999 ε of a light edge. This stays below that.
const SHARE: f64 = 0.998;

pub(super) fn plan(spec: &Spec, epsilon: f64, copies: f64) -> Result<Plan, SpecError> {
    let asked = Given::of(spec)?.edges;
    let groups = asked.map_or(USUAL_GROUPS, |edges| {
        (edges / (2.0 * copies)).ceil().max(2.0)
    });
    let size = Size::checked(spec, groups * copies, groups, 2.0 * groups * copies)?;
    let [groups, copies] = [groups, copies].map(|count| count as usize);
    // Just short of the heaviest, so that the first group has no tie.
    let heavy = HEAVIEST * (1.0 - 1e-9);
    let light = heavy / (1.0 + SHARE * epsilon);
    let mut plan = Plan::new(spec, size, move |_| {
        let pairs = Pairs::by_row(size, |bidder, row| {
            let group = bidder / copies;
            row.insert(group as u32);
            row.insert(((group + groups - 1) % groups) as u32);
        });
        pairs.weigh(|bidder, object| match bidder / copies {
            group if group != object => heavy,
            0 => HEAVIEST,
            _ => light,
        })
    })?;
    plan.finish = Box::new(move |graph| graph.right_capacities.fill(copies as u32));
    Ok(plan)
}
