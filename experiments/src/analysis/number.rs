//! Numbers and lists as people read them.

/// Three significant digits; whole numbers below ten million in full.
pub(crate) fn short(value: f64) -> String {
    significant(value, 3)
}

/// Enough digits to tell a ratio from its floor.
pub(crate) fn precise(value: f64) -> String {
    significant(value, 6)
}

/// Whether [`precise`] writes every digit of the value.
pub(crate) fn is_precise(value: f64) -> bool {
    format!("{value:.5e}").parse() == Ok(value) || (value.fract() == 0.0 && value.abs() < 1e7)
}

fn significant(value: f64, digits: usize) -> String {
    if value < 0.0 {
        return format!("−{}", significant(-value, digits));
    }
    if value == 0.0 || !value.is_finite() {
        return value.abs().to_string();
    }
    let scientific = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if !(-4..7).contains(&exponent) {
        return match without_zeros(mantissa) {
            "1" => power_of_ten(exponent),
            mantissa => format!("{mantissa}×{}", power_of_ten(exponent)),
        };
    }
    let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
    grouped(without_zeros(&format!("{value:.decimals$}")))
}

fn without_zeros(digits: &str) -> &str {
    if digits.contains('.') {
        digits.trim_end_matches('0').trim_end_matches('.')
    } else {
        digits
    }
}

fn grouped(digits: &str) -> String {
    let mut text = digits.to_owned();
    let whole = digits.find('.').unwrap_or(digits.len());
    for at in (1..whole).rev().filter(|at| (whole - at).is_multiple_of(3)) {
        text.insert(at, ',');
    }
    text
}

pub(crate) fn power_of_ten(exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    "10".chars()
        .chain(exponent.to_string().chars().map(raise))
        .collect()
}

/// Two decimals and always a sign.
pub(crate) fn signed(value: f64) -> String {
    match format!("{value:+.2}").as_str() {
        "+0.00" | "-0.00" => "0.00".to_owned(),
        text => text.replace('-', "−"),
    }
}

/// A time with its unit.
pub(crate) fn duration(seconds: f64) -> String {
    match seconds {
        0.9995.. => format!("{} s", short(seconds)),
        0.0009995.. => format!("{} ms", short(seconds * 1e3)),
        _ => format!("{} µs", short(seconds * 1e6)),
    }
}

/// `1 run`, `1,200 runs`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(&number.to_string()),
        if number == 1 { "" } else { "s" }
    )
}

/// A written number that may break before its interval, and nowhere else.
pub(crate) fn unbroken(text: &str) -> String {
    text.replace(' ', "\u{a0}").replace("\u{a0}(", " (")
}

/// A share of 1 as a percentage.
pub(crate) fn percent(share: f64) -> String {
    format!("{}%", short(100.0 * share))
}

/// `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = Vec::from_iter(items);
    match (items.pop(), items.is_empty()) {
        (Some(last), false) => format!("{} and {last}", items.join(", ")),
        (last, _) => last.unwrap_or_default(),
    }
}

/// `a; b; c; 4 more`.
pub(crate) fn first_few(names: impl IntoIterator<Item = String>) -> String {
    let names = Vec::from_iter(names);
    match names.split_at_checked(3) {
        Some((first, rest)) if !rest.is_empty() => {
            format!("{}; {} more", first.join("; "), rest.len())
        }
        _ => names.join("; "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_three_digits_at_every_scale() {
        for (value, text) in [
            (0.0, "0"),
            (4096.0, "4,096"),
            (999.9, "1,000"),
            (1e6, "1,000,000"),
            (-1.234e7, "−1.23×10⁷"),
            (0.001_25, "0.00125"),
            (1e-12, "10⁻¹²"),
            (100.0, "100"),
        ] {
            assert_eq!(short(value), text);
        }
        assert_eq!(duration(0.99999), "1 s");
        assert_eq!(duration(0.0123), "12.3 ms");
    }
}
