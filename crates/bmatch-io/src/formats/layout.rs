//! Where the data starts, and whether it is an edge list or a table.

use std::collections::HashSet;

use super::header::{is_weight_name, names_edge_columns};
use crate::error::{Fault, Parsed};
use crate::numbers;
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
    if options.header == Some(false) {
        return None;
    }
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
    let mut titles = match is_header(below) {
        true => short,
        false if corner_left_out && options.format == Some(Format::Table) => short - 1,
        false => lone,
    };
    // A row of group names, with gaps, above the names of the columns.
    if let (Some(first), Some(second)) = (sample.get(titles), sample.get(titles + 1))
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
pub(super) fn is_table(rows: &Rows, options: &ProblemOptions, is_weight: IsWeight) -> Parsed<bool> {
    match (options.format, &options.columns) {
        (Some(Format::Table), Some(_)) => {
            return Err(Fault::new("--columns does not apply to a table"));
        }
        (Some(Format::Table), None) => return Ok(true),
        (Some(Format::Edges), _) | (_, Some(_)) => return Ok(false),
        _ => {}
    }
    let margin = rows.margin();
    let sample: Vec<Row> = rows.sample.iter().map(|row| row.shifted(margin)).collect();
    judge(&sample, is_weight).ok_or_else(|| {
        let cause = "this may be an edge list or a table of scores; give --format edges or \
                     --format table (with --header no if the table has no labels)";
        Fault::at(sample[0].line, cause)
    })
}

/// Whether the rows are a table, if that can be told.
fn judge(sample: &[Row], is_weight: IsWeight) -> Option<bool> {
    let (header, body) = (&sample[0], &sample[1..]);
    let is_score = |cell: &str| cell.is_empty() || is_weight(cell);
    let is_fraction =
        |cell: &str| numbers::parse(cell, None).is_some_and(|n| n.value.fract().abs() > 0.0);
    if header.get(0).is_empty() && !body.is_empty() {
        // A data frame writes an edge list after an unnamed column of row numbers.
        let labels_follow = body.iter().all(|row| !is_score(row.get(1)));
        return Some(header.width() < 4 || !(labels_follow || is_weight_name(header.get(3))));
    }
    let all_scores = body.iter().all(|row| row.cells().skip(1).all(is_score));
    if names_edge_columns(header) || body.is_empty() || !all_scores {
        return Some(false);
    }
    // The right labels of an edge list are never empty, and seldom fractions.
    let second_is_score = body
        .iter()
        .any(|row| row.get(1).is_empty() || is_fraction(row.get(1)));
    let fractions = |columns: usize| {
        sample
            .iter()
            .any(|row| row.cells().take(columns).any(is_fraction))
    };
    if fractions(1) || header.cells().all(is_weight) {
        return (!fractions(2)).then_some(false);
    }
    let mut seen = HashSet::new();
    let no_corner = lacks_corner(sample.iter());
    if !body.iter().all(|row| seen.insert(row.get(0))) || (header.width() < 3 && !no_corner) {
        return Some(false);
    }
    if header.cells().skip(1).any(is_weight) {
        let numbers: Vec<Option<i128>> = header
            .cells()
            .skip(1)
            .map(|cell| cell.parse().ok())
            .collect();
        let steps_by_one =
            |[a, b]: &[Option<i128>; 2]| a.is_some() && a.and_then(|a| a.checked_add(1)) == *b;
        let numbered = numbers.len() > 2 && numbers.array_windows().all(steps_by_one);
        return (!numbered && !fractions(2)).then_some(false);
    }
    let text_labels = body.iter().all(|row| !is_weight(row.get(0)));
    let stem = |column| {
        header
            .get(column)
            .trim_end_matches(|c: char| c.is_ascii_digit())
    };
    let series = stem(1) == stem(2) && stem(0) != stem(1);
    if (text_labels && no_corner) || (series && second_is_score) {
        return Some(true);
    }
    let may_be_table = series || text_labels || second_is_score || header.width() > 4;
    (!may_be_table).then_some(false)
}
