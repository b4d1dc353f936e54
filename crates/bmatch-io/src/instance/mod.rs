//! A problem as it was read, and its passage to the solver.

mod explain;
mod grouping;
mod limits;
mod rules;
mod stages;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use bmatch::{DuplicateRule, Loads, MAX_FILLED_PAIRS, Problem, ProblemBuilder, ProblemError, Side};

use crate::choices::Choices;
use crate::companion::pair_lists::{PairList, Purpose};
use crate::context::{Context, Wording};
use crate::dense::{Dense, Filling};
use crate::edges::Edges;
use crate::error::{Error, Fault, Parsed, Remarks};
use crate::formats;
use crate::graph::{Graph, left_out, most_vertices};
use crate::input::Input;
use crate::labels::{Labels, SIDES};
use crate::options::{Duplicates, LoadSource, ProblemOptions};
use crate::source::{self, Source};
use explain::Origin;
use limits::Subject;
use rules::Pairs;
use stages::Stages;

/// Everything read from an input and from its files of loads, groups and pairs.
#[derive(Debug, Clone)]
pub struct Instance {
    path: PathBuf,
    options: ProblemOptions,
    edges: Edges,
    /// In place of `edges`, for a file that gives every pair.
    dense: Option<Dense>,
    /// The edges of `dense`, once somebody has asked for them.
    arrays: OnceLock<(Vec<u32>, Vec<u32>, Vec<f64>)>,
    labels: Labels,
    choices: Option<Choices>,
    /// Each side's capacities and minimums.
    loads: [[Loads; 2]; 2],
    forbidden: Pairs,
    forced: Pairs,
    stages: Stages,
    wording: Wording,
    /// Whether the heading of some loads speaks of goods.
    are_goods: bool,
    description: String,
    remarks: Remarks,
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
        let mut graph = read_graph(bytes, name, options).map_err(|fault| fault.of(name))?;
        let dense = graph
            .edges
            .cells
            .take()
            .map(Filling::finish)
            .transpose()
            .map_err(|fault| fault.of(name))?;
        let (mut labels, mut remarks) = (Labels::new(graph.names), Remarks::default());
        remarks.warn(name, graph.warnings);
        let (headings, encoding) = (graph.headings, options.encoding.or(graph.guessed));
        let [left, right] = SIDES.map(|side| {
            let subject = Subject {
                side,
                labels: &mut labels,
                heading: &headings[side as usize],
                of_groups: false,
            };
            limits::read(
                subject,
                options.loads(side),
                (options, encoding),
                &mut remarks,
            )
        });
        let (left, right) = (left?, right?);
        let lists = [
            (Purpose::Forbid, &options.forbid),
            (Purpose::Force, &options.force),
        ];
        let [forbidden, forced] = lists.map(|(purpose, paths)| {
            let list = PairList {
                labels: &labels,
                headings: &headings,
                purpose,
            };
            Pairs::read(&list, paths, encoding, &mut remarks)
        });
        let (forbidden, forced) = (forbidden?, forced?);
        let edge_count = dense
            .as_ref()
            .map_or(graph.edges.len(), |dense| dense.edge_count);
        let stages = Stages::read(
            name,
            &mut labels,
            (&headings, edge_count),
            (options, encoding),
            &mut remarks,
        )?;
        let wording = Wording {
            sides: headings,
            groups: stages.group_headings(),
            weight: graph.weight_heading,
            words: graph.words,
            missing: options.missing,
        };
        Ok(Self {
            path: name.to_owned(),
            options: options.clone(),
            edges: graph.edges,
            dense,
            arrays: OnceLock::new(),
            labels,
            choices: graph.choices,
            are_goods: left.are_goods || right.are_goods,
            loads: [left.loads, right.loads],
            forbidden,
            forced,
            stages,
            wording,
            description: graph.how.join(", "),
            remarks,
        })
    }

    /// The number of vertices on a side.
    pub fn vertex_count(&self, side: Side) -> usize {
        self.labels.count(side)
    }

    /// The number of edges, before repeated pairs are merged.
    pub fn edge_count(&self) -> usize {
        self.dense
            .as_ref()
            .map_or(self.edges.len(), |dense| dense.edge_count)
    }

    /// The left ends, right ends and weights, in the order of the file and with any repeats.
    ///
    /// A full matrix is kept without these, so the first call makes them, at 16 bytes a cell.
    pub fn edge_arrays(&self) -> (&[u32], &[u32], &[f64]) {
        let Some(dense) = &self.dense else {
            return (&self.edges.left, &self.edges.right, &self.edges.weights);
        };
        let (left, right, weights) = self.arrays.get_or_init(|| dense.arrays());
        (left, right, weights)
    }

    /// The names of the vertices.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// A side's capacities as they were stated, which may be above the degrees.
    pub fn capacities(&self, side: Side) -> &Loads {
        &self.loads[side as usize][0]
    }

    /// How the file was read, for a person: its format, columns, encoding and so on.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// What was taken from each file of loads or of pairs, for a person.
    pub fn notes(&self) -> &[String] {
        &self.remarks.notes
    }

    /// The ranks, if the file holds ranked choices. Its problem then asks for the most pairs, and
    /// for the least total unless [`ProblemOptions::maximize`] is set.
    pub fn choices(&self) -> Option<&Choices> {
        self.choices.as_ref()
    }

    /// Guesses that the reader made, and signs that the data contradicts the request.
    pub fn warnings(&self) -> &[String] {
        &self.remarks.warnings
    }

    /// What is needed to tell of an answer, and would be gone once the problem is built.
    ///
    /// For the `bmatch` command; not stable.
    #[doc(hidden)]
    pub fn context(&self) -> Context {
        Context {
            capacities: SIDES.map(|side| self.capacities(side).clone()),
            choices: self.choices.clone(),
            forbidden: self.forbidden.iter().collect(),
            skipped: self
                .edges
                .skipped
                .iter()
                .flat_map(|[left, right]| left.iter().copied().zip(right.iter().copied()))
                .collect(),
            has_amounts: self.options.b_pair.is_some(),
            seems_quantities: self.options.b_pair.is_none() && self.seems_quantities(),
            wording: self.wording.clone(),
            earlier: self.stages.earlier.clone(),
        }
    }

    /// Whether the capacities look like amounts of goods: by their heading, or because on each side
    /// one is more than all the other side could fill with a pair apiece.
    fn seems_quantities(&self) -> bool {
        let [left, right] = SIDES.map(|side| match self.capacities(side) {
            Loads::Same(capacity) => (*capacity as usize, false),
            Loads::Each(each) => (each.iter().copied().max().unwrap_or(0) as usize, true),
        });
        let exceed =
            left.0 > self.vertex_count(Side::Right) && right.0 > self.vertex_count(Side::Left);
        left.0.min(right.0) > 1 && (self.are_goods || exceed && (left.1 || right.1))
    }

    /// Moves the edges and loads into a builder. Its errors speak of positions, not of labels.
    pub fn into_builder(self) -> ProblemBuilder {
        self.split().0
    }

    /// Builds the problem on up to `threads` threads (0 for all), with errors in lines and labels.
    pub fn build(self, threads: usize) -> Result<(Problem, Labels), Error> {
        let (builder, origin) = self.split();
        match builder.threads(threads).build() {
            Ok(problem) => Ok((problem, origin.labels)),
            Err(error) => Err(origin.explain(error)),
        }
    }

    fn split(self) -> (ProblemBuilder, Origin) {
        let Self {
            options,
            edges,
            labels,
            forced,
            ..
        } = self;
        let is_ranked = self.choices.is_some();
        let skipped = edges.skipped.filter(|_| options.missing.is_some());
        let [skipped_left, skipped_right] = skipped.unwrap_or_default();
        let counts = SIDES.map(|side| labels.count(side));
        let builder = Problem::builder(counts[0], counts[1]);
        let builder = match self.dense {
            None => builder.edge_arrays(edges.left, edges.right, edges.weights),
            Some(dense) if dense.shape.counts == counts => builder.matrix(dense.matrix),
            // A file of loads has added vertices, which the matrix has no cells for.
            Some(dense) => {
                let (left, right, weights) = dense.arrays();
                builder.edge_arrays(left, right, weights)
            }
        };
        let mut builder = builder
            .minimize(options.minimize || (is_ranked && !options.maximize))
            .most_pairs(options.most_pairs || is_ranked)
            .forbid(
                self.forbidden
                    .iter()
                    .chain(skipped_left.into_iter().zip(skipped_right)),
            )
            .force(forced.iter())
            .duplicates(match options.duplicates {
                None => DuplicateRule::MergeEqual,
                Some(Duplicates::Max) => DuplicateRule::Max,
                Some(Duplicates::Min) => DuplicateRule::Min,
                Some(Duplicates::Sum) => DuplicateRule::Sum,
                Some(Duplicates::Last) => DuplicateRule::Last,
            });
        if let Some(weight) = options.missing {
            builder = builder.missing(weight);
        }
        if let Some(weight) = options.cutoff {
            builder = builder.cutoff(weight);
        }
        for (side, [capacity, minimum]) in SIDES.into_iter().zip(self.loads) {
            builder = builder.capacity(side, capacity).minimum(side, minimum);
        }
        let builder = self.stages.impose(builder, &labels, &options);
        let origin = Origin {
            path: self.path,
            description: self.description,
            lines: edges.lines,
            labels,
            forced,
        };
        (builder, origin)
    }
}

