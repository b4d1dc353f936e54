//! The file of chosen pairs.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bmatch::{Edge, Problem, Side, Solution};

use crate::companion::loads::{check_marks, load};
use crate::companion::read_rows;
use crate::error::{Error, Fault, Parsed, Shown};
use crate::headings::Heading;
use crate::labels::{Labels, SIDES};
use crate::numbers::Numbers;
use crate::options::{Columns, ProblemOptions};
use crate::rows::{Row, Rows, Workbook, is_blank, is_total};
use crate::source::{self, Kind, Source};
use crate::write::cell::{Exact, LabelCell};
use crate::write::sheets::continued;

/// The heading of the column of amounts.
pub(crate) const AMOUNT: &str = "amount";

/// The name of a workbook's sheet of pairs.
pub(crate) const PAIRS: &str = "Pairs";

/// Writes pairs under the header `left,right,weight`, with labels that stay text in a spreadsheet.
pub fn write_pairs(out: &mut dyn Write, pairs: &[Edge], labels: &Labels) -> io::Result<()> {
    writeln!(out, "left,right,weight")?;
    (pairs.iter()).try_for_each(|pair| writeln!(out, "{}", Cells(pair, labels)))
}

/// As [`write_pairs`], with a fourth column, `amount`, for the number of times that each is used.
pub fn write_amounts(out: &mut dyn Write, solution: &Solution, labels: &Labels) -> io::Result<()> {
    writeln!(out, "left,right,weight,{AMOUNT}")?;
    let mut pairs = solution.pairs.iter().enumerate();
    pairs
        .try_for_each(|(at, pair)| writeln!(out, "{},{}", Cells(pair, labels), solution.amount(at)))
}

/// A pair's labels and weight.
struct Cells<'a>(&'a Edge, &'a Labels);

impl Display for Cells<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(pair, labels) = self;
        let (left, right) = (
            labels.get(Side::Left, pair.left),
            labels.get(Side::Right, pair.right),
        );
        write!(
            f,
            "{},{},{}",
            LabelCell(&left),
            LabelCell(&right),
            Exact(pair.weight)
        )
    }
}

/// A file of pairs, not yet held against any problem.
#[derive(Debug, Clone)]
pub struct PairsFile {
    pub(super) path: PathBuf,
    pub(super) pairs: Vec<Pair>,
}

#[derive(Debug, Clone)]
pub(super) struct Pair {
    pub line: u64,
    pub labels: [Box<str>; 2],
    weight: Option<f64>,
    pub amount: u32,
}

impl PairsFile {
    /// Reads `left,right,weight` rows, however a spreadsheet saved them, or a workbook of pairs.
    /// The header and the weights may be absent, and a column headed `amount` says how many times
    /// each pair is used. Of the options, only the encoding and `b_pair` apply.
    pub fn read(path: &Path, options: &ProblemOptions) -> Result<Self, Error> {
        Self::read_with(path, options, None)
    }

    /// Reads the pairs from the columns `LEFT,RIGHT[,WEIGHT[,AMOUNT]]` of another program's
    /// file. A row with one label missing stands for a vertex that got nothing.
    pub fn read_columns(
        path: &Path,
        options: &ProblemOptions,
        columns: &Columns,
    ) -> Result<Self, Error> {
        Self::read_with(path, options, Some(columns))
    }

    fn read_with(
        path: &Path,
        options: &ProblemOptions,
        columns: Option<&Columns>,
    ) -> Result<Self, Error> {
        let source = source::open(path).and_then(Source::new);
        let read = |rows: Rows| read_pairs(rows, columns, options.b_pair.is_some());
        let pairs = source.and_then(|source| match source.kind {
            Kind::Zip => read_sheets(Workbook::open(source.bytes)?, read),
            _ => read_rows(source, None, options.encoding, |rows, _| read(rows)),
        });
        let pairs = pairs.map_err(|fault| fault.of(path))?;
        Ok(Self {
            path: path.to_owned(),
            pairs,
        })
    }

    /// The number of pairs.
    pub fn pair_count(&self) -> usize {
        self.pairs.len()
    }

    /// The sum of the pairs' amounts.
    pub fn unit_count(&self) -> u64 {
        self.pairs.iter().map(|pair| u64::from(pair.amount)).sum()
    }

    pub(super) fn line(&self, pair: usize) -> u64 {
        self.pairs[pair].line
    }

    /// Each pair's ends and amount.
    pub(super) fn ends(&self, labels: &Labels) -> Result<Vec<(u32, u32, u32)>, Error> {
        let ends = |pair: &Pair| {
            let [left, right] = SIDES.map(|side| {
                let label = &pair.labels[side as usize];
                let unknown = || labels.unknown(side, label);
                let vertex = labels.find_cell(side, label);
                vertex.ok_or_else(|| Fault::at(pair.line, unknown()).of(&self.path))
            });
            Ok((left?, right?, pair.amount))
        };
        self.pairs.iter().map(ends).collect()
    }

