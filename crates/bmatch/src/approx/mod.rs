//! The algorithms that promise a fraction of the optimum.

pub(crate) mod additive;
mod bidding;
pub(crate) mod greedy;
pub(crate) mod ladder;
pub(crate) mod multiplicative;
pub(crate) mod suitor;
