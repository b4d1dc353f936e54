//! The `[[solver]]` tables: an algorithm that this program knows, or an outside program.

use std::collections::HashSet;
use std::path::Path;

use bmatch::{Prices, Problem};

use super::columns::{self, COMMAND};
use super::effort::{self, Effort};
use super::table::{Fault, Table};
use super::{command, paths};
use crate::parameters::{Parameters, Value};
use crate::solvers::{Promise, Settings, Solvers};

const SETTINGS: &[&str] = &[
    "name",
    COMMAND,
    "params",
    "depends",
    "graphs",
    "max_edges",
    PROTOCOL,
];
const PROTOCOL: &str = "protocol";
const LATEST_PROTOCOL: usize = 2;
const TUNING: &[&str] = &["epsilon", "prices", "threads"];
const MAX_THREADS: usize = 4096;

/// Where a solver's code is.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Program {
    BuiltIn,
    /// In the running program, which added it to its [`Solvers`].
    Added,
    /// A program and its arguments, with the placeholders filled in.
    Outside(Vec<command::Word>),
}

/// One combination of a `[[solver]]` table's values.
#[derive(Debug, Clone)]
pub(crate) struct SolverConfig {
    pub name: String,
    pub parameters: Parameters,
    pub program: Program,
    /// The latest version of the protocol that an outside program knows.
    pub protocol: u32,
    pub promise: Promise,
    /// Files whose change makes its records stale, from the config's folder.
    pub depends: Vec<String>,
    pub effort: Effort,
    /// The names of the graphs that it runs on, if not all.
    pub graphs: Option<Vec<String>>,
    pub max_edges: Option<u64>,
    pub offset: usize,
}

/// What the rest of the config and the running program offer a solver's table.
pub(super) struct Context<'a> {
    pub effort: Effort,
    pub graph_names: &'a [&'a str],
    pub base: &'a Path,
    pub solvers: &'a Solvers,
}

pub(super) fn read(mut table: Table, context: &Context) -> Result<Vec<SolverConfig>, Fault> {
    table.allow(&[&["algorithm"], TUNING, SETTINGS, effort::KEYS])?;
    if table.has("algorithm") == table.has(COMMAND) {
        return Err(Fault::new(
            table.offset,
            "a solver needs either `algorithm` or `command`",
        ));
    }
    let command: Option<Vec<String>> = table.take(COMMAND)?;
    let protocol = table.take_count(PROTOCOL, 1, LATEST_PROTOCOL)?;
    if protocol.is_some() && command.is_none() {
        return Err(table.fault(PROTOCOL, "applies only to a `command`"));
    }
    let shared = SolverConfig {
        name: table.take_line("name")?.unwrap_or_default(),
        parameters: Parameters::new(),
        program: Program::BuiltIn,
        protocol: protocol.unwrap_or(1) as u32,
        promise: Promise::Nothing,
        depends: take_depends(&mut table, context.base)?,
        effort: context.effort.overridden_by(&mut table)?,
        graphs: take_graphs(&mut table, context.graph_names)?,
        max_edges: table
            .take_count("max_edges", 0, bmatch::MAX_EDGES)?
            .map(|edges| edges as u64),
        offset: table.offset,
    };
    let own = table.flatten("params", |name| match TUNING.contains(&name) {
        true => Err(format!("write `{name}` beside `params`, not in it")),
        false => columns::check_own(name),
    })?;

    let mut solvers = Vec::new();
    let mut seen = HashSet::new();
    for mut row in table.rows()? {
        normalize_tuning(&table, &mut row, context.solvers)?;
        let solver = match &command {
            Some(command) => outside(&table, row, command, &shared)?,
            None => registered(&table, row, context.solvers, &shared)?,
        };
        // A list of ε beside a list of algorithms must not repeat those that take no ε.
        if seen.insert(format!("{:?}", solver.parameters)) {
            solvers.push(solver);
        }
    }
    let is_used = |key: &str| {
        solvers
            .iter()
            .any(|solver| solver.parameters.contains_key(key))
    };
    let mut given = TUNING.iter().copied().chain(own.iter().map(String::as_str));
    match given.find(|key| table.has(key) && !is_used(key)) {
        Some(key) => {
            let keys = solvers[0].parameters.keys().map(String::as_str);
            let keys: Vec<_> = keys.filter(|key| *key != "algorithm").collect();
            let takes = if keys.is_empty() {
                "no parameters".to_owned()
            } else {
                keys.join(", ")
            };
            Err(table.fault(
                key,
                format_args!("does not apply to this solver, which takes {takes}"),
            ))
        }
        None => Ok(solvers),
    }
}

fn take_graphs(table: &mut Table, known: &[&str]) -> Result<Option<Vec<String>>, Fault> {
    let names = table.take_texts("graphs", "the name of a graph")?;
    match names
        .iter()
        .flatten()
        .find(|name| !known.contains(&name.as_str()))
    {
        Some(name) => Err(table.fault(
            "graphs",
            format_args!("no graph is named `{name}`; there are {}", known.join(", ")),
        )),
        None => Ok(names),
    }
}

fn take_depends(table: &mut Table, base: &Path) -> Result<Vec<String>, Fault> {
    let mut files = Vec::new();
    for written in table.take_texts("depends", "a path")?.unwrap_or_default() {
        let found = paths::expand(&written, base, "**/*");
        files.extend(found.map_err(|reason| table.fault("depends", reason))?);
    }
    // Python writes these as it runs, so they would make the first records stale at once.
    files.retain(|file| !file.split('/').any(|part| part == "__pycache__"));
    match files.iter().find(|file| !base.join(file).is_file()) {
        Some(file) => Err(table.fault("depends", format_args!("there is no file {file}"))),
        None => Ok(files),
    }
}

