//! Floats as exact integers, so that path lengths have no rounding error.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use num_traits::float::FloatCore;

/// A power of two that divides each of a set of floats.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    exponent: i32,
}

impl Unit {
    pub fn dividing(values: impl Iterator<Item = f64>) -> Self {
        let exponents = values
            .filter(|&value| value != 0.0)
            .map(|v| v.integer_decode().1);
        Self {
            exponent: exponents.min().map_or(0, i32::from),
        }
    }

    /// How many units make `value`, which is one of the set.
    pub fn count(self, value: f64) -> BigInt {
        let (mantissa, exponent, sign) = value.integer_decode();
        let shift = (i32::from(exponent) - self.exponent).max(0);
        (BigInt::from(mantissa) * sign) << shift
    }

    /// `count` units as a finite float, rounded up.
    pub fn value(self, count: &BigInt) -> f64 {
        let excess = count.bits().saturating_sub(f64::MANTISSA_DIGITS.into());
        // A right shift rounds down.
        let mantissa = -(-count >> excess);
        let mantissa = mantissa.to_f64().expect("53 bits fit a float");
        libm::scalbn(mantissa, self.exponent + excess as i32).clamp(f64::MIN, f64::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_survive_the_round_trip_and_sums_round_up() {
        let values = [0.0, 5e-324, -1e-306, 0.1, 1.0, -1e15, 1e300, f64::MAX];
        let unit = Unit::dividing(values.into_iter());
        for value in values {
            assert_eq!(unit.value(&unit.count(value)), value);
        }
        assert_eq!(
            unit.value(&(unit.count(1.0) + unit.count(5e-324))),
            1f64.next_up()
        );
        assert_eq!(
            unit.value(&(unit.count(-1e15) + unit.count(-1e-306))),
            -1e15
        );
    }
}
