//! Lanes in safe code, for any processor: the twin that the others are tested against.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::{Lanes, WIDTH, larger, smaller};

#[derive(Clone, Copy, Default)]
pub(crate) struct Portable([f64; WIDTH]);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }

    #[inline(always)]
    fn test(self, other: Self, test: impl Fn(f64, f64) -> bool) -> u8 {
        (0..WIDTH).fold(0, |mask, lane| {
            mask | u8::from(test(self.0[lane], other.0[lane])) << lane
        })
    }

    #[inline(always)]
    fn reduce(self, pick: impl Fn(f64, f64) -> f64) -> f64 {
        let [a, b, c, d] = from_fn(|lane| pick(self.0[lane], self.0[lane + 4]));
        pick(pick(a, c), pick(b, d))
    }
}

impl Lanes for Portable {
    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self([value; WIDTH])
    }

    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        Self(match values.first_chunk() {
            Some(full) => *full,
            None => from_fn(|lane| *values.get(lane).unwrap_or(&0.0)),
        })
    }

    #[inline(always)]
    fn of(self, values: [f64; WIDTH]) -> Self {
        Self(values)
    }

    #[inline(always)]
    fn to_array(self) -> [f64; WIDTH] {
        self.0
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a - b)
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.zip(other, |a, b| a * b)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.map(f64::abs))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.zip(other, larger)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, smaller)
    }

    #[inline(always)]
    fn greater(self, other: Self) -> u8 {
        self.test(other, |a, b| a > b)
    }

    #[inline(always)]
    fn at_least(self, other: Self) -> u8 {
        self.test(other, |a, b| a >= b)
    }

    #[inline(always)]
    fn keep(self, mask: u8, other: Self) -> Self {
        // Choosing between the bits, not the floats, keeps branches out of the result.
        let (a, b) = (self.0.map(f64::to_bits), other.0.map(f64::to_bits));
        Self(from_fn(|lane| {
            f64::from_bits(select_unpredictable(
                mask >> lane & 1 == 1,
                a[lane],
                b[lane],
            ))
        }))
    }

    #[inline(always)]
    fn count_greater(self, a: Self, b: Self) -> Self {
        self.add(a.zip(b, |a, b| if a > b { 1.0 } else { 0.0 }))
    }

    #[inline(always)]
    fn largest(self) -> f64 {
        self.reduce(larger)
    }

    #[inline(always)]
    fn smallest(self) -> f64 {
        self.reduce(smaller)
    }
}
