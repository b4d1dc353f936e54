//! The `where` table of a claim or plot, which picks runs by their columns.

use std::collections::BTreeMap;
use std::fmt;

use serde::Deserialize;

use super::columns;
use super::formula::Formula;
use crate::parameters::{Parameters, Value};

/// Picks the runs that meet every condition.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(try_from = "BTreeMap<String, Condition>")]
pub(crate) struct Filter(Vec<(Key, Condition)>);

/// The name of a column, or else a formula.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub(crate) text: String,
    formula: Option<Formula>,
}

impl Key {
    pub(crate) fn columns(&self) -> Vec<&str> {
        self.formula
            .as_ref()
            .map_or_else(|| vec![self.text.as_str()], Formula::columns)
    }

    pub(crate) fn value_in(&self, cells: &Parameters) -> Option<Value> {
        let number = |column: &str| cells.get(column)?.as_number();
        let computed = || Some(Value::Number(self.formula.as_ref()?.evaluate(&number)?));
        cells.get(&self.text).cloned().or_else(computed)
    }
}

impl TryFrom<BTreeMap<String, Condition>> for Filter {
    type Error = String;

    fn try_from(conditions: BTreeMap<String, Condition>) -> Result<Self, String> {
        let parse = |(text, condition): (String, Condition)| {
            let is_text = columns::is_text(&text);
            let formula = (!is_text).then(|| Formula::parse(&text)).transpose()?;
            Ok((Key { text, formula }, condition))
        };
        let parsed: Result<_, String> = conditions.into_iter().map(parse).collect();
        parsed.map(Self)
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
    /// Picks the runs with this value in a column.
    pub(crate) fn equal(column: &str, value: Value) -> Self {
        let key = Key {
            text: column.to_owned(),
            formula: None,
        };
        Self(vec![(key, Condition::Is(value))])
    }

    pub(crate) fn columns(&self) -> Vec<&str> {
        self.0.iter().flat_map(|(key, _)| key.columns()).collect()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// With only the conditions on the keys that are `wanted`.
    pub(crate) fn keeping(&self, wanted: impl Fn(&Key) -> bool) -> Self {
        Self(Vec::from_iter(
            self.0.iter().filter(|it| wanted(&it.0)).cloned(),
        ))
    }

    /// Each key, with a filter that has only its condition.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&Key, Self)> {
        self.0
            .iter()
            .map(|part| (&part.0, Self(vec![part.clone()])))
    }

    /// Whether a run with these cells is picked. A condition on something that the run has no
    /// value of is met if `unknown` says so of its key.
    pub(crate) fn admits(&self, cells: &Parameters, unknown: impl Fn(&Key) -> bool) -> bool {
        self.0.iter().all(|(key, condition)| {
            key.value_in(cells)
                .map_or_else(|| unknown(key), |value| condition.holds(&value))
        })
    }
}

/// Such as `β ≥ 16, prices = heap or scan`.
impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = |(key, condition): &(Key, Condition)| {
            let key = columns::symbols(&key.text);
            match condition {
                Condition::Is(value) => format!("{key} = {value}"),
                Condition::OneOf(values) => {
                    let values = Vec::from_iter(values.iter().map(Value::to_string));
                    format!("{key} = {}", values.join(" or "))
                }
                Condition::Within { min, max } => {
                    match (min.map(Value::Number), max.map(Value::Number)) {
                        (Some(min), Some(max)) => format!("{min} ≤ {key} ≤ {max}"),
                        (Some(min), None) => format!("{key} ≥ {min}"),
                        (None, Some(max)) => format!("{key} ≤ {max}"),
                        (None, None) => format!("{key} is a number"),
                    }
                }
            }
        };
        f.write_str(&Vec::from_iter(self.0.iter().map(words)).join(", "))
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
