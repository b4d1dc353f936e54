//! The verdicts that a claim can expect, and get.

use std::fmt;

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

impl Verdict {
    pub(crate) const ALL: [Self; 3] = [Self::Supported, Self::NotSupported, Self::Inconclusive];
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

/// A verdict as a config writes it.
#[derive(serde::Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Expected(pub(super) Verdict);

impl TryFrom<String> for Expected {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let is_it = |verdict: &Verdict| verdict.to_string() == text.replace(['-', '_'], " ");
        Verdict::ALL.into_iter().find(is_it).map(Self).ok_or_else(|| {
            format!("unknown verdict `{text}`; use \"supported\", \"not supported\" or \"inconclusive\"")
        })
    }
}
