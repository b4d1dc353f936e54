//! Which columns of a file of loads hold the labels and the values.

use std::cmp::Reverse;
use std::ops::Range;

use bmatch::Side;
use hashbrown::HashSet;

use crate::error::{Fault, Parsed, Shown, list_up_to};
use crate::headings::{Heading, Says};
use crate::numbers;
use crate::options::{column_name, find_column};
use crate::rows::{Row, Rows, is_blank};

/// Further columns are not searched for labels or values.
const MOST_COLUMNS: usize = 4096;

/// Which limit a file is to give.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Limit {
    Capacity,
    Minimum,
}

impl Limit {
    /// The option that sets this limit for a side's vertices, or for its groups.
    pub fn flag(self, side: Side, of_groups: bool) -> String {
        let group = if of_groups { "group-" } else { "" };
        let limit = if self == Self::Capacity { "b" } else { "min" };
        format!("--{group}{limit}-{side}")
    }
}

pub(super) struct Search<'a> {
    pub is_label: &'a dyn Fn(&str) -> bool,
    /// The heading of this side's labels in the main file, or empty text.
    pub heading: &'a str,
    pub limit: Limit,
    /// The column that the user named.
    pub asked: Option<&'a str>,
}

pub(super) struct LoadColumns {
    pub label: usize,
    pub value: usize,
    /// The column of values, for the summary.
    pub name: String,
    /// Why that may be the wrong column.
    pub doubt: Option<String>,
}

pub(super) fn is_number(cell: &str) -> bool {
    numbers::parse(cell, None).is_some()
}

/// The columns that may hold labels or values.
pub(super) fn searched(header: Option<&Row>, rows: &Rows) -> Range<usize> {
    let width = rows.width().max(header.map_or(0, Row::width));
    rows.margin()..width.min(MOST_COLUMNS)
}

fn cells<'r>(rows: &'r Rows, column: usize) -> impl Iterator<Item = &'r str> {
    let cells = rows.sample.iter().map(move |row| row.get(column));
    cells.filter(|cell| !is_blank(cell))
}

fn is_numeric(rows: &Rows, column: usize) -> bool {
    2 * cells(rows, column).filter(|cell| is_number(cell)).count() > cells(rows, column).count()
}

