//! Sorts runs into panels, series and cases, each named by what tells it from the others.

use std::collections::HashMap;

use super::number::{is_precise, precise};
use super::run::{FILE, GRAPH_SET, Run, own_parameters, parameter_columns};
use super::statistics::median;
use crate::config::columns::{self, Column, SOLVER_SETTINGS};
use crate::config::formula::Formula;
use crate::parameters::Value;

/// Values of `x` this near are one value, as are the edge counts of two seeds.
const SAME_X: f64 = 0.05;

pub(crate) type Groups<'a> = Vec<(String, Vec<&'a Run>)>;

/// Groups in the order of their first items.
pub(crate) fn split<T: Copy>(items: &[T], key: impl Fn(T) -> String) -> Vec<(String, Vec<T>)> {
    let mut positions = HashMap::new();
    let mut groups = Vec::new();
    for &item in items {
        let at = *positions.entry(key(item)).or_insert_with_key(|key| {
            groups.push((key.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[at].1.push(item);
    }
    groups
}

/// The runs that differ in their seed alone: graph by graph, and on each in the solvers' order.
pub(crate) fn cases<'a>(runs: &[&'a Run]) -> Vec<Vec<&'a Run>> {
    let mut cases = Vec::new();
    for (_, mut runs) in split(runs, |run| run.shape.clone()) {
        runs.sort_by_key(|run| run.style.rank());
        cases.extend(
            split(&runs, |run| run.case.clone())
                .into_iter()
                .map(|it| it.1),
        );
    }
    cases
}

pub(crate) fn typical(runs: &[&Run], formula: &Formula) -> Option<f64> {
    median(runs.iter().filter_map(|run| run.value(formula)))
}

pub(super) fn greatest(runs: &[&Run], column: &str) -> Option<f64> {
    let values = runs.iter().filter_map(|run| run.number(column));
    values.reduce(f64::max)
}

/// The cases that have an `x`, in its order.
pub(crate) fn along<'a>(runs: &[&'a Run], x: &Formula) -> Vec<(f64, Vec<&'a Run>)> {
    let placed = cases(runs)
        .into_iter()
        .filter_map(|case| Some((typical(&case, x)?, case)));
    let mut placed: Vec<_> = placed.collect();
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    placed
}

/// Where a run stands in a plot along `x`. No number stands for all threads, though 0 asks for them.
pub(super) fn place(run: &Run, x: &Formula) -> Option<f64> {
    let uses_all = x.reads("threads") && run.number("threads") == Some(0.0);
    run.value(x).filter(|_| !uses_all)
}

pub(crate) fn is_same_x(a: f64, b: f64) -> bool {
    (a - b).abs() <= SAME_X * a.abs().min(b.abs())
}

/// Names a run by some of its columns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Namer {
    /// Each column, with the tables under which it is worth showing, if not all.
    parts: Vec<(String, Option<Tables>)>,
}

/// Some of a config's graphs or solvers.
#[derive(Clone, Debug)]
struct Tables {
    column: &'static str,
    names: Vec<String>,
}

/// Whether each file stands at one `x` and they do not all share it, as with `x = "edges"`. Then
/// the files are the points of a series, and not a series each.
fn files_lie_along(runs: &[&Run], x: &Formula) -> bool {
    let is_one_place = |runs: &[&Run]| {
        let places = along(runs, x);
        places.iter().all(|place| is_same_x(place.0, places[0].0))
    };
    let on_files: Vec<&Run> = runs
        .iter()
        .copied()
        .filter(|run| run.get(FILE).is_some())
        .collect();
    let files = split(&on_files, |run| run.text(FILE).to_owned());
    !x.reads("seconds")
        && files.iter().all(|(_, runs)| is_one_place(runs))
        && !is_one_place(&on_files)
}

/// Whether a setting takes two values among runs that share an `x`.
fn varies(runs: &[&Run], setting: &str, x: Option<&Formula>) -> bool {
    let differ = |a: &Run, b: &Run| a.get(setting) != b.get(setting);
    match x.map(|x| (x, along(runs, x))) {
        Some((x, _)) if x.reads(setting) => false,
        // Times meet by chance, so they cannot tell which setting moves them: ε is taken to.
        Some((x, _)) if x.reads("seconds") => setting != "epsilon" && varies(runs, setting, None),
        Some((_, placed)) if !placed.is_empty() => placed
            .windows(2)
            .any(|pair| is_same_x(pair[0].0, pair[1].0) && differ(pair[0].1[0], pair[1].1[0])),
        _ => runs.iter().any(|run| differ(run, runs[0])),
    }
}

impl Namer {
    /// By the columns given.
    pub(crate) fn by(columns: &[Column]) -> Self {
        Self {
            parts: columns
                .iter()
                .map(|column| (column.0.clone(), None))
                .collect(),
        }
    }

    pub(crate) fn epsilon() -> Self {
        Self::by(&[Column("epsilon".to_owned())])
    }

    /// By a config's `by`, in which `graph` stands for the graph with its settings.
    pub(crate) fn panels(by: &[Column], runs: &[&Run], x: Option<&Formula>) -> Self {
        let given = Self::by(by);
        if !given.shows("graph") {
            return given;
        }
        let graphs = Self::graphs(runs, x);
        let others = given.without(&graphs);
        graphs.and(others)
    }

