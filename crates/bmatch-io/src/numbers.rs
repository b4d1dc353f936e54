//! Numbers as people write them: with a decimal point or comma, and with thousands grouped.

use crate::error::{Fault, Parsed, Shown};
use crate::options::{Decimal, Delimiter};

/// A float holds every whole number of a smaller magnitude.
pub(crate) const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// Whether `text` spells out a whole number that `value`, its nearest float, is not. A round
/// number, with up to 15 digits before its zeros, stays apart from all others like it.
pub(crate) fn is_rounded(text: &str, value: f64) -> bool {
    if value.abs() < EXACT_BELOW || text.contains(['e', 'E', 'd', 'D']) {
        return false;
    }
    let digits: String = text.chars().filter(char::is_ascii_digit).collect();
    let digits = digits.trim_matches('0');
    digits.len() > 15 && digits != format!("{:.0}", value.abs()).trim_end_matches('0')
}

/// A cell read as a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Reading {
    pub value: f64,
    /// The decimal mark that this reading takes the file to use.
    mark: Option<Decimal>,
    /// Whether that mark could as well group thousands, as in `1,234`.
    doubtful: bool,
}

/// Reads a cell with the decimal mark given, or else with the one that the cell suggests.
pub(crate) fn parse(cell: &str, stated: Option<Decimal>) -> Option<Reading> {
    let reading = |value, mark, doubtful| {
        Some(Reading {
            value,
            mark,
            doubtful,
        })
    };
    if let Ok(value) = fast_float2::parse(cell) {
        if !cell.bytes().any(|byte| byte == b'.') {
            return reading(value, None, false);
        }
        if stated != Some(Decimal::Comma) {
            return reading(value, Some(Decimal::Point), may_be_thousands(cell, '.'));
        }
    }
    let cell = cell.replace('\u{2212}', "-");
    let mark = stated.unwrap_or_else(|| suggested_mark(&cell));
    let (decimal, group) = match mark {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let (whole, fraction) = cell.split_once(decimal).unwrap_or((&cell, ""));
    let separators = [group, ' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'];
    if whole.contains(separators) && !is_grouped(whole, &separators) {
        return None;
    }
    let point = if cell.contains(decimal) { "." } else { "" };
    let value = fast_float2::parse(format!(
        "{}{point}{fraction}",
        whole.replace(separators, "")
    ));
    let mark = cell.contains(['.', ',']).then_some(mark);
    reading(value.ok()?, mark, may_be_thousands(&cell, decimal))
}

/// The last mark is the decimal one, unless it occurs twice.
fn suggested_mark(cell: &str) -> Decimal {
    let last = cell
        .chars()
        .rfind(|c| matches!(c, '.' | ','))
        .unwrap_or('.');
    match (last, cell.matches(last).count() > 1) {
        (',', false) | ('.', true) => Decimal::Comma,
        _ => Decimal::Point,
    }
}

fn is_grouped(whole: &str, separators: &[char]) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = whole.trim_start_matches(['-', '+']).split(separators);
    let leads = |first: &str| (1..=3).contains(&first.len()) && !first.starts_with('0');
    groups
        .next()
        .is_some_and(|first| leads(first) && digits(first))
        && groups.all(|group| group.len() == 3 && digits(group))
}

fn may_be_thousands(cell: &str, mark: char) -> bool {
    let before_last_three = cell.bytes().nth_back(3).map(char::from);
    before_last_three == Some(mark) && is_grouped(cell, &[mark])
}

/// Reads the numbers of one file, and checks that they agree on a decimal mark.
pub(crate) struct Numbers {
    stated: Option<Decimal>,
    /// Semicolons go with decimal commas, and every other delimiter with points.
    expected: Decimal,
    /// The first number with a mark: its line and text, and the mark.
    first: Option<(u64, String, Decimal)>,
    /// Whether some number has shown that mark to be the decimal one.
    certain: bool,
}

impl Numbers {
    pub fn new(stated: Option<Decimal>, delimiter: Option<Delimiter>) -> Self {
        let expected = match delimiter {
            Some(Delimiter::Semicolon) => Decimal::Comma,
            _ => Decimal::Point,
        };
        Self {
            stated,
            expected,
            first: None,
            certain: false,
        }
    }

    /// The cell's value, if it is a number.
    pub fn read(&mut self, line: u64, cell: &str) -> Parsed<Option<f64>> {
        let Some(reading) = parse(cell, self.stated) else {
            return Ok(None);
        };
        if let Some(mark) = reading.mark {
            let (first_line, first, first_mark) = self
                .first
                .get_or_insert_with(|| (line, cell.to_owned(), mark));
            if *first_mark != mark {
                return Err(Fault::at(
                    line,
                    format!(
                        "'{}' seems to have a decimal {mark}, but '{}' on line {first_line} a decimal \
                     {first_mark}; if one of them groups thousands, give --decimal point or \
                     --decimal comma",
                        Shown(cell),
                        Shown(first),
                    ),
                ));
            }
            self.certain |= !reading.doubtful;
        }
        Ok(Some(reading.value))
    }

    /// Whether a cell is a number, without counting it towards the file's decimal mark.
    pub fn is_number(&self, cell: &str) -> bool {
        parse(cell, self.stated).is_some()
    }

    /// Whether more numbers with a decimal point can be taken without being shown to `read`.
    pub fn takes_points(&self) -> bool {
        let settled = self.certain || self.expected == Decimal::Point;
        self.stated == Some(Decimal::Point) || (self.mark() == Some(Decimal::Point) && settled)
    }

    pub fn mark(&self) -> Option<Decimal> {
        self.first.as_ref().map(|&(_, _, mark)| mark)
    }

    pub fn is_stated(&self) -> bool {
        self.stated.is_some()
    }

    /// Settles a file in which every mark might group thousands. Beside an unexpected delimiter,
    /// such commas are an error and such points, being far more often decimal, a warning.
    pub fn finish(&self) -> Parsed<Option<Fault>> {
        match &self.first {
            Some((line, cell, mark))
                if !self.certain && !self.is_stated() && *mark != self.expected =>
            {
                let doubt = |verdict| {
                    Fault::at(
                        *line,
                        format!(
                            "the {mark} in '{cell}' {verdict}; settle it with --decimal point or --decimal comma"
                        ),
                    )
                };
                match mark {
                    Decimal::Comma => Err(doubt("may mark decimals or thousands")),
                    Decimal::Point => Ok(Some(doubt("was taken to mark decimals, not thousands"))),
                }
            }
            _ => Ok(None),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_read_as_their_writers_meant() {
        let value = |cell, stated| parse(cell, stated).map(|reading| reading.value);
        for cell in [
            "1234.5",
            "1234,5",
            "1,234.5",
            "1.234,5",
            "1\u{a0}234,5",
            "1'234.5",
            "1,2345E3",
        ] {
            assert_eq!(value(cell, None), Some(1234.5), "{cell}");
        }
        for cell in [
            "", "-", ".", ",", "1,2,3", "1.2.3", "12,34.5", "1 2", "(3)", "3-", "5%", "0x10",
        ] {
            assert_eq!(value(cell, None), None, "{cell}");
        }
        assert_eq!(value("\u{2212}0.7", None), Some(-0.7));
        assert_eq!(value("1,234,567", None), Some(1234567.0));
        assert_eq!(value("1,234", Some(Decimal::Point)), Some(1234.0));
        assert_eq!(value("1.234", Some(Decimal::Comma)), Some(1234.0));
        assert_eq!(value("0.5", Some(Decimal::Comma)), None);
    }
}
