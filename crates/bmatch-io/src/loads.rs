//! Capacity and minimum files: `label,value` rows, or bare values in vertex order.

use std::path::Path;

use bmatch::Side;

use crate::error::{Fault, Parsed, Shown, list};
use crate::formats::npy;
use crate::labels::Labels;
use crate::numbers::Numbers;
use crate::options::{Delimiter, ProblemOptions, whole_load};
use crate::rows::{Row, Rows, is_total, read_companion};
use crate::source::{self, Kind, Source};

/// One value for each vertex of a side.
pub(crate) fn read(
    path: &Path,
    labels: &Labels,
    side: Side,
    options: &ProblemOptions,
) -> Parsed<Vec<u32>> {
    let source = Source::new(source::open(path)?)?;
    let file = LoadFile {
        labels,
        side,
        count: labels.count(side),
    };
    match source.kind {
        Kind::Npy => file.read_array(source),
        _ => read_companion(source, options, |rows| file.read_rows(rows)),
    }
}

struct LoadFile<'a> {
    labels: &'a Labels,
    side: Side,
    count: usize,
}

impl LoadFile<'_> {
    fn read_array(&self, source: Source) -> Parsed<Vec<u32>> {
        let mut values = Vec::new();
        npy::read_vector(source.bytes, |value| {
            let at = values.len();
            let fault = || {
                Fault::new(format!(
                    "at [{at}], {value} is not a whole number, 0 or more"
                ))
            };
            values.push(whole_load(value).ok_or_else(fault)?);
            Ok(())
        })?;
        self.check_count(values)
    }

    fn read_rows(&self, mut rows: Rows) -> Parsed<Vec<u32>> {
        let mut numbers = Numbers::new(None, rows.delimiter);
        let is_number = |cell: &str| numbers.is_number(cell);
        let is_label = |cell: &str| self.labels.find_cell(self.side, cell).is_some();
        // A title or a header that hid a row of data would show below as a missing value.
        let is_data = |row: &Row| match row.width() {
            1 => is_number(row.get(0)) || is_label(row.get(0)),
            _ => {
                row.cells()
                    .take(2)
                    .any(|cell| is_label(cell) && !is_number(cell))
                    || (!row.get(0).is_empty() && is_number(row.get(1)))
            }
        };
        let heading = rows.sample.iter().take_while(|row| !is_data(row)).count();
        rows.sample.drain(..heading);
        let Some(first) = rows.sample.front() else {
            return self.check_count(Vec::new());
        };
        let one_line = rows.sample.len() == 1 && first.width() > 2 && first.cells().all(is_number);
        let values = if one_line || rows.sample.iter().all(|row| row.width() == 1) {
            self.read_bare(rows, one_line, &mut numbers)?
        } else {
            let reversed =
                is_number(first.get(0)) && !is_number(first.get(1)) && is_label(first.get(1));
            let width = first.width();
            self.read_labelled(rows, usize::from(reversed), width, &mut numbers)?
        };
        match numbers.finish() {
            Ok(None) => Ok(values),
            _ => Err(Fault::new(
                "a point or comma in a value may mark thousands; write plain whole numbers",
            )),
        }
    }

    fn read_bare(&self, mut rows: Rows, one_line: bool, numbers: &mut Numbers) -> Parsed<Vec<u32>> {
        let (mut row, mut values) = (Row::default(), Vec::new());
        while rows.read(&mut row)? {
            if row.width() > 1 && !one_line {
                return Err(Fault::at(
                    row.line,
                    "expected one value, as on the lines above",
                ));
            }
            for cell in row.cells() {
                values.push(load(numbers, row.line, cell)?);
            }
        }
        self.check_count(values)
    }

    fn check_count(&self, values: Vec<u32>) -> Parsed<Vec<u32>> {
        if values.len() == self.count {
            return Ok(values);
        }
        let (given, side, count) = (values.len(), self.side, self.count);
        Err(Fault::new(format!(
            "the number of values is {given}, but the number of {side} vertices is {count}"
        )))
    }

    /// Reads rows with the label in the column `label`, 0 or 1, and the value in the other.
    fn read_labelled(
        &self,
        mut rows: Rows,
        label: usize,
        width: usize,
        numbers: &mut Numbers,
    ) -> Parsed<Vec<u32>> {
        let (mut row, mut entries) = (Row::default(), Vec::new());
        while rows.read(&mut row)? {
            let name = row.get(label);
            let Some(vertex) = self.labels.find_cell(self.side, name) else {
                if is_total(name) {
                    continue;
                }
                return Err(Fault::at(row.line, self.labels.unknown(self.side, name)));
            };
            if rows.delimiter == Some(Delimiter::Comma) && width == 2 && row.splits_number(1) {
                return Err(Fault::at(
                    row.line,
                    "expected a label and one value, with no comma in it",
                ));
            }
            entries.push((
                vertex,
                row.line,
                load(numbers, row.line, row.get(1 - label))?,
            ));
        }
        entries.sort_unstable();
        if let Some([(vertex, first, _), (_, line, _)]) = entries
            .array_windows()
            .find(|[a, b]| a.0 == b.0 && a.2 != b.2)
        {
            let name = self.labels.shown(self.side, *vertex);
            return Err(Fault::at(
                *line,
                format!("'{name}' has a different value on line {first}"),
            ));
        }
        entries.dedup_by_key(|entry| entry.0);
        if entries.len() < self.count {
            let is_missing = |vertex: &u32| entries.binary_search_by_key(vertex, |e| e.0).is_err();
            let missing = (0..self.count as u32).filter(is_missing);
            let names = list(
                missing.map(|v| self.labels.shown(self.side, v)),
                self.count - entries.len(),
            );
            return Err(Fault::new(format!(
                "there is no value for {names} on the {} side",
                self.side
            )));
        }
        Ok(entries.into_iter().map(|(_, _, value)| value).collect())
    }
}

fn load(numbers: &mut Numbers, line: u64, cell: &str) -> Parsed<u32> {
    numbers
        .read(line, cell)?
        .and_then(whole_load)
        .ok_or_else(|| match cell {
            "" => Fault::at(line, "the value is missing"),
            _ => Fault::at(
                line,
                format!("'{}' is not a whole number, 0 or more", Shown(cell)),
            ),
        })
}
