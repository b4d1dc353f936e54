//! Fast scanning of plainly written numbers.
//!
//! Each function gives `None` for anything unusual, and for a number within a few bytes of the end
//! of the block. The caller then reads that line the general way, which also words any error.

use crate::numbers::EXACT_BELOW;

const ONES: u64 = 0x0101_0101_0101_0101;
const POWERS_OF_TEN: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

/// The value and the length of the up to 8 digits at `at`, found without a branch per digit.
#[inline(always)]
fn eight_digits(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    let word = u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?) ^ (ONES * u64::from(b'0'));
    // A digit is now below 10. Carries only reach bytes after the first that is not one.
    let others = (word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80);
    let length = others.trailing_zeros() / 8;
    let digits = word.unbounded_shl(64 - 8 * length);
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    let value = (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff;
    Some((value, length as usize))
}

/// The value and the end of a run of 1 to 15 digits, which a float holds exactly.
#[inline(always)]
pub(crate) fn whole(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    match eight_digits(bytes, at)? {
        (_, 0) => None,
        (high, 8) => {
            let (low, length) = eight_digits(bytes, at + 8)?;
            Some((high * POWERS_OF_TEN.get(length)? + low, at + 8 + length))
        }
        (value, length) => Some((value, at + length)),
    }
}

/// The value and the end of a finite number, which must be an integer unless `fractions`.
#[inline(always)]
pub(crate) fn number(bytes: &[u8], at: usize, fractions: bool) -> Option<(f64, usize)> {
    let negative = *bytes.get(at)? == b'-';
    let start = at + usize::from(negative);
    let signed = |digits: u64| {
        if negative {
            -(digits as i64 as f64)
        } else {
            digits as i64 as f64
        }
    };
    if let Some((integer, end)) = whole(bytes, start) {
        if !matches!(bytes.get(end), Some(b'.' | b'e' | b'E')) {
            return Some((signed(integer), end));
        }
        // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
        if fractions
            && bytes[end] == b'.'
            && let Some((fraction, places)) = eight_digits(bytes, end + 1)
            && let Some(&scale) = POWERS_OF_TEN.get(places)
            && end - start + places <= 15
            && !matches!(bytes[end + 1 + places], b'e' | b'E')
        {
            return Some((
                signed(integer * scale + fraction) / scale as i64 as f64,
                end + 1 + places,
            ));
        }
    }
    let (value, length) = fast_float2::parse_partial::<f64, _>(&bytes[at..]).ok()?;
    // The general reader tells whether a long whole number was rounded.
    let may_round =
        length > 15 && value.abs() >= EXACT_BELOW && !bytes[at..at + length].contains(&b'e');
    (fractions && value.is_finite() && !may_round).then_some((value, at + length))
}

/// The start of the next line, if this one ends at `at`.
#[inline(always)]
pub(crate) fn line_end(bytes: &[u8], at: usize) -> Option<usize> {
    match bytes.get(at)? {
        b'\n' => Some(at + 1),
        b'\r' => Some(at + 2),
        _ => None,
    }
}

/// The end of the spaces and tabs at `at`.
#[inline(always)]
pub(crate) fn skip_blanks(bytes: &[u8], mut at: usize) -> usize {
    while matches!(bytes.get(at), Some(b' ' | b'\t')) {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand::rngs::ChaCha8Rng;

    use super::*;

    #[test]
    fn numbers_round_as_the_standard_parser_does() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..20_000 {
            let digits = format!("{:020}", random.random::<u64>());
            let (whole, places) = (random.random_range(1..11), random.random_range(0..10));
            let [sign, exponent] =
                [["", "-"], ["", "e-3"]].map(|two| two[random.random_range(0..2)]);
            let text = format!(
                "{sign}{}.{}{exponent}",
                &digits[20 - whole..],
                &digits[1..=places]
            );
            let line = format!("{text}\n12345678");
            assert_eq!(
                number(line.as_bytes(), 0, true),
                Some((text.parse().unwrap(), text.len()))
            );
            assert_eq!(number(line.as_bytes(), 0, false), None);
        }
    }

    #[test]
    fn digits_agree_with_the_standard_parser_before_any_other_byte() {
        for pattern in ["9999999999999999", "1029384756473829", "0000000000000001"] {
            for length in 0..=16 {
                for after in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    let digits = &pattern[..length];
                    let bytes = [digits.as_bytes(), &[after], b"123456789"].concat();
                    let expected = digits.parse().ok().filter(|_| length < 16);
                    assert_eq!(whole(&bytes, 0), expected.map(|value| (value, length)));
                }
            }
        }
    }
}
