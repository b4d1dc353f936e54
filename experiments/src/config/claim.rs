//! A config's `[[claim]]` tables.

use serde::Deserialize;

use super::columns::{Better, Column};
use super::filter::Filter;
use super::formula::Formula;
use super::reach::{AT_LOSS, Losses};
use super::verdict::{Expected, Verdict};
use crate::parameters::Value;

/// A statement about the runs, which the records can support or refute.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Table")]
pub(crate) struct Claim {
    pub(crate) title: String,
    pub(crate) note: Option<String>,
    /// A page with the reasoning, relative to the report's folder or to one above it.
    pub(crate) link: Option<String>,
    /// Heads the claim among the findings on the page of verdicts.
    pub(crate) finding: Option<String>,
    /// The heading under which the claim is listed.
    pub(crate) section: Option<String>,
    pub(crate) expect: Option<Verdict>,
    /// Whether its verdict and its first figure open the report.
    pub(crate) lead: bool,
    pub(crate) filter: Filter,
    pub(crate) measure: Formula,
    /// Words and units for the measure.
    pub(crate) label: String,
    /// Picks runs that must fail the same test.
    pub(crate) control: Option<Filter>,
    /// If there are any, each solver stands at its cheapest setting that reaches each.
    pub(crate) at_loss: Losses,
    /// The loss that the answers behind a cost may have.
    pub(crate) loss_at_most: Option<f64>,
    /// The end of the measure that wins a race, if the claim states it.
    pub(crate) better: Option<Better>,
    pub(crate) test: Test,
}

#[derive(Clone, Debug)]
pub(crate) enum Test {
    Bound(Bound),
    Growth(Growth),
    Fastest(Fastest),
    Speedup(Speedup),
}

impl Test {
    /// What a run must have a value of, besides the measure, to take part.
    pub(crate) fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Bound(test) => vec![&test.limit],
            Self::Growth(test) => vec![&test.x, &test.model],
            Self::Fastest(test) => vec![&test.x],
            Self::Speedup(_) => Vec::new(),
        }
    }

    /// Picks runs to draw beside those on trial.
    pub(crate) fn contrast(&self) -> Option<&Filter> {
        match self {
            Self::Bound(test) => test.contrast.as_ref(),
            Self::Growth(test) => test.contrast.as_ref(),
            Self::Fastest(_) | Self::Speedup(_) => None,
        }
    }

    /// Picks the rivals, unless they are among the runs on trial.
    pub(crate) fn against(&self) -> Option<&Filter> {
        match self {
            Self::Speedup(test) => Some(&test.against),
            _ => None,
        }
    }
}

/// Every run keeps to one side of a limit.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) limit: Formula,
    pub(crate) is_floor: bool,
    /// Runs to draw beside those on trial.
    pub(crate) contrast: Option<Filter>,
    pub(crate) x: Option<Formula>,
    pub(crate) by: Vec<Column>,
}

impl Bound {
    pub(crate) fn at_most(limit: Formula) -> Self {
        Self {
            limit,
            is_floor: false,
            contrast: None,
            x: None,
            by: Vec::new(),
        }
    }
}

/// The measure follows a model as `x` grows.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub(crate) x: Formula,
    pub(crate) model: Formula,
    /// Whether growing more slowly than the model refutes the claim too.
    pub(crate) is_tight: bool,
    pub(crate) rivals: Vec<Formula>,
    pub(crate) tolerance: f64,
    /// The count that a time is expected to follow.
    pub(crate) count: Option<Formula>,
    /// Runs to draw beside those on trial.
    pub(crate) contrast: Option<Filter>,
    pub(crate) by: Vec<Column>,
}

/// One contender is never far behind the best at any `x`.
#[derive(Clone, Debug)]
pub(crate) struct Fastest {
    pub(crate) x: Formula,
    pub(crate) among: Column,
    pub(crate) winner: Value,
    pub(crate) tolerance: f64,
    pub(crate) by: Vec<Column>,
}

