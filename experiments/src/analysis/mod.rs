//! Turns records into a table of runs, and judges a config's claims against it.

mod bound;
pub(crate) mod comparison;
mod convergence;
mod direction;
mod evidence;
pub(crate) mod exhibit;
mod fastest;
mod field;
pub(crate) mod group;
mod growth;
pub(crate) mod headline;
mod knob;
pub(crate) mod number;
pub(crate) mod overview;
mod plot;
mod profile;
mod quality;
mod race;
mod reach;
pub(crate) mod reproduction;
mod ruling;
pub(crate) mod run;
pub(crate) mod sample;
mod scope;
mod speedup;
pub(crate) mod standings;
pub(crate) mod statistics;
#[cfg(test)]
pub(crate) mod synthetic;
#[cfg(test)]
mod tests;
mod trial;

pub use crate::config::Verdict;
pub(crate) use evidence::Evidence;
pub(crate) use ruling::{Ruling, tally};
pub(crate) use trial::judge;
