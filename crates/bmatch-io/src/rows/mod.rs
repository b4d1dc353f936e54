//! Rows of cells, from delimited text or from a worksheet.

pub(crate) mod delimited;
mod delimiter;
pub(crate) mod sheet;

use std::collections::VecDeque;

use unicode_normalization::UnicodeNormalization;

use crate::error::{Fault, Parsed};
use crate::options::{Delimiter, ProblemOptions};
use crate::source::{Kind, Source};
use crate::text::Lines;
use delimited::Delimited;

/// The number of rows from which a file's layout is judged.
const SAMPLE_ROWS: usize = 100;

/// The cells of one row, trimmed and in Unicode's composed form.
#[derive(Debug, Clone, Default)]
pub(crate) struct Row {
    pub line: u64,
    text: String,
    ends: Vec<usize>,
}

impl Row {
    /// A cell; those past the end of the row are empty.
    pub fn get(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else {
            return "";
        };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    /// The number of cells written, empty ones at the end included.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells up to the last that is not empty.
    pub fn width(&self) -> usize {
        let length = self.text.len();
        usize::from(length > 0) + self.ends.partition_point(|&end| end < length)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.get(column))
    }

    /// The number of cells that are not empty.
    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    /// Whether the cell after `column` looks like the rest of a number, cut off at a bare comma.
    pub fn splits_number(&self, column: usize) -> bool {
        let digits = |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit());
        let rest = self.get(column + 1);
        self.get(column).parse::<i64>().is_ok() && digits(rest) && rest.parse::<f64>().is_ok()
    }

    /// The row without its first `columns` cells, which are empty.
    pub fn shifted(&self, columns: usize) -> Self {
        let (text, ends) = (self.text.clone(), self.ends[columns..].to_vec());
        Self {
            text,
            ends,
            ..*self
        }
    }

    fn start(&mut self, line: u64) {
        self.line = line;
        self.text.clear();
        self.ends.clear();
    }

    fn push(&mut self, cell: &str) {
        let cell = cell.trim_matches(is_padding);
        if cell.is_ascii() {
            self.text.push_str(cell);
        } else {
            self.text.extend(cell.nfc());
        }
        self.ends.push(self.text.len());
    }
}

/// White space, and the invisible characters that exports and joined files leave around a cell.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\x1a' | '\u{feff}' | '\u{200b}')
}

/// Whether a label announces a spreadsheet's row or column of sums.
pub(crate) fn is_total(label: &str) -> bool {
    let label = label.trim_end_matches(':');
    let totals = ["total", "totals", "grand total", "summe", "gesamt"];
    totals.iter().any(|total| label.eq_ignore_ascii_case(total))
}

/// Where rows come from.
pub(crate) trait RowSource<'a> {
    /// Reads the next row that holds anything; false at the end.
    fn read(&mut self, row: &mut Row) -> Parsed<bool>;

    /// The text behind the rows, if they come from text.
    fn text(&mut self) -> Option<&mut Delimited<'a>> {
        None
    }
}

/// Rows whose first few can be looked at before they are read.
pub(crate) struct Rows<'s, 'a> {
    source: &'s mut dyn RowSource<'a>,
    pub sample: VecDeque<Row>,
    pub delimiter: Option<Delimiter>,
}

impl<'s, 'a> Rows<'s, 'a> {
    pub fn new(source: &'s mut dyn RowSource<'a>) -> Parsed<Self> {
        let (mut sample, mut row, mut bytes) = (VecDeque::new(), Row::default(), 0);
        while sample.len() < SAMPLE_ROWS
            && (bytes < 16 << 20 || sample.len() < 3)
            && source.read(&mut row)?
        {
            bytes += row.text.len() + 8 * row.len();
            sample.push_back(std::mem::take(&mut row));
        }
        let delimiter = source.text().map(|text| text.delimiter);
        Ok(Self {
            source,
            sample,
            delimiter,
        })
    }

    pub fn read(&mut self, row: &mut Row) -> Parsed<bool> {
        match self.sample.pop_front() {
            Some(next) => *row = next,
            None => return self.source.read(row),
        }
        Ok(true)
    }

    /// The number of columns at the left that are empty throughout the sample.
    pub fn margin(&self) -> usize {
        let indent = |row: &Row| row.cells().take_while(|cell| cell.is_empty()).count();
        self.sample
            .iter()
            .map(indent)
            .min()
            .filter(|_| self.sample.len() > 1)
            .unwrap_or(0)
    }

    /// The unread lines, once the sample has been read.
    pub fn lines(&mut self) -> Option<&mut Lines<'a>> {
        let text = self.source.text().filter(|_| self.sample.is_empty())?;
        Some(&mut text.lines)
    }
}

/// Reads a file that goes with the main one, such as a capacity file, as rows.
pub(crate) fn read_companion<T>(
    source: Source,
    main: &ProblemOptions,
    read: impl FnOnce(Rows) -> Parsed<T>,
) -> Parsed<T> {
    // The other options describe the main file alone.
    let options = ProblemOptions {
        encoding: main.encoding,
        ..ProblemOptions::default()
    };
    match source.kind {
        Kind::Npy => Err(Fault::new("expected rows of text, not a NumPy array")),
        Kind::Zip => sheet::read(source.bytes, &options, |rows, _| read(rows)),
        Kind::Text => {
            let lines = Lines::new(source.bytes, options.encoding)?;
            read(Rows::new(&mut Delimited::new(lines, None)?)?)
        }
    }
}
