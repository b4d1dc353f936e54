//! Figures as a person reads them. JSON and files have them in full.

use bmatch_io::Exact;
use indicatif::HumanCount;

/// A count with its thousands grouped.
pub fn count(count: impl TryInto<u64>) -> String {
    HumanCount(count.try_into().unwrap_or(u64::MAX)).to_string()
}

/// `1st`, `12th` or `23rd`.
pub fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// A weight or a bound without the noise in a float's last digits. Whole numbers stay exact.
pub fn total(value: f64) -> String {
    let shown = if value.fract() == 0.0 {
        value
    } else {
        rounded(value, 12)
    };
    Exact(shown).to_string()
}

/// A mean, to four digits.
pub fn mean(value: f64) -> String {
    Exact(rounded(value, 4)).to_string()
}

/// A gap, to three digits. What `optimal` allows for rounding shows as 0.
pub fn percent(gap: f64) -> String {
    let gap = if gap <= 1e-12 { 0.0 } else { gap };
    format!("{}%", Exact(rounded(gap * 100.0, 3)))
}

fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// Lines as rows of a [`table`], of which the first has the name.
pub fn titled(
    name: &str,
    lines: impl IntoIterator<Item = String>,
) -> impl Iterator<Item = (&str, String)> {
    std::iter::once(name)
        .chain(std::iter::repeat(""))
        .zip(lines)
}

/// Rows of a name and a value, aligned.
pub fn table(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let lines: Vec<_> = rows
        .iter()
        .map(|(name, value)| format!("{name:width$}  {value}"))
        .collect();
    lines.join("\n")
}
