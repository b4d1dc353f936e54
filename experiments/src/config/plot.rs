//! A config's `[[plot]]` tables.

use serde::Deserialize;

use super::columns::{self, Column};
use super::filter::Filter;
use super::formula::Formula;
use super::reach::Losses;

/// A plot of one formula against another, or against the graphs.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plot {
    pub(crate) title: String,
    #[serde(default, rename = "where")]
    pub(crate) filter: Filter,
    /// Without it, each graph has a row of its own.
    pub(crate) x: Option<Formula>,
    pub(crate) measure: Formula,
    pub(crate) label: Option<String>,
    /// Columns that get a panel for each of their values.
    #[serde(default)]
    pub(crate) by: Vec<Column>,
    /// Where `x` is measured, the setting whose values a line joins.
    pub(crate) along: Option<Column>,
    /// Drawn dashed, for comparison.
    pub(crate) line: Option<Formula>,
    /// Whether the measure's axis is logarithmic; chosen from the data if absent.
    pub(crate) log: Option<bool>,
    /// If there are any, each solver stands at its cheapest setting that reaches each.
    #[serde(default)]
    pub(crate) at_loss: Losses,
    /// Whether it opens the report.
    #[serde(default)]
    pub(crate) lead: bool,
}

impl Plot {
    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        [&self.measure].into_iter().chain(&self.x).chain(&self.line)
    }

    /// Whether it draws the phases of traces, and not whole runs.
    pub(crate) fn follows_phases(&self) -> bool {
        self.formulas()
            .flat_map(Formula::columns)
            .any(columns::is_of_a_phase)
    }

    pub(super) fn check_along(&self) -> Result<(), String> {
        let Some(Column(along)) = &self.along else {
            return Ok(());
        };
        let is_setting = ["epsilon", "threads"].contains(&along.as_str())
            || along.starts_with(columns::PARAMETER)
            || !columns::is_ours(along);
        if !is_setting {
            Err(format!(
                "expected epsilon, threads, a solver's own parameter or graph.KEY, not `{along}`"
            ))
        } else if self.x.is_none() || self.follows_phases() {
            Err("needs an `x` that is measured once in a run, such as seconds".to_owned())
        } else {
            Ok(())
        }
    }

    pub(crate) fn new(title: &str, measure: Formula) -> Self {
        Self {
            title: title.to_owned(),
            filter: Filter::default(),
            x: None,
            measure,
            label: None,
            by: Vec::new(),
            along: None,
            line: None,
            log: None,
            at_loss: Losses::default(),
            lead: false,
        }
    }
}
