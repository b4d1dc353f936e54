//! What was asked: reads a config, and expands its lists into single graphs and solvers.

pub(crate) mod claim;
pub(crate) mod columns;
pub(crate) mod command;
mod effort;
mod file;
pub(crate) mod filter;
pub(crate) mod formula;
mod graph;
mod mentions;
mod paths;
mod plot;
pub(crate) mod reach;
pub(crate) mod rules;
mod shard;
mod slurm;
mod solver;
pub(crate) mod style;
mod table;
#[cfg(test)]
mod tests;
mod verdict;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use crate::solvers::Solvers;
pub(crate) use claim::Claim;
pub(crate) use effort::Effort;
pub(crate) use file::Drawn;
pub(crate) use graph::{GraphConfig, OptimumRule, Source};
pub(crate) use mentions::Mentions;
pub(crate) use plot::Plot;
pub use shard::Shard;
pub(crate) use slurm::SlurmConfig;
pub(crate) use solver::{Program, SolverConfig};
use style::Styles;
pub(crate) use table::{Fault, MAX_CASES};
use table::{RawTable, Table};
pub use verdict::Verdict;

const VERSION: i64 = 1;

/// A config that cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ConfigError {
    /// The file cannot be read.
    #[error(transparent)]
    Read(#[from] bmatch_io::Error),
    /// The file has a mistake.
    #[error("{}, line {line}: {message}", path.display())]
    #[non_exhaustive]
    Invalid {
        /// The config.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// What is wrong there.
        message: String,
    },
}

impl Fault {
    pub(crate) fn line_in(&self, text: &str) -> usize {
        1 + text
            .bytes()
            .take(self.offset)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    pub(crate) fn in_file(self, path: &Path, text: &str) -> ConfigError {
        ConfigError::Invalid {
            path: path.to_owned(),
            line: self.line_in(text),
            message: self.message,
        }
    }
}

/// A config as it is written, with its graphs and solvers still unchecked.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Document {
    #[serde(rename = "version")]
    _version: Option<i64>,
    pub title: Option<String>,
    #[serde(default)]
    pub description: String,
    published: Option<PathBuf>,
    run: Option<RawTable>,
    #[serde(default)]
    graph: Vec<RawTable>,
    #[serde(default)]
    solver: Vec<RawTable>,
    #[serde(default)]
    pub claim: Vec<Claim>,
    #[serde(default)]
    pub plot: Vec<Plot>,
    #[serde(default)]
    pub style: Styles,
    slurm: Option<RawTable>,
}

impl Document {
    /// The version is judged first, since a later one may have keys that this one lacks.
    pub fn parse(text: &str) -> Result<Self, Fault> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<Spanned<i64>>,
        }
        let located = |error: toml::de::Error| {
            let offset = error.span().map_or(0, |span| span.start);
            Fault::new(
                offset,
                format_args!("{}{}", error.message().trim_end(), hint(text, offset)),
            )
        };
        match toml::from_str::<Versioned>(text).map_err(located)?.version {
            Some(version) if *version.get_ref() != VERSION => Err(Fault::new(
                version.span().start,
                format_args!(
                    "the config is of version {}, but this bmatch reads version {VERSION}",
                    version.get_ref()
                ),
            )),
            _ => toml::from_str(text).map_err(located),
        }
    }
}

/// Names what a word processor or a keyboard layout put on a line, which TOML's errors do not.
fn hint(text: &str, offset: usize) -> &'static str {
    let line = text
        .lines()
        .nth(Fault::new(offset, "").line_in(text) - 1)
        .unwrap_or_default();
    if line.contains(['“', '”', '„', '‘', '’']) {
        " (the line has curly quotes; TOML needs straight ones)"
    } else if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        " (the line has a non-breaking space; TOML needs a plain one)"
    } else if line.contains('\\') && !line.is_ascii() {
        " (if the file is in a code page such as Shift JIS, save it as UTF-8)"
    } else if line.contains('\\') {
        " (write a Windows path in single quotes, or with forward slashes)"
    } else if line.starts_with("```") {
        " (remove the Markdown fence)"
    } else if line.trim() == "[graph]" || line.trim() == "[solver]" {
        " (write the heading with double brackets)"
    } else {
        ""
    }
}

/// A checked config, with every list expanded.
#[derive(Debug)]
pub(crate) struct Config {
    /// The folder of the results that a run should reproduce.
    pub published: Option<PathBuf>,
    pub effort: Effort,
    pub graphs: Vec<GraphConfig>,
    pub solvers: Vec<SolverConfig>,
    pub slurm: SlurmConfig,
    pub mentions: Mentions,
}

impl Config {
    /// Paths in the config are relative to `base`.
    pub fn parse(text: &str, base: &Path, known: &Solvers) -> Result<Self, Fault> {
        let document = Document::parse(text)?;
        let (mut effort, mut optimum) = (Effort::default(), OptimumRule::default());
        if let Some(mut run) = document.run.map(Table::new) {
            run.allow(&[effort::KEYS, &["optimum"]])?;
            effort = effort.overridden_by(&mut run)?;
            optimum = run.take("optimum")?.unwrap_or(optimum);
        }
        let graphs = expand(document.graph, "graph", |table| {
            graph::read(table, optimum, base)
        })?;
        let names: BTreeSet<&str> = graphs.iter().map(|graph| graph.name.as_str()).collect();
        let context = solver::Context {
            effort,
            graph_names: &Vec::from_iter(names),
            base,
            solvers: known,
        };
        let solvers = expand(document.solver, "solver", |table| {
            solver::read(table, &context)
        })?;
        let names = solvers.iter().map(|solver| solver.name.as_str());
        document.style.with_solvers(names).check()?;
        let slurm = document
            .slurm
            .map(Table::new)
            .map(slurm::read)
            .transpose()?
            .unwrap_or_default();
        Ok(Self {
            published: document.published.map(|folder| base.join(folder)),
            effort,
            graphs,
            solvers,
            slurm,
            mentions: Mentions::of(text, &document.claim, &document.plot)?,
        })
    }
}

fn expand<T>(
    tables: Vec<RawTable>,
    kind: &str,
    read: impl Fn(Table) -> Result<Vec<T>, Fault>,
) -> Result<Vec<T>, Fault> {
    let mut all = Vec::new();
    for table in tables.into_iter().map(Table::new) {
        let offset = table.offset;
        all.extend(read(table)?);
        if all.len() > MAX_CASES {
            return Err(Fault::new(
                offset,
                format_args!("the config asks for over {MAX_CASES} {kind}s"),
            ));
        }
    }
    if all.is_empty() {
        return Err(Fault::new(
            0,
            format_args!("the config has no [[{kind}]] table"),
        ));
    }
    Ok(all)
}
