//! Each bidder is worth the same whichever object it gets, and there is room for three in four.

use super::uniform;
use crate::loads::Usual;
use crate::plan::Plan;
use crate::random::{Stream, exponential};
use crate::size::SPARSE_KEYS;
use crate::weights::{SCALE_KEYS, Scale};
use crate::{Size, Spec, SpecError, loads};

/// Of the Pareto distribution of the bidders' values.
const TAIL_INDEX: f64 = 2.0;

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[SPARSE_KEYS, SCALE_KEYS, loads::KEYS])?;
    let size = Size::sparse(spec, 10.0, 4.0)?;
    let scale = Scale::of(spec, 1e5)?;
    Plan::with_loads(spec, size, Usual::at_most(1, 3), move |seed| {
        let mut random = Stream::Weights.of(seed);
        let value = |_| scale.apply(libm::exp(exponential(&mut random) / TAIL_INDEX));
        let values = Vec::from_iter((0..size.left).map(value));
        uniform::pairs(size, seed).weigh(|bidder, _| values[bidder])
    })
}