    /// By the graph's name and whichever of its settings vary, other than along `x`.
    pub(crate) fn graphs(runs: &[&Run], x: Option<&Formula>) -> Self {
        let parameters = parameter_columns(runs.iter().copied());
        let settings = ["family"].into_iter().chain(parameters);
        if x.is_some_and(|x| files_lie_along(runs, x)) {
            return Self::varying(GRAPH_SET, settings.filter(|name| *name != FILE), runs, x);
        }
        Self::varying("graph", settings, runs, x)
    }

    /// By the solver's name and whichever of its settings vary, other than along `x`.
    pub(crate) fn solvers(runs: &[&Run], x: Option<&Formula>) -> Self {
        let own = own_parameters(runs.iter().copied());
        Self::varying("solver", SOLVER_SETTINGS.into_iter().chain(own), runs, x)
    }

    /// By whatever tells one line of a plot from the next within the panels of `by`.
    pub(crate) fn series(runs: &[&Run], x: Option<&Formula>, by: &Self) -> Self {
        let mut namer = Self::graphs(runs, x);
        namer.parts.extend(Self::solvers(runs, x).parts);
        namer.without(by).briefly(runs)
    }

    fn varying<'a>(
        table: &'static str,
        settings: impl Iterator<Item = &'a str>,
        runs: &[&Run],
        x: Option<&Formula>,
    ) -> Self {
        let tables = split(runs, |run| run.text(table).to_owned());
        let mut parts = vec![(table.to_owned(), None)];
        for setting in settings {
            let sweeping = tables.iter().filter(|(_, runs)| varies(runs, setting, x));
            let names: Vec<String> = sweeping.map(|(name, _)| name.clone()).collect();
            if !names.is_empty() {
                parts.push((
                    setting.to_owned(),
                    Some(Tables {
                        column: table,
                        names,
                    }),
                ));
            }
        }
        Self { parts }
    }

    pub(crate) fn and(mut self, other: Self) -> Self {
        self.parts.extend(other.parts);
        self
    }

    pub(crate) fn without(mut self, other: &Self) -> Self {
        self.parts.retain(|(column, _)| !other.shows(column));
        self
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    pub(crate) fn shows(&self, column: &str) -> bool {
        let names_graphs = |column: &str| column == "graph" || column == GRAPH_SET;
        let is_it = |shown: &str| shown == column || (names_graphs(shown) && names_graphs(column));
        self.parts.iter().any(|(shown, _)| is_it(shown))
    }

    /// Leaves out what all the runs share, keeping one part at least.
    pub(crate) fn briefly(mut self, runs: &[&Run]) -> Self {
        let last = self.parts.last().cloned();
        self.parts.retain(|(column, _)| varies(runs, column, None));
        if self.parts.is_empty() {
            self.parts.extend(last);
        }
        self
    }

    pub(crate) fn name(&self, run: &Run) -> String {
        let is_among = |tables: &Tables| {
            tables
                .names
                .iter()
                .any(|name| name == run.text(tables.column))
        };
        let shown = self
            .parts
            .iter()
            .filter(|(_, tables)| tables.as_ref().is_none_or(is_among));
        let parts = shown.filter_map(|(column, _)| match &run.style.label {
            Some(label) if column == "solver" => Some(label.0.clone()),
            _ => Some(describe(column, run.get(column)?)),
        });
        parts.collect::<Vec<_>>().join(", ")
    }

    /// A name from the config as this namer writes it: a solver's label, if it has one.
    pub(crate) fn shown(&self, name: String, runs: &[&Run]) -> String {
        let run = runs.iter().find(|run| run.text("solver") == name);
        let label = run.and_then(|run| run.style.label.clone());
        label
            .filter(|_| self.shows("solver"))
            .map_or(name, |label| label.0)
    }

    /// Groups that are named first by their solver come in the solvers' order.
    pub(crate) fn split<'a>(&self, runs: &[&'a Run]) -> Groups<'a> {
        let mut groups = split(runs, |run| self.name(run));
        if self.parts.first().is_some_and(|part| part.0 == "solver") {
            groups.sort_by_key(|(_, runs)| runs[0].style.rank());
        }
        groups
    }
}

/// A name with its settings in brackets, so that its commas are not taken for the sentence's.
pub(super) fn in_prose(name: &str) -> String {
    match name.split_once(", ") {
        Some((name, settings)) => format!("{name} ({settings})"),
        None => name.to_owned(),
    }
}

pub(crate) fn describe(column: &str, value: &Value) -> String {
    let name = columns::symbols(column);
    match value {
        Value::Text(text) if column == "graph.weights" => format!("{text} weights"),
        Value::Text(text) if columns::is_text(column) || column == GRAPH_SET => text.clone(),
        Value::Number(0.0) if column == "threads" => "all threads".to_owned(),
        // Rounding must not give two settings one name.
        Value::Number(number) if is_precise(*number) => {
            format!("{name} = {}", precise(*number))
        }
        _ => format!("{name} = {value}"),
    }
}
