//! Exactness beyond what the sums of floats can show.

mod precision;
mod proof;
pub(crate) mod sharpen;
