//! Text and numbers as the cells of a CSV file.

use std::borrow::Cow;
use std::fmt::{self, Display};

/// Text that a spreadsheet will not run as a formula: `=1+1` becomes `'=1+1`.
///
/// Other text, and plain numbers such as `-5`, are unchanged. CSV quoting is left to the caller.
pub fn spreadsheet_safe(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// The inverse of [`spreadsheet_safe`].
pub(crate) fn unguarded(cell: &str) -> &str {
    (cell.strip_prefix('\'').filter(|text| needs_guard(text))).unwrap_or(cell)
}

/// Text that already starts with a guard gets another, so that removing one is never wrong.
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches(['\'', ' ']);
    bare.starts_with(['=', '+', '-', '@', '\t', '\r'])
        && !text.parse::<f64>().is_ok_and(f64::is_finite)
}

/// A label as a cell, quoted wherever a reader could split it or take it for a comment.
pub(crate) struct LabelCell<'a>(pub &'a str);

impl Display for LabelCell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = spreadsheet_safe(self.0);
        if text.contains([',', ';', '|', '"', '\t', '\n']) || text.starts_with(['#', '%', '`']) {
            write!(f, "\"{}\"", text.replace('"', "\"\""))
        } else {
            f.write_str(&text)
        }
    }
}

/// Displays the shortest text that reads back as the same number, with an exponent only where
/// the digits would run long: `3`, `0.25`, `1e-300`.
#[derive(Debug, Clone, Copy)]
pub struct Exact(pub f64);

impl Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(number) = *self;
        if number == 0.0 {
            f.write_str("0")
        } else if !(1e-5..1e16).contains(&number.abs()) {
            write!(f, "{number:e}")
        } else if number as i64 as f64 == number {
            f.write_str(itoa::Buffer::new().format(number as i64))
        } else {
            write!(f, "{number}")
        }
    }
}
