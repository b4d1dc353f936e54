//! Rows of one sheet of an `.xlsx` workbook, read a cell at a time.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{
    DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxCellFormulaMetadataRecord as Cell,
    XlsxError,
};

use super::row::Row;
use super::sample::{RowSource, Rows};
use crate::error::{Fault, Parsed, Shown, list};
use crate::source::{over_expanded, unpacked_limit};
use crate::write::cell::Exact;

/// The size of an Excel worksheet.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

/// The sheet that was read.
pub(crate) struct Chosen {
    pub name: String,
    /// Whether there were others, and the user did not choose.
    pub among_several: bool,
}

pub(crate) struct Workbook(Xlsx<Cursor<Vec<u8>>>);

impl Workbook {
    pub fn open(mut bytes: impl Read) -> Parsed<Self> {
        let mut archive = Vec::new();
        bytes.read_to_end(&mut archive)?;
        check_archive(&archive)?;
        Xlsx::new(Cursor::new(archive)).map(Self).map_err(damaged)
    }

    pub fn has_sheet(&self, name: &str) -> bool {
        let mut sheets = self.0.sheets_metadata().iter();
        sheets.any(|sheet| sheet.name.to_lowercase() == name.to_lowercase())
    }

    /// Calls `read` with the rows of the sheet asked for, or else of the first that shows anything.
    pub fn read<T>(
        &mut self,
        asked: Option<&str>,
        skipped: u64,
        read: impl FnOnce(Rows, Chosen) -> Parsed<T>,
    ) -> Parsed<T> {
        let names = candidates(&self.0, asked)?;
        for (index, name) in names.iter().enumerate() {
            let mut cells = self.0.worksheet_cells_reader(name).map_err(damaged)?;
            let mut sheet = Sheet {
                next_cell: || cells.next_cell_with_formula_metadata(),
                held: None,
                done: skipped,
                skipped,
            };
            let rows = Rows::new(&mut sheet)?;
            if !rows.sample.is_empty() {
                let (name, among_several) = (Shown(name).to_string(), index + 1 < names.len());
                return read(
                    rows,
                    Chosen {
                        name,
                        among_several,
                    },
                );
            }
        }
        Err(Fault::new("the worksheet is empty"))
    }
}

/// Unpacks everything once, keeping nothing, since an archive's stated sizes may be false.
fn check_archive(bytes: &[u8]) -> Parsed<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Err(Fault::new(
            "this zip archive is not an .xlsx workbook; unpack it, or save the data as .xlsx, .npy or CSV",
        ));
    }
    let mut allowed = unpacked_limit(bytes.len() as u64);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(allowed);
        allowed -= io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        if allowed == 0 {
            return Err(over_expanded("export the sheet as CSV").into());
        }
    }
    Ok(())
}

fn candidates(workbook: &Xlsx<Cursor<Vec<u8>>>, asked: Option<&str>) -> Parsed<Vec<String>> {
    let sheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(asked) = asked else {
        let visible = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible);
        return Ok(visible.map(|sheet| sheet.name.clone()).collect());
    };
    let names: Vec<&String> = sheets.map(|sheet| &sheet.name).collect();
    let by_name = names
        .iter()
        .find(|name| name.to_lowercase() == asked.to_lowercase());
    let by_number = || names.get(asked.parse::<usize>().ok()?.checked_sub(1)?);
    match by_name.or_else(by_number) {
        Some(&name) => Ok(vec![name.clone()]),
        None => {
            let known = list(names.iter().map(|name| Shown(name)), names.len());
            Err(Fault::new(format!(
                "there is no sheet '{asked}'; the workbook has {known}"
            )))
        }
    }
}

fn damaged(error: impl Display) -> Fault {
    Fault::new(format!("the workbook is damaged: {error}"))
}

struct Sheet<'w, F> {
    next_cell: F,
    /// The first cell of the next row.
    held: Option<Cell<'w>>,
    /// The number of the last row passed.
    done: u64,
    skipped: u64,
}

impl<'w, F> RowSource<'static> for Sheet<'w, F>
where
    F: FnMut() -> Result<Option<Cell<'w>>, XlsxError>,
{
    fn read(&mut self, row: &mut Row) -> Parsed<bool> {
        row.start(0);
        while self.done != u64::MAX {
            let next = self
                .held
                .take()
                .map_or_else(&mut self.next_cell, |held| Ok(Some(held)));
            let Some(cell) = next.map_err(damaged)? else {
                self.done = u64::MAX;
                break;
            };
            let (index, column) = cell.pos;
            let line = u64::from(index) + 1;
            if line <= self.skipped || (cell.value == DataRef::Empty && cell.formula.is_none()) {
                continue;
            }
            if line != row.line {
                if row.width() > 0 {
                    self.done = row.line;
                    self.held = Some(cell);
                    break;
                }
                row.start(line);
            }
            if index >= MAX_ROWS
                || column >= MAX_COLUMNS
                || line <= self.done
                || (column as usize) < row.len()
            {
                return Err(damaged(format!("a cell of row {line} is out of place")));
            }
            row.pad(column as usize);
            push_value(row, &cell.value);
        }
        Ok(row.width() > 0)
    }
}

fn push_value(row: &mut Row, value: &DataRef) {
    match value {
        DataRef::Int(number) => row.push(&number.to_string()),
        DataRef::Float(number) => row.push(&Exact(*number).to_string()),
        DataRef::SharedString(text) => row.push(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            row.push(text)
        }
        DataRef::Bool(truth) => row.push(if *truth { "TRUE" } else { "FALSE" }),
        // As text, so that a date serves as a label and is never taken for a weight.
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            row.push(date.trim_end_matches(" 00:00:00"));
        }
        DataRef::Error(error) => row.push(&error.to_string()),
        DataRef::Empty => row.push_unsaved(),
    }
}
