//! The pairs of `--forbid`, `--force` and `--b-pair`: `FILE[:COLUMN[=VALUE]]`.

use bmatch::Side;

use super::loads::{check_marks, load};
use super::open::read_rows;
use crate::error::{Fault, Parsed, Shown};
use crate::headings::Heading;
use crate::labels::{Labels, SIDES};
use crate::numbers::{self, Numbers};
use crate::options::{Encoding, Selector, find_column};
use crate::rows::{Row, Rows, is_blank, is_total};
use crate::source::{self, Source};

pub(crate) struct PairList<'a> {
    pub labels: &'a Labels,
    /// The headings of each side's labels in the main file, or empty text.
    pub headings: &'a [String; 2],
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Forbid,
    /// A label that the input lacks is an error here, and harmless in the others.
    Force,
    /// The column holds each pair's capacity, in place of a mark.
    Capacity,
}

/// `(line, left, right, units)`. A pair that is only marked has one unit.
pub(crate) type Pair = (u64, u32, u32, u32);

/// The units that a cell on some line gives its pair, if it gives any.
type Units<'a> = &'a mut dyn FnMut(u64, &str) -> Parsed<Option<u32>>;

#[derive(Default)]
pub(crate) struct Listed {
    pub pairs: Vec<Pair>,
    /// Which columns were read.
    pub how: String,
    pub warnings: Vec<Fault>,
}

/// Whether a cell says yes.
fn is_set(cell: &str) -> bool {
    let is_no = ["no", "n", "false", "f"]
        .iter()
        .any(|no| cell.eq_ignore_ascii_case(no));
    !(is_blank(cell) || is_no || number(cell) == Some(0.0))
}

fn number(cell: &str) -> Option<f64> {
    numbers::parse(cell, None).map(|number| number.value)
}

fn is_equal(cell: &str, value: &str) -> bool {
    cell.to_lowercase() == value.to_lowercase()
        || number(cell).is_some_and(|cell| Some(cell) == number(value))
}

