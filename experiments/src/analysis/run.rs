//! The table of runs: a row for each solver on each graph of the plan, measured or not.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::statistics::median;
use crate::config::columns::{self, COMMAND, PARAMETER};
use crate::config::filter::{Filter, Key};
use crate::config::formula::Formula;
use crate::config::style::Style;
use crate::parameters::{Parameters, Value};
use crate::records::record::loss;
use crate::records::{Graph, Record, Solver, Sweep};
use crate::solvers::TracePoint;

pub(crate) const FILE: &str = "graph.file";
/// The graph's name, but one name for all the graphs that are merely named after their files. No
/// config can spell this column.
pub(crate) const GRAPH_SET: &str = "graph set";

const OK: &str = "ok";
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
    /// The time of each repeat.
    pub(crate) samples: Vec<f64>,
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
    let mut runs: Vec<Run> = sweep.records.iter().map(Run::measured).collect();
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

fn phase_cells(point: &TracePoint, record: &Record) -> Parameters {
    let behind =
        |best: Option<f64>| Some(rounded(loss(point.weight?, best?, record.facts.minimize)));
    let cells = [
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
    ];
    let cell = |(column, value): (&str, Option<f64>)| Some((column.to_owned(), value?.into()));
    cells.into_iter().filter_map(cell).collect()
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
        run.add_answer(record);
        run.add_costs(record);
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

    fn add_answer(&mut self, record: &Record) {
        let Some(answer) = &record.answer else { return };
        let gap = |bound| loss(answer.weight, bound, record.facts.minimize);
        self.set("weight", Some(answer.weight));
        self.set("matched", Some(answer.matched as f64));
        self.set("bound", answer.bound);
        self.set("gap", answer.bound.map(gap).map(rounded));
        self.set("ratio", record.ratio());
        self.set("loss", record.ratio().map(|ratio| rounded(1.0 - ratio)));
        for (name, &count) in &answer.counts {
            self.set(name, Some(count));
        }
        self.own_counters = own_names(answer.counts.keys());
        let last = record.trace.last();
        self.set("trace.phases", last.map(|point| point.number as f64));
        self.set("trace.work", last.map(|point| point.work));
        self.phases = record
            .trace
            .iter()
            .map(|point| phase_cells(point, record))
            .collect();
    }

    fn add_costs(&mut self, record: &Record) {
        self.samples = record.seconds().collect();
        let samples = || record.seconds();
        self.set("samples", Some(record.repeats.len() as f64));
        self.set("seconds", median(samples()));
        self.set("seconds_min", samples().reduce(f64::min));
        self.set("seconds_max", samples().reduce(f64::max));
        self.set(
            "memory_mb",
            record.peak_bytes.map(|bytes| bytes as f64 / 1e6),
        );
    }

    fn set(&mut self, column: &str, value: Option<impl Into<Value>>) {
        self.cells
            .extend(value.map(|value| (column.to_owned(), value.into())));
    }

    fn set_status(&mut self, status: &str, reason: &str) {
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

    /// The formula's value had the run taken this long.
    pub(crate) fn value_at(&self, formula: &Formula, seconds: f64) -> Option<f64> {
        formula.evaluate(&|column| match column {
            "seconds" => Some(seconds),
            _ => self.number(column),
        })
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
