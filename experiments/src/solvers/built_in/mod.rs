//! Our own algorithms: a file each, and a line in [`ALL`].

mod additive;
mod as_printed;
mod greedy;
mod ladder;
mod lp;
pub(super) mod multiplicative;
mod scaled;
mod simplex;
mod suitor;

use super::contract::Solver;

pub(super) const ALL: &[&dyn Solver] = &[
    &scaled::Scaled,
    &simplex::Simplex,
    &multiplicative::Multiplicative,
    &as_printed::AsPrinted,
    &ladder::Ladder,
    &additive::Additive,
    &greedy::Greedy,
    &suitor::BSuitor,
    &lp::Lp,
];
