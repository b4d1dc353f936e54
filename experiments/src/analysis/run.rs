//! The table of runs: a row for each solver on each graph of the plan, measured or not.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::statistics::median;
use crate::config::columns::{self, COMMAND, PARAMETER, WALL_SECONDS};
use crate::config::filter::{Filter, Key};
use crate::config::formula::Formula;
use crate::config::style::Style;
use crate::parameters::{Parameters, Value};
use crate::records::record::loss;
use crate::records::{Answer, FailureKind, Graph, OptimumSource, Record, Repeat, Solver, Sweep};
use crate::solvers::TracePoint;

pub(crate) const FILE: &str = "graph.file";
/// The graph's name, but one name for all the graphs that are merely named after their files. No
/// config can spell this column.
pub(crate) const GRAPH_SET: &str = "graph set";

pub(super) const OK: &str = "ok";
const BROKEN_PROMISE: &str = "broken promise";
pub(crate) const MISSING: &str = "missing";
const INCOMPLETE: &str = "incomplete";

/// A loss or gap this small is the rounding of a sum, and is shown as none.
const NEGLIGIBLE: f64 = 1e-12;

#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    cells: Parameters,
    /// The names of the solver's own parameters.
    own_parameters: Vec<String>,
    /// The names of the solver's own counters.
    own_counters: Vec<String>,
    /// The `phase.` columns of each phase of its trace.
    pub(crate) phases: Vec<Parameters>,
    /// The columns in which each repeat has a value of its own.
    repeats: Vec<Parameters>,
    pub(crate) minimize: bool,
    /// The best weight that any solver reached on the graph, or the optimum if that is known.
    best: Option<f64>,
    /// The time limit under which it failed.
    pub(crate) time_limit: Option<f64>,
    pub(crate) planned_repeats: usize,
    /// How many settings of its solver this one was chosen from, by its cost.
    pub(crate) chosen_from: usize,
    /// Whether it was chosen to reach a loss, and no cheaper setting was seen to miss that.
    pub(crate) may_overshoot: bool,
    /// Shared by the runs on one graph.
    pub(crate) graph_id: String,
    /// Shared by the runs on graphs that differ in their seed alone.
    pub(crate) shape: String,
    /// Shared by the runs of one solver on one shape.
    pub(crate) case: String,
    /// As `case`, but shared by programs that differ only in their command.
    pub(crate) role: String,
    /// How reports show its solver.
    pub(crate) style: Style,
}

/// The runs of a sweep: the records in the plan's order, then what is missing.
pub(crate) fn table(sweep: &Sweep) -> Vec<Run> {
    let best = best_weights(&sweep.records);
    let measured = |record: &Record| Run {
        best: best.get(record.graph.id.as_str()).copied(),
        ..Run::measured(record)
    };
    let mut runs: Vec<Run> = sweep.records.iter().map(measured).collect();
    let key = |graph: &Graph, solver: &Solver| (graph.id.clone(), solver.id.clone());
    let keys = sweep
        .records
        .iter()
        .map(|record| key(&record.graph, &record.solver));
    let position: HashMap<_, usize> = keys.zip(0..).collect();
    for missing in &sweep.missing {
        match position.get(&key(&missing.graph, &missing.solver)) {
            Some(&at) => runs[at].set_status(INCOMPLETE, &missing.reason),
            None => {
                let mut run = Run::planned(&missing.graph, &missing.solver);
                run.set_status(MISSING, &missing.reason);
                runs.push(run);
            }
        }
    }
    let names = runs.iter().map(|run| run.text("solver"));
    let styles = sweep.styles.clone().with_solvers(names).by_solver();
    for run in &mut runs {
        run.style = styles[run.text("solver")].clone();
    }
    runs
}

/// The best weight known to be within reach on each graph.
fn best_weights(records: &[Record]) -> HashMap<&str, f64> {
    let mut best = HashMap::new();
    for record in records {
        let optimum = record
            .optimum
            .filter(|it| it.source != OptimumSource::Bound);
        let answers = record.repeats.iter().map(|it| &it.answer);
        let weights = answers.chain(&record.answer).map(|answer| answer.weight);
        for weight in weights.chain(optimum.map(|it| it.value)) {
            let best = best.entry(record.graph.id.as_str()).or_insert(weight);
            if loss(*best, weight, record.facts.minimize) > 0.0 {
                *best = weight;
            }
        }
    }
    best
}

