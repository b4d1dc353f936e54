//! Lanes in one AVX-512 register.
//!
//! A value of the type exists only after [`Avx512::detect`] has found the instructions, which is
//! all that most of these operations need to be safe. The one that reads memory says more.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Lanes, WIDTH, first_lanes};

#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512d);

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        // SAFETY: any bits are a valid vector.
        found.then(|| unsafe { std::mem::zeroed() })
    }

    /// Runs `work`, compiled for these instructions.
    #[inline]
    pub fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512vl,avx512dq,bmi1,bmi2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves the instructions.
        unsafe { enabled(work) }
    }
}

impl Lanes for Avx512 {
    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        // SAFETY: the mask covers only elements of `values`, and other lanes are not read.
        Self(unsafe { _mm512_maskz_loadu_pd(first_lanes(values.len()), values.as_ptr()) })
    }

    operation!(splat(self, value: f64) -> Self = Self(_mm512_set1_pd(value)));
    operation!(of(self, values: [f64; WIDTH]) -> Self = std::mem::transmute::<[f64; WIDTH], Self>(values));
    operation!(to_array(self) -> [f64; WIDTH] = std::mem::transmute::<Self, [f64; WIDTH]>(self));
    operation!(add(self, other: Self) -> Self = Self(_mm512_add_pd(self.0, other.0)));
    operation!(sub(self, other: Self) -> Self = Self(_mm512_sub_pd(self.0, other.0)));
    operation!(mul(self, other: Self) -> Self = Self(_mm512_mul_pd(self.0, other.0)));
    operation!(max(self, other: Self) -> Self = Self(_mm512_max_pd(self.0, other.0)));
    operation!(min(self, other: Self) -> Self = Self(_mm512_min_pd(self.0, other.0)));
    operation!(abs(self) -> Self = Self(_mm512_abs_pd(self.0)));
    operation!(greater(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_GT_OQ>(self.0, other.0));
    operation!(at_least(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_GE_OQ>(self.0, other.0));
    operation!(keep(self, mask: u8, other: Self) -> Self = Self(_mm512_mask_blend_pd(mask, other.0, self.0)));
    operation!(count_greater(self, a: Self, b: Self) -> Self =
        Self(_mm512_mask_add_pd(self.0, a.greater(b), self.0, _mm512_set1_pd(1.0))));
    operation!(largest(self) -> f64 = _mm512_reduce_max_pd(self.0));
    operation!(smallest(self) -> f64 = _mm512_reduce_min_pd(self.0));
    operation!(compress(self, mask: u8) -> [f64; WIDTH] = Self(_mm512_maskz_compress_pd(mask, self.0)).to_array());
}