/// One solver beats the best of some others, graph by graph.
#[derive(Clone, Debug)]
pub(crate) struct Speedup {
    pub(crate) against: Filter,
    pub(crate) mean_at_least: Option<f64>,
    pub(crate) each_at_least: Option<f64>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Bound,
    Growth,
    Fastest,
    Speedup,
}

/// The keys of every kind in one flat table, so that an error keeps the line of its key.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    title: String,
    kind: Kind,
    note: Option<String>,
    link: Option<String>,
    finding: Option<String>,
    section: Option<String>,
    expect: Option<Expected>,
    #[serde(default)]
    lead: bool,
    #[serde(default, rename = "where")]
    filter: Filter,
    measure: Option<Formula>,
    label: Option<String>,
    control: Option<Filter>,
    #[serde(default)]
    at_loss: Losses,
    loss_at_most: Option<f64>,
    better: Option<Better>,
    x: Option<Formula>,
    by: Option<Vec<Column>>,
    at_least: Option<Formula>,
    at_most: Option<Formula>,
    contrast: Option<Filter>,
    like: Option<Formula>,
    rivals: Option<Vec<Formula>>,
    tolerance: Option<f64>,
    count: Option<Formula>,
    among: Option<Column>,
    winner: Option<Value>,
    against: Option<Filter>,
    mean_at_least: Option<f64>,
    each_at_least: Option<f64>,
}

pub(crate) const DEFAULT_TOLERANCE: f64 = 0.1;

fn required<T>(value: &mut Option<T>, key: &str) -> Result<T, String> {
    value
        .take()
        .ok_or_else(|| format!("this kind of claim needs `{key}`"))
}

/// The one of two keys that is given, and whether it is the first.
fn either(
    first: &mut Option<Formula>,
    second: &mut Option<Formula>,
    keys: &str,
) -> Result<(Formula, bool), String> {
    match (first.take(), second.take()) {
        (Some(formula), None) => Ok((formula, true)),
        (None, Some(formula)) => Ok((formula, false)),
        _ => Err(format!("this kind of claim needs exactly one of {keys}")),
    }
}

fn positive(value: &mut Option<f64>, key: &str) -> Result<Option<f64>, String> {
    match value.take() {
        Some(number) if !(number > 0.0 && number.is_finite()) => {
            Err(format!("`{key}` must be a positive number, not {number}"))
        }
        value => Ok(value),
    }
}

/// A bound in ε speaks of small ε, so an `x` that grows with ε stands for its inverse.
fn towards_its_limit(x: Formula) -> Result<Formula, String> {
    let at = |share: f64| {
        let is_share = |column: &str| ["epsilon", "promise", AT_LOSS].contains(&column);
        x.evaluate(&|column| Some(if is_share(column) { share } else { 10.0 }))
    };
    match (at(0.01).zip(at(0.02)), x.columns() == [x.text()]) {
        (Some((tight, loose)), true) if tight < loose => Formula::parse(&format!("1/{}", x.text())),
        (Some((tight, loose)), _) if tight < loose => Formula::parse(&format!("1/({})", x.text())),
        _ => Ok(x),
    }
}

impl Table {
    fn checked_test(&mut self) -> Result<Test, String> {
        let is_unsafe = |link: &String| link.contains(':') && !link.starts_with("https://");
        if self.link.as_ref().is_some_and(is_unsafe) {
            return Err("`link` must be a relative path or start with https://".to_owned());
        }
        if let Some(loss) = self.loss_at_most.filter(|it| !(0.0..1.0).contains(it)) {
            return Err(format!(
                "`loss_at_most` must be at least 0 and below 1, not {loss}"
            ));
        }
        let test = self.take_test()?;
        match self.unused_key() {
            Some(key) => Err(format!("this kind of claim does not use `{key}`")),
            None => Ok(test),
        }
    }

