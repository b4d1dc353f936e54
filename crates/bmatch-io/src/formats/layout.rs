//! Where the data starts, and whether it is an edge list or a table.

use std::collections::{HashSet, VecDeque};

use super::header::names_edge_columns;
use crate::error::{Fault, Parsed};
use crate::options::{Format, ProblemOptions};
use crate::rows::{Row, Rows};

/// Whether a cell is a number or a mapped word.
pub(super) type IsWeight<'a> = &'a dyn Fn(&str) -> bool;

/// Passes over what stands above the header, and says so.
///
/// A short row goes only if it is a lone cell or has a header below it, so that a first row of
/// data with a cell missing is reported instead.
pub(super) fn skip_titles(
    rows: &mut Rows,
    options: &ProblemOptions,
    is_weight: IsWeight,
) -> Option<String> {
    let sample = &mut rows.sample;
    let last_half = sample.iter().skip(sample.len() / 2);
    let mut widths: Vec<usize> = last_half.map(Row::width).collect();
    widths.sort_unstable();
    let usual = widths[widths.len() / 2];
    let is_short =
        |row: &Row| row.width() < usual.min(3) && !row.get(0).is_empty() || row.filled() < 2;
    let is_header = |row: &Row| {
        let words = row.cells().all(|cell| !is_weight(cell));
        row.filled() >= 2 && words || row.get(0).is_empty()
    };
    // A table with one column has a header of one cell, after its empty corner.
    let one_column = |row: &Row| usual == 2 && row.width() == 2 && row.get(0).is_empty();
    let short = sample
        .iter()
        .take_while(|row| is_short(row) && !one_column(row))
        .count();
    let below = sample.get(short)?;
    let lone = sample
        .iter()
        .take_while(|row| row.filled() == 1)
        .count()
        .min(short);
    let corner_left_out = short > 0 && lacks_corner(sample.range(short - 1..));
    let mut titles = match options.header != Some(false) && is_header(below) {
        true => short,
        false if corner_left_out && options.format == Some(Format::Table) => short - 1,
        false => lone,
    };
    // A row of group names, with gaps, above the names of the columns.
    if let (Some(first), Some(second)) = (sample.get(titles), sample.get(titles + 1))
        && options.header != Some(false)
        && first.cells().all(|cell| !is_weight(cell))
        && first.filled() < second.filled()
        && is_header(second)
        && names_edge_columns(second)
    {
        titles += 1;
    }
    let last = sample.drain(..titles).next_back()?;
    Some(format!("title passed over to line {}", last.line))
}

/// Whether the header is one cell shorter than every row, as R writes a table.
pub(super) fn lacks_corner<'r>(mut rows: impl ExactSizeIterator<Item = &'r Row>) -> bool {
    let Some(header) = rows.next() else {
        return false;
    };
    !header.get(0).is_empty() && rows.len() > 0 && rows.all(|row| row.len() == header.len() + 1)
}

/// Whether to read a table. A file that could as well be an edge list is an error.
pub(super) fn is_table(
    sample: &VecDeque<Row>,
    options: &ProblemOptions,
    is_weight: IsWeight,
) -> Parsed<bool> {
    match (options.format, &options.columns) {
        (Some(Format::Table), Some(_)) => {
            return Err(Fault::new("--columns does not apply to a table"));
        }
        (Some(Format::Table), None) => return Ok(true),
        (Some(Format::Edges), _) | (_, Some(_)) => return Ok(false),
        _ => {}
    }
    let (header, body) = (&sample[0], || sample.range(1..));
    let is_score = |cell: &str| cell.is_empty() || is_weight(cell);
    let is_fraction = |cell: &str| cell.parse::<f64>().is_ok_and(|x| x.fract() != 0.0);
    if names_edge_columns(header) || sample.len() == 1 {
        return Ok(false);
    }
    if header.get(0).is_empty() && options.header != Some(false) {
        // Words all the way down the second column are labels, after a column of row numbers.
        return Ok(header.width() != 4 || body().any(|row| is_score(row.get(1))));
    }
    if !body().all(|row| row.cells().skip(1).all(is_score)) {
        return Ok(false);
    }
    let doubt = |advice| {
        let cause = format!(
            "this may be an edge list or a table of scores; give --format edges or {advice}"
        );
        Err(Fault::at(header.line, cause))
    };
    if header.cells().all(is_weight) {
        let scores = sample
            .iter()
            .any(|row| is_fraction(row.get(0)) || is_fraction(row.get(1)));
        return match scores {
            true => doubt("--format table (with --header no if it has no labels)"),
            false => Ok(false),
        };
    }
    let mut seen = HashSet::new();
    let one_row_each = body().all(|row| seen.insert(row.get(0)));
    let named_columns = header.cells().skip(1).all(|cell| !is_weight(cell));
    if !one_row_each || header.width() < 3 && !lacks_corner(sample.iter()) {
        return Ok(false);
    }
    // No label of an edge list is empty or a fraction.
    let second_is_score = body().any(|row| row.get(1).is_empty() || is_fraction(row.get(1)));
    let text_labels = body().all(|row| !is_weight(row.get(0)));
    let stem = |column| {
        header
            .get(column)
            .trim_end_matches(|c: char| c.is_ascii_digit())
    };
    let series = stem(1) == stem(2) && stem(0) != stem(1);
    match (named_columns, second_is_score) {
        (true, _) if text_labels && lacks_corner(sample.iter()) => Ok(true),
        (true, true) if series => Ok(true),
        (true, _) if series || text_labels || second_is_score || header.width() > 4 => {
            doubt("--format table")
        }
        (false, _) if body().any(|row| is_fraction(row.get(1))) => doubt("--format table"),
        _ => Ok(false),
    }
}
