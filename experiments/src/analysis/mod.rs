//! Turns records into a table of runs, and judges a config's claims against it.
#![allow(dead_code)]

pub(crate) mod claim;
pub(crate) mod columns;
pub(crate) mod filter;
pub(crate) mod formula;
pub(crate) mod value;

use std::fmt;

pub(crate) use claim::Claim;

/// What the records say of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// Every run that the claim covers is there, and together they bear it out.
    Supported,
    /// Runs are missing, or the noise is too large to tell.
    Inconclusive,
    /// The runs contradict the claim.
    NotSupported,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Supported => "supported",
            Self::Inconclusive => "inconclusive",
            Self::NotSupported => "not supported",
        })
    }
}