/// The `graph.KEY` columns that any of the runs has.
pub(crate) fn parameter_columns<'a>(runs: impl IntoIterator<Item = &'a Run>) -> BTreeSet<&'a str> {
    let names = runs.into_iter().flat_map(|run| run.cells.keys());
    names
        .map(String::as_str)
        .filter(|name| name.starts_with(PARAMETER))
        .collect()
}

/// The parameters that any of the runs' solvers has of its own.
pub(crate) fn own_parameters<'a>(runs: impl IntoIterator<Item = &'a Run>) -> BTreeSet<&'a str> {
    let names = runs.into_iter().flat_map(|run| &run.own_parameters);
    names.map(String::as_str).collect()
}

/// The counters that any of the runs' solvers has of its own.
pub(crate) fn own_counters<'a>(runs: impl IntoIterator<Item = &'a Run>) -> BTreeSet<&'a str> {
    let names = runs.into_iter().flat_map(|run| &run.own_counters);
    names.map(String::as_str).collect()
}

fn own_names<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    names
        .filter(|name| !columns::is_ours(name))
        .cloned()
        .collect()
}

fn rounded(share: f64) -> f64 {
    if share > NEGLIGIBLE { share } else { 0.0 }
}

fn cells<const N: usize>(values: [(&str, Option<f64>); N]) -> Parameters {
    let cell = |(column, value): (&str, Option<f64>)| Some((column.to_owned(), value?.into()));
    values.into_iter().filter_map(cell).collect()
}

/// The columns that depend on what is taken for the optimum.
fn loss_cells(weight: Option<f64>, optimum: Option<f64>, minimize: bool) -> Parameters {
    let lost = weight.zip(optimum);
    let ratio = lost.map(|(weight, optimum)| 1.0 - loss(weight, optimum, minimize).max(0.0));
    cells([
        ("ratio", ratio),
        ("loss", ratio.map(|ratio| rounded(1.0 - ratio))),
    ])
}

fn answer_cells(answer: &Answer, record: &Record) -> Parameters {
    let (weight, minimize) = (answer.weight, record.facts.minimize);
    let gap = |bound| rounded(loss(weight, bound, minimize));
    let mut cells = cells([
        ("weight", Some(weight)),
        ("matched", Some(answer.matched as f64)),
        ("bound", answer.bound),
        ("gap", answer.bound.map(gap)),
    ]);
    let optimum = record.optimum.map(|optimum| optimum.value);
    cells.extend(loss_cells(Some(weight), optimum, minimize));
    cells
}

fn repeat_cells(repeat: &Repeat, record: &Record) -> Parameters {
    let is_hidden = record.solver.parameters.contains_key(WALL_SECONDS);
    let is_outside = record.solver.parameters.contains_key(COMMAND);
    let wall_seconds = repeat
        .wall_seconds
        .or((!is_outside).then_some(repeat.seconds));
    let mut cells = cells([
        ("seconds", Some(repeat.seconds)),
        (WALL_SECONDS, wall_seconds.filter(|_| !is_hidden)),
    ]);
    cells.extend(answer_cells(&repeat.answer, record));
    let counts = repeat.answer.counts.iter();
    cells.extend(counts.map(|(name, &count)| (name.clone(), count.into())));
    cells
}

fn phase_cells(point: &TracePoint, record: &Record) -> Parameters {
    let behind =
        |best: Option<f64>| Some(rounded(loss(point.weight?, best?, record.facts.minimize)));
    cells([
        ("phase.number", Some(point.number as f64)),
        ("phase.seconds", Some(point.seconds)),
        ("phase.work", Some(point.work)),
        ("phase.weight", point.weight),
        ("phase.bound", point.bound),
        ("phase.gap", behind(point.bound)),
        (
            "phase.loss",
            behind(record.optimum.map(|optimum| optimum.value)),
        ),
    ])
}

