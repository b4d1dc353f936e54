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
