//! The input file and the problem options, which `solve` and `verify` share.

use std::path::{Path, PathBuf};

use bmatch_io::{
    Columns, Decimal, Delimiter, Duplicates, Encoding, Format, LoadSource, ProblemOptions,
    WeightMap,
};
use clap::builder::BoolishValueParser;

use crate::exit::Failure;
use crate::rule_args::{RuleArgs, loads};

const PROBLEM: &str = "Problem";
const READING: &str = "Reading the file (detected unless given)";

#[derive(clap::Args)]
pub struct ProblemArgs {
    /// Pairs, a table or ranked choices as text or .xlsx, or a matrix file; - is standard input
    pub file: PathBuf,

    /// The most pairs for each vertex of both sides [default: 1]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true, help_heading = PROBLEM)]
    b: Option<LoadSource>,
    /// The most pairs for each left vertex (row), in place of --b. Given with both a number and a
    /// file, as any load can be, the number is for the labels that the file leaves out
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = PROBLEM)]
    b_left: Vec<LoadSource>,
    /// The most pairs for each right vertex (column), in place of --b
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = PROBLEM)]
    b_right: Vec<LoadSource>,
    /// The fewest pairs for each left vertex [default: 0]
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = PROBLEM)]
    min_left: Vec<LoadSource>,
    /// The fewest pairs for each right vertex [default: 0]
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = PROBLEM)]
    min_right: Vec<LoadSource>,
    /// Treat the weights as costs; goes with --most-pairs, --min-left or --min-right
    #[arg(long, alias = "minimise", help_heading = PROBLEM)]
    minimize: bool,
    /// Treat the weights as gains, even where the file suggests costs or holds ranks
    #[arg(long, alias = "maximise", conflicts_with = "minimize", help_heading = PROBLEM)]
    maximize: bool,
    /// Choose as many pairs as the limits allow, and the best such matching
    #[arg(long, help_heading = PROBLEM)]
    most_pairs: bool,
    /// Pairs that cannot be chosen: every row, or those whose column is set or has the value
    #[arg(long, value_name = "FILE[:COLUMN[=VALUE]]", help_heading = PROBLEM)]
    forbid: Vec<PathBuf>,
    /// Pairs that must be chosen, given as for --forbid
    #[arg(long, value_name = "FILE[:COLUMN[=VALUE]]", help_heading = PROBLEM)]
    force: Vec<PathBuf>,
    /// The weight of every pair that is neither listed nor skipped [default: no edge]
    #[arg(long, value_name = "WEIGHT", value_parser = weight, allow_hyphen_values = true, help_heading = PROBLEM)]
    missing: Option<f64>,
    /// Pairs with a worse weight than this are no edges
    #[arg(long, value_name = "WEIGHT", value_parser = weight, allow_hyphen_values = true, help_heading = PROBLEM)]
    cutoff: Option<f64>,
    /// Use the magnitude of each weight
    #[arg(long, help_heading = PROBLEM)]
    abs: bool,
    /// Weights for words or ranks, as in yes=2,maybe=1,conflict=skip or 1=0,2=5
    #[arg(long, value_name = "WORD=WEIGHT,...", allow_hyphen_values = true, help_heading = PROBLEM)]
    map: Option<WeightMap>,
    /// The weight of a pair listed more than once [default: an error, if the weights differ]
    #[arg(long, value_name = "max|min|sum|last", help_heading = PROBLEM)]
    duplicates: Option<Duplicates>,

    #[command(flatten)]
    rules: RuleArgs,

    /// The layout: edges, table, ranks, mtx, npy, asn, orlib, preflib or xlsx
    #[arg(long, help_heading = READING)]
    format: Option<Format>,
    /// The columns, by heading or by number from 1: LEFT,RIGHT[,WEIGHT] for an edge list, and
    /// LABEL,A,B..F for a table or ranks, where the LABEL 0 numbers the rows
    #[arg(long, value_name = "COLUMN,...", help_heading = READING)]
    columns: Option<Columns>,
    /// Whether the first row is a header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = READING)]
    header: Option<bool>,
    /// Pass over this many lines at the top
    #[arg(long, value_name = "N", help_heading = READING)]
    skip_lines: Option<u64>,
    /// What separates cells: comma, semicolon, tab, pipe, space or ::
    #[arg(long, help_heading = READING)]
    delimiter: Option<Delimiter>,
    /// The decimal mark
    #[arg(long, value_name = "point|comma", help_heading = READING)]
    decimal: Option<Decimal>,
    /// The encoding of text with no byte-order mark, such as windows-1251 or shift_jis
    #[arg(long, help_heading = READING)]
    encoding: Option<Encoding>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME|N", help_heading = READING)]
    sheet: Option<String>,
}

fn number(text: &str) -> Result<LoadSource, String> {
    match text
        .parse::<LoadSource>()
        .map_err(|error| error.to_string())?
    {
        number @ LoadSource::Number(_) => Ok(number),
        _ => Err("expected a whole number; a file goes with --b-left or --b-right".to_owned()),
    }
}

fn weight(text: &str) -> Result<f64, &'static str> {
    let weight = text.parse().ok().filter(|weight: &f64| weight.is_finite());
    weight.ok_or("expected a finite number")
}

impl ProblemArgs {
    pub fn options(&self) -> Result<ProblemOptions, Failure> {
        let mut options = ProblemOptions::default();
        (options.b_left, options.b_left_default) = loads("b-left", &self.b_left)?;
        (options.b_right, options.b_right_default) = loads("b-right", &self.b_right)?;
        (options.min_left, options.min_left_default) = loads("min-left", &self.min_left)?;
        (options.min_right, options.min_right_default) = loads("min-right", &self.min_right)?;
        options.b_left = options.b_left.or(self.b.clone());
        options.b_right = options.b_right.or(self.b.clone());
        options.minimize = self.minimize;
        options.maximize = self.maximize;
        options.most_pairs = self.most_pairs;
        options.forbid = self.forbid.clone();
        options.force = self.force.clone();
        options.missing = self.missing;
        options.cutoff = self.cutoff;
        options.abs = self.abs;
        options.map = self.map.clone();
        options.duplicates = self.duplicates;
        options.format = self.format;
        options.columns = self.columns.clone();
        options.header = self.header;
        options.skip_lines = self.skip_lines.unwrap_or(0);
        options.delimiter = self.delimiter;
        options.decimal = self.decimal;
        options.encoding = self.encoding;
        options.sheet = self.sheet.clone();
        self.rules.apply(&mut options)?;
        Ok(options)
    }
}

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Refuses to read standard input twice.
pub fn check_inputs(inputs: &[&Path]) -> Result<(), Failure> {
    match inputs.iter().filter(|path| is_dash(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::bad_input(
            "only one file can be read from standard input",
        )),
    }
}
