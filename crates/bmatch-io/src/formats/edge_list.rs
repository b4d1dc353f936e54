//! Edge lists: a left label, a right label and perhaps a weight on each row.

use std::collections::HashMap;

use bmatch::Side;

use super::header::Header;
use super::plain_rows;
use super::roster::Roster;
use crate::edges::Edges;
use crate::error::{Fault, Parsed, Shown};
use crate::graph::Graph;
use crate::headings::{Heading, Says};
use crate::input::Input;
use crate::layout::EdgeColumns;
use crate::names::plain_number;
use crate::numbers::Numbers;
use crate::options::{Delimiter, Duplicates};
use crate::rows::{Row, Rows, is_total};

/// The last line on which `--map` ruled out each pair.
type Skipped = HashMap<(u32, u32), u64>;

pub(super) fn read(
    mut rows: Rows,
    columns: EdgeColumns,
    header: &Header,
    input: &Input,
    numbers: &mut Numbers,
) -> Parsed<Graph> {
    let (options, weights) = (input.options, &input.weights);
    if columns.weight.is_none() && options.map.is_some() {
        return Err(Fault::new(
            "--map does not apply: there is no column of weights",
        ));
    }
    // The first row, if only its cells suggested that it is no header.
    let first = rows
        .sample
        .front()
        .filter(|_| columns.headed.is_none())
        .cloned();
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
        let (line, left, right) = (
            row.line,
            row.value(columns.left)?,
            row.value(columns.right)?,
        );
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
                .cell(numbers, line, row.value(column)?)
                .map_err(|fault| {
                    let is_first = first.as_ref().is_some_and(|first| first.line == line);
                    advise(fault, is_first, edges.len() == 0, &columns, header)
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
    let mut edges = settle_skips(edges, &mut skipped, options.duplicates)?;
    if input.notes_skipped() {
        let (lefts, rights) = skipped.keys().copied().unzip();
        edges.skipped = Some([lefts, rights]);
    }
    let [left, right] = names;
    let names = [
        edges.with_ends(Side::Left, |ends| left.finish(ends))?,
        edges.with_ends(Side::Right, |ends| right.finish(ends))?,
    ];
    let [left, right] = [columns.left, columns.right].map(|column| header.name(column));
    let weight = columns
        .weight
        .map_or("1".to_owned(), |column| header.name(column));
    let mut how = vec![
        "edge list".to_owned(),
        format!("left = {left}, right = {right}, weight = {weight}"),
    ];
    if !skipped.is_empty() {
        how.push(format!("{} skipped by --map", skipped.len()));
    }
    let size = first.and_then(|first| first_is_size(&first, edges.len() + skipped.len()));
    let mut graph = Graph {
        edges,
        names,
        headings: [columns.left, columns.right].map(|column| header.title(column).to_owned()),
        how,
        warnings: [size, wide, total].into_iter().flatten().collect(),
        ..Graph::default()
    };
    header.account_for(&columns.used(), input, &mut graph);
    if let Some(column) = columns.weight {
        graph.weight_heading = header.title(column).to_owned();
        header.check_sense(column, input, &mut graph);
    }
    Ok(graph)
}

/// Adds the other ways in which a row may come to have no weight that can be read.
fn advise(
    fault: Fault,
    is_first: bool,
    none_read: bool,
    columns: &EdgeColumns,
    header: &Header,
) -> Fault {
    let fault = if is_first {
        fault.or("if this row is a header, give --header yes")
    } else {
        fault
    };
    let is_named = columns
        .weight
        .is_some_and(|c| Heading::new(header.title(c)).says_weights() > Says::Nothing);
    match none_read && !is_named {
        true => fault.or(&format!(
            "if the column holds no weights, give --columns {},{}",
            columns.left + 1,
            columns.right + 1
        )),
        false => fault,
    }
}

/// Warns of a first row such as `ROWS COLUMNS PAIRS`, whose last number counts the rows below it.
fn first_is_size(first: &Row, rows: usize) -> Option<Fault> {
    let numbers: Vec<u64> = first.cells().map(plain_number).collect::<Option<_>>()?;
    let (&count, sizes) = numbers.split_last().filter(|_| numbers.len() <= 3)?;
    let cause = format!(
        "this row was read as a pair, but it may be a size, since {count} rows follow; \
         if it is, give --skip-lines {}",
        first.line
    );
    (count > 1 && count.checked_add(1) == Some(rows as u64) && sizes.iter().all(|&size| size > 1))
        .then(|| Fault::at(first.line, cause))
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
fn settle_skips(edges: Edges, skipped: &mut Skipped, rule: Option<Duplicates>) -> Parsed<Edges> {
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
    for (_, left, right, _) in kept.iter() {
        skipped.remove(&(left, right));
    }
    Ok(kept)
}
