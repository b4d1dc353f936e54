//! The `[[graph]]` tables: a generator's keys, or a file and its problem options.

use std::path::{Path, PathBuf};

use bmatch_gen::Spec;
use bmatch_io::ProblemOptions;
use serde::{Deserialize, Serialize};

use super::file::{self, Drawn};
use super::rules::{self, Imposed};
use super::table::{Fault, Table};
use crate::parameters::{Parameters, Value};

const DEFAULT_SEED: u64 = 1;

/// Where a graph's optimum is to come from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum OptimumRule {
    /// The LP where it is quick, else `scaled`.
    #[default]
    Auto,
    /// The LP wherever its back end accepts the graph, else `scaled`.
    Lp,
    Scaled,
    /// Nowhere: ratios are taken against the solvers' proven bounds.
    Bound,
}

#[derive(Debug, Clone)]
pub(crate) enum Source {
    Generated {
        spec: Box<Spec>,
        seed: u64,
        size: bmatch_gen::Size,
    },
    File {
        path: PathBuf,
        options: Box<ProblemOptions>,
        /// The loads that follow from the degrees and a seed, for each side.
        drawn: [Drawn; 2],
        seed: u64,
    },
}

/// One combination of a `[[graph]]` table's values.
#[derive(Debug, Clone)]
pub(crate) struct GraphConfig {
    pub name: String,
    pub parameters: Parameters,
    pub source: Source,
    pub rules: Imposed,
    pub optimum: OptimumRule,
    /// Where its `family` or `file` key stands.
    pub offset: usize,
}

pub(super) fn read(
    mut table: Table,
    optimum: OptimumRule,
    base: &Path,
) -> Result<Vec<GraphConfig>, Fault> {
    let key = match (table.has("family"), table.has("file")) {
        (true, false) => "family",
        (false, true) => "file",
        _ => {
            return Err(Fault::new(
                table.offset,
                "a graph needs either `family` or `file`",
            ));
        }
    };
    let name = table.take_line("name")?;
    let optimum = table.take("optimum")?.unwrap_or(optimum);
    if key == "file" {
        table.expand("file", |written| file::graphs_at(written, base))?;
    }
    let graph = |mut parameters: Parameters| {
        let (source, rules, usual_name) = if key == "file" {
            let path = PathBuf::from(parameters[key].to_string());
            let stem = path.file_stem().unwrap_or_default().display().to_string();
            let (mut options, drawn) = file::options(&table, &parameters, base)?;
            let rules = rules::of_file(&table, &parameters, base, &mut options)?;
            let seed = match drawn.iter().any(Drawn::is_random) || rules != Imposed::default() {
                true => seed(&table, &mut parameters)?,
                false if table.has("seed") => {
                    return Err(table.fault(
                        "seed",
                        "unknown key for a file, unless a load or a rule is drawn, as by \"random:N\"",
                    ));
                }
                false => DEFAULT_SEED,
            };
            let (path, options) = (base.join(path), Box::new(options));
            (
                Source::File {
                    path,
                    options,
                    drawn,
                    seed,
                },
                rules,
                stem,
            )
        } else {
            let seed = seed(&table, &mut parameters)?;
            (
                generated(&table, &parameters, seed)?,
                rules::of_generated(&table, &parameters)?,
                parameters[key].to_string(),
            )
        };
        let name = name.clone().unwrap_or(usual_name);
        Ok(GraphConfig {
            name,
            parameters,
            source,
            rules,
            optimum,
            offset: table.offset_of(key),
        })
    };
    table.rows()?.into_iter().map(graph).collect()
}

/// The row's seed, which it is given if it has none.
fn seed(table: &Table, row: &mut Parameters) -> Result<u64, Fault> {
    let seed = row
        .entry("seed".to_owned())
        .or_insert(Value::Number(DEFAULT_SEED as f64));
    let seed = seed.as_whole().and_then(|seed| u64::try_from(seed).ok());
    seed.ok_or_else(|| table.fault("seed", "expected a whole number, 0 or more"))
}

fn generated(table: &Table, row: &Parameters, seed: u64) -> Result<Source, Fault> {
    let is_the_generators = |key: &&str| *key != "seed" && !rules::KEYS.contains(key);
    let keys = || row.keys().map(String::as_str).filter(is_the_generators);
    let spec = spec_of(row, keys()).map_err(|error| {
        // Serde does not say which key it refused, so each is tried alone.
        let mut alone = ["family"].into_iter().chain(keys());
        let culprit = alone.find_map(|key| Some((key, spec_of(row, ["family", key]).err()?)));
        let (key, error) = culprit.unwrap_or(("family", error));
        table.fault(key, error)
    })?;
    let size = spec
        .validate()
        .map_err(|error| Fault::new(table.offset_of(error.key), error))?;
    Ok(Source::Generated {
        spec: Box::new(spec),
        seed,
        size,
    })
}

fn spec_of<'a>(
    row: &Parameters,
    keys: impl IntoIterator<Item = &'a str>,
) -> serde_json::Result<Spec> {
    let entries = keys
        .into_iter()
        .map(|key| (key.to_owned(), serde_json::json!(row[key])));
    serde_json::from_value(serde_json::Value::Object(entries.collect()))
}
