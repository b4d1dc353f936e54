//! Before the first phase ends: a sample of the gains, estimated prices and the first bids.

mod estimate;
pub(crate) mod grain;
pub(crate) mod implied;
pub(crate) mod opening;
pub(crate) mod survey;
