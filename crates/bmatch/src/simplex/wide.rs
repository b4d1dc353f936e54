//! Whole numbers of any fixed width, in which sums of floats are exact.

/// A row of numbers, each a count of units of `2^exponent` in two's complement, low word first.
pub(super) struct WideNumbers {
    words: Vec<u64>,
    width: usize,
    exponent: i32,
}

/// The odd or even whole number and the power of two whose product is a float's magnitude.
fn parts(value: f64) -> (u64, i32) {
    let (biased, fraction) = (
        (value.to_bits() >> 52 & 0x7ff) as i32,
        value.to_bits() & ((1 << 52) - 1),
    );
    match biased {
        0 => (fraction, -1074),
        _ => (fraction | 1 << 52, biased - 1075),
    }
}

/// The exponent of the last bit of a float, of which every float no smaller is a multiple.
pub(super) fn last_bit(value: f64) -> i32 {
    parts(value).1
}

/// `value` times `2^exponent`, for a whole `value` and an exponent of -1074 or more.
fn scaled(value: f64, exponent: i32) -> f64 {
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}

impl WideNumbers {
    /// So many zeros, with room for the multiples of `2^exponent` up to `largest` in magnitude.
    pub fn new(count: usize, exponent: i32, largest: f64) -> Self {
        let width = ((last_bit(largest) + 55 - exponent).max(1) as usize).div_ceil(64);
        Self {
            words: vec![0; count * width],
            width,
            exponent,
        }
    }

    /// The words in each number.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Sets number `to` to number `from` plus `value`, less any of its bits below the unit.
    #[inline]
    pub fn set_sum(&mut self, to: usize, from: usize, value: f64) {
        let (whole, exponent) = parts(value);
        let shift = exponent - self.exponent;
        let (first, bits) = match usize::try_from(shift) {
            Ok(shift) => (shift / 64, u128::from(whole) << (shift % 64)),
            Err(_) => (0, u128::from(whole >> (-shift).min(63))),
        };
        // Subtracting is adding the complement and 1.
        let mut carry = value < 0.0;
        let flip = u64::from(carry).wrapping_neg();
        for word in 0..self.width {
            let term = match word.wrapping_sub(first) {
                0 => bits as u64,
                1 => (bits >> 64) as u64,
                _ => 0,
            };
            (self.words[to * self.width + word], carry) =
                self.words[from * self.width + word].carrying_add(term ^ flip, carry);
        }
    }

    /// Subtracts number `other` from number `from`.
    #[inline]
    pub fn subtract(&mut self, from: usize, other: usize) {
        let mut borrow = false;
        for word in 0..self.width {
            let term = self.words[other * self.width + word];
            let word = &mut self.words[from * self.width + word];
            (*word, borrow) = word.borrowing_sub(term, borrow);
        }
    }

    /// A number as a float: itself if a float holds it, and else one of the two beside it.
    #[inline]
    pub fn rounded(&self, number: usize) -> f64 {
        let words = &self.words[number * self.width..][..self.width];
        let sign = (words[self.width - 1] as i64 >> 63) as u64;
        let top = words.iter().rposition(|&word| word != sign).unwrap_or(0);
        let below = top.checked_sub(1).map_or(0, |below| words[below]);
        // The 63 bits from the first that differs from the sign, or all if they are fewer.
        let spare = (words[top] ^ sign).leading_zeros() as i32;
        let dropped = if top == 0 {
            (1 - spare).max(0)
        } else {
            1 - spare
        };
        let pair = u128::from(words[top]) << 64 | u128::from(below);
        let leading = (pair >> (64 + dropped)) as u64 & (u64::MAX >> 1) | sign << 63;
        scaled(
            leading as i64 as f64,
            self.exponent + 64 * top as i32 + dropped,
        )
    }
}
