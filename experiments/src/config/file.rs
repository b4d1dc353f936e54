//! The keys of a graph that is read from a file.

use std::path::{Path, PathBuf};

use bmatch::Side;
use bmatch_gen::Load;
use bmatch_io::{LoadSource, ProblemOptions};

use super::paths;
use super::rules;
use super::table::{Fault, Table};
use crate::parameters::Parameters;

const KEYS: &[&str] = &[
    "name",
    "optimum",
    "file",
    "seed",
    "b",
    "b_left",
    "b_right",
    "min_left",
    "min_right",
    "b_left_default",
    "b_right_default",
    "min_left_default",
    "min_right_default",
    "minimize",
    "maximize",
    "forbid",
    "force",
    "missing",
    "cutoff",
    "abs",
    "format",
    "columns",
    "duplicates",
    "map",
    "header",
    "skip_lines",
    "delimiter",
    "decimal",
    "encoding",
    "sheet",
];

/// The loads of one side that are written `random:N` or `share:FRACTION`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Drawn {
    pub capacity: Option<Load>,
    pub minimum: Option<Load>,
}

impl Drawn {
    pub fn is_random(&self) -> bool {
        [self.capacity, self.minimum]
            .iter()
            .any(|load| matches!(load, Some(Load::Random(_))))
    }
}

/// The graphs that a value of `file` stands for. A folder's papers are not among them.
pub(super) fn graphs_at(written: &str, base: &Path) -> Result<Vec<String>, String> {
    let is_paper = |file: &String| {
        let name = file.rsplit('/').next().unwrap_or_default().to_lowercase();
        ["readme", "license", "licence"]
            .iter()
            .any(|start| name.starts_with(start))
            || [".md", ".toml"].iter().any(|end| name.ends_with(end))
    };
    let mut files = paths::expand(written, base, "*")?;
    if base.join(written).is_dir() {
        files.retain(|file| !is_paper(file));
    }
    if files.is_empty() {
        return Err(format!("`{written}` is a folder with no graphs"));
    }
    Ok(files)
}

/// The rule that a key gives, if it is one that needs the degrees.
fn rule(table: &Table, row: &Parameters, key: &str) -> Result<Option<Load>, Fault> {
    let text = row.get(key).map(ToString::to_string).unwrap_or_default();
    if !text.starts_with("random:") && !text.starts_with("share:") {
        return Ok(None);
    }
    let load = table.parse::<Load>(row, key)?;
    if let Some(Err(error)) =
        load.map(|load| bmatch_gen::draw_loads(Side::Left, load, None, &[], 0))
    {
        return Err(table.fault(key, error.reason));
    }
    Ok(load)
}

/// A side whose capacities are drawn is read with no limit on them.
pub(super) fn options(
    table: &Table,
    row: &Parameters,
    base: &Path,
) -> Result<(ProblemOptions, [Drawn; 2]), Fault> {
    table.allow(&[KEYS, rules::KEYS, rules::DEFAULT_KEYS])?;
    let loads = |key, while_drawn| match rule(table, row, key)? {
        Some(rule) => Ok((Some(LoadSource::Number(while_drawn)), Some(rule))),
        None if key == "b" => Ok((table.parse(row, key)?.map(LoadSource::Number), None)),
        None => {
            let source = table.parse(row, key)?.map(|source| match source {
                LoadSource::File(path) => LoadSource::File(base.join(path)),
                number => number,
            });
            Ok::<_, Fault>((source, None))
        }
    };
    let both = loads("b", u32::MAX)?;
    let capacities = |key| match table.has(key) {
        true => loads(key, u32::MAX),
        false => Ok(both.clone()),
    };
    let mut options = ProblemOptions::default();
    let [mut left, mut right] = [Drawn::default(); 2];
    (options.b_left, left.capacity) = capacities("b_left")?;
    (options.b_right, right.capacity) = capacities("b_right")?;
    (options.min_left, left.minimum) = loads("min_left", 0)?;
    (options.min_right, right.minimum) = loads("min_right", 0)?;
    options.minimize = table.parse(row, "minimize")?.unwrap_or_default();
    options.b_left_default = table.parse(row, "b_left_default")?;
    options.b_right_default = table.parse(row, "b_right_default")?;
    options.min_left_default = table.parse(row, "min_left_default")?;
    options.min_right_default = table.parse(row, "min_right_default")?;
    options.maximize = table.parse(row, "maximize")?.unwrap_or_default();
    let pairs = |key| Ok(table.parse(row, key)?.map(|path: PathBuf| base.join(path)));
    options.forbid.extend(pairs("forbid")?);
    options.force.extend(pairs("force")?);
    options.missing = table.parse(row, "missing")?;
    options.cutoff = table.parse(row, "cutoff")?;
    options.abs = table.parse(row, "abs")?.unwrap_or_default();
    options.format = table.parse(row, "format")?;
    options.columns = table.parse(row, "columns")?;
    options.duplicates = table.parse(row, "duplicates")?;
    options.map = table.parse(row, "map")?;
    options.header = table.parse(row, "header")?;
    options.skip_lines = table.parse(row, "skip_lines")?.unwrap_or_default();
    options.delimiter = table.parse(row, "delimiter")?;
    options.decimal = table.parse(row, "decimal")?;
    options.encoding = table.parse(row, "encoding")?;
    options.sheet = table.parse(row, "sheet")?;
    Ok((options, [left, right]))
}