impl Search<'_> {
    /// Turns a file with the labels along its first row, as a table has them, on its side.
    pub fn transpose(&self, rows: &mut Rows) -> Parsed<()> {
        let turned = match self.asked {
            Some(asked) => self.named_row(rows, asked)?,
            None => None,
        };
        if let Some([labels, values]) = turned.or_else(|| self.only_row(rows)) {
            let column = |c| Row::of(values.line, [labels.get(c), values.get(c)]);
            rows.sample = (0..labels.width()).map(column).collect();
        }
        Ok(())
    }

    /// The row of labels and the row that starts with this name, unless the name heads a column.
    /// The rest of the file is then passed over.
    fn named_row(&self, rows: &mut Rows, name: &str) -> Parsed<Option<[Row; 2]>> {
        let has_labels = |row: &Row| row.width() > 1 && row.cells().skip(1).any(self.is_label);
        let Some(top) = rows.sample.iter().position(has_labels) else {
            return Ok(None);
        };
        let is_named = |row: &Row| row.get(0).to_lowercase() == name.to_lowercase();
        let is_header =
            |row: &Row| row.width() > 1 && find_column(name, &Vec::from_iter(row.cells())).is_ok();
        let is_beside = |row: &Row| is_header(row) && !is_named(row);
        let is_column = match name.parse::<usize>() {
            // A number names a row only in a table with an empty corner, as a year may.
            Ok(_) => {
                !rows.sample[top].get(0).is_empty()
                    || !rows.sample.iter().any(is_named)
                    || rows.sample.iter().any(|row| (self.is_label)(row.get(0)))
            }
            Err(_) => rows.sample.range(..=top).any(is_header) || rows.sample.iter().any(is_beside),
        };
        if is_column {
            return Ok(None);
        }
        let mut named = rows
            .sample
            .range(top + 1..)
            .find(|row| is_named(row))
            .cloned();
        let (sample, mut row) = (std::mem::take(&mut rows.sample), Row::default());
        while rows.read(&mut row)? {
            named = named.or_else(|| is_named(&row).then(|| row.clone()));
        }
        if named.is_none() && !rows.whole {
            return Err(Fault::new(format!(
                "no column or row is headed '{}'",
                Shown(name)
            )));
        }
        rows.sample = sample;
        Ok(named.map(|values| [rows.sample[top].clone(), values]))
    }

    /// The two rows of a file that has labels in the first and their values in the second.
    fn only_row(&self, rows: &Rows) -> Option<[Row; 2]> {
        let rows = Vec::from_iter(rows.sample.iter().take(3).cloned());
        let rows @ [labels, values] = &<[Row; 2]>::try_from(rows).ok()?;
        let across = labels
            .cells()
            .filter(|cell| (self.is_label)(cell) && !is_number(cell));
        let is_down = [labels, values]
            .iter()
            .all(|row| (self.is_label)(row.get(0)));
        (across.count() >= 2 && !is_down).then(|| rows.clone())
    }

    /// Removes any titles and the header from the sample, and gives the header.
    pub fn take_header(&self, rows: &mut Rows) -> Option<Row> {
        let has_label = |row: &Row| {
            row.cells()
                .any(|cell| (self.is_label)(cell) && !is_number(cell))
        };
        let is_data =
            |row: &Row| has_label(row) || (row.cells().any(is_number) && !self.heads(row));
        // A title may have a number in it, but never stands below a row with a label.
        let top = rows
            .sample
            .iter()
            .position(has_label)
            .or_else(|| rows.sample.iter().position(is_data));
        let top = top.unwrap_or(rows.sample.len());
        let header = rows.sample.range(..top).rposition(|row| !is_data(row))?;
        rows.sample.drain(..=header).next_back()
    }

    /// Whether a row is a header though it has numbers, as years or numbered papers are.
    fn heads(&self, row: &Row) -> bool {
        row.width() > 1
            && (Heading::new(row.get(0)).is_known() || row.get(0).is_empty() && row.width() > 2)
    }

    /// The column that holds most of the labels, other than the one that was `asked` for.
    pub fn label_column(&self, header: Option<&Row>, rows: &Rows, asked: Option<usize>) -> usize {
        let title = |column: usize| header.map_or("", |row| row.get(column));
        let all = searched(header, rows);
        // Small whole numbers may be labels by chance, so they need a heading or the first place.
        let fitness = |&column: &usize| {
            let heading = Heading::new(title(column));
            let is_same = !self.heading.is_empty() && heading == Heading::new(self.heading);
            let is_named = is_same || heading.identifies() || heading.names_vertices();
            let counts = column == all.start
                || is_named
                || !is_numeric(rows, column)
                || title(all.start).is_empty() && header.is_some();
            let matches = cells(rows, column)
                .filter(|cell| counts && (self.is_label)(cell))
                .collect::<HashSet<_>>()
                .len();
            (is_same && matches > 0, matches, is_named, Reverse(column))
        };
        let is_limit = |column| Heading::new(title(column)).is_limit() && is_numeric(rows, column);
        all.clone()
            .filter(|&c| Some(c) != asked && !is_limit(c))
            .max_by_key(fitness)
            .unwrap_or(all.start)
    }

    pub fn columns(&self, header: Option<&Row>, rows: &Rows) -> Parsed<LoadColumns> {
        let titles: Vec<&str> = header.iter().flat_map(|row| row.cells()).collect();
        let title = |column: usize| titles.get(column).copied().unwrap_or("");
        let all = searched(header, rows);
        let line = header.or(rows.sample.front()).map_or(1, |row| row.line);
        let asked = self
            .asked
            .map(|name| find_column(name, &titles))
            .transpose()
            .map_err(|cause| Fault::at(line, cause))?;
        let is_numeric = |&column: &usize| is_numeric(rows, column);
        let says = |column: usize, limit| match limit {
            Limit::Capacity => Heading::new(title(column)).says_maximums(),
            Limit::Minimum => Heading::new(title(column)).says_minimums(),
        };

        let label = self.label_column(header, rows, asked);
        let others: Vec<usize> = all.clone().filter(|&c| c != label).collect();
        let numbers_rows = |&c: &usize| {
            header.is_some() && c == all.start && Heading::new(title(c)).numbers_rows()
        };
        let numeric: Vec<usize> = others
            .iter()
            .copied()
            .filter(|c| is_numeric(c) && !numbers_rows(c))
            .collect();
        let best = numeric
            .iter()
            .map(|&c| says(c, self.limit))
            .max()
            .filter(|&says| says > Says::Nothing);
        // Beside `max_hours`, a plain `papers` may be the load.
        let may_be_load = |&c: &usize| {
            let heading = Heading::new(title(c));
            !heading.limits_a_measure()
                && !heading.identifies()
                && heading.says_minimums().max(heading.says_maximums()) < Says::Plainly
        };
        let has_rival = numeric.iter().any(may_be_load);
        let mut named: Vec<usize> = numeric
            .iter()
            .copied()
            .filter(|&c| Some(says(c, self.limit)) == best)
            .collect();
        if has_rival
            && named
                .iter()
                .any(|&c| Heading::new(title(c)).limits_a_measure())
        {
            named.clear();
        }
        let value = match (asked, &others[..], &numeric[..], &named[..]) {
            (Some(value), ..) | (_, &[value], ..) | (_, _, &[value], _) | (.., &[value]) => value,
            _ => {
                let open = if numeric.is_empty() {
                    &others
                } else {
                    &numeric
                };
                let shown = |&c: &usize| match title(c) {
                    "" => format!("column {}", c + 1),
                    title => Shown(title).to_string(),
                };
                let example = open
                    .last()
                    .map_or("COLUMN".to_owned(), |&c| column_name(c, &titles));
                let what = if self.limit == Limit::Capacity {
                    "capacities"
                } else {
                    "minimums"
                };
                return Err(Fault::at(
                    line,
                    format!(
                        "it is not plain which of {} holds the {what}; put its heading or number after \
                     the file's name, as in FILE:{example}",
                        list_up_to(30, open.iter().map(shown), open.len())
                    ),
                ));
            }
        };
        if value >= all.end || value == label {
            return Err(Fault::at(
                line,
                format!("there is no column {} beside the labels", value + 1),
            ));
        }
        let name = match title(value) {
            "" => format!("column {}", value + 1),
            title => format!("'{}'", Shown(title)),
        };
        let is_opposite =
            self.limit == Limit::Capacity && says(value, Limit::Minimum) == Says::Plainly;
        let doubt = (is_opposite && asked.is_none()).then(|| {
            format!("the column {name} was read as capacities; if it holds minimums, give the file to --min-left or --min-right")
        });
        Ok(LoadColumns {
            label,
            value,
            name,
            doubt,
        })
    }
}
