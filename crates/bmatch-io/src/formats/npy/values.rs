//! The values that follow a `.npy` header, of any plain numeric type.

use std::io::Read;

use super::header::Header;
use crate::error::{Fault, Parsed};
use crate::graph::NEEDS_ABS;
use crate::numbers::EXACT_BELOW;

/// Few enough to stay in the cache between the read, the test and the copy.
const BLOCK_VALUES: usize = 16 << 10;

/// Visits the bytes of whole values, `size` to each, with the place of the first of them.
pub(super) fn for_each_block(
    header: &Header,
    bytes: &mut dyn Read,
    size: usize,
    visit: &mut dyn FnMut(usize, &mut [u8]) -> Parsed<()>,
) -> Parsed<()> {
    let declared = header.count();
    let (mut block, mut count) = (Vec::with_capacity(BLOCK_VALUES * size), 0);
    while count < declared {
        let wanted = (declared - count).min(BLOCK_VALUES as u64);
        block.clear();
        bytes.take(wanted * size as u64).read_to_end(&mut block)?;
        let found = (block.len() / size) as u64;
        if found < wanted {
            return Err(Fault::new(format!(
                "the file ends after {} of the {declared} values declared",
                count + found
            )));
        }
        visit(count as usize, &mut block)?;
        count += wanted;
    }
    Ok(())
}

/// Visits every value in the order stored, with its place. Complex values are allowed with `abs`.
///
/// Gives the first few different integers that a float cannot hold.
pub(super) fn for_each_value(
    header: &Header,
    bytes: &mut dyn Read,
    abs: bool,
    mut visit: impl FnMut(usize, f64) -> Parsed<()>,
) -> Parsed<Vec<i128>> {
    let number = Number::of(&header.dtype, abs)?;
    let (mut values, mut rounded) = (Vec::new(), Vec::new());
    for_each_block(header, bytes, number.size, &mut |first, block| {
        values.clear();
        number.decode(block, &mut values, &mut rounded)?;
        (first..)
            .zip(&values)
            .try_for_each(|(place, &value)| visit(place, value))
    })?;
    Ok(rounded)
}

/// A dtype that is read.
struct Number {
    /// NumPy's letter: `f`loat, `i`nteger, `u`nsigned, `b`oolean or `c`omplex.
    kind: u8,
    size: usize,
    big_endian: bool,
}

impl Number {
    fn of(dtype: &str, abs: bool) -> Parsed<Self> {
        let (order, kind, size) = match *dtype.as_bytes() {
            [b'<' | b'>', b'c', ..] if !abs => return Err(Fault::new(NEEDS_ABS)),
            [
                order @ (b'<' | b'>' | b'|'),
                kind @ (b'i' | b'u' | b'b'),
                b'1',
            ] => (order, kind, 1),
            [
                order @ (b'<' | b'>'),
                kind @ (b'f' | b'i' | b'u'),
                size @ (b'2' | b'4' | b'8'),
            ] => (order, kind, size - b'0'),
            [order @ (b'<' | b'>'), b'c', b'8'] => (order, b'c', 8),
            [order @ (b'<' | b'>'), b'c', b'1', b'6'] => (order, b'c', 16),
            _ => {
                return Err(Fault::new(format!(
                    "the dtype '{dtype}' is not read; convert the array with .astype(float)"
                )));
            }
        };
        Ok(Self {
            kind,
            size: size.into(),
            big_endian: order == b'>',
        })
    }

    fn decode(&self, block: &mut [u8], out: &mut Vec<f64>, rounded: &mut Vec<i128>) -> Parsed<()> {
        if self.big_endian {
            // The two parts of a complex value are each reversed where they lie.
            match self.size >> usize::from(self.kind == b'c') {
                2 => reverse::<2>(block),
                4 => reverse::<4>(block),
                8 => reverse::<8>(block),
                _ => {}
            }
        }
        let mut nearest = |whole: i128, float: f64| {
            if float.abs() >= EXACT_BELOW
                && rounded.len() < 8
                && !rounded.contains(&whole)
                && float as i128 != whole
            {
                rounded.push(whole);
            }
            float
        };
        match (self.kind, self.size) {
            (b'f', 8) => out.extend(each(block, f64::from_le_bytes)),
            (b'f', 4) => out.extend(each(block, f32::from_le_bytes).map(f64::from)),
            (b'f', _) => out.extend(each(block, u16::from_le_bytes).map(half_precision)),
            (b'i', 8) => {
                out.extend(each(block, i64::from_le_bytes).map(|x| nearest(x.into(), x as f64)));
            }
            (b'i', 4) => out.extend(each(block, i32::from_le_bytes).map(f64::from)),
            (b'i', 2) => out.extend(each(block, i16::from_le_bytes).map(f64::from)),
            (b'i', _) => out.extend(each(block, i8::from_le_bytes).map(f64::from)),
            (b'u', 8) => {
                out.extend(each(block, u64::from_le_bytes).map(|x| nearest(x.into(), x as f64)));
            }
            (b'u', 4) => out.extend(each(block, u32::from_le_bytes).map(f64::from)),
            (b'u', 2) => out.extend(each(block, u16::from_le_bytes).map(f64::from)),
            (b'c', 16) => out.extend(magnitudes(block, f64::from_le_bytes)),
            (b'c', _) => out.extend(magnitudes(block, |part| f32::from_le_bytes(part).into())),
            (b'b', _) if block.iter().any(|&byte| byte > 1) => {
                return Err(Fault::new("a boolean value is neither 0 nor 1"));
            }
            _ => out.extend(each(block, u8::from_le_bytes).map(f64::from)),
        }
        Ok(())
    }
}

fn reverse<const SIZE: usize>(block: &mut [u8]) {
    let values = block.as_chunks_mut::<SIZE>().0;
    values.iter_mut().for_each(|bytes| bytes.reverse());
}

pub(super) fn each<const SIZE: usize, T>(
    block: &[u8],
    convert: impl Fn([u8; SIZE]) -> T + Clone,
) -> impl ExactSizeIterator<Item = T> + Clone {
    block.as_chunks().0.iter().copied().map(convert)
}

fn magnitudes<const SIZE: usize>(
    block: &[u8],
    convert: impl Fn([u8; SIZE]) -> f64,
) -> impl Iterator<Item = f64> {
    let pairs = block.as_chunks().0.as_chunks().0.iter();
    pairs.map(move |&[real, imaginary]| convert(real).hypot(convert(imaginary)))
}

/// IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction.
fn half_precision(bits: u16) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 31, bits & 1023);
    let in_least_units = match (exponent, fraction) {
        (31, 0) => f64::INFINITY,
        (31, _) => f64::NAN,
        (0, _) => fraction.into(),
        _ => f64::from(1024 + fraction) * f64::from(1 << (exponent - 1)),
    };
    let sign = if bits >> 15 == 0 { 1.0 } else { -1.0 };
    sign * in_least_units / f64::from(1 << 24)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_precision_has_its_standard_values() {
        for (bits, value) in [
            (0x0001, 1.0 / 16_777_216.0),
            (0x0400, 1.0 / 16_384.0),
            (0x3c01, 1.0 + 1.0 / 1024.0),
            (0xc000, -2.0),
            (0x7bff, 65_504.0),
            (0xfc00, f64::NEG_INFINITY),
        ] {
            assert_eq!(half_precision(bits), value);
        }
        assert!(half_precision(0x7e00).is_nan());
    }
}
