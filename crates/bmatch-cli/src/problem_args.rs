//! The input file and the problem options, which `solve` and `verify` share.

use std::path::{Path, PathBuf};

use bmatch_io::{
    Columns, Decimal, Delimiter, Duplicates, Encoding, Format, LoadSource, ProblemOptions,
    WeightMap,
};
use clap::builder::BoolishValueParser;

use crate::exit::Failure;

const PROBLEM: &str = "Problem";
const READING: &str = "Reading the file (detected unless given)";

#[derive(clap::Args)]
pub struct ProblemArgs {
    /// An edge list, table, .xlsx, Matrix Market, .npy or DIMACS file; - is standard input
    pub file: PathBuf,

    /// The most pairs for each vertex of both sides [default: 1]
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true, help_heading = PROBLEM)]
    b: Option<LoadSource>,
    /// The most pairs for each left vertex (row), in place of --b
    #[arg(long, value_name = "N|FILE", allow_negative_numbers = true, help_heading = PROBLEM)]
    b_left: Option<LoadSource>,
    /// The most pairs for each right vertex (column), in place of --b
    #[arg(long, value_name = "N|FILE", allow_negative_numbers = true, help_heading = PROBLEM)]
    b_right: Option<LoadSource>,
    /// The fewest pairs for each left vertex [default: 0]
    #[arg(long, value_name = "N|FILE", allow_negative_numbers = true, help_heading = PROBLEM)]
    min_left: Option<LoadSource>,
    /// The fewest pairs for each right vertex [default: 0]
    #[arg(long, value_name = "N|FILE", allow_negative_numbers = true, help_heading = PROBLEM)]
    min_right: Option<LoadSource>,
    /// Treat the weights as costs; goes with --min-left or --min-right
    #[arg(long, alias = "minimise", help_heading = PROBLEM)]
    minimize: bool,
    /// Use the magnitude of each weight
    #[arg(long, help_heading = PROBLEM)]
    abs: bool,
    /// Weights for words, as in yes=2,maybe=1,conflict=skip
    #[arg(long, value_name = "WORD=WEIGHT,...", allow_hyphen_values = true, help_heading = PROBLEM)]
    map: Option<WeightMap>,
    /// The weight of a pair listed more than once [default: an error, if the weights differ]
    #[arg(long, value_name = "max|min|sum|last", help_heading = PROBLEM)]
    duplicates: Option<Duplicates>,

    /// The layout: edges, table, mtx, npy, asn or xlsx
    #[arg(long, help_heading = READING)]
    format: Option<Format>,
    /// An edge list's columns, by name or by number from 1; with no WEIGHT every pair weighs 1
    #[arg(long, value_name = "LEFT,RIGHT[,WEIGHT]", help_heading = READING)]
    columns: Option<Columns>,
    /// Whether the first row is a header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = READING)]
    header: Option<bool>,
    /// Pass over this many lines at the top
    #[arg(long, value_name = "N", help_heading = READING)]
    skip_lines: Option<u64>,
    /// What separates cells: comma, semicolon, tab, pipe or space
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

impl ProblemArgs {
    pub fn options(&self) -> ProblemOptions {
        let mut options = ProblemOptions::default();
        options.b_left = self.b_left.clone().or(self.b.clone());
        options.b_right = self.b_right.clone().or(self.b.clone());
        options.min_left = self.min_left.clone();
        options.min_right = self.min_right.clone();
        options.minimize = self.minimize;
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
        options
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
