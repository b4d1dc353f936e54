//! The solvers' exact arithmetic. The checker has its own.

/// The rounded sum, and exactly what the rounding lost.
#[inline(always)]
pub(crate) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_kept = sum - a;
    (sum, (a - (sum - b_kept)) + (b - b_kept))
}

/// Adds to a sum that is held as floats whose bits do not overlap, smallest first (Shewchuk, 1997).
pub(crate) fn add_exactly(terms: &mut Vec<f64>, mut carry: f64) {
    terms.retain_mut(|term| {
        (carry, *term) = two_sum(carry, *term);
        *term != 0.0
    });
    terms.push(carry);
}

/// Such a sum as one float, and a number that is no less than what this float leaves out.
pub(crate) fn with_residue(mut terms: Vec<f64>) -> (f64, f64) {
    let sum: f64 = terms.iter().sum();
    add_exactly(&mut terms, -sum);
    (sum, terms.into_iter().fold(0.0, sum_rounded_up))
}

/// The least float that is not below `a + b`.
pub(crate) fn sum_rounded_up(a: f64, b: f64) -> f64 {
    let (sum, lost) = two_sum(a, b);
    if lost > 0.0 { sum.next_up() } else { sum }
}

/// Many such sums, side by side.
pub(crate) struct Sums {
    terms: Vec<f64>,
    /// Where the terms of each begin and end.
    spans: Vec<[usize; 2]>,
    spare: Vec<f64>,
}

impl Sums {
    pub fn zeros(count: usize) -> Self {
        Self {
            terms: Vec::new(),
            spans: vec![[0; 2]; count],
            spare: Vec::new(),
        }
    }

    /// The terms of a sum, of which none is 0.
    #[inline]
    pub fn terms(&self, sum: usize) -> &[f64] {
        let [first, end] = self.spans[sum];
        &self.terms[first..end]
    }

    /// Sets a sum to a value, plus another sum if one is named.
    pub fn set(&mut self, sum: usize, other: Option<usize>, value: f64) {
        let [first, end] = other.map_or([0; 2], |other| self.spans[other]);
        self.spare.clear();
        self.spare.extend(&self.terms[first..end]);
        add_exactly(&mut self.spare, value);
        let first = self.terms.len();
        self.terms
            .extend(self.spare.iter().filter(|&&it| it != 0.0));
        self.spans[sum] = [first, self.terms.len()];
    }

    /// A whole power of two that is above any two of the sums and `other` together.
    pub fn outweighing(&self, other: f64) -> f64 {
        let most = self.terms.iter().fold(other, |most, it| it.abs().max(most));
        f64::from_bits((16.0 * most).max(1.0).to_bits() & f64::INFINITY.to_bits())
    }
}
