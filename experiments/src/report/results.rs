//! The tables for a spreadsheet: a row for each solver on each graph and seed, and one for each repeat.

use std::collections::BTreeSet;
use std::io::{self, Write};

use bmatch_io::{Exact, spreadsheet_safe};

use crate::analysis::run::{Run, own_counters, own_parameters, parameter_columns};
use crate::config::columns::{self, COMMAND, TEXT, TRACE, WALL_SECONDS};
use crate::parameters::Value;

pub(super) const RESULTS: &str = "results.csv";
pub(super) const REPEATS: &str = "repeats.csv";

/// The text columns that say how a run ended, which follow the numbers.
const LAST: [&str; 2] = ["optimum_source", "reason"];

pub(super) fn write(out: impl Write, runs: &[Run]) -> io::Result<()> {
    let first = TEXT.iter().copied().filter(|name| !LAST.contains(name));
    let numeric = columns::numeric().map(|(name, _)| name);
    let occasional = TRACE.iter().map(|(name, _)| *name).chain([COMMAND]);
    let occasional = occasional.filter(|name| runs.iter().any(|run| run.get(name).is_some()));
    let ours: Vec<&str> = first.chain(numeric).chain(LAST).collect();
    let mut columns: Vec<&str> = ours
        .into_iter()
        .chain(parameter_columns(runs))
        .chain(&own_parameters(runs) | &own_counters(runs))
        .chain(occasional.map(|name| -> &str { name }))
        .collect();
    columns.extend((!columns.contains(&WALL_SECONDS)).then_some(WALL_SECONDS));
    let mut out = csv::Writer::from_writer(out);
    out.write_record(&columns)?;
    for run in runs {
        out.write_record(columns.iter().map(|column| cell(run.get(column))))?;
    }
    out.flush()
}

/// `results_row` counts the rows of the results, which have the settings.
pub(super) fn write_repeats(out: impl Write, runs: &[Run]) -> io::Result<()> {
    let names = ["graph", "seed", "solver"];
    let repeats = runs.iter().flat_map(Run::repeats);
    let columns = BTreeSet::from_iter(repeats.flat_map(|it| it.keys().map(String::as_str)));
    let mut out = csv::Writer::from_writer(out);
    let header = ["results_row", "repeat_number"].iter().chain(&names);
    out.write_record(header.chain(&columns))?;
    for (run, row) in runs.iter().zip(1_usize..) {
        for (repeat, number) in run.repeats().iter().zip(1_usize..) {
            let place = [row, number].map(|it| it.to_string()).into_iter();
            let own = columns.iter().map(|&column| cell(repeat.get(column)));
            out.write_record(place.chain(names.map(|it| cell(run.get(it)))).chain(own))?;
        }
    }
    out.flush()
}

fn cell(value: Option<&Value>) -> String {
    match value {
        None => String::new(),
        Some(Value::Number(number)) => Exact(*number).to_string(),
        Some(value) => spreadsheet_safe(&value.to_string()).into_owned(),
    }
}
