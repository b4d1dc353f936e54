//! Eight `f64` at a time, on the widest instructions that the processor has.
//!
//! Row scans are written once, against [`Lanes`], and [`vectorised!`] compiles them for AVX-512,
//! for AVX2 and for any processor. Each operation gives the same result on all three, so answers
//! do not depend on the machine.

/// A method of [`Lanes`] that needs nothing but its type's instructions.
#[cfg(target_arch = "x86_64")]
macro_rules! operation {
    ($name:ident($this:ident $(, $argument:ident: $type:ty)*) -> $result:ty = $body:expr) => {
        #[inline(always)]
        fn $name($this $(, $argument: $type)*) -> $result {
            // SAFETY: `self` proves the instructions, and no memory is touched.
            unsafe { $body }
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

pub(crate) use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub(crate) use {avx2::Avx2, avx512::Avx512};

pub(crate) const WIDTH: usize = 8;

/// Eight values. Having one proves that the processor can run its methods, which is why those
/// that make new values take `self`. A mask has one bit for each lane, from the lowest.
pub(crate) trait Lanes: Copy {
    fn splat(self, value: f64) -> Self;
    /// The first eight `values`, or all of them and then zeros.
    fn load(self, values: &[f64]) -> Self;
    fn of(self, values: [f64; WIDTH]) -> Self;
    fn to_array(self) -> [f64; WIDTH];

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn abs(self) -> Self;
    /// `self` where it is greater, and otherwise `other`.
    fn max(self, other: Self) -> Self;
    /// `self` where it is less, and otherwise `other`.
    fn min(self, other: Self) -> Self;

    fn greater(self, other: Self) -> u8;
    fn at_least(self, other: Self) -> u8;
    /// `self` where `mask` is set, and otherwise `other`.
    fn keep(self, mask: u8, other: Self) -> Self;
    /// `self`, plus 1 where `a` is greater than `b`.
    fn count_greater(self, a: Self, b: Self) -> Self;
    fn largest(self) -> f64;
    fn smallest(self) -> f64;

    /// `table` at the first eight `indices`, of which there is at least one. If they are fewer, the
    /// last is repeated. Plain loads do this faster than the gather instructions of most
    /// processors, and four times as fast where those are slowed against the Downfall attack.
    #[inline(always)]
    fn gather(self, table: &[f64], indices: &[u32]) -> Self {
        // An array that is filled in a loop goes through memory, and the load of it must then wait.
        let last = indices.len() - 1;
        let [a, b, c, d, e, f, g, h] = match indices.first_chunk::<WIDTH>() {
            Some(&full) => full,
            None => std::array::from_fn(|lane| indices[lane.min(last)]),
        };
        let at = |index: u32| table[index as usize];
        self.of([at(a), at(b), at(c), at(d), at(e), at(f), at(g), at(h)])
    }

    /// The lanes that `mask` picks, moved to the front. The rest are unspecified.
    #[inline(always)]
    fn compress(self, mask: u8) -> [f64; WIDTH] {
        let (mut packed, mut count) = ([0.0; WIDTH], 0);
        for (lane, value) in self.to_array().into_iter().enumerate() {
            packed[count % WIDTH] = value;
            count += usize::from(mask >> lane & 1);
        }
        packed
    }
}

/// `a` if it is greater, and otherwise `b`: one instruction, where `f64::max` needs several.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `a` if it is less, and otherwise `b`.
#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The mask of the first `count` lanes, or of all if there are more.
#[inline(always)]
pub(crate) fn first_lanes(count: usize) -> u8 {
    ((1u32 << count.min(WIDTH)) - 1) as u8
}

/// The instructions that scans run on.
#[derive(Clone, Copy)]
pub(crate) enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    Portable(Portable),
}

impl Instructions {
    /// Those that this processor has, best first.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Self::Avx2),
            Some(Self::Portable(Portable::default())),
        ]
        .into_iter()
        .flatten()
    }

    pub fn best() -> Self {
        Self::available()
            .next()
            .unwrap_or(Self::Portable(Portable::default()))
    }
}

/// Runs `body` with `lanes` bound to a value of the given instructions. What the body calls must
/// be `#[inline(always)]`, and not hide lanes in closures, to be compiled for them too.
macro_rules! vectorised {
    ($instructions:expr, |$lanes:ident| $body:expr) => {
        match $instructions {
            #[cfg(target_arch = "x86_64")]
            $crate::machine::simd::Instructions::Avx512($lanes) => $lanes.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::machine::simd::Instructions::Avx2($lanes) => $lanes.enable(
                #[inline(always)]
                || $body,
            ),
            $crate::machine::simd::Instructions::Portable($lanes) => $body,
        }
    };
}
pub(crate) use vectorised;

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// The results of every operation, as plain numbers.
    #[inline(always)]
    fn results(lanes: impl Lanes, values: &[f64], indices: &[u32], mask: u8) -> Vec<f64> {
        let (a, b) = (
            lanes.load(&values[values.len() - indices.len()..]),
            lanes.gather(values, indices),
        );
        let mut results = vec![
            a.largest(),
            b.smallest(),
            a.greater(b).into(),
            a.at_least(b).into(),
        ];
        let count = lanes.splat(2.0).count_greater(a, b);
        for c in [
            a,
            b,
            a.add(b),
            a.sub(b),
            a.mul(b),
            a.abs(),
            a.max(b),
            a.min(b),
            a.keep(mask, b),
            count,
        ] {
            results.extend(c.to_array());
        }
        results.extend(&a.compress(mask)[..mask.count_ones() as usize]);
        results
    }

    #[test]
    fn every_instruction_set_agrees_with_the_safe_one() {
        let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
        for mask in 0..=u8::MAX {
            let values: Vec<f64> = (0..12)
                .map(|_| f64::from(random.random_range(-4..5)) / 3.0)
                .collect();
            let indices: Vec<u32> = (0..=mask % 12)
                .map(|_| random.random_range(0..12))
                .collect();
            let expected = results(Portable::default(), &values, &indices, mask);
            for instructions in Instructions::available() {
                let found = vectorised!(instructions, |lanes| results(
                    lanes, &values, &indices, mask
                ));
                assert_eq!(found, expected);
            }
        }
    }
}
