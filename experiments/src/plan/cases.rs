//! Gives each graph and solver its id, and pairs them up.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};

use super::identity::{Fingerprint, Fingerprints, id_of, labels};
use crate::config::{Effort, Fault, GraphConfig, MAX_CASES, Program, SolverConfig, Source};
use crate::records::stored::Limits;
use crate::records::{Graph, Solver};
use crate::solvers::Promise;

/// Starting a process costs about as much as solving this many edges.
const START_COST: u64 = 10_000;
/// Stands in for the size of a file that has not been read.
const BYTES_PER_EDGE: u64 = 16;

/// What a plan needs to know of the machine that it is made on.
pub(crate) struct Host {
    /// An outside program's version when it is started in a folder, or why it cannot be run.
    pub probe: fn(&[String], &Path) -> Result<String, String>,
    /// The running program, which holds the code of added solvers.
    pub program: fn() -> io::Result<PathBuf>,
    /// The memory that a run may use when the config sets no limit, in bytes.
    pub usual_memory: u64,
}

impl Host {
    pub(super) fn limits(&self, effort: Effort) -> Limits {
        Limits {
            seconds: effort.time_limit,
            bytes: effort.memory_limit.unwrap_or(self.usual_memory),
        }
    }
}

#[derive(Debug)]
pub(crate) struct GraphPlan {
    pub graph: Graph,
    pub config: GraphConfig,
    /// Exact for a generated graph, and a guess for a file.
    pub edges: u64,
    /// Positions in the plan's solvers.
    pub solvers: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct SolverPlan {
    pub solver: Solver,
    pub config: SolverConfig,
    pub limits: Limits,
    /// The hash of each file that its id depends on.
    pub files: BTreeMap<String, String>,
    /// Why an outside program cannot be run.
    pub unavailable: Option<String>,
}

impl GraphPlan {
    /// The rough cost of one run, in edges.
    pub fn run_cost(&self) -> u64 {
        self.edges + START_COST
    }
}

impl SolverPlan {
    pub fn takes_edges(&self, edges: u64) -> bool {
        self.config.max_edges.is_none_or(|most| edges <= most)
    }
}

/// Renaming keeps an id, and so the records. Only a second name for the same thing gets its own.
#[derive(Default)]
struct FirstNames(HashMap<String, String>);

impl FirstNames {
    fn qualify(&mut self, id: String, name: &str) -> String {
        let first = self.0.entry(id.clone()).or_insert_with(|| name.to_owned());
        if first == name {
            id
        } else {
            id_of(&(id, name))
        }
    }
}

pub(super) fn graphs(
    configs: Vec<GraphConfig>,
    files: &mut Fingerprints,
) -> Result<Vec<GraphPlan>, Fault> {
    let labels = labels(
        configs
            .iter()
            .map(|config| (&config.name, &config.parameters)),
    );
    let (mut names, mut ids) = (FirstNames::default(), HashSet::new());
    let plan = |(config, label): (GraphConfig, String)| {
        let (contents, edges) = match &config.source {
            Source::Generated { size, .. } => (Vec::new(), size.edges as u64),
            Source::File { path, options, .. } => {
                let fingerprint = |path| {
                    let unreadable = |error| {
                        Fault::new(
                            config.offset,
                            format_args!("cannot read {}: {error}", Path::display(path)),
                        )
                    };
                    files.of(path).map_err(unreadable)
                };
                let paths = [path.as_path()].into_iter().chain(options.files());
                let contents: Vec<_> = paths.map(fingerprint).collect::<Result<_, _>>()?;
                let edges = contents[0].1 / BYTES_PER_EDGE;
                (contents, edges)
            }
        };
        let id = names.qualify(id_of(&(&config.parameters, contents)), &config.name);
        if !ids.insert(id.clone()) {
            return Err(Fault::new(
                config.offset,
                format_args!("an earlier table already has the graph `{label}`"),
            ));
        }
        let graph = Graph {
            id,
            name: config.name.clone(),
            label,
            parameters: config.parameters.clone(),
        };
        Ok(GraphPlan {
            graph,
            config,
            edges,
            solvers: Vec::new(),
        })
    };
    configs.into_iter().zip(labels).map(plan).collect()
}

pub(super) fn solvers(
    configs: Vec<SolverConfig>,
    base: &Path,
    host: &Host,
    files: &mut Fingerprints,
) -> Result<Vec<SolverPlan>, Fault> {
    let labels = labels(
        configs
            .iter()
            .map(|config| (&config.name, &config.parameters)),
    );
    let (mut names, mut probes) = (FirstNames::default(), HashMap::new());
    let plan = |(config, label): (SolverConfig, String)| {
        let probed = match &config.program {
            Program::Outside(command) => {
                let words = Vec::from_iter(command.iter().map(|word| word.with_seed(0)));
                let probed = probes.entry(command.clone());
                Some(probed.or_insert_with(|| (host.probe)(&words, base)).clone())
            }
            _ => None,
        };
        let version = probed.clone().and_then(Result::ok);
        let (sources, contents): (Vec<_>, Vec<_>) =
            code_of(&config, base, host, files)?.into_iter().unzip();
        let id = match (
            id_of(&(&config.parameters, &version, &contents)),
            config.protocol,
        ) {
            (id, 1) => id,
            later => id_of(&later),
        };
        let solver = Solver {
            id: names.qualify(id, &config.name),
            name: config.name.clone(),
            label,
            parameters: config.parameters.clone(),
            promise: config.promise.loss(),
            may_miss: matches!(config.promise, Promise::Conjectured(_)),
            version,
        };
        Ok(SolverPlan {
            solver,
            limits: host.limits(config.effort),
            config,
            files: sources
                .into_iter()
                .zip(contents.iter().map(id_of))
                .collect(),
            unavailable: probed.and_then(Result::err),
        })
    };
    configs.into_iter().zip(labels).map(plan).collect()
}

/// The files whose edit makes another solver, even if it states the same version.
fn code_of(
    config: &SolverConfig,
    base: &Path,
    host: &Host,
    files: &mut Fingerprints,
) -> Result<Vec<(String, Fingerprint)>, Fault> {
    let named = |name: &str, read: io::Result<Fingerprint>| match read {
        Ok(fingerprint) => Ok((name.to_owned(), fingerprint)),
        Err(error) => Err(Fault::new(
            config.offset,
            format_args!("cannot read {name}: {error}"),
        )),
    };
    let mut code = match &config.program {
        Program::BuiltIn => Vec::new(),
        Program::Added => vec![named(
            "this program",
            (host.program)().and_then(|path| files.of(&path)),
        )?],
        Program::Outside(command) => {
            let script = |word: String| Some((word.clone(), files.of(&base.join(word)).ok()?));
            let fixed = command.iter().filter(|word| !word.takes_seed());
            fixed
                .map(|word| word.with_seed(0))
                .filter_map(script)
                .collect()
        }
    };
    for file in &config.depends {
        code.push(named(file, files.of(&base.join(file)))?);
    }
    Ok(code)
}

/// Gives each graph its solvers. Where two tables bring the same solver, the first one counts.
pub(super) fn pair_up(graphs: &mut [GraphPlan], solvers: &[SolverPlan]) -> Result<(), Fault> {
    let mut cases = 0;
    for graph in graphs {
        let size_unknown = matches!(graph.config.source, Source::File { .. });
        let mut seen = HashSet::new();
        for (position, planned) in solvers.iter().enumerate() {
            let is_named = planned
                .config
                .graphs
                .as_ref()
                .is_none_or(|names| names.contains(&graph.graph.name));
            if is_named
                && (size_unknown || planned.takes_edges(graph.edges))
                && seen.insert((
                    &planned.solver.name,
                    format!("{:?}", planned.solver.parameters),
                ))
            {
                graph.solvers.push(position);
                cases += 1;
            }
            if cases > MAX_CASES {
                let message = format!(
                    "the plan has over {MAX_CASES} pairs of a graph and a solver; split the config"
                );
                return Err(Fault::new(planned.config.offset, message));
            }
        }
        if graph.solvers.is_empty() {
            let message = format!("no solver runs on the graph `{}`", graph.graph.label);
            return Err(Fault::new(graph.config.offset, message));
        }
    }
    Ok(())
}
