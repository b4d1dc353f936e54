//! Turns an edge list into rows, and settles repeated pairs.

use super::weights::{Summary, Totals};
use super::{DuplicateRule, ProblemError, Side};
use crate::graph::adjacency::{Adjacency, degrees, offsets, scattered, slots};
use crate::machine::parallel::{PIECE, Threads};
use crate::machine::simd::{Instructions, vectorised};

#[derive(Clone, Debug, Default)]
pub(super) struct EdgeArrays {
    pub left: Vec<u32>,
    pub right: Vec<u32>,
    pub weight: Vec<f64>,
}

/// What one look at a run of edges shows.
struct Survey {
    largest: [u32; 2],
    /// Left ends never fall.
    grouped: bool,
    /// Right ends also rise within a row, so that no pair can repeat.
    sorted: bool,
    weights: Totals,
}

impl EdgeArrays {
    pub fn into_rows(
        self,
        counts: [usize; 2],
        repeats: DuplicateRule,
        threads: Threads,
    ) -> Result<(Adjacency, Summary), ProblemError> {
        let instructions = Instructions::best();
        let surveys = threads.map((0..self.left.len()).step_by(PIECE), |first| {
            vectorised!(instructions, |_lanes| self.survey(first))
        });
        let mut summary = Summary::of(surveys.iter().map(|survey| survey.weights));
        if !summary.can_be_added
            && let Some(edge) = self.weight.iter().position(|weight| !weight.is_finite())
        {
            return Err(ProblemError::NonFiniteWeight { edge });
        }
        for side in Side::BOTH {
            let count = counts[side as usize];
            if surveys
                .iter()
                .any(|survey| survey.largest[side as usize] as usize >= count)
            {
                self.check_indices(side, count)?;
            }
        }
        let Self {
            left,
            right,
            weight,
        } = self;
        let mut rows = if surveys.iter().all(|survey| survey.grouped) {
            Adjacency {
                start: vectorised!(instructions, |_lanes| starts_of_grouped(&left, counts[0])),
                other: right,
                gain: weight,
                sorted: false,
            }
        } else {
            let start = offsets(degrees(&left, counts[0]));
            let slots = slots(&left, &start);
            let (mut other, mut gain) = (Vec::new(), Vec::new());
            threads.join(
                slots.len(),
                || other = scattered(right.iter().copied(), &slots),
                || gain = scattered(weight.iter().copied(), &slots),
            );
            Adjacency {
                start,
                other,
                gain,
                sorted: false,
            }
        };
        rows.sorted = surveys.iter().all(|survey| survey.sorted) || rows.rows_rise();
        if !rows.sorted && has_repeats(&rows, counts[1]) {
            merge_repeats(&mut rows, counts[1], repeats).map_err(|clash| clash.in_input(&left))?;
            summary = Summary::of([Totals::of(&rows.gain)]);
        }
        Ok((rows, summary))
    }

    /// Surveys the piece that begins at `first`, and its step to the next piece.
    #[inline(always)]
    fn survey(&self, first: usize) -> Survey {
        let end = (first + PIECE + 1).min(self.left.len());
        let (left, right) = (&self.left[first..end], &self.right[first..end]);
        let (mut falls, mut stalls, mut largest) = (0u32, 0u32, [left[0], right[0]]);
        for next in 1..left.len() {
            falls |= u32::from(left[next] < left[next - 1]);
            stalls |=
                u32::from(left[next] == left[next - 1]) & u32::from(right[next] <= right[next - 1]);
            largest = [largest[0].max(left[next]), largest[1].max(right[next])];
        }
        Survey {
            largest,
            weights: Totals::of(&self.weight[first..self.weight.len().min(first + PIECE)]),
            grouped: falls == 0,
            sorted: falls | stalls == 0,
        }
    }

    fn check_indices(&self, side: Side, count: usize) -> Result<(), ProblemError> {
        let ends = [&self.left, &self.right][side as usize];
        match ends.iter().position(|&vertex| vertex as usize >= count) {
            Some(edge) => Err(ProblemError::IndexOutOfRange {
                edge,
                side,
                vertex: ends[edge],
                count,
            }),
            None => Ok(()),
        }
    }
}

/// Row starts for left ends that never fall.
#[inline(always)]
fn starts_of_grouped(left: &[u32], count: usize) -> Vec<u32> {
    const STEP: usize = 32;
    let (mut starts, mut position) = (Vec::with_capacity(count + 1), 0);
    for vertex in 0..=count as u32 {
        while left.get(position + STEP).is_some_and(|&end| end < vertex) {
            position += STEP;
        }
        // Counting the next few at once leaves no branch to mispredict at a short row's end.
        position += match left[position..].first_chunk::<STEP>() {
            Some(ahead) => ahead
                .iter()
                .map(|&end| u32::from(end < vertex))
                .sum::<u32>() as usize,
            None => left[position..].partition_point(|&end| end < vertex),
        };
        starts.push(position as u32);
    }
    starts
}

fn has_repeats(rows: &Adjacency, columns: usize) -> bool {
    let mut last_row = vec![u32::MAX; columns];
    (0..rows.vertex_count()).any(|left| {
        let mut seen = |right: u32| std::mem::replace(&mut last_row[right as usize], left as u32);
        rows.other[rows.row(left)]
            .iter()
            .any(|&right| seen(right) == left as u32)
    })
}

/// Two edges that cannot be merged, by their places in their row.
struct Clash {
    left: u32,
    right: u32,
    places: [usize; 2],
}

impl Clash {
    /// Rows keep the input's order, so a place in a row counts that vertex's edges in the input.
    fn in_input(self, left_ends: &[u32]) -> ProblemError {
        let row: Vec<usize> = (0..left_ends.len())
            .filter(|&e| left_ends[e] == self.left)
            .collect();
        let [first, second] = self.places.map(|place| row[place]);
        ProblemError::RepeatedPair {
            first,
            second,
            left: self.left,
            right: self.right,
        }
    }
}

fn merge_repeats(
    rows: &mut Adjacency,
    columns: usize,
    repeats: DuplicateRule,
) -> Result<(), Clash> {
    // For each right vertex, where its latest edge stood and where that edge was kept.
    let mut latest: Vec<Option<(u32, u32)>> = vec![None; columns];
    let mut kept = 0;
    for left in 0..rows.vertex_count() {
        let row = rows.row(left);
        rows.start[left] = kept as u32;
        for edge in row.clone() {
            let (right, weight) = (rows.other[edge], rows.gain[edge]);
            match latest[right as usize] {
                Some((first, slot)) if first as usize >= row.start => {
                    let old = &mut rows.gain[slot as usize];
                    *old = merge(repeats, *old, weight).ok_or_else(|| Clash {
                        left: left as u32,
                        right,
                        places: [first as usize - row.start, edge - row.start],
                    })?;
                }
                _ => {
                    latest[right as usize] = Some((edge as u32, kept as u32));
                    (rows.other[kept], rows.gain[kept]) = (right, weight);
                    kept += 1;
                }
            }
        }
    }
    let count = rows.vertex_count();
    rows.start[count] = kept as u32;
    rows.other.truncate(kept);
    rows.gain.truncate(kept);
    Ok(())
}

fn merge(repeats: DuplicateRule, old: f64, new: f64) -> Option<f64> {
    match repeats {
        DuplicateRule::Refuse => None,
        DuplicateRule::MergeEqual => (old == new).then_some(old),
        DuplicateRule::Max => Some(old.max(new)),
        DuplicateRule::Min => Some(old.min(new)),
        DuplicateRule::Sum => Some(old + new),
        DuplicateRule::Last => Some(new),
    }
}
