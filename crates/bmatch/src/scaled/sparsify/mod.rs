//! Smaller markets, of the edges that can still matter.

pub(crate) mod candidates;
pub(crate) mod fixing;
