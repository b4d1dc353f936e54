//! `bmatch generate`: a seeded graph and its loads, as files for `bmatch solve` or an outside solver.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bmatch_gen::{Graph, Spec, SpecError};
use bmatch_io::{
    StagedFile, check_outputs, write_atomic, write_edge_list, write_loads, write_matrix_market,
    write_problem,
};

use crate::console::{self, shell_word};
use crate::exit::{Exit, Failure};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, after_help = EXAMPLE)]
pub struct Args {
    /// The graph's file: NAME.mtx or NAME.csv. Loads go beside it, as NAME-b-left.csv and so on.
    /// Or NAME.problem: the bmatch-problem file that a sweep gives an outside solver
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The same seed and options give the same files on every platform
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    spec: Spec,
}

const EXAMPLE: &str = "Example: bmatch generate power-law --edges 1e6 --b share:0.25 -o graph.mtx";

pub fn run(args: Args) -> Result<Exit, Failure> {
    let is_problem =
        (args.output.extension()).is_some_and(|end| end.eq_ignore_ascii_case("problem"));
    let format = (!is_problem)
        .then(|| Format::of(&args.output))
        .transpose()?;
    args.spec.validate().map_err(flag_failure)?;
    check_outputs(&[&args.output], &[])?;
    let graph = args.spec.generate(args.seed).map_err(flag_failure)?;
    let (edges, left, right) = (graph.weights.len(), graph.left_count, graph.right_count);
    let rest = match format {
        Some(format) => format!(" To solve:\n{}", write_for_solve(format, &graph, &args)?),
        None => {
            let problem = graph.into_builder().build().map_err(Failure::bad_input)?;
            write_atomic(&args.output, |out| write_problem(out, &problem))?;
            String::new()
        }
    };
    console::print(format_args!(
        "Wrote {edges} edges on {left} by {right} vertices, and their loads.{rest}"
    ))?;
    Ok(Exit::Done)
}

/// Writes the graph and its loads, and gives the command that reads them.
fn write_for_solve(format: Format, graph: &Graph, args: &Args) -> Result<String, Failure> {
    let mut staged = vec![StagedFile::write(&args.output, |out| {
        format.write(out, graph, args)
    })?];
    let mut solve = format!("bmatch solve {}", shell_word(&args.output));
    for (flag, loads, ends) in [
        ("b-left", Some(&graph.left_capacities), &graph.left),
        ("b-right", Some(&graph.right_capacities), &graph.right),
        ("min-left", graph.left_minimums.as_ref(), &graph.left),
        ("min-right", graph.right_minimums.as_ref(), &graph.right),
    ] {
        let Some(loads) = loads else { continue };
        let path = beside(&args.output, flag);
        let mut listed = vec![format == Format::MatrixMarket; loads.len()];
        ends.iter().for_each(|&end| listed[end as usize] = true);
        let rows = (0..)
            .zip(loads.iter().copied())
            .filter(|&(vertex, _)| listed[vertex as usize]);
        staged.push(StagedFile::write(&path, |out| write_loads(out, rows))?);
        solve += &format!(" --{flag} {}", shell_word(&path));
    }
    staged.into_iter().try_for_each(StagedFile::commit)?;

    if graph.minimize {
        solve += " --minimize";
    }
    Ok(solve)
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    MatrixMarket,
    /// Has no vertex without edges, so its load files must not name one.
    EdgeList,
}

impl Format {
    fn of(path: &Path) -> Result<Self, Failure> {
        match path.extension() {
            Some(ending) if ending.eq_ignore_ascii_case("mtx") => Ok(Self::MatrixMarket),
            Some(ending) if ending.eq_ignore_ascii_case("csv") => Ok(Self::EdgeList),
            _ => Err(Failure::bad_input(format_args!(
                "{}: the name must end in .mtx (Matrix Market), .csv (an edge list) or .problem (for an outside solver)",
                path.display()
            ))),
        }
    }

    fn write(self, out: &mut dyn Write, graph: &Graph, args: &Args) -> io::Result<()> {
        let pairs = graph.left.iter().zip(&graph.right);
        let edges =
            (pairs.zip(&graph.weights)).map(|((&left, &right), &weight)| (left, right, weight));
        match self {
            Self::EdgeList => write_edge_list(out, edges),
            Self::MatrixMarket => {
                let spec = serde_json::to_string(&args.spec)?;
                let comment = format!("bmatch generate, seed {}: {spec}", args.seed);
                write_matrix_market(out, &comment, (graph.left_count, graph.right_count), edges)
            }
        }
    }
}

/// `graph.mtx` and `b-left` give `graph-b-left.csv`.
fn beside(graph: &Path, flag: &str) -> PathBuf {
    let mut name = graph.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{flag}.csv"));
    graph.with_file_name(name)
}

/// The error with its keys spelt as flags.
fn flag_failure(error: SpecError) -> Failure {
    Failure::bad_input(format!("--{} {}", error.key, error.reason).replace('_', "-"))
}