/// Reads the main file, and sees to it that a declared size costs nothing.
fn read_graph(bytes: impl Read, name: &Path, options: &ProblemOptions) -> Parsed<Graph> {
    if options.minimize && options.maximize {
        return Err(Fault::new("--minimize and --maximize cannot both be given"));
    }
    let mut graph = formats::read(Source::new(Box::new(bytes))?, &Input::new(name, options))?;
    graph.edges.shrink_to_fit();
    if options.missing.is_some() {
        let [left, right] = graph.names.each_ref().map(|names| names.len());
        if left.max(1).saturating_mul(right.max(1)) > MAX_FILLED_PAIRS {
            return Err(Fault::new(explain::too_large(
                &ProblemError::TableTooLarge { left, right },
            )));
        }
        return Ok(graph);
    }
    let most = most_vertices(graph.edges.len());
    for (side, names) in SIDES.into_iter().zip(&mut graph.names) {
        let declared = names.len();
        // A file of loads with no default speaks of every vertex, and is as long as that takes.
        let is_listed = (options.loads(side).iter())
            .any(|load| matches!(load, (Some(LoadSource::File(_)), None)));
        if declared > most && !is_listed && graph.choices.is_none() && graph.edges.cells.is_none() {
            graph
                .edges
                .with_ends(side, |ends| names.drop_isolated(ends));
        }
        graph.how.extend(left_out(side, declared, names.len()));
    }
    Ok(graph)
}
