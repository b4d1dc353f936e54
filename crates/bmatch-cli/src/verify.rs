//! `bmatch verify`: check an answer against its input, trusting neither the solver nor the files.

use std::path::{Path, PathBuf};

use bmatch_io::{CertificateFile, Columns, Instance, PairsFile};
use serde::Serialize;

use crate::console;
use crate::exit::{Exit, Failure};
use crate::figures::{count, percent, table, titled, total};
use crate::goals;
use crate::problem_args::{ProblemArgs, check_inputs};

#[derive(clap::Args)]
pub struct Args {
    /// The pairs to check, as `solve -o` writes them; the weights may be left out
    #[arg(long, value_name = "PAIRS")]
    matching: PathBuf,
    /// The columns of that file, if another program wrote it, by heading or by number from 1
    #[arg(long, value_name = "LEFT,RIGHT[,WEIGHT[,AMOUNT]]")]
    matching_columns: Option<Columns>,
    /// Also check the bound, with the file from `solve --certificate`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Print one JSON object in place of the summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    problem: ProblemArgs,
}

#[derive(Serialize)]
struct Verdict {
    valid: bool,
    weight: Option<f64>,
    bound: Option<f64>,
    gap: Option<f64>,
    matched: usize,
    units: u64,
    largest: Option<bool>,
    proven: Option<Vec<&'static str>>,
    fault: Option<String>,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let options = args.problem.options()?;
    let named = [&args.problem.file, &args.matching]
        .into_iter()
        .chain(&args.certificate);
    let inputs: Vec<&Path> = named.map(PathBuf::as_path).chain(options.files()).collect();
    check_inputs(&inputs)?;
    let pairs = match &args.matching_columns {
        Some(columns) => PairsFile::read_columns(&args.matching, &options, columns)?,
        None => PairsFile::read(&args.matching, &options)?,
    };
    let certificate = args
        .certificate
        .as_deref()
        .map(CertificateFile::read)
        .transpose()?;
    let instance = Instance::read(&args.problem.file, &options)?;
    instance.warnings().iter().for_each(console::warn);
    let (problem, labels) = instance.build(0)?;

    let result = bmatch_io::verify(&problem, &labels, &pairs, certificate.as_ref());
    if args.json {
        let checked = result.as_ref().ok();
        console::print(serde_json::to_string(&Verdict {
            valid: result.is_ok(),
            weight: checked.map(|checked| checked.weight),
            bound: checked.and_then(|checked| checked.bound),
            gap: checked.and_then(|checked| checked.gap()),
            matched: pairs.pair_count(),
            units: pairs.unit_count(),
            proven: (result.is_ok() && problem.has_stages() && certificate.is_some())
                .then(|| goals::names(&problem)),
            largest: checked.and_then(|checked| checked.most_pairs.map(|_| checked.largest)),
            fault: result.as_ref().err().map(ToString::to_string),
        })?)?;
    }
    let checked = result.map_err(|fault| Failure::new(Exit::CheckFailed, fault))?;
    if !args.json {
        let proof = match checked.gap().zip(checked.bound) {
            Some((gap, bound)) => format!("{} (bound {})", percent(gap), total(bound)),
            None => "unknown without --certificate".to_owned(),
        };
        let size = match problem.wants_most_pairs() {
            true if checked.largest => ", proven to be the most possible",
            true => "; whether more are possible is unknown without --certificate",
            false => "",
        };
        let units = match options.b_pair {
            Some(_) => format!(" with {} units", count(pairs.unit_count())),
            None => String::new(),
        };
        let mut rows = vec![
            (
                "Valid",
                "every pair is in the input, and every load is within its limits".to_owned(),
            ),
            ("Pairs", count(pairs.pair_count()) + &units + size),
            ("Weight", total(checked.weight)),
            ("Proven gap", proof),
        ];
        if problem.has_stages() && certificate.is_some() {
            let stages = (1..).zip(goals::in_order(&problem));
            rows.extend(titled(
                "Proven stages",
                stages.map(|(at, goal)| format!("{at}. {goal}")),
            ));
        }
        console::print(table(&rows))?;
    }
    Ok(Exit::Done)
}
