//! Edge lists: a left label, a right label and perhaps a weight on each row.

use std::collections::HashMap;

use super::header::EdgeColumns;
use super::roster::Roster;
use super::{Graph, plain_rows};
use crate::edges::Edges;
use crate::error::{Fault, Parsed, Shown};
use crate::numbers::Numbers;
use crate::options::{Delimiter, Duplicates, ProblemOptions};
use crate::rows::{Row, Rows, is_total};
use crate::weights::Weights;

/// The last line on which `--map` ruled out each pair.
type Skipped = HashMap<(u32, u32), u64>;

pub(super) fn read(
    mut rows: Rows,
    columns: EdgeColumns,
    options: &ProblemOptions,
    weights: &Weights,
    numbers: &mut Numbers,
) -> Parsed<Graph> {
    let mut edges = Edges::default();
    let mut names = [Roster::default(), Roster::default()];
    let (mut row, mut skipped) = (Row::default(), Skipped::new());
    let (mut total, mut wide) = (None, None);
    let plain = plain_rows::Shape::of(&columns, rows.delimiter).filter(|_| weights.keeps_numbers());
    loop {
        if let (Some(shape), Some(lines)) = (plain, rows.lines()) {
            plain_rows::read(
                lines,
                shape,
                numbers.takes_points(),
                weights,
                &mut names,
                &mut edges,
            )?;
        }
        if !rows.read(&mut row)? {
            break;
        }
        let (line, left, right) = (row.line, row.get(columns.left), row.get(columns.right));
        if is_total(left) && right.is_empty() {
            total.get_or_insert(Fault::at(line, "the row of totals was left out"));
            continue;
        }
        check_labels(&row, &columns)?;
        if let Some(warning) = check_width(&row, &columns, rows.delimiter, numbers)? {
            wide.get_or_insert_with(|| Fault::at(line, warning));
        }
        let weight = match columns.weight {
            Some(column) => weights
                .cell(numbers, line, row.get(column))
                .map_err(|fault| match columns.headless == Some(line) {
                    true => fault.or("if this row is a header, give --header yes"),
                    false => fault,
                })?,
            None => Some(1.0),
        };
        // A skipped row still names its vertices, which may have minimums to meet.
        let (left, right) = (names[0].ticket(left)?, names[1].ticket(right)?);
        match weight {
            Some(weight) => edges.push(line, left, right, weight)?,
            None => drop(skipped.insert((left, right), line)),
        }
    }
    let mut edges = settle_skips(edges, &skipped, options.duplicates)?;
    let [left, right] = names;
    let names = [
        left.finish(&mut edges.left)?,
        right.finish(&mut edges.right)?,
    ];
    let mut how = vec!["edge list".to_owned(), columns.description];
    if !skipped.is_empty() {
        how.push(format!("{} skipped by --map", skipped.len()));
    }
    let warnings = [columns.doubt, wide, total].into_iter().flatten().collect();
    Ok(Graph {
        edges,
        names,
        how,
        warnings,
    })
}

fn check_labels(row: &Row, columns: &EdgeColumns) -> Parsed<()> {
    for (side, column) in [("left", columns.left), ("right", columns.right)] {
        if row.get(column).is_empty() {
            let cause = match row.len() {
                1 => format!(
                    "'{}' is a single cell where a pair was expected; if it holds several, give --delimiter",
                    Shown(row.get(0))
                ),
                _ => format!("the {side} label, in column {}, is missing", column + 1),
            };
            return Err(Fault::at(row.line, cause));
        }
    }
    Ok(())
}

/// Looks at a row that runs on past a last column which is in use.
fn check_width(
    row: &Row,
    columns: &EdgeColumns,
    delimiter: Option<Delimiter>,
    numbers: &Numbers,
) -> Parsed<Option<&'static str>> {
    let last = columns.weight.unwrap_or(columns.right);
    if columns.width != Some(last + 1) || row.width() <= last + 1 {
        return Ok(None);
    }
    if delimiter == Some(Delimiter::Comma)
        && columns.weight.is_some()
        && !numbers.is_stated()
        && row.splits_number(last)
    {
        let cause = format!(
            "the row has more cells than the first, and '{},{}' may be one number; \
             if so, quote it, and if not, give --decimal point",
            row.get(last),
            Shown(row.get(last + 1)),
        );
        return Err(Fault::at(row.line, cause));
    }
    Ok(Some(
        "the row has more cells than the first, and the extra ones were ignored",
    ))
}

/// Deals with pairs that one row gives a weight and another rules out, as a conflict does.
fn settle_skips(edges: Edges, skipped: &Skipped, rule: Option<Duplicates>) -> Parsed<Edges> {
    let skip_line = |left, right| skipped.get(&(left, right)).copied();
    let clash = |(line, left, right, _)| Some((line, skip_line(left, right)?));
    let first_clash = (!skipped.is_empty()).then(|| edges.iter().find_map(clash));
    let Some((line, other)) = first_clash.flatten() else {
        return Ok(edges);
    };
    let Some(rule) = rule else {
        let cause = format!(
            "this pair has a weight here but is skipped on line {other}; --duplicates last \
             follows the later line, and any other --duplicates rule skips the pair"
        );
        return Err(Fault::at(line, cause));
    };
    let mut kept = Edges::default();
    for (line, left, right, weight) in edges.iter() {
        if skip_line(left, right).is_none_or(|skip| rule == Duplicates::Last && skip < line) {
            kept.push(line, left, right, weight)?;
        }
    }
    Ok(kept)
}
