//! The rows of a file that the options for reading the main one do not describe.

use crate::error::{Fault, Parsed};
use crate::options::Encoding;
use crate::rows::{Delimited, Rows, Workbook};
use crate::source::{Kind, Source};
use crate::text::Lines;

/// Calls `read` with the rows, and with what is left of `part` once it has named any sheet.
///
/// `encoding` is the main file's. It serves for text that is not UTF-8, as bmatch's own files are.
pub(crate) fn read_rows<T>(
    source: Source,
    part: Option<&str>,
    encoding: Option<Encoding>,
    read: impl FnOnce(Rows, Option<&str>) -> Parsed<T>,
) -> Parsed<T> {
    let read = |mut rows: Rows, column: Option<&str>| {
        let heading = column.and_then(|column| column.split('=').next());
        rows.uncomment_header(heading.map(str::to_owned).as_slice());
        read(rows, column.filter(|column| !column.is_empty()))
    };
    match source.kind {
        Kind::Npy => Err(Fault::new("expected rows of text, not a NumPy array")),
        Kind::Tar => Err(Fault::new("expected rows of text, not an archive")),
        Kind::Zip => {
            let mut workbook = Workbook::open(source.bytes)?;
            let (sheet, column) = match part.map(|part| (part, part.split_once(':'))) {
                Some((_, Some((sheet, column)))) => (Some(sheet), Some(column)),
                Some((sheet, None)) if workbook.has_sheet(sheet) => (Some(sheet), None),
                _ => (None, part),
            };
            workbook.read(sheet, 0, |rows, _| read(rows, column))
        }
        Kind::Text => {
            let lines = Lines::new(source.bytes, None)?.or_else_in(encoding);
            read(Rows::new(&mut Delimited::new(lines, None)?)?, part)
        }
    }
}
