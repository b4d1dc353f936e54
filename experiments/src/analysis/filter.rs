//! The `where` table of a claim or plot, which picks runs by their columns.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::columns;
use super::formula::Formula;
use super::run::Run;
use crate::records::Value;

/// Picks the runs that meet every condition.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Filter(BTreeMap<Key, Condition>);

/// The name of a column, or else a formula.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
struct Key(String);

impl TryFrom<String> for Key {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if !columns::TEXT.contains(&text.as_str()) {
            Formula::parse(&text)?;
        }
        Ok(Self(text))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected a value, a list of values, or a range such as { min = 1, max = 8 }"
)]
enum Condition {
    Is(Value),
    OneOf(Vec<Value>),
    Within { min: Option<f64>, max: Option<f64> },
}

impl Filter {
    /// An unfinished run is picked if it might have met the conditions, so that it is missed.
    pub(crate) fn pick<'a>(&self, runs: &'a [Run]) -> Vec<&'a Run> {
        let mut picked: Vec<&Run> = runs.iter().collect();
        for (Key(key), condition) in &self.0 {
            let formula = Formula::parse(key).ok();
            picked.retain(|run| {
                let computed = || Some(Value::Number(run.value(formula.as_ref()?)?));
                match run.get(key).cloned().or_else(computed) {
                    Some(value) => condition.holds(&value),
                    None => !run.is_finished() && !columns::is_planned(key),
                }
            });
        }
        picked
    }
}

impl Condition {
    fn holds(&self, value: &Value) -> bool {
        match self {
            Self::Is(wanted) => value == wanted,
            Self::OneOf(wanted) => wanted.contains(value),
            Self::Within { min, max } => value.as_number().is_some_and(|number| {
                min.is_none_or(|min| number >= min) && max.is_none_or(|max| number <= max)
            }),
        }
    }
}
