//! One side bids for the other, until few of its vertices are short.

pub(crate) mod auction;
pub(crate) mod bids;
mod bulk;
mod choice;
mod copies;
pub(crate) mod pass;
mod shelf;
mod shortlist;
mod single;
mod update;
