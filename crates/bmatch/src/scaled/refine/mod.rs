//! Exactness beyond what the sums of floats can show.

mod precision;
pub(crate) mod sharpen;
