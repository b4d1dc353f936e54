//! A problem as it was read, and its passage to the solver.

use std::io::Read;
use std::path::{Path, PathBuf};

use bmatch::{DuplicateRule, Loads, Problem, ProblemBuilder, ProblemError, Side};

use crate::edges::{Edges, LineMap};
use crate::error::{Error, Fault};
use crate::labels::{Labels, SIDES};
use crate::options::{Duplicates, LoadSource, ProblemOptions};
use crate::source::{self, Source};
use crate::{formats, loads};

/// Everything read from an input and its capacity and minimum files.
#[derive(Debug, Clone)]
pub struct Instance {
    path: PathBuf,
    edges: Edges,
    labels: Labels,
    capacities: [Loads; 2],
    minimums: [Loads; 2],
    minimize: bool,
    repeats: DuplicateRule,
    description: String,
    warnings: Vec<String>,
}

impl Instance {
    /// Reads a file in any supported format, or standard input if the path is `-`.
    pub fn read(path: &Path, options: &ProblemOptions) -> Result<Self, Error> {
        let bytes = source::open(path).map_err(|fault| fault.of(path))?;
        Self::read_from(bytes, path, options)
    }

    /// Reads from a stream. `name` stands for it in messages, and its extension is a hint.
    pub fn read_from(
        bytes: impl Read,
        name: &Path,
        options: &ProblemOptions,
    ) -> Result<Self, Error> {
        let graph =
            Source::new(Box::new(bytes)).and_then(|source| formats::read(source, name, options));
        let formats::Graph {
            mut edges,
            mut names,
            mut how,
            warnings,
        } = graph.map_err(|fault| fault.of(name))?;
        edges.shrink_to_fit();
        let most = formats::most_vertices(edges.len());
        for (side, ends) in SIDES.into_iter().zip([&mut edges.left, &mut edges.right]) {
            let names = &mut names[side as usize];
            let declared = names.len();
            // A file of loads speaks of every vertex, and is as long as it takes to do so.
            let has_file = options
                .loads(side)
                .iter()
                .any(|s| matches!(s, Some(LoadSource::File(_))));
            if declared > most && !has_file {
                names.drop_isolated(ends);
            }
            how.extend(formats::left_out(side, declared, names.len()));
        }
        let labels = Labels(names);
        let read_loads = |side, kind: usize, default| match options.loads(side)[kind] {
            None => Ok(Loads::Same(default)),
            Some(LoadSource::Number(load)) => Ok(Loads::Same(*load)),
            Some(LoadSource::File(path)) => {
                let loads = loads::read(path, &labels, side, options);
                loads.map(Loads::Each).map_err(|fault| fault.of(path))
            }
        };
        Ok(Self {
            path: name.to_owned(),
            edges,
            capacities: [
                read_loads(Side::Left, 0, 1)?,
                read_loads(Side::Right, 0, 1)?,
            ],
            minimums: [
                read_loads(Side::Left, 1, 0)?,
                read_loads(Side::Right, 1, 0)?,
            ],
            labels,
            minimize: options.minimize,
            repeats: match options.duplicates {
                None => DuplicateRule::MergeEqual,
                Some(Duplicates::Max) => DuplicateRule::Max,
                Some(Duplicates::Min) => DuplicateRule::Min,
                Some(Duplicates::Sum) => DuplicateRule::Sum,
                Some(Duplicates::Last) => DuplicateRule::Last,
            },
            description: how.join(", "),
            warnings: warnings
                .iter()
                .map(|warning| warning.in_file(name))
                .collect(),
        })
    }

    /// The number of vertices on a side.
    pub fn vertex_count(&self, side: Side) -> usize {
        self.labels.count(side)
    }

    /// The number of edges, before repeated pairs are merged.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The left ends, right ends and weights, in the order of the file and with any repeats.
    pub fn edge_arrays(&self) -> (&[u32], &[u32], &[f64]) {
        (&self.edges.left, &self.edges.right, &self.edges.weights)
    }

    /// The names of the vertices.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// A side's capacities as they were stated, which may be above the degrees.
    pub fn capacities(&self, side: Side) -> &Loads {
        &self.capacities[side as usize]
    }

    /// How the file was read, for a person: its format, columns, encoding and so on.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// Guesses that the reader made, each with the option that overrules it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Moves the edges and loads into a builder. Its errors speak of positions, not of labels.
    pub fn into_builder(self) -> ProblemBuilder {
        self.split().0
    }

    /// Builds the problem on up to `threads` threads (0 for all), with errors in lines and labels.
    pub fn build(self, threads: usize) -> Result<(Problem, Labels), Error> {
        let (builder, path, lines, labels) = self.split();
        match builder.threads(threads).build() {
            Ok(problem) => Ok((problem, labels)),
            Err(error) => Err(explain(error, &lines, &labels).of(&path)),
        }
    }

    fn split(self) -> (ProblemBuilder, PathBuf, LineMap, Labels) {
        let Edges {
            left,
            right,
            weights,
            lines,
        } = self.edges;
        let [left_count, right_count] = SIDES.map(|side| self.labels.count(side));
        let mut builder = Problem::builder(left_count, right_count)
            .edge_arrays(left, right, weights)
            .minimize(self.minimize)
            .duplicates(self.repeats);
        for ((side, capacity), minimum) in SIDES.into_iter().zip(self.capacities).zip(self.minimums)
        {
            builder = builder.capacity(side, capacity).minimum(side, minimum);
        }
        (builder, self.path, lines, self.labels)
    }
}

fn explain(error: ProblemError, lines: &LineMap, labels: &Labels) -> Fault {
    match error {
        ProblemError::RepeatedPair {
            first,
            second,
            left,
            right,
        } => {
            let [first, second] = [first, second].map(|edge| lines.iter().nth(edge).unwrap_or(0));
            let pair = labels.shown_pair(left, right);
            let cause = format!(
                "the pair {pair} has a different weight on line {first}; \
                 say which counts with --duplicates max, min, sum or last"
            );
            Fault::at(second, cause)
        }
        ProblemError::MinimumAboveCapacity {
            side,
            vertex,
            minimum,
            capacity,
        } => Fault::new(format!(
            "on the {side} side, {} has a minimum of {minimum}, above its capacity of {capacity}; \
             raise --b-{side} or lower --min-{side}",
            labels.shown(side, vertex)
        )),
        other => Fault::new(other),
    }
}