impl Filter {
    /// An unfinished run is picked if it might have met the conditions, so that it is missed.
    pub(crate) fn pick<'a>(&self, runs: &'a [Run]) -> Vec<&'a Run> {
        let own = own_parameters(runs);
        let is_planned = |column: &str| columns::is_planned(column) || own.contains(column);
        let is_open = |key: &Key| !key.columns().into_iter().all(is_planned);
        let is_picked =
            |run: &&Run| self.admits(&run.cells, |key| !run.is_finished() && is_open(key));
        runs.iter().filter(is_picked).collect()
    }
}

impl Run {
    fn planned(graph: &Graph, solver: &Solver) -> Self {
        let (mut cells, mut settings) = (graph.cells(), solver.cells());
        let seed = cells.remove("seed");
        let (command, promise) = (settings.remove(COMMAND), settings.remove("promise"));
        let shape = format!("{cells:?}");
        let role = format!("{shape} {settings:?}");
        cells.extend(settings);
        let mut run = Self {
            cells,
            own_parameters: own_names(solver.parameters.keys()),
            graph_id: graph.id.clone(),
            shape,
            case: format!("{role} {command:?}"),
            role,
            ..Self::default()
        };
        run.set(COMMAND, command);
        run.set("seed", seed);
        run.set("promise", promise);
        let is_unnamed = Path::new(run.text(FILE))
            .file_stem()
            .is_some_and(|stem| *stem == *graph.name);
        run.set(
            GRAPH_SET,
            Some(if is_unnamed { "files" } else { &graph.name }),
        );
        run
    }

    fn measured(record: &Record) -> Self {
        let mut run = Self::planned(&record.graph, &record.solver);
        let facts = record.facts;
        for (name, count) in [
            ("edges", facts.edges),
            ("left", facts.left),
            ("right", facts.right),
            ("beta", facts.beta),
            ("beta_right", facts.beta_right),
            ("capacity_left", facts.capacity_left),
            ("capacity_right", facts.capacity_right),
        ] {
            run.set(name, Some(count as f64));
        }
        if let Some(optimum) = record.optimum {
            run.set("optimum", Some(optimum.value));
            run.set("optimum_source", Some(optimum.source.to_string().as_str()));
        }
        (run.minimize, run.time_limit) = (facts.minimize, record.time_limit);
        run.planned_repeats = record.planned_repeats;
        run.add_repeats(record);
        run.add_trace(record);
        match &record.failure {
            Some(failure) => run.set_status(&failure.kind.to_string(), &failure.reason),
            None if record.missed_promise => {
                run.set_status(
                    BROKEN_PROMISE,
                    "the weight is below what the solver promises",
                );
            }
            None => run.set("status", Some(OK)),
        }
        run
    }

    /// The run's own columns have the worst answer, and the median of each cost.
    fn add_repeats(&mut self, record: &Record) {
        let repeats = record.repeats.iter();
        self.repeats = repeats.map(|it| repeat_cells(it, record)).collect();
        let answers = record.repeats.iter().map(|repeat| &repeat.answer);
        let counts = BTreeSet::from_iter(answers.flat_map(|answer| answer.counts.keys()));
        self.own_counters = own_names(counts.iter().copied());
        let costs = counts.into_iter().map(String::as_str);
        for column in costs.chain(["seconds", WALL_SECONDS]) {
            let values = self.repeats.iter();
            let middle = median(values.filter_map(|it| it.get(column)?.as_number()));
            self.set(column, middle);
        }
        if let Some(worst) = &record.answer {
            self.cells.extend(answer_cells(worst, record));
        }
        self.cells.extend(cells([
            ("samples", Some(record.repeats.len() as f64)),
            ("seconds_min", record.seconds().reduce(f64::min)),
            ("seconds_max", record.seconds().reduce(f64::max)),
            ("memory_mb", record.peak_bytes.map(|it| it as f64 / 1e6)),
        ]));
    }

    fn add_trace(&mut self, record: &Record) {
        let last = record.trace.last();
        self.set("trace.phases", last.map(|point| point.number as f64));
        self.set("trace.work", last.map(|point| point.work));
        let points = record.trace.iter();
        self.phases = points.map(|point| phase_cells(point, record)).collect();
    }

