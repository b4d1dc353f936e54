//! Sums of floats with no rounding until the end.

use std::cmp::Ordering;

/// A sum held exactly, as floats whose bits do not overlap, from the smallest to the largest.
#[derive(Clone, Default)]
pub(super) struct ExactSum(Vec<f64>);

impl ExactSum {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn add(&mut self, mut carry: f64) {
        if !self.is_finite() {
            return;
        }
        self.0.retain_mut(|part| {
            let (large, small) = if part.abs() > carry.abs() {
                (*part, carry)
            } else {
                (carry, *part)
            };
            carry = large + small;
            *part = small - (carry - large);
            *part != 0.0
        });
        if carry != 0.0 {
            self.0.push(carry);
        }
    }

    pub fn add_product(&mut self, count: u32, value: f64) {
        let product = f64::from(count) * value;
        self.add(product);
        self.add(f64::from(count).mul_add(value, -product));
    }

    pub fn add_sum(&mut self, other: &Self) {
        other.0.iter().for_each(|&part| self.add(part));
    }

    pub fn subtract_sum(&mut self, other: &Self) {
        other.0.iter().for_each(|&part| self.add(-part));
    }

    /// Adds so many times another sum, with a `sign` of 1 or -1.
    pub fn add_multiple(&mut self, count: u64, other: &Self, sign: f64) {
        for &part in &other.0 {
            self.add_product(count as u32, sign * part);
            if count >> 32 > 0 {
                self.add_product((count >> 32) as u32, sign * part * (1u64 << 32) as f64);
            }
        }
    }

    pub fn sign(&self) -> Ordering {
        (self.0.last()).map_or(Ordering::Equal, |largest| largest.total_cmp(&0.0))
    }

    pub fn is_positive(&self) -> bool {
        self.0.last().is_some_and(|&largest| largest > 0.0)
    }

    pub fn is_finite(&self) -> bool {
        self.0.last().is_none_or(|largest| largest.is_finite())
    }

    /// The sum, to within one unit in the last place.
    pub fn rounded(&self) -> f64 {
        self.0.iter().fold(0.0, |sum, part| sum + part)
    }

    /// A float that is not below the sum, nor more than a rounding above it.
    pub fn rounded_up(&self) -> f64 {
        let mut value = self.rounded();
        while self.minus(value).is_positive() {
            value = value.next_up();
        }
        value
    }

    /// The largest whole number that is not above the sum, which must be finite.
    pub fn floor(&self) -> Self {
        let (mut whole, mut fraction) = (Self::default(), Self::default());
        for part in &self.0 {
            whole.add(part.trunc());
            fraction.add(part.fract());
        }
        let floor = fraction.rounded_up().floor();
        let overshot = fraction.minus(floor).rounded() < 0.0;
        whole.add(if overshot { floor - 1.0 } else { floor });
        whole
    }

    pub fn minus(&self, value: f64) -> Self {
        let mut difference = self.clone();
        difference.add(-value);
        difference
    }
}

#[cfg(test)]
mod tests {
    use super::ExactSum;

    fn sum(terms: &[f64]) -> ExactSum {
        let mut sum = ExactSum::default();
        terms.iter().for_each(|&term| sum.add(term));
        sum
    }

    #[test]
    fn small_terms_survive_large_ones() {
        assert_eq!(sum(&[1e300, 1e-300, -1e300]).rounded(), 1e-300);
    }

    #[test]
    fn rounding_goes_the_stated_way() {
        assert_eq!(sum(&[1.0, 1e-30]).rounded_up(), 1f64.next_up());
        assert_eq!(sum(&[1.0, -1e-30]).rounded_up(), 1.0);
        assert_eq!(sum(&[3.0, -1e-30]).floor().rounded(), 2.0);
        assert_eq!(sum(&[3.0, 0.5]).floor().rounded(), 3.0);
        assert_eq!(sum(&[1e18, -2.5]).floor().minus(1e18).rounded(), -3.0);
    }

    #[test]
    fn overflow_is_remembered() {
        assert!(!sum(&[f64::MAX, f64::MAX, -f64::MAX]).is_finite());
    }
}
