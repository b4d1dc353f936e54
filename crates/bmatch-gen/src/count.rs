//! Counts as people write them: `1000000`, `1_000_000` or `1e6`.

use serde::de::{Deserializer, Error, Visitor};

/// The count that `value` stands for, if it is whole and not negative.
pub(crate) fn whole(value: f64) -> Option<u64> {
    (value >= 0.0 && value.fract() == 0.0).then_some(value as u64)
}

pub(crate) fn parse(text: &str) -> Result<u64, String> {
    let value = text.trim().replace('_', "").parse().ok();
    value
        .and_then(whole)
        .ok_or_else(|| format!("expected a whole number such as 5000 or 1e6, not `{text}`"))
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Option<u64>, D::Error> {
    let text = input.deserialize_any(AsText("a whole number such as 5000 or 1e6"))?;
    parse(&text).map(Some).map_err(D::Error::custom)
}

/// Takes a number or a string as text, so that configs and flags share one parser.
pub(crate) struct AsText(pub &'static str);

impl Visitor<'_> for AsText {
    type Value = String;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.0)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<String, E> {
        Ok(value.to_owned())
    }
}
