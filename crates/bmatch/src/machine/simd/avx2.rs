//! Lanes in two AVX2 registers.
//!
//! A value of the type exists only after [`Avx2::detect`] has found the instructions, which is
//! all that most of these operations need to be safe. The one that reads memory says more.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Lanes, WIDTH, first_lanes};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(__m256d, __m256d);

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        // SAFETY: any bits are a valid vector.
        found.then(|| unsafe { std::mem::zeroed() })
    }

    /// Runs `work`, compiled for these instructions.
    #[inline]
    pub fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves the instructions.
        unsafe { enabled(work) }
    }

    /// All ones in the lanes that `mask` picks.
    #[inline(always)]
    fn spread(self, mask: u8) -> [__m256i; 2] {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let mask = _mm256_set1_epi64x(i64::from(mask));
            let (low, high) = (
                _mm256_setr_epi64x(1, 2, 4, 8),
                _mm256_setr_epi64x(16, 32, 64, 128),
            );
            [
                _mm256_cmpeq_epi64(_mm256_and_si256(mask, low), low),
                _mm256_cmpeq_epi64(_mm256_and_si256(mask, high), high),
            ]
        }
    }
}

/// Applies an instruction to both halves.
macro_rules! halves {
    ($instruction:expr, $($operand:expr),+) => {
        Avx2($instruction($($operand.0),+), $instruction($($operand.1),+))
    };
}

/// The mask of the lanes where a comparison holds.
macro_rules! compare {
    ($predicate:ident, $a:expr, $b:expr) => {{
        let holds = halves!(_mm256_cmp_pd::<$predicate>, $a, $b);
        (_mm256_movemask_pd(holds.0) | _mm256_movemask_pd(holds.1) << 4) as u8
    }};
}

/// Folds all lanes into one with an instruction.
macro_rules! reduce {
    ($instruction:ident, $lanes:expr) => {{
        let four = $instruction($lanes.0, $lanes.1);
        let two = $instruction(four, _mm256_permute2f128_pd::<1>(four, four));
        _mm256_cvtsd_f64($instruction(two, _mm256_permute_pd::<1>(two)))
    }};
}

impl Lanes for Avx2 {
    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        let [low, high] = self.spread(first_lanes(values.len()));
        let first = values.as_ptr();
        // SAFETY: the masks cover only elements of `values`, and other lanes are not read.
        unsafe {
            Self(
                _mm256_maskload_pd(first, low),
                _mm256_maskload_pd(first.wrapping_add(4), high),
            )
        }
    }

    operation!(splat(self, value: f64) -> Self = Self(_mm256_set1_pd(value), _mm256_set1_pd(value)));
    operation!(of(self, values: [f64; WIDTH]) -> Self = std::mem::transmute::<[f64; WIDTH], Self>(values));
    operation!(to_array(self) -> [f64; WIDTH] = std::mem::transmute::<[__m256d; 2], [f64; WIDTH]>([self.0, self.1]));
    operation!(add(self, other: Self) -> Self = halves!(_mm256_add_pd, self, other));
    operation!(sub(self, other: Self) -> Self = halves!(_mm256_sub_pd, self, other));
    operation!(mul(self, other: Self) -> Self = halves!(_mm256_mul_pd, self, other));
    operation!(max(self, other: Self) -> Self = halves!(_mm256_max_pd, self, other));
    operation!(min(self, other: Self) -> Self = halves!(_mm256_min_pd, self, other));
    operation!(abs(self) -> Self = halves!(_mm256_andnot_pd, self.splat(-0.0), self));
    operation!(greater(self, other: Self) -> u8 = compare!(_CMP_GT_OQ, self, other));
    operation!(at_least(self, other: Self) -> u8 = compare!(_CMP_GE_OQ, self, other));
    operation!(keep(self, mask: u8, other: Self) -> Self = {
        let [low, high] = self.spread(mask);
        halves!(_mm256_blendv_pd, other, self, Self(_mm256_castsi256_pd(low), _mm256_castsi256_pd(high)))
    });
    operation!(count_greater(self, a: Self, b: Self) -> Self = {
        let holds = halves!(_mm256_cmp_pd::<_CMP_GT_OQ>, a, b);
        self.add(halves!(_mm256_and_pd, holds, self.splat(1.0)))
    });
    operation!(largest(self) -> f64 = reduce!(_mm256_max_pd, self));
    operation!(smallest(self) -> f64 = reduce!(_mm256_min_pd, self));
}
