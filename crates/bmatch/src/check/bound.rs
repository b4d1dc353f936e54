//! What a certificate proves: a limit on the number of pairs, and a bound on the weight.

use super::error::CheckError;
use super::exact::ExactSum;
use crate::{Certificate, Cut, Edge, Problem, Side};

pub(super) const SIDES: [Side; 2] = [Side::Left, Side::Right];

/// A bound on the gain as one on the weight, which has this `sign`.
pub(super) fn outward(gain: &ExactSum, sign: f64) -> Result<f64, CheckError> {
    if !gain.is_finite() || !gain.rounded().next_up().is_finite() {
        return Err(CheckError::NonFiniteCertificate);
    }
    Ok(0.0 + sign * gain.rounded_up())
}

/// What is known in advance of an edge.
#[derive(PartialEq)]
enum Fate {
    Chosen,
    Open,
    Excluded,
}

/// The matchings that a bound is about: all that are feasible, or those that reach a cut's limit.
pub(super) struct Scope<'a> {
    problem: &'a Problem,
    /// Whether each vertex is in the cut, by side.
    cut: Option<[Vec<bool>; 2]>,
}

impl<'a> Scope<'a> {
    pub fn new(problem: &'a Problem, cut: Option<&Cut>) -> Result<Self, CheckError> {
        let members = |side, vertices: &[u32]| {
            let count = problem.vertex_count(side);
            let mut members = vec![false; count];
            for &vertex in vertices {
                let fault = CheckError::CutOutOfRange {
                    side,
                    vertex,
                    count,
                };
                *members.get_mut(vertex as usize).ok_or(fault)? = true;
            }
            Ok(members)
        };
        let cut = match cut {
            Some(cut) => Some([
                members(Side::Left, &cut.left)?,
                members(Side::Right, &cut.right)?,
            ]),
            None => None,
        };
        Ok(Self { problem, cut })
    }

    /// The most pairs that the cut allows. A pair is forced, or has no end in the cut, or uses up
    /// capacity in the cut that the forced pairs have left.
    pub fn most_pairs(&self) -> Option<usize> {
        let cut = self.cut.as_ref()?;
        let mut most = self
            .problem
            .edges()
            .filter(|edge| self.fate(edge) == Fate::Chosen)
            .count();
        for (side, members) in SIDES.into_iter().zip(cut) {
            let capacities = self.problem.capacities(side).iter().zip(members);
            let in_cut = capacities.filter(|&(_, &member)| member);
            most += in_cut
                .map(|(&capacity, _)| capacity as usize)
                .sum::<usize>();
            let forced = self.problem.forced().iter();
            most -= forced
                .filter(|edge| members[[edge.left, edge.right][side as usize] as usize])
                .count();
        }
        Some(most)
    }

    /// The bound of the certificate's values. Some matching must be in the scope.
    pub fn bound(&self, certificate: &Certificate) -> Result<f64, CheckError> {
        let problem = self.problem;
        let sign = if problem.minimizes() { -1.0 } else { 1.0 };
        let values = [&certificate.left, &certificate.right];
        let [mut chosen, mut total, mut surplus] = <[ExactSum; 3]>::default();
        let mut chosen_loads = values.map(|values| vec![0; values.len()]);
        let mut whole = true;
        for edge in problem.edges() {
            let (left, right) = (edge.left as usize, edge.right as usize);
            match self.fate(&edge) {
                Fate::Chosen => {
                    chosen.add(sign * edge.weight);
                    chosen_loads[0][left] += 1;
                    chosen_loads[1][right] += 1;
                }
                Fate::Open => {
                    whole = whole && edge.weight.fract() == 0.0;
                    surplus.clear();
                    surplus.add(sign * edge.weight);
                    surplus.add(-sign * certificate.left[left]);
                    surplus.add(-sign * certificate.right[right]);
                    if surplus.is_positive() || !surplus.is_finite() {
                        total.add_sum(&surplus);
                    }
                }
                Fate::Excluded => {}
            }
        }
        for ((side, values), chosen_loads) in SIDES.into_iter().zip(values).zip(chosen_loads) {
            for (vertex, value) in values.iter().map(|value| sign * value).enumerate() {
                let in_cut = self
                    .cut
                    .as_ref()
                    .is_some_and(|cut| cut[side as usize][vertex]);
                let loads = if value > 0.0 || in_cut {
                    problem.capacities(side)
                } else {
                    problem.minimums(side)
                };
                total.add_product(loads[vertex].saturating_sub(chosen_loads[vertex]), value);
            }
        }
        if whole && total.is_finite() {
            total = total.floor();
        }
        total.add_sum(&chosen);
        outward(&total, sign)
    }

    fn fate(&self, edge: &Edge) -> Fate {
        let pair = |edge: &Edge| (edge.left, edge.right);
        if self
            .problem
            .forced()
            .binary_search_by_key(&pair(edge), pair)
            .is_ok()
        {
            return Fate::Chosen;
        }
        let Some([left, right]) = &self.cut else {
            return Fate::Open;
        };
        match (left[edge.left as usize], right[edge.right as usize]) {
            (false, false) => Fate::Chosen,
            (true, true) => Fate::Excluded,
            _ => Fate::Open,
        }
    }
}