    /// Takes the keys that the kind uses.
    fn take_test(&mut self) -> Result<Test, String> {
        Ok(match self.kind {
            Kind::Bound => {
                let keys = "`at_least` and `at_most`";
                let (limit, is_floor) = either(&mut self.at_least, &mut self.at_most, keys)?;
                let by = self.by.take().unwrap_or_default();
                Test::Bound(Bound {
                    limit,
                    is_floor,
                    contrast: self.contrast.take(),
                    x: self.x.take(),
                    by,
                })
            }
            Kind::Growth => {
                let keys = "`like` and `at_most`";
                let (model, is_tight) = either(&mut self.like, &mut self.at_most, keys)?;
                Test::Growth(Growth {
                    x: towards_its_limit(required(&mut self.x, "x")?)?,
                    model,
                    is_tight,
                    rivals: self.rivals.take().unwrap_or_default(),
                    tolerance: self.take_tolerance()?,
                    count: self.count.take(),
                    contrast: self.contrast.take(),
                    by: self.by.take().unwrap_or_default(),
                })
            }
            Kind::Fastest => Test::Fastest(Fastest {
                x: required(&mut self.x, "x")?,
                among: self
                    .among
                    .take()
                    .unwrap_or_else(|| Column("solver".to_owned())),
                winner: required(&mut self.winner, "winner")?,
                tolerance: self.take_tolerance()?,
                by: self.by.take().unwrap_or_default(),
            }),
            Kind::Speedup => {
                if self.mean_at_least.is_none() && self.each_at_least.is_none() {
                    return Err("a speedup needs `mean_at_least` or `each_at_least`".to_owned());
                }
                Test::Speedup(Speedup {
                    against: required(&mut self.against, "against")?,
                    mean_at_least: positive(&mut self.mean_at_least, "mean_at_least")?,
                    each_at_least: positive(&mut self.each_at_least, "each_at_least")?,
                })
            }
        })
    }

    fn take_tolerance(&mut self) -> Result<f64, String> {
        Ok(positive(&mut self.tolerance, "tolerance")?.unwrap_or(DEFAULT_TOLERANCE))
    }

    fn unused_key(&self) -> Option<&'static str> {
        let is_race = matches!(self.kind, Kind::Fastest | Kind::Speedup);
        [
            ("better", self.better.is_some() && !is_race),
            ("x", self.x.is_some()),
            ("by", self.by.is_some()),
            ("at_least", self.at_least.is_some()),
            ("at_most", self.at_most.is_some()),
            ("contrast", self.contrast.is_some()),
            ("like", self.like.is_some()),
            ("rivals", self.rivals.is_some()),
            ("tolerance", self.tolerance.is_some()),
            ("count", self.count.is_some()),
            ("among", self.among.is_some()),
            ("winner", self.winner.is_some()),
            ("against", self.against.is_some()),
            ("mean_at_least", self.mean_at_least.is_some()),
            ("each_at_least", self.each_at_least.is_some()),
        ]
        .into_iter()
        .find_map(|(key, is_left)| is_left.then_some(key))
    }
}

impl TryFrom<Table> for Claim {
    type Error = String;

    fn try_from(mut table: Table) -> Result<Self, String> {
        let test = table.checked_test();
        let test = test.map_err(|cause| format!("claim \"{}\": {cause}", table.title))?;
        let measure = table.measure.unwrap_or_else(|| Formula::fixed("seconds"));
        Ok(Self {
            title: table.title,
            note: table.note,
            link: table.link,
            finding: table.finding,
            section: table.section,
            expect: table.expect.map(|expected| expected.0),
            lead: table.lead,
            filter: table.filter,
            label: table.label.unwrap_or_else(|| measure.axis_label()),
            measure,
            control: table.control,
            at_loss: table.at_loss,
            loss_at_most: table.loss_at_most,
            better: table.better,
            test,
        })
    }
}
