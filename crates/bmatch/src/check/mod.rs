//! The checker. It sees a problem only through its public methods, shares no logic with the
//! solvers, and adds exactly, so that a fault of theirs cannot hide here.

mod error;
mod exact;

pub use error::CheckError;
use exact::ExactSum;

use crate::solution::relative_gap;
use crate::{Certificate, Problem, Side};

/// What [`check`] found of a feasible matching.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Checked {
    /// The sum of the pairs' weights.
    pub weight: f64,
    /// The bound that the certificate proves, if one was given.
    pub bound: Option<f64>,
}

impl Checked {
    /// The proven relative gap, if a certificate was given.
    pub fn gap(&self) -> Option<f64> {
        self.bound.map(|bound| relative_gap(self.weight, bound))
    }
}

/// Tests that `pairs` of `(left, right)` are a feasible matching, and recomputes its weight and
/// the bound of a certificate.
///
/// With capacities `b`, minimums `l` and the certificate's values `y`, the bound on a maximum is
///
/// ```text
/// sum over vertices of max(b(v) y(v), l(v) y(v))  +  sum over edges of max(0, w - y(i) - y(j))
/// ```
///
/// rounded outward, or inward to a whole number if all weights are whole. Any finite values give
/// a true bound, so a wrong certificate shows as a wide gap.
///
/// # Errors
/// A [`CheckError`] names the first fault found.
pub fn check(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
) -> Result<Checked, CheckError> {
    let weight = weigh(problem, pairs)?;
    check_loads(problem, Side::Left, pairs.iter().map(|pair| pair.0))?;
    check_loads(problem, Side::Right, pairs.iter().map(|pair| pair.1))?;
    let bound = certificate
        .map(|certificate| bound(problem, certificate))
        .transpose()?;
    Ok(Checked { weight, bound })
}

/// The total weight of pairs that must be distinct edges.
fn weigh(problem: &Problem, pairs: &[(u32, u32)]) -> Result<f64, CheckError> {
    let mut order: Vec<usize> = (0..pairs.len()).collect();
    order.sort_by_key(|&pair| pairs[pair].0);
    let mut edges = problem.edges().peekable();
    // For each right vertex: the left end and weight of its latest edge, and whether it is used.
    let mut latest: Vec<Option<(u32, f64, bool)>> = vec![None; problem.vertex_count(Side::Right)];
    let mut total = ExactSum::default();
    for pair in order {
        let (left, right) = pairs[pair];
        while let Some(edge) = edges.next_if(|edge| edge.left <= left) {
            latest[edge.right as usize] = Some((edge.left, edge.weight, false));
        }
        match latest.get_mut(right as usize) {
            Some(Some((end, weight, used))) if *end == left => {
                if std::mem::replace(used, true) {
                    return Err(CheckError::RepeatedPair { pair, left, right });
                }
                total.add(*weight);
            }
            _ => return Err(CheckError::NotAnEdge { pair, left, right }),
        }
    }
    Ok(total.rounded())
}

fn check_loads(
    problem: &Problem,
    side: Side,
    ends: impl Iterator<Item = u32>,
) -> Result<(), CheckError> {
    let mut loads = vec![0; problem.vertex_count(side)];
    ends.for_each(|vertex| loads[vertex as usize] += 1);
    let limits = problem.minimums(side).iter().zip(problem.capacities(side));
    for (vertex, (load, (&minimum, &capacity))) in (0..).zip(loads.into_iter().zip(limits)) {
        if load > capacity {
            return Err(CheckError::OverCapacity {
                side,
                vertex,
                load,
                capacity,
            });
        }
        if load < minimum {
            return Err(CheckError::UnderMinimum {
                side,
                vertex,
                load,
                minimum,
            });
        }
    }
    Ok(())
}

fn bound(problem: &Problem, certificate: &Certificate) -> Result<f64, CheckError> {
    let sign = if problem.minimizes() { -1.0 } else { 1.0 };
    let mut total = ExactSum::default();
    for (side, values) in [
        (Side::Left, &certificate.left),
        (Side::Right, &certificate.right),
    ] {
        let (expected, found) = (problem.vertex_count(side), values.len());
        if found != expected {
            return Err(CheckError::CertificateLength {
                side,
                expected,
                found,
            });
        }
        for (vertex, value) in values.iter().map(|value| sign * value).enumerate() {
            let loads = if value > 0.0 {
                problem.capacities(side)
            } else {
                problem.minimums(side)
            };
            total.add_product(loads[vertex], value);
        }
    }
    let mut whole = true;
    let mut surplus = ExactSum::default();
    for edge in problem.edges() {
        whole = whole && edge.weight.fract() == 0.0;
        surplus.clear();
        surplus.add(sign * edge.weight);
        surplus.add(-sign * certificate.left[edge.left as usize]);
        surplus.add(-sign * certificate.right[edge.right as usize]);
        if surplus.is_positive() || !surplus.is_finite() {
            total.add_sum(&surplus);
        }
    }
    if !total.is_finite() || !total.rounded().next_up().is_finite() {
        return Err(CheckError::NonFiniteCertificate);
    }
    Ok(0.0
        + sign
            * if whole {
                total.floor_rounded_up()
            } else {
                total.rounded_up()
            })
}