    /// Checks that each weight written is the input's, in full or to a spreadsheet's 15 digits.
    pub(super) fn check_weights(
        &self,
        problem: &Problem,
        labels: &Labels,
        ends: &[(u32, u32, u32)],
    ) -> Result<(), Error> {
        let ends = ends.iter().map(|&(left, right, _)| (left, right));
        let pair_of: hashbrown::HashMap<_, _> = ends.zip(&self.pairs).collect();
        for Edge {
            left,
            right,
            weight,
        } in problem.edges()
        {
            if let Some(&&Pair {
                line,
                weight: Some(written),
                ..
            }) = pair_of.get(&(left, right))
                && written != weight
                && format!("{weight:.14e}").parse() != Ok(written)
            {
                let (pair, written, weight) = (
                    labels.shown_pair(left, right),
                    Exact(written),
                    Exact(weight),
                );
                let cause = format!(
                    "the pair {pair} has the weight {written} here, but {weight} in the input"
                );
                return Err(Fault::at(line, cause).of(&self.path));
            }
        }
        Ok(())
    }
}

/// The pairs of the sheet that is named for them and of those that continue it, or else of the first.
fn read_sheets(
    mut workbook: Workbook,
    read: impl Fn(Rows) -> Parsed<Vec<Pair>>,
) -> Parsed<Vec<Pair>> {
    if !workbook.has_sheet(PAIRS) {
        return workbook.read(None, 0, |rows, _| read(rows));
    }
    let names = (0..).map(|part| continued(PAIRS, part));
    let names: Vec<String> = names.take_while(|name| workbook.has_sheet(name)).collect();
    let mut pairs = Vec::new();
    for name in names {
        pairs.extend(workbook.read(Some(&name), 0, |rows, _| read(rows))?);
    }
    Ok(pairs)
}

/// The columns of the labels, and of any weights and amounts, in a file that `solve` wrote or that
/// was made from one. A third column headed `amount` holds weights, unless amounts are `expected`.
fn usual_columns(titles: &[&str], expected: bool) -> ([usize; 2], Option<usize>, Option<usize>) {
    let headed = |name: &str| {
        titles
            .iter()
            .position(|title| title.eq_ignore_ascii_case(name))
    };
    if let [Some(left), Some(right)] = ["left", "right"].map(headed)
        && [left, right] != [0, 1]
    {
        return ([left, right], headed("weight"), headed(AMOUNT));
    }
    let first = if expected { 2 } else { 3 };
    let amounts = (first..titles.len()).find(|&column| titles[column].eq_ignore_ascii_case(AMOUNT));
    ([0, 1], Some(2).filter(|_| amounts != Some(2)), amounts)
}

fn read_pairs(
    mut rows: Rows,
    columns: Option<&Columns>,
    expects_amounts: bool,
) -> Parsed<Vec<Pair>> {
    let mut numbers = Numbers::new(None, rows.delimiter);
    // Lone cells are titles only above a header, so that no broken pair passes for one.
    let titles = rows
        .sample
        .iter()
        .take_while(|row| row.filled() == 1)
        .count();
    let is_word = |cell: &str| !numbers.is_number(cell);
    if rows
        .sample
        .get(titles)
        .is_some_and(|row| row.filled() > 2 && row.cells().all(is_word))
    {
        rows.sample.drain(..titles);
    }
    let Some(first) = rows.sample.front() else {
        return Err(Fault::new(
            "the file is empty; even with no pairs it has the header left,right,weight",
        ));
    };
    let titles: Vec<&str> = first.cells().collect();
    let fault = |cause| Fault::at(first.line, format!("--matching-columns: {cause}"));
    let (ends, weights, amounts) = match columns {
        None => usual_columns(&titles, expects_amounts),
        Some(columns) => {
            let chosen = columns.of_pairs(&titles).map_err(fault)?;
            (
                [chosen[0], chosen[1]],
                chosen.get(2).copied(),
                chosen.get(3).copied(),
            )
        }
    };
    let mut units = Numbers::new(None, rows.delimiter);
    let is_header = columns.map_or(amounts.is_some(), Columns::by_name)
        || match weights.map(|column| first.get(column)) {
            None | Some("") => ends
                .iter()
                .all(|&column| Heading::new(first.get(column)).is_known()),
            Some(weight) => !numbers.is_number(weight),
        };
    rows.sample.drain(..usize::from(is_header));
    let (mut row, mut pairs) = (Row::default(), Vec::new());
    while rows.read(&mut row)? {
        let (line, labels) = (row.line, [row.value(ends[0])?, row.value(ends[1])?]);
        if columns.is_some() && labels.iter().filter(|label| is_blank(label)).count() == 1 {
            continue;
        }
        if is_total(labels[0]) && labels[1].is_empty() {
            continue;
        }
        if labels.contains(&"") {
            return Err(Fault::at(line, "expected a left label and a right label"));
        }
        let weight = match weights.map_or(Ok(""), |column| row.value(column))? {
            "" => None,
            cell => {
                let fault = || {
                    Fault::at(
                        line,
                        format!(
                            "the weight '{}' is not a number; --matching-columns names other columns",
                            Shown(cell)
                        ),
                    )
                };
                Some(numbers.read(line, cell)?.ok_or_else(fault)?)
            }
        };
        let amount = amounts.map_or(Ok(1), |column| load(&mut units, line, row.value(column)?))?;
        if amount > 0 {
            let labels = labels.map(Box::from);
            pairs.push(Pair {
                line,
                labels,
                weight,
                amount,
            });
        }
    }
    check_marks(&units).map(|()| pairs)
}
