//! The checker. It sees a problem only through its public methods, shares no logic with the
//! solvers, and adds exactly, so that a fault of theirs cannot hide here. `tests/independence.rs`
//! holds it to that.

mod bound;
mod error;
mod exact;
mod stages;

use bound::{SIDES, Scope, outward};
pub use error::CheckError;
use exact::ExactSum;

use crate::{Certificate, Edge, Limit, Objective, Problem, Side};

/// What [`check`] found of a feasible matching.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Checked {
    /// The sum of the pairs' weights.
    pub weight: f64,
    /// The bound that the certificate proves, if one was given. Where most pairs are wanted, it is
    /// a bound on the largest matchings, and there is none unless these pairs are proven `largest`.
    pub bound: Option<f64>,
    /// No matching has more pairs than this, if most pairs are wanted and the certificate has a cut.
    pub most_pairs: Option<usize>,
    /// Whether the pairs are as many as `most_pairs`, so that no larger matching exists.
    pub largest: bool,
    /// For a problem with [stages](Problem::has_stages), the first objective that is not proven
    /// exactly. There is a `bound` only if that is not one before the weight.
    pub unproven: Option<Objective>,
}

impl Checked {
    /// The proven relative gap, if there is a bound.
    pub fn gap(&self) -> Option<f64> {
        self.bound.map(|bound| {
            let difference = (bound - self.weight).abs();
            if difference == 0.0 {
                0.0
            } else {
                difference / bound.abs().max(self.weight.abs())
            }
        })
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
/// Forced pairs add their weights to the bound, and the formula is applied to the edges and loads
/// that they leave. Where most pairs are wanted, the same goes for all that the [`Cut`](crate::Cut)
/// settles, once the pairs are seen to reach its limit. Any cut gives a true limit, so a wrong one
/// shows as a matching that is not proven largest.
///
/// # Errors
/// A [`CheckError`] names the first fault found.
pub fn check(
    problem: &Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&Certificate>,
) -> Result<Checked, CheckError> {
    let once = Vec::from_iter(pairs.iter().map(|&(left, right)| (left, right, 1)));
    check_amounts(problem, &once, certificate)
}

/// As [`check`], for pairs of `(left, right, amount)`. A pair with an amount of 0 is not chosen.
///
/// A problem with [stages](Problem::has_stages) has each of them checked in exact arithmetic, among
/// the answers that those before it leave.
///
/// # Errors
/// A [`CheckError`] names the first fault found.
pub fn check_amounts(
    problem: &Problem,
    pairs: &[(u32, u32, u32)],
    certificate: Option<&Certificate>,
) -> Result<Checked, CheckError> {
    let total = weigh(problem, pairs)?;
    check_loads(problem, Side::Left, pairs.iter().map(|it| (it.0, it.2)))?;
    check_loads(problem, Side::Right, pairs.iter().map(|it| (it.1, it.2)))?;
    check_forced(problem, pairs)?;
    let units: usize = pairs.iter().map(|pair| pair.2 as usize).sum();
    let mut checked = Checked {
        weight: total.rounded(),
        bound: None,
        most_pairs: None,
        largest: false,
        unproven: None,
    };
    let stages = certificate.map_or(&[][..], |certificate| &certificate.stages);
    if problem.has_stages() {
        let proof = stages::prove(problem, pairs, &stages::loads(problem, pairs)?, stages)?;
        checked.unproven = proof.unproven;
        checked.largest =
            problem.wants_most_pairs() && proof.unproven != Some(Objective::MostPairs);
        checked.most_pairs = checked.largest.then_some(units);
        if let Some(mut gain) = proof.slack {
            let sign = if problem.minimizes() { -1.0 } else { 1.0 };
            gain.add_multiple(1, &total, sign);
            checked.bound = Some(outward(&gain, sign)?);
        }
    } else if !stages.is_empty() {
        return Err(CheckError::WrongStages);
    } else if let Some(certificate) = certificate {
        check_values(problem, certificate)?;
        let cut = certificate
            .cut
            .as_ref()
            .filter(|_| problem.wants_most_pairs());
        let scope = Scope::new(problem, cut)?;
        checked.most_pairs = scope.most_pairs();
        checked.largest = checked.most_pairs == Some(units);
        if checked.largest || !problem.wants_most_pairs() {
            checked.bound = Some(scope.bound(certificate)?);
        }
    }
    Ok(checked)
}

/// The total weight of pairs that must be distinct edges.
fn weigh(problem: &Problem, pairs: &[(u32, u32, u32)]) -> Result<ExactSum, CheckError> {
    let mut order: Vec<usize> = (0..pairs.len()).collect();
    order.sort_by_key(|&pair| pairs[pair].0);
    let mut edges = problem.edges().peekable();
    // For each right vertex: the left end and weight of its latest edge, and whether it is used.
    let mut latest: Vec<Option<(u32, f64, bool)>> = vec![None; problem.vertex_count(Side::Right)];
    let mut total = ExactSum::default();
    for pair in order {
        let (left, right, amount) = pairs[pair];
        while let Some(edge) = edges.next_if(|edge| edge.left <= left) {
            latest[edge.right as usize] = Some((edge.left, edge.weight, false));
        }
        match latest.get_mut(right as usize) {
            Some(Some((end, weight, used))) if *end == left => {
                if std::mem::replace(used, true) {
                    return Err(CheckError::RepeatedPair { pair, left, right });
                }
                let capacity = problem.pair_capacity(left, right);
                if amount > capacity {
                    return Err(CheckError::OverPairCapacity {
                        pair,
                        left,
                        right,
                        amount,
                        capacity,
                    });
                }
                total.add_product(amount, *weight);
            }
            _ => return Err(CheckError::NotAnEdge { pair, left, right }),
        }
    }
    Ok(total)
}

fn check_loads(
    problem: &Problem,
    side: Side,
    ends: impl Iterator<Item = (u32, u32)>,
) -> Result<(), CheckError> {
    let mut loads = vec![0_u64; problem.vertex_count(side)];
    ends.for_each(|(vertex, amount)| loads[vertex as usize] += u64::from(amount));
    let limits = problem.minimums(side).iter().zip(problem.capacities(side));
    for (vertex, (load, (&minimum, &capacity))) in (0..).zip(loads.into_iter().zip(limits)) {
        let Ok(load) = u32::try_from(load) else {
            let (limit, least, most) = (
                Limit::Vertex { side, vertex },
                minimum.into(),
                capacity.into(),
            );
            return Err(CheckError::OutOfRange {
                limit,
                load,
                least,
                most,
            });
        };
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

fn check_forced(problem: &Problem, pairs: &[(u32, u32, u32)]) -> Result<(), CheckError> {
    let forced = problem.forced();
    let mut present = vec![false; forced.len()];
    for &(left, right, _) in pairs.iter().filter(|pair| pair.2 > 0) {
        if let Ok(place) =
            forced.binary_search_by_key(&(left, right), |edge| (edge.left, edge.right))
        {
            present[place] = true;
        }
    }
    match forced.iter().zip(present).find(|&(_, present)| !present) {
        Some((&Edge { left, right, .. }, _)) => Err(CheckError::ForcedPairMissing { left, right }),
        None => Ok(()),
    }
}

fn check_values(problem: &Problem, certificate: &Certificate) -> Result<(), CheckError> {
    for (side, values) in SIDES
        .into_iter()
        .zip([&certificate.left, &certificate.right])
    {
        let (expected, found) = (problem.vertex_count(side), values.len());
        if found != expected {
            return Err(CheckError::CertificateLength {
                side,
                expected,
                found,
            });
        }
        if !values.iter().all(|value| value.is_finite()) {
            return Err(CheckError::NonFiniteCertificate);
        }
    }
    Ok(())
}