impl PairList<'_> {
    pub fn read(&self, selector: Selector, encoding: Option<Encoding>) -> Parsed<Listed> {
        let source = Source::new(source::open(selector.path)?)?;
        let mut listed = read_rows(source, selector.part, encoding, |mut rows, part| {
            let (column, value) = part
                .and_then(|part| part.split_once('='))
                .map_or((part, None), |(c, v)| (Some(c), Some(v.trim())));
            let is_marked =
                |cell: &str| value.map_or_else(|| is_set(cell), |value| is_equal(cell, value));
            let column = column.filter(|column| !column.is_empty());
            if self.purpose == Purpose::Capacity && value.is_some() {
                return Err(Fault::new("--b-pair takes FILE:COLUMN, with no =VALUE"));
            }
            let mut numbers = Numbers::new(None, rows.delimiter);
            let mut units = |line, cell: &str| match self.purpose {
                Purpose::Capacity if is_blank(cell) => Ok(None),
                Purpose::Capacity => load(&mut numbers, line, cell).map(Some),
                Purpose::Forbid | Purpose::Force => Ok(is_marked(cell).then_some(1)),
            };
            let listed = match rows
                .sample
                .pop_front_if(|first| column.is_none() && self.heads_table(first))
            {
                Some(header) => self.read_table(rows, &header, &mut units),
                None => self.read_list(rows, column, &mut units),
            }?;
            check_marks(&numbers).map(|()| listed)
        })?;
        if listed.pairs.is_empty() && listed.warnings.is_empty() {
            listed
                .warnings
                .push(Fault::new("no row of it gives a pair"));
        }
        Ok(listed)
    }

    fn has(&self, side: Side, cell: &str) -> bool {
        self.labels.find_cell(side, cell).is_some()
    }

    fn heads_table(&self, row: &Row) -> bool {
        let rights = row
            .cells()
            .skip(1)
            .filter(|cell| self.has(Side::Right, cell))
            .count();
        let is_corner = row.get(0).is_empty()
            || Heading::new(row.get(0)).is_known()
            || row.get(0) == self.headings[0];
        is_corner && !self.has(Side::Left, row.get(0)) && 2 * rights >= row.width()
    }

    /// Adds a pair, or keeps the first complaint about a label.
    fn add(
        &self,
        (line, units): (u64, u32),
        cells: [&str; 2],
        listed: &mut Listed,
        stranger: &mut Option<Fault>,
    ) -> Parsed<()> {
        let find = |side: Side| {
            let cell = cells[side as usize];
            self.labels
                .find_cell(side, cell)
                .ok_or_else(|| self.labels.unknown(side, cell))
        };
        match SIDES.map(find) {
            [Ok(left), Ok(right)] => listed.pairs.push((line, left, right, units)),
            [Err(cause), _] | [_, Err(cause)] if self.purpose == Purpose::Force => {
                return Err(Fault::at(line, cause));
            }
            [Err(cause), _] | [_, Err(cause)] => {
                stranger.get_or_insert(Fault::at(line, cause));
            }
        }
        Ok(())
    }

    /// Pairs that are all strangers were looked for in the wrong place.
    fn finish(mut listed: Listed, stranger: Option<Fault>) -> Parsed<Listed> {
        match stranger {
            Some(fault) if listed.pairs.is_empty() => {
                return Err(fault.and("no row names a pair of the input"));
            }
            Some(fault) => listed
                .warnings
                .push(fault.and("that pair, and any other such, was passed over")),
            None => {}
        }
        Ok(listed)
    }

    fn read_table(&self, mut rows: Rows, header: &Row, units: Units) -> Parsed<Listed> {
        let (mut row, mut stranger) = (Row::default(), None);
        let mut listed = Listed {
            how: match self.purpose {
                Purpose::Capacity => "the cells of a table".to_owned(),
                _ => "the marked cells of a table".to_owned(),
            },
            ..Listed::default()
        };
        while rows.read(&mut row)? {
            for column in 1..row.width() {
                if let Some(units) = units(row.line, row.value(column)?)? {
                    self.add(
                        (row.line, units),
                        [row.get(0), header.get(column)],
                        &mut listed,
                        &mut stranger,
                    )?;
                }
            }
        }
        Self::finish(listed, stranger)
    }

    fn read_list(&self, mut rows: Rows, column: Option<&str>, units: Units) -> Parsed<Listed> {
        let is_label = |cell: &str| SIDES.iter().any(|&side| self.has(side, cell));
        // A lone cell above the first pair is a title.
        while rows.sample.len() > 1
            && rows
                .sample
                .pop_front_if(|row| row.filled() == 1 && !is_label(row.get(0)))
                .is_some()
        {}
        let is_named = column.is_some_and(|column| column.parse::<usize>().is_err());
        // A first pair with two unknown labels must not pass for a header.
        let is_heading = |cell: &str| {
            !is_label(cell)
                && (!cell.contains(char::is_numeric)
                    || self.headings.iter().any(|heading| heading == cell))
        };
        let is_header = |row: &mut Row| {
            is_named || row.cells().take(2).all(is_heading) && !row.cells().any(is_label)
        };
        let header = rows.sample.pop_front_if(is_header);
        let titles: Vec<&str> = header.iter().flat_map(Row::cells).collect();
        let line = header.as_ref().map_or(1, |row| row.line);
        let marks = column
            .map(|name| find_column(name, &titles))
            .transpose()
            .map_err(|cause| Fault::at(line, cause))?;
        let ends = self.ends(
            &titles,
            &rows,
            marks.filter(|_| self.purpose == Purpose::Capacity),
        );
        let marks = match marks {
            None if self.purpose == Purpose::Capacity => Some(only_other(&rows, ends, line)?),
            marks => marks,
        };
        let name = |column: usize| {
            titles.get(column).map_or_else(
                || format!("column {}", column + 1),
                |title| Shown(title).to_string(),
            )
        };
        let mut listed = Listed {
            how: format!("left = {}, right = {}", name(ends[0]), name(ends[1])),
            ..Listed::default()
        };
        // A row may go on with more labels of the side that it ends with.
        let side = if ends[0] < ends[1] {
            Side::Right
        } else {
            Side::Left
        };
        let last = ends[side as usize];
        let further = Vec::from_iter(
            rows.sample
                .iter()
                .flat_map(|row| row.cells().skip(last + 1))
                .filter(|cell| !is_blank(cell)),
        );
        let may_list = further
            .iter()
            .any(|cell| self.has(side, cell) && number(cell).is_none());
        let lists = marks.is_none() && may_list;
        if marks.is_none()
            && !lists
            && header.is_none()
            && !further.is_empty()
            && further.iter().all(|cell| self.has(side, cell))
        {
            let cause = format!(
                "the numbers after column {} were ignored; if they are labels, give each pair its own row",
                last + 1
            );
            listed.warnings.push(Fault::new(cause));
        }
        match marks {
            None if lists => listed.how += &format!(", and more {side} labels after them"),
            Some(marks) if self.purpose == Purpose::Capacity => listed.how += &format!(", capacity = {}", name(marks)),
            Some(marks) => listed.how += &format!(", marked in {}", name(marks)),
            None => listed.warnings.extend((0..rows.width()).find(|c| !ends.contains(c) && tells_apart(&rows, *c)).map(|column| {
                Fault::new(format!(
                    "every row was taken, though {} seems to tell them apart; FILE:{} or FILE:{1}=VALUE takes only some",
                    name(column),
                    column + 1
                ))
            })),
        }
        let (mut row, mut stranger) = (Row::default(), None);
        while rows.read(&mut row)? {
            if is_total(row.get(ends[0].min(ends[1]))) && row.get(ends[0].max(ends[1])).is_empty() {
                continue;
            }
            let units = match marks {
                Some(column) => units(row.line, row.value(column)?)?,
                None => Some(1),
            };
            if let Some(units) = units {
                let mut pair = [row.value(ends[0])?, row.value(ends[1])?];
                self.add((row.line, units), pair, &mut listed, &mut stranger)?;
                for column in (last + 1..row.width()).filter(|_| lists) {
                    pair[side as usize] = row.value(column)?;
                    if !is_blank(pair[side as usize]) {
                        self.add((row.line, units), pair, &mut listed, &mut stranger)?;
                    }
                }
            }
        }
        Self::finish(listed, stranger)
    }

    /// The columns headed as the input's are, or else the first two that hold no `capacities`, in
    /// the order that fits.
    fn ends(&self, titles: &[&str], rows: &Rows, capacities: Option<usize>) -> [usize; 2] {
        let headed = |heading: &String| {
            let heading =
                Some(Heading::new(heading)).filter(|heading| *heading != Heading::default())?;
            titles
                .iter()
                .position(|title| Heading::new(title) == heading)
        };
        let first = usize::from(titles.len() > 2 && titles[0].is_empty()).max(rows.margin());
        let next = |column: usize| column + usize::from(Some(column) == capacities);
        let (first, second) = (next(first), next(next(first) + 1));
        let fits = |[left, right]: [usize; 2]| {
            rows.sample.iter().any(|row| {
                self.has(Side::Left, row.get(left)) && self.has(Side::Right, row.get(right))
            })
        };
        match self.headings.each_ref().map(headed) {
            [Some(left), Some(right)] if left != right => [left, right],
            [Some(left), None] if left == second => [left, first],
            [None, Some(right)] if right == first => [second, right],
            _ if !fits([first, second]) && fits([second, first]) => [second, first],
            _ => [first, second],
        }
    }
}

/// The one column beside the two labels.
fn only_other(rows: &Rows, ends: [usize; 2], line: u64) -> Parsed<usize> {
    let mut others = (rows.margin()..rows.width()).filter(|column| !ends.contains(column));
    others.next().filter(|_| others.next().is_none()).ok_or_else(|| {
        Fault::at(line, "it is not plain which column holds the capacities; put its heading or number after the file's name, as in FILE:COLUMN")
    })
}

/// Whether a column has more than one of a yes, a no and a negative number.
fn tells_apart(rows: &Rows, column: usize) -> bool {
    let kind = |cell: &str| {
        (
            is_set(cell),
            number(cell).is_some_and(|number| number < 0.0),
        )
    };
    let mut kinds = rows.sample.iter().map(|row| kind(row.get(column)));
    kinds
        .next()
        .is_some_and(|first| kinds.any(|kind| kind != first))
}
