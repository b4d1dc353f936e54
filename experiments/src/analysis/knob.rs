//! The setting along which points are joined, where `x` is itself measured and so cannot say.

use std::collections::{BTreeSet, HashMap};

use super::group::{Namer, split};
use super::number::precise;
use super::run::{GRAPH_SET, Run, own_parameters, parameter_columns};
use crate::config::columns;
use crate::config::formula::Formula;

/// What a graph has before any solver sees it.
const FACTS: [&str; 8] = [
    "edges",
    "left",
    "right",
    "beta",
    "beta_right",
    "capacity_left",
    "capacity_right",
    "optimum",
];
/// With this many values, a solver's setting goes before any of the graph's.
const A_CURVE: usize = 3;

/// Whether a formula reads what solving gives, such as a time, a count or a loss.
pub(super) fn is_measured(x: &Formula, runs: &[&Run]) -> bool {
    let own = own_parameters(runs.iter().copied());
    let is_given = |name| columns::is_planned(name) || FACTS.contains(&name) || own.contains(name);
    !x.columns().into_iter().all(is_given)
}

/// A numeric setting that takes several values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Knob(pub(super) String);

impl Knob {
    /// No threads stand for all, which come last.
    pub(super) fn position(&self, run: &Run) -> f64 {
        match run.number(&self.0) {
            Some(0.0) if self.0 == "threads" => f64::INFINITY,
            value => value.unwrap_or(f64::NEG_INFINITY),
        }
    }

    pub(super) fn label(&self, run: &Run) -> String {
        match self.position(run) {
            f64::INFINITY => "all".to_owned(),
            f64::NEG_INFINITY => String::new(),
            value => precise(value),
        }
    }

    pub(super) fn name(&self) -> String {
        columns::symbols(&self.0)
    }
}

/// The knob of each solver on each graph, if it has one.
#[derive(Default)]
pub(super) struct Knobs(HashMap<[String; 2], Knob>);

fn key(run: &Run) -> [String; 2] {
    ["solver", GRAPH_SET].map(|column| run.text(column).to_owned())
}

impl Knobs {
    /// The `chosen` setting where it varies within a panel, and elsewhere that with most values.
    pub(super) fn new(runs: &[&Run], panels: &Namer, chosen: Option<&str>) -> Self {
        let values = |runs: &[&Run], setting: &str| {
            let within = |(_, runs): (String, Vec<&Run>)| {
                let values = runs.iter().filter_map(|run| run.number(setting));
                BTreeSet::from_iter(values.map(f64::to_bits)).len()
            };
            panels
                .split(runs)
                .into_iter()
                .map(within)
                .max()
                .unwrap_or(0)
        };
        let mut knobs = HashMap::new();
        for (_, runs) in split(runs, |run| run.text("solver").to_owned()) {
            let own = own_parameters(runs.iter().copied());
            let settings = ["epsilon"].into_iter().chain(own).chain(["threads"]);
            let settings = Vec::from_iter(settings.map(|it| (it, values(&runs, it), true)));
            for (_, runs) in split(&runs, |run| run.text(GRAPH_SET).to_owned()) {
                let of_graph = parameter_columns(runs.iter().copied()).into_iter();
                let of_graph = of_graph.map(|it| (it, values(&runs, it), false));
                let all = settings.iter().copied().chain(of_graph);
                // Of equals, the first.
                let best = all
                    .filter(|it| it.1 > 1)
                    .rev()
                    .max_by_key(|&(it, values, is_own)| {
                        (Some(it) == chosen, is_own && values >= A_CURVE, values)
                    });
                knobs.extend(best.map(|it| (key(runs[0]), Knob(it.0.to_owned()))));
            }
        }
        Self(knobs)
    }

    pub(super) fn of(&self, run: &Run) -> Option<&Knob> {
        self.0.get(&key(run))
    }

    pub(super) fn all(&self) -> BTreeSet<&Knob> {
        self.0.values().collect()
    }

    /// The name of a run's line: all that the namer says but its knob's value, which stands by
    /// the marker. The name says whose values those are, unless they are ε throughout the figure.
    /// An ε that is not the knob is named too, so that no time is read without its promise.
    pub(super) fn name(&self, run: &Run, namer: &Namer) -> String {
        let knob = self.of(run);
        let by = |column: &str| Namer::by(&[columns::Column(column.to_owned())]);
        let rest = namer.clone().without(&by(knob.map_or("", |it| &it.0)));
        let mut name = rest.name(run);
        if name.is_empty() {
            name = by("solver").name(run);
        }
        let is_epsilon = |knob: &Knob| knob.0 == "epsilon";
        let epsilon = Namer::epsilon().name(run);
        if !knob.is_some_and(is_epsilon)
            && run.number("epsilon").is_some_and(|it| it > 0.0)
            && !name.contains(&epsilon)
        {
            name += &format!(", {epsilon}");
        }
        match knob {
            Some(knob) if !self.0.values().all(is_epsilon) => {
                format!("{name} (by {})", knob.name())
            }
            _ => name,
        }
    }
}