/// Checks the values, and gives each one spelling so that equal solvers have equal ids.
fn normalize_tuning(table: &Table, row: &mut Parameters, known: &Solvers) -> Result<(), Fault> {
    if let Some(epsilon) = table.parse::<f64>(row, "epsilon")? {
        if !(0.0..1.0).contains(&epsilon) {
            return Err(table.fault(
                "epsilon",
                format_args!("must be at least 0 and below 1, not {epsilon}"),
            ));
        }
        row.insert("epsilon".to_owned(), epsilon.into());
    }
    let added = known.added_prices();
    if let Some(prices) = row.get("prices").map(Value::to_string)
        && !added.contains(&prices.as_str())
        && let Err(error) = prices.parse::<Prices>()
    {
        let more: String = added.iter().map(|name| format!(", {name}")).collect();
        return Err(table.fault("prices", format_args!("{error}{more}")));
    }
    if let Some(threads) = table.parse::<usize>(row, "threads")? {
        if threads > MAX_THREADS {
            return Err(table.fault("threads", format_args!("must be at most {MAX_THREADS}")));
        }
        row.insert("threads".to_owned(), Value::Number(threads as f64));
    }
    Ok(())
}

fn registered(
    table: &Table,
    mut row: Parameters,
    known: &Solvers,
    shared: &SolverConfig,
) -> Result<SolverConfig, Fault> {
    let (added, built_in) = (known.added(&row), Solvers::built_in(&row));
    let algorithm = row["algorithm"].clone();
    let solver = added.or(built_in).ok_or_else(|| {
        let names = known.algorithm_names().join(", ");
        table.fault(
            "algorithm",
            format_args!("bad value `{algorithm}`: expected one of {names}"),
        )
    })?;
    let mut parameters = solver.defaults().values;
    for (key, value) in &mut parameters {
        if !TUNING.contains(&key.as_str()) {
            columns::check_own(key).map_err(|reason| {
                table.fault(
                    "algorithm",
                    format_args!("among the defaults of {algorithm}, {reason}"),
                )
            })?;
        }
        match row.remove(key) {
            Some(given) if given.kind() != value.kind() => {
                return Err(table.fault(
                    key,
                    format_args!("expected {}, not `{given}`", value.kind()),
                ));
            }
            Some(given) => *value = given,
            None => {}
        }
    }
    parameters.insert("algorithm".to_owned(), algorithm.clone());
    let settings = Settings::of(&parameters);

    // Which ε an algorithm takes is the library's to say, and an empty problem asks it for free.
    // An added algorithm is not asked, since it may solve only in a worker.
    if let Some(ours) = built_in.filter(|ours| !known.adds(ours.name()))
        && let Ok(empty) = Problem::builder(0, 0).build()
        && let Err(refusal) = ours.solve(&empty, &settings)
    {
        return Err(table.fault("epsilon", refusal));
    }
    let promise = solver.promise(&settings);
    if let Some(loss) = promise.loss().filter(|loss| !(0.0..=1.0).contains(loss)) {
        let reason = format!(
            "with these settings {algorithm} promises a loss of {loss}, which is not from 0 to 1"
        );
        return Err(table.fault("params", reason));
    }
    Ok(SolverConfig {
        name: name_or(shared, algorithm.to_string()),
        parameters,
        program: if added.is_some() {
            Program::Added
        } else {
            Program::BuiltIn
        },
        promise,
        ..shared.clone()
    })
}

fn outside(
    table: &Table,
    mut row: Parameters,
    written: &[String],
    shared: &SolverConfig,
) -> Result<SolverConfig, Fault> {
    let program = written
        .first()
        .and_then(|program| Path::new(program).file_stem());
    let program =
        program.ok_or_else(|| table.fault(COMMAND, "expected a program and its arguments"))?;
    let filled: Result<_, _> = written
        .iter()
        .map(|word| command::fill(word, &row))
        .collect();
    let filled = filled.map_err(|name| {
        let place = if TUNING.contains(&name.as_str()) { "" } else { " in `params`" };
        let reason = format!(
            "has {{{name}}}, but `{name}` is not set{place}; to pass the braces, write {{{{{name}}}}}"
        );
        table.fault(COMMAND, reason)
    })?;
    // `epsilon` is also the promise, and so has a use without a placeholder.
    if let Some(key) = row
        .keys()
        .find(|key| *key != "epsilon" && !command::passes(written, key))
    {
        let reason = format!("reaches a program only through {{{key}}} in its `command`");
        return Err(table.fault(key, reason));
    }
    row.insert("algorithm".to_owned(), "outside".into());
    row.insert(COMMAND.to_owned(), Value::Text(command::spelled(written)));
    Ok(SolverConfig {
        name: name_or(shared, program.display().to_string()),
        promise: row
            .get("epsilon")
            .and_then(Value::as_number)
            .map_or(Promise::Nothing, Promise::Loss),
        parameters: row,
        program: Program::Outside(filled),
        ..shared.clone()
    })
}

fn name_or(shared: &SolverConfig, usual: String) -> String {
    if shared.name.is_empty() {
        usual
    } else {
        shared.name.clone()
    }
}
