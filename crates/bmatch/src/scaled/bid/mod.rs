//! One side bids for the other, until few of its vertices are short.

pub(crate) mod auction;
mod bulk;
mod choice;
mod copies;
mod shelf;
mod shortlist;
pub(crate) mod side;
mod single;
pub(crate) mod turns;
mod update;