    /// The run as it would be, were the best known matching on its graph the optimum. Where a
    /// bound stands in, the truth lies between this and the run as it is.
    pub(crate) fn if_best_is_optimal(&self) -> Self {
        let mut run = self.clone();
        if self.lacks_optimum() {
            run.set("optimum", self.best);
            for cells in run.repeats.iter_mut().chain([&mut run.cells]) {
                let weight = cells.get("weight").and_then(Value::as_number);
                cells.extend(loss_cells(weight, self.best, self.minimize));
            }
        }
        run
    }

    pub(super) fn set(&mut self, column: &str, value: Option<impl Into<Value>>) {
        self.cells
            .extend(value.map(|value| (column.to_owned(), value.into())));
    }

    pub(super) fn remove(&mut self, column: &str) {
        self.cells.remove(column);
    }

    pub(super) fn set_status(&mut self, status: &str, reason: &str) {
        self.set("status", Some(status));
        self.set("reason", Some(reason));
    }

    pub(crate) fn get(&self, column: &str) -> Option<&Value> {
        self.cells.get(column)
    }

    pub(crate) fn number(&self, column: &str) -> Option<f64> {
        self.get(column)?.as_number()
    }

    /// Empty if the run has no such text.
    pub(crate) fn text(&self, column: &str) -> &str {
        match self.get(column) {
            Some(Value::Text(text)) => text,
            _ => "",
        }
    }

    pub(crate) fn value(&self, formula: &Formula) -> Option<f64> {
        formula.evaluate(&|column| self.number(column))
    }

    /// The cells that each repeat has of its own.
    pub(crate) fn repeats(&self) -> &[Parameters] {
        &self.repeats
    }

    /// The formula's value in each repeat, or none unless every repeat has one. The run's own
    /// value stands for them if they cannot differ in it.
    pub(crate) fn values(&self, formula: &Formula) -> Option<Vec<f64>> {
        let columns = formula.columns();
        let differs = |repeat: &Parameters| columns.iter().any(|it| repeat.contains_key(*it));
        if !self.repeats.iter().any(differs) {
            return Some(vec![self.value(formula)?]);
        }
        let value = |repeat: &Parameters| {
            formula.evaluate(
                &|column| match self.repeats.iter().any(|it| it.contains_key(column)) {
                    true => repeat.get(column)?.as_number(),
                    false => self.number(column),
                },
            )
        };
        self.repeats.iter().map(value).collect()
    }

    /// How far its worst answer is behind the best known matching on the graph. Unlike the loss,
    /// this needs no optimum.
    pub(crate) fn behind(&self) -> Option<f64> {
        Some(rounded(loss(
            self.number("weight")?,
            self.best?,
            self.minimize,
        )))
    }

    /// Whether the column comes from the solver's work, and not from what it was given.
    pub(crate) fn is_outcome(&self, column: &str) -> bool {
        !columns::is_given(column) && !self.own_parameters.iter().any(|own| own == column)
    }

    /// Whether the solver is given another seed in each repeat.
    pub(crate) fn is_randomised(&self) -> bool {
        self.text(COMMAND).contains("{seed}")
    }

    pub(crate) fn failed_by(&self, kind: FailureKind) -> bool {
        self.text("status") == kind.to_string()
    }

    /// The formula's value at the end of one of the run's phases.
    pub(crate) fn value_in(&self, phase: &Parameters, formula: &Formula) -> Option<f64> {
        formula.evaluate(&|column| phase.get(column).or(self.get(column))?.as_number())
    }

    pub(crate) fn is_ok(&self) -> bool {
        self.text("status") == OK
    }

    /// Whether every repeat gave an answer that passed the checker.
    pub(crate) fn is_finished(&self) -> bool {
        self.is_ok() || self.broke_promise()
    }

    /// Whether the solver had its turn, however that ended.
    pub(crate) fn was_tried(&self) -> bool {
        ![MISSING, INCOMPLETE].contains(&self.text("status"))
    }

    /// Whether a proven bound stands in for the graph's optimum.
    pub(crate) fn lacks_optimum(&self) -> bool {
        self.text("optimum_source") == "bound"
    }

    pub(crate) fn broke_promise(&self) -> bool {
        self.text("status") == BROKEN_PROMISE
    }
}
