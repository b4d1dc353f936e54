//! Capacity and minimum files: a value for each label, or bare values in vertex order.

use bmatch::Side;

pub(crate) use super::load_columns::Limit;
use super::load_columns::{LoadColumns, Search, is_number};
use super::open::read_rows;
use crate::error::{Fault, Parsed, Shown, list};
use crate::formats::npy;
use crate::labels::Labels;
use crate::numbers::Numbers;
use crate::options::{Delimiter, Encoding, Selector, find_column, is_any, whole_load};
use crate::rows::{Row, Rows, is_blank, is_total};
use crate::source::{self, Kind, Source};

/// What is wanted of one file.
pub(crate) struct LoadFile<'a> {
    /// Labels that only the file has are added.
    pub labels: &'a mut Labels,
    pub side: Side,
    /// The number of the main file's own vertices on that side.
    pub count: usize,
    /// The heading of their labels there, or empty text.
    pub heading: &'a str,
    pub limit: Limit,
    /// The value for vertices that the file leaves out.
    pub default: Option<u32>,
    /// Whether the labels are those of the side's groups, and not of its vertices.
    pub of_groups: bool,
    /// Whether another option reads the row or column of this file that has some label.
    pub is_claimed: &'a dyn Fn(&str) -> bool,
}

#[derive(Default)]
pub(crate) struct Listed {
    /// `(vertex, value)`.
    pub values: Vec<(u32, u32)>,
    /// The column that was read, if there was a choice.
    pub column: Option<String>,
    pub warning: Option<Fault>,
}

