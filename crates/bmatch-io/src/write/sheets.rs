//! Tables as the sheets of an `.xlsx` workbook, within Excel's limits.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

/// The rows of a worksheet below its header.
const MOST_ROWS: u32 = (1 << 20) - 1;

/// The UTF-16 units in a cell.
const MOST_TEXT: usize = 32_767;

/// The UTF-16 units of a sheet's name, of 31, that leave room for the number of a continuation.
const MOST_NAME: usize = 24;

/// The narrowest and the widest column, in characters.
const WIDTHS: (usize, usize) = (8, 60);

pub(crate) enum Cell {
    /// Never a formula, a number or a date, whatever it looks like.
    Text(String),
    Number(f64),
    Empty,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }
}

/// The name of a table's sheet, for parts counted from 0: `Pairs`, `Pairs (2)` and so on.
pub(crate) fn continued(name: &str, part: usize) -> String {
    match part {
        0 => name.to_owned(),
        _ => format!("{name} ({})", part + 1),
    }
}

/// Text as a name that Excel allows, and that no continuation has. It may come out empty.
pub(crate) fn sheet_name(text: &str) -> String {
    let allowed = |c: char| {
        if c.is_control() || r"*?:[]\/()".contains(c) {
            ' '
        } else {
            c
        }
    };
    let mut units = 0;
    let start = text.chars().map(allowed).take_while(|c| {
        units += c.len_utf16();
        units <= MOST_NAME
    });
    let name = String::from_iter(start)
        .trim_matches([' ', '\''])
        .to_owned();
    // Excel keeps this name for itself.
    if name.eq_ignore_ascii_case("history") {
        String::new()
    } else {
        name
    }
}

pub(crate) struct Sheets {
    workbook: Workbook,
    most_rows: u32,
}

impl Sheets {
    pub fn new() -> Self {
        Self {
            workbook: Workbook::new(),
            most_rows: MOST_ROWS,
        }
    }

    /// Adds a table, on as many sheets as its rows need.
    pub fn add(
        &mut self,
        name: &str,
        header: &[&str],
        rows: impl Iterator<Item = Vec<Cell>>,
    ) -> io::Result<()> {
        let mut rows = rows.peekable();
        for part in 0.. {
            let sheet = self.workbook.add_worksheet();
            let mut share = rows.by_ref().take(self.most_rows as usize);
            (sheet.set_name(continued(name, part)))
                .and_then(|sheet| fill(sheet, header, &mut share))
                .map_err(refusal)?;
            if rows.peek().is_none() {
                break;
            }
        }
        Ok(())
    }

    pub fn write(mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.workbook.save_to_buffer().map_err(refusal)?)
    }
}

fn fill(
    sheet: &mut Worksheet,
    header: &[&str],
    rows: &mut dyn Iterator<Item = Vec<Cell>>,
) -> Result<(), XlsxError> {
    // With this format, text stays text when somebody edits its cell.
    let text_format = Format::new().set_num_format("@");
    let heading_format = text_format.clone().set_bold();
    // A heading shares its cell with the button of a filter.
    let mut widths: Vec<usize> = header
        .iter()
        .map(|title| title.chars().count() + 2)
        .collect();
    for (column, title) in (0..).zip(header) {
        sheet.write_string_with_format(0, column, *title, &heading_format)?;
    }
    let mut last = 0;
    for cells in rows {
        last += 1;
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            match cell {
                Cell::Text(text) => {
                    *width = text.chars().count().max(*width);
                    sheet.write_string_with_format(last, column, text, &text_format)?;
                }
                Cell::Number(number) => drop(sheet.write_number(last, column, number)?),
                Cell::Empty => {}
            }
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, (width + 2).clamp(WIDTHS.0, WIDTHS.1) as f64)?;
    }
    sheet.autofilter(0, 0, last, header.len() as u16 - 1)?;
    sheet.set_freeze_panes(1, 0).map(drop)
}

fn refusal(error: XlsxError) -> io::Error {
    match error {
        XlsxError::MaxStringLengthExceeded => io::Error::other(format!(
            "a label is longer than the {MOST_TEXT} characters of a cell; write .csv instead"
        )),
        error => io::Error::other(error.to_string()),
    }
}

/// Items with semicolons between them, and a count in place of those that do not fit in a cell.
pub(crate) fn listing(mut items: impl ExactSizeIterator<Item = String>) -> Cell {
    let mut text = String::new();
    while let Some(item) = items.next() {
        text += if text.is_empty() { "" } else { "; " };
        // No text has more UTF-16 units than bytes.
        if text.len() + item.len() > MOST_TEXT - 32 {
            return Cell::Text(format!("{text}and {} more", items.len() + 1));
        }
        text += &item;
    }
    Cell::Text(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{PairsFile, ProblemOptions};

    #[test]
    fn pairs_that_overflow_a_sheet_go_on_and_are_read_back() {
        for count in [0, 3, 4, 7] {
            let mut sheets = Sheets {
                most_rows: 3,
                ..Sheets::new()
            };
            let row = |at| {
                vec![
                    Cell::text(format!("R{at}")),
                    Cell::text("P"),
                    Cell::Number(1.0),
                ]
            };
            sheets
                .add("Pairs", &["left", "right", "weight"], (0..count).map(row))
                .unwrap();
            assert_eq!(
                sheets.workbook.worksheets().len(),
                usize::div_ceil(count, 3).max(1)
            );
            let mut file = tempfile::NamedTempFile::new().unwrap();
            sheets.write(&mut file).unwrap();
            let read = PairsFile::read(file.path(), &ProblemOptions::default()).unwrap();
            assert_eq!(read.pair_count(), count);
        }
    }

    #[test]
    fn names_and_lists_are_cut_to_fit() {
        assert_eq!(sheet_name("'Who/what: [name]?'"), "Who what   name");
        assert_eq!(sheet_name(&"😀".repeat(20)), "😀".repeat(12));
        assert_eq!(sheet_name("History"), "");
        let Cell::Text(text) = listing((0..10_000).map(|_| "12345678".to_owned())) else {
            panic!("a list is text");
        };
        assert!(
            text.len() <= MOST_TEXT && text.ends_with("; and 6727 more"),
            "{}",
            text.len()
        );
    }
}
