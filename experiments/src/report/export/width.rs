//! The width of a paper's column.

use std::str::FromStr;

/// TeX's point is a little smaller than PDF's.
pub(super) const TEX_POINT: f64 = 72.0 / 72.27;
const MILLIMETRE: f64 = 72.0 / 25.4;
const UNITS: [(&str, f64); 5] = [
    ("pt", TEX_POINT),
    ("bp", 1.0),
    ("in", 72.0),
    ("mm", MILLIMETRE),
    ("cm", 10.0 * MILLIMETRE),
];

/// The width of a column, parsed from a length as TeX writes one: `240pt`, `3.3in` or `84mm`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnWidth {
    /// In PDF's points, 72 to an inch.
    pub(super) points: f64,
}

impl FromStr for ColumnWidth {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let length = |(unit, size): (&str, f64)| {
            let number = text.trim().strip_suffix(unit)?.trim_end();
            Some(number.parse::<f64>().ok()? * size)
        };
        let points = UNITS.into_iter().find_map(length);
        let points = points.ok_or("expected a number with pt, bp, in, mm or cm, such as 3.3in")?;
        match (50.0..=500.0).contains(&(points / MILLIMETRE).round()) {
            true => Ok(Self { points }),
            false => Err("a column must be from 50mm to 500mm wide".to_owned()),
        }
    }
}