impl LoadFile<'_> {
    pub fn read(mut self, selector: Selector, encoding: Option<Encoding>) -> Parsed<Listed> {
        let source = Source::new(source::open(selector.path)?)?;
        match (source.kind, selector.part) {
            (Kind::Npy, None) => self.read_array(source),
            _ => read_rows(source, selector.part, encoding, |rows, column| {
                self.read_rows(rows, column)
            }),
        }
    }

    fn read_array(&self, source: Source) -> Parsed<Listed> {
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
        self.in_order(values)
    }

    fn read_rows(&mut self, mut rows: Rows, asked: Option<&str>) -> Parsed<Listed> {
        let mut numbers = Numbers::new(None, rows.delimiter);
        let is_label = |cell: &str| self.labels.find_cell(self.side, cell).is_some();
        let search = Search {
            is_label: &is_label,
            heading: self.heading,
            limit: self.limit,
            asked,
        };
        search.transpose(&mut rows)?;
        let header = search.take_header(&mut rows);
        let Some(first) = rows.sample.front() else {
            return self.complete(Vec::new(), &[]);
        };
        let is_alone = rows.sample.len() == 1
            && asked.is_none()
            && header
                .as_ref()
                .is_none_or(|row| row.width() != first.width());
        let one_line = is_alone && first.width() > 2 && first.cells().all(is_number);
        let listed = if one_line || rows.width() == 1 {
            let titles: Vec<&str> = header.iter().flat_map(Row::cells).collect();
            if asked
                .map(|name| find_column(name, &titles))
                .transpose()
                .map_err(Fault::new)?
                > Some(0)
            {
                return Err(Fault::new("only the first column holds values"));
            }
            self.read_bare(rows, one_line, &mut numbers)?
        } else {
            let width = header.as_ref().map_or(first.width(), Row::width);
            let is_pair = rows.delimiter == Some(Delimiter::Comma) && width == 2;
            if let Some(row) = rows
                .sample
                .iter()
                .find(|row| is_pair && row.splits_number(1))
            {
                return Err(split_number(row));
            }
            let columns = search.columns(header.as_ref(), &rows)?;
            self.read_labelled(rows, columns, is_pair, &mut numbers)?
        };
        check_marks(&numbers).map(|()| listed)
    }

    fn read_bare(&self, mut rows: Rows, one_line: bool, numbers: &mut Numbers) -> Parsed<Listed> {
        let (mut row, mut values) = (Row::default(), Vec::new());
        while rows.read(&mut row)? {
            if row.width() > 1 && !one_line {
                return Err(Fault::at(
                    row.line,
                    "expected one value, as on the lines above",
                ));
            }
            for column in 0..row.width() {
                values.push(load(numbers, row.line, row.value(column)?)?);
            }
        }
        self.in_order(values)
    }

    fn in_order(&self, values: Vec<u32>) -> Parsed<Listed> {
        let (given, side, count) = (values.len(), self.side, self.count);
        if self.of_groups {
            return Err(Fault::new("expected a group's name beside each value"));
        }
        if given != count {
            return Err(Fault::new(format!(
                "the number of values is {given}, but the number of {side} vertices is {count}"
            )));
        }
        Ok(Listed {
            values: (0..).zip(values).collect(),
            ..Listed::default()
        })
    }

    fn read_labelled(
        &mut self,
        mut rows: Rows,
        columns: LoadColumns,
        is_pair: bool,
        numbers: &mut Numbers,
    ) -> Parsed<Listed> {
        let (mut row, mut entries, mut added) = (Row::default(), Vec::new(), Vec::new());
        while rows.read(&mut row)? {
            let (line, name, cell) = (
                row.line,
                row.value(columns.label)?,
                row.value(columns.value)?,
            );
            let known = self.labels.find_cell(self.side, name);
            // Where a table's supplies cross its demands, the cell holds their total.
            if is_blank(cell) || (known.is_none() && (is_total(name) || (self.is_claimed)(name))) {
                continue;
            }
            if name.is_empty() {
                return Err(Fault::at(line, "the value has no label"));
            }
            if is_pair && row.splits_number(1) {
                return Err(split_number(&row));
            }
            let value = load(numbers, line, cell)?;
            let vertex = known.map_or_else(|| self.labels.add(self.side, name), Ok)?;
            added.extend(known.is_none().then_some((vertex, line)));
            entries.push((vertex, line, value));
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
        let values = entries
            .into_iter()
            .map(|(vertex, _, value)| (vertex, value));
        let listed = self.complete(values.collect(), &added)?;
        let warning = match (listed.warning, columns.doubt) {
            (Some(warning), Some(doubt)) => Some(warning.and(&doubt)),
            (warning, doubt) => warning.or(doubt.map(Fault::new)),
        };
        Ok(Listed {
            column: Some(columns.name),
            warning,
            ..listed
        })
    }

    /// Looks for the vertices with no value, and tells of those `added`, each with its line.
    fn complete(&self, values: Vec<(u32, u32)>, added: &[(u32, u64)]) -> Parsed<Listed> {
        let (labels, side) = (&*self.labels, self.side);
        let given = values.partition_point(|&(vertex, _)| (vertex as usize) < self.count);
        let unknown = |vertex| match self.of_groups {
            true => format!(
                "'{}' is not a group on the {side} side",
                labels.shown(side, vertex)
            ),
            false => labels.unknown(side, &labels.get(side, vertex)),
        };
        let stranger = added.first().map(|&(vertex, line)| (line, unknown(vertex)));
        if let Some((line, cause)) = stranger.as_ref().filter(|_| given == 0) {
            return Err(Fault::at(*line, cause));
        }
        if given < self.count && self.default.is_none() {
            let is_missing = |vertex: &u32| {
                values
                    .binary_search_by_key(vertex, |entry| entry.0)
                    .is_err()
            };
            let missing = (0..self.count as u32)
                .filter(is_missing)
                .map(|vertex| labels.shown(side, vertex));
            let flag = self.limit.flag(side, self.of_groups);
            let cause = format!(
                "there is no value for {} on the {side} side; give {flag} N as well, for the labels that the file leaves out",
                list(missing, self.count - given)
            );
            return Err(match stranger {
                Some((line, stranger)) => Fault::at(line, format!("{stranger}, and {cause}")),
                None => Fault::new(cause),
            });
        }
        let warning = added.first().map(|&(_, line)| {
            let names = list(added.iter().map(|&(vertex, _)| labels.shown(side, vertex)), added.len());
            if self.of_groups {
                return Fault::at(line, format!("no {side} vertex is in {names}; check the spelling against --groups-{side}"));
            }
            let as_what = if added.len() == 1 { "it is a vertex" } else { "they are vertices" };
            Fault::at(line, format!("the input does not have {names} on the {side} side, so {as_what} with no listed edges"))
        });
        Ok(Listed {
            values,
            column: None,
            warning,
        })
    }
}

fn split_number(row: &Row) -> Fault {
    Fault::at(
        row.line,
        "expected a label and one value, with no comma in it",
    )
}

/// Refuses whole numbers such as `1.000`, which may be a thousand or one.
pub(crate) fn check_marks(numbers: &Numbers) -> Parsed<()> {
    match numbers.finish() {
        Ok(None) => Ok(()),
        _ => Err(Fault::new(
            "a point or comma in a value may mark thousands; write plain whole numbers",
        )),
    }
}

pub(crate) fn load(numbers: &mut Numbers, line: u64, cell: &str) -> Parsed<u32> {
    if is_any(cell) {
        return Ok(u32::MAX);
    }
    let fault = || {
        Fault::at(
            line,
            format!("'{}' is not a whole number, 0 or more", Shown(cell)),
        )
    };
    numbers
        .read(line, cell)?
        .and_then(whole_load)
        .ok_or_else(fault)
}
