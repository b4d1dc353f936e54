//! The `where` table of a claim or plot, which picks runs by their columns.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::columns::Column;
use super::value::Value;

/// Picks the runs that meet every condition.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Filter(BTreeMap<Column, Condition>);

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
    pub(crate) fn accepts<'a>(&self, column: impl Fn(&str) -> Option<&'a Value>) -> bool {
        self.0.iter().all(|(name, condition)| {
            column(&name.0).is_some_and(|value| match condition {
                Condition::Is(wanted) => value == wanted,
                Condition::OneOf(wanted) => wanted.contains(value),
                Condition::Within { min, max } => value.number().is_some_and(|number| {
                    min.is_none_or(|min| number >= min) && max.is_none_or(|max| number <= max)
                }),
            })
        })
    }
}
