//! Identical jobs on a few machines, each of which has its own cost and room for an equal share.
//! Every row of the matrix is the same, so all bidders want the same objects in the same order.

use crate::loads::Usual;
use crate::plan::Plan;
use crate::rows::Pairs;
use crate::weights::{SEVEN_DIGITS, Sampler};
use crate::{Size, Spec, SpecError, Weights, loads, weights};

const MACHINES: u64 = 10;

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[&["edges", "left", "right"], weights::KEYS, loads::KEYS])?;
    let size = Size::dense_with_right(spec, MACHINES)?;
    let costs = Sampler::with_scale(spec, Weights::Uniform, SEVEN_DIGITS)?;
    let share = size.left.div_ceil(size.right) as u32;
    let usual = Usual::at_most(1, share).at_least(1, 0).costs();
    Plan::with_loads(spec, size, usual, move |seed| {
        let costs = costs.draw(size.right, seed);
        Pairs::complete(size).weigh(|_, machine| costs[machine])
    })
}
