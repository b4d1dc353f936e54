//! Rules about pairs: which cannot be chosen, which must, and what the unlisted ones weigh.

use super::{Edge, MAX_FILLED_PAIRS, ProblemError, Side};
use crate::graph::adjacency::Adjacency;

#[derive(Clone, Debug, Default)]
pub(super) struct Rules {
    pub forbidden: Vec<(u32, u32)>,
    pub forced: Vec<(u32, u32)>,
    pub missing: Option<f64>,
    pub cutoff: Option<f64>,
}

/// What the rules say of one pair in the row at hand.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Free,
    Forbidden,
    Forced,
}

impl Rules {
    pub fn is_empty(&self) -> bool {
        self.forbidden.is_empty()
            && self.forced.is_empty()
            && self.missing.is_none()
            && self.cutoff.is_none()
    }

    /// Finds the faults that show without the edges, and allocates nothing.
    pub fn validate(&self, counts: [usize; 2], minimize: bool) -> Result<(), ProblemError> {
        if self.missing.is_some_and(|weight| !weight.is_finite()) {
            return Err(ProblemError::NonFiniteMissing);
        }
        if self.cutoff.is_some_and(|weight| !weight.is_finite()) {
            return Err(ProblemError::NonFiniteCutoff);
        }
        let [left, right] = counts;
        if self.filling(minimize).is_some() && left.saturating_mul(right) > MAX_FILLED_PAIRS {
            return Err(ProblemError::TableTooLarge { left, right });
        }
        for (pairs, forced) in [(&self.forbidden, false), (&self.forced, true)] {
            for (pair, &(left, right)) in pairs.iter().enumerate() {
                for (side, vertex) in Side::BOTH.into_iter().zip([left, right]) {
                    let count = counts[side as usize];
                    if vertex as usize >= count {
                        return Err(ProblemError::PairOutOfRange {
                            forced,
                            pair,
                            side,
                            vertex,
                            count,
                        });
                    }
                }
            }
        }
        Ok(())
    }

    /// The rows that the rules leave of the `listed` ones, which hold weights and no repeats, and
    /// the forced edges in order.
    pub fn apply(
        mut self,
        listed: &Adjacency,
        columns: usize,
        minimize: bool,
    ) -> Result<(Adjacency, Vec<Edge>), ProblemError> {
        self.forbidden.sort_unstable();
        let is_forbidden = |pair: &(u32, u32)| self.forbidden.binary_search(pair).is_ok();
        if let Some(pair) = self.forced.iter().position(is_forbidden) {
            let (left, right) = self.forced[pair];
            return Err(ProblemError::ForcedAndForbidden { pair, left, right });
        }
        let mut wanted = self.forced.clone();
        wanted.sort_unstable();
        wanted.dedup();

        let filling = self.filling(minimize);
        let most_edges = match filling {
            Some(_) => listed.vertex_count() * columns,
            None => listed.edge_count() + wanted.len(),
        };
        let mut rows = Adjacency {
            start: vec![0],
            other: Vec::with_capacity(most_edges),
            gain: Vec::with_capacity(most_edges),
            sorted: false,
        };
        let mut forced = Vec::with_capacity(wanted.len());
        let mut marks = vec![Mark::Free; columns];
        let mut weights: Vec<Option<f64>> = vec![None; columns];
        let (mut forbidden_ahead, mut wanted_ahead) = (&self.forbidden[..], &wanted[..]);
        for left in 0..listed.vertex_count() as u32 {
            let row = listed.row(left as usize);
            let (rights, gains) = (&listed.other[row.clone()], &listed.gain[row]);
            let forbidden = take_row(&mut forbidden_ahead, left);
            let wanted = take_row(&mut wanted_ahead, left);
            for (pairs, mark) in [(forbidden, Mark::Forbidden), (wanted, Mark::Forced)] {
                pairs.iter().for_each(|pair| marks[pair.1 as usize] = mark);
            }
            for (&right, &weight) in rights.iter().zip(gains) {
                weights[right as usize] = Some(weight);
            }

            let mut offer = |right: u32, weight: f64| {
                let mark = marks[right as usize];
                if mark == Mark::Forced || (mark == Mark::Free && self.passes(weight, minimize)) {
                    rows.other.push(right);
                    rows.gain.push(weight);
                }
            };
            if let Some(filling) = filling {
                (0..)
                    .zip(&weights)
                    .for_each(|(right, weight)| offer(right, weight.unwrap_or(filling)));
            } else {
                rights
                    .iter()
                    .zip(gains)
                    .for_each(|(&right, &weight)| offer(right, weight));
            }
            for &(_, right) in wanted {
                let own = weights[right as usize];
                let weight = own
                    .or(self.missing)
                    .ok_or_else(|| self.not_an_edge(left, right))?;
                if own.is_none() && filling.is_none() {
                    offer(right, weight);
                }
                forced.push(Edge {
                    left,
                    right,
                    weight: weight + 0.0,
                });
            }
            rows.start.push(rows.other.len() as u32);

            rights
                .iter()
                .for_each(|&right| weights[right as usize] = None);
            for &(_, right) in forbidden.iter().chain(wanted) {
                marks[right as usize] = Mark::Free;
            }
        }
        rows.other.shrink_to_fit();
        rows.gain.shrink_to_fit();
        rows.sorted = rows.rows_rise();
        Ok((rows, forced))
    }

    /// The weight that fills the table, unless the cutoff would remove those pairs again.
    fn filling(&self, minimize: bool) -> Option<f64> {
        self.missing.filter(|&weight| self.passes(weight, minimize))
    }

    fn passes(&self, weight: f64, minimize: bool) -> bool {
        self.cutoff.is_none_or(|cutoff| {
            if minimize {
                weight <= cutoff
            } else {
                weight >= cutoff
            }
        })
    }

    fn not_an_edge(&self, left: u32, right: u32) -> ProblemError {
        let pair = self
            .forced
            .iter()
            .take_while(|&&pair| pair != (left, right))
            .count();
        ProblemError::ForcedNotAnEdge { pair, left, right }
    }
}

/// Takes the pairs of `left` from the front of sorted `pairs`.
fn take_row<'a>(pairs: &mut &'a [(u32, u32)], left: u32) -> &'a [(u32, u32)] {
    let (row, rest) = pairs.split_at(pairs.iter().take_while(|pair| pair.0 == left).count());
    *pairs = rest;
    row
}

/// Tests that no vertex has more `forced` edges than its stated capacity.
pub(super) fn check_forced_loads(
    forced: &[Edge],
    capacities: &[Vec<u32>; 2],
) -> Result<(), ProblemError> {
    for side in Side::BOTH {
        let mut ends: Vec<u32> = forced.iter().map(|edge| edge.end(side)).collect();
        ends.sort_unstable();
        for run in ends.chunk_by(|a, b| a == b) {
            let (vertex, forced) = (run[0], run.len() as u32);
            let capacity = capacities[side as usize][vertex as usize];
            if forced > capacity {
                return Err(ProblemError::ForcedOverCapacity {
                    side,
                    vertex,
                    forced,
                    capacity,
                });
            }
        }
    }
    Ok(())
}
