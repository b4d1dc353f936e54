//! Why a spec gives no graph.

use std::ops::RangeInclusive;

/// Why a [`Spec`](crate::Spec) gives no graph, with the key to blame.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{key}` {reason}")]
#[non_exhaustive]
pub struct SpecError {
    /// The key at fault, as a config spells it. The spec may have left it unset.
    pub key: &'static str,
    /// The rest of a sentence that opens with the key.
    pub reason: String,
}

impl SpecError {
    pub(crate) fn new(key: &'static str, reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self { key, reason }
    }
}

/// The value of a numeric key, if it is set and within `range`.
pub(crate) fn within(
    key: &'static str,
    value: Option<impl Into<f64>>,
    range: RangeInclusive<f64>,
) -> Result<Option<f64>, SpecError> {
    match value.map(Into::into) {
        Some(value) if !range.contains(&value) => {
            let [low, high, value] = [*range.start(), *range.end(), value].map(short);
            let reason = format!("must be from {low} to {high}, not {value}");
            Err(SpecError::new(key, reason))
        }
        value => Ok(value),
    }
}

/// A number without a needless `.0`, and with an exponent where it is very large or small.
pub(crate) fn short(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").to_owned()
}
