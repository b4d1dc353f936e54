//! What a sweep comes to at a glance: a small figure and a sentence on time, and on quality.
//!
//! Each is drawn along the swept number where that hides nothing, and otherwise solver by solver.

mod loss;
mod parts;
mod time;

pub(crate) use loss::loss;
pub(crate) use parts::Headline;
pub(crate) use time::time;
