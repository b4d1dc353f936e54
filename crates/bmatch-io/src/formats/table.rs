//! Tables: a row of scores per left vertex, under a header that names the right vertices.

use super::Graph;
use super::layout::lacks_corner;
use crate::edges::Edges;
use crate::error::{Fault, Parsed, Shown};
use crate::names::{Names, TextNames};
use crate::numbers::Numbers;
use crate::options::ProblemOptions;
use crate::rows::{Row, Rows, is_total};
use crate::weights::Weights;

/// What a column of the file holds.
#[derive(Clone, Copy)]
enum Column {
    Scores(u32),
    Ignored,
    Unnamed,
}

/// With `--header no` the file is a bare matrix, whose rows and columns are numbered from 1.
pub(super) fn read(
    mut rows: Rows,
    options: &ProblemOptions,
    weights: &Weights,
    numbers: &mut Numbers,
) -> Parsed<Graph> {
    let (mut left, mut right) = (TextNames::default(), TextNames::default());
    let (mut edges, mut warnings) = (Edges::default(), Vec::new());
    let labelled = options.header != Some(false);
    let margin = rows.margin();
    let columns = if labelled {
        header(&mut rows, margin, &mut right, &mut warnings)?
    } else {
        let width = rows.sample.iter().map(Row::width).max().unwrap_or(0);
        let numbered = (1..=width).map(|number| right.vertex(&number.to_string()));
        numbered
            .map(|vertex| vertex.map(Column::Scores))
            .collect::<Parsed<_>>()?
    };
    let (mut row, mut next, mut count) = (Row::default(), Row::default(), 0u64);
    let mut more = rows.read(&mut next)?;
    while more {
        std::mem::swap(&mut row, &mut next);
        more = rows.read(&mut next)?;
        count += 1;
        let vertex = match row.get(margin) {
            _ if !labelled => left.vertex(&count.to_string())?,
            "" => {
                return Err(Fault::at(
                    row.line,
                    "the row has no label in its first cell",
                ));
            }
            label if is_total(label) && !more => {
                warnings.push(Fault::at(row.line, "the row of totals was left out"));
                break;
            }
            label => left.vertex(label)?,
        };
        for (index, cell) in row.cells().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            match columns.get(index) {
                Some(Column::Ignored) => {}
                Some(&Column::Scores(other)) => {
                    if let Some(weight) = weights.cell(numbers, row.line, cell)? {
                        edges.push(row.line, vertex, other, weight)?;
                    }
                }
                Some(Column::Unnamed) | None => {
                    let cause = format!(
                        "'{}' is in column {}, which has no heading",
                        Shown(cell),
                        index + 1
                    );
                    return Err(Fault::at(row.line, cause));
                }
            }
        }
    }
    let how = if labelled {
        "table"
    } else {
        "table with no labels"
    };
    let how = vec![how.to_owned(), "left = rows, right = columns".to_owned()];
    Ok(Graph {
        edges,
        names: [left, right].map(Names::Text),
        how,
        warnings,
    })
}

/// Reads the header of a table whose row labels are in the column `labels`.
fn header(
    rows: &mut Rows,
    labels: usize,
    right: &mut TextNames,
    warnings: &mut Vec<Fault>,
) -> Parsed<Vec<Column>> {
    let corner = usize::from(!lacks_corner(rows.sample.iter()));
    let mut header = Row::default();
    rows.read(&mut header)?;
    let mut columns = vec![Column::Ignored; labels + 1];
    for index in labels + corner..header.width() {
        columns.push(match header.get(index) {
            "" => Column::Unnamed,
            label if is_total(label) && index + 1 == header.width() => {
                warnings.push(Fault::at(header.line, "the column of totals was left out"));
                Column::Ignored
            }
            label => Column::Scores(right.vertex(label)?),
        });
    }
    Ok(columns)
}
