//! Graphs on which an algorithm loses nearly all that it may.
//!
//! The paper's auction gets the [trap](crate::trap), aimed at the corrected constants.
//! They let dropping lose ε/4, and rounding and bidding 3ε/8 each. With the heap all three do, so
//! the loss tends to ε as ε falls. The bucket queue lengthens the bidders' queues, which lets a
//! favourite outbid a rival on the level below. Its rivals are on the same level, and its loss
//! tends to 5ε/8.

mod paths;
mod ring;

use serde::{Deserialize, Serialize};

use crate::error::within;
use crate::plan::Plan;
use crate::trap::{Trap, target_epsilon};
use crate::{Spec, SpecError};

/// The algorithm that a graph of the `tight` family is aimed at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TargetAlgorithm {
    /// The paper's auction, with the corrected constants.
    Multiplicative,
    /// The ladder auction.
    Ladder,
    /// The additive auction.
    Additive,
    /// Greedy, and b-Suitor, which finds the same matching.
    Greedy,
}

/// The price structure that a graph of the `tight` family is aimed at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TargetPrices {
    /// The heap, or any other that finds the very cheapest copy.
    Heap,
    /// The bucket queue.
    Bucket,
}

pub(super) fn plan(spec: &Spec) -> Result<Plan, SpecError> {
    use TargetAlgorithm::{Additive, Greedy, Ladder, Multiplicative};
    let target = spec.target_algorithm.unwrap_or(Multiplicative);
    let own_keys: &[&str] = match target {
        Multiplicative => &["target_epsilon", "target_prices"],
        Ladder | Additive => &["target_epsilon"],
        Greedy => &[],
    };
    spec.allow(&[&["target_algorithm"], own_keys, &["beta", "edges"]])?;
    let epsilon = target_epsilon(spec)?;
    let copies = within("beta", spec.beta, 1.0..=1e8)?.unwrap_or(1.0);
    match target {
        Multiplicative => Trap {
            cutoff: epsilon / 2.0,
            slack: epsilon * 0.375,
            level_apart: spec.target_prices == Some(TargetPrices::Heap),
            copies,
        }
        .plan(spec),
        Ladder => paths::Path::for_ladder(epsilon).plan(spec, copies),
        Greedy => paths::Path::FOR_GREEDY.plan(spec, copies),
        Additive => ring::plan(spec, epsilon, copies),
    }
}
