//! Users and the items they rate: skewed degrees, four users to an item, and ties everywhere.

use super::power_law;
use crate::plan::Plan;
use crate::size::SPARSE_KEYS;
use crate::weights::Sampler;
use crate::{Size, Spec, SpecError, Weights, loads};

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    spec.allow(&[SPARSE_KEYS, power_law::KEYS, &["levels"], loads::KEYS])?;
    let size = Size::sparse(spec, 50.0, 4.0)?;
    power_law::skewed(spec, size, 3.0, Sampler::of(spec, Weights::Tied)?)
}
