//! Turns an edge list into rows, and settles repeated pairs.

use super::{ProblemError, Repeats, Side};
use crate::adjacency::{Adjacency, starts};
use crate::memory::large_filled;
use crate::parallel::{PIECE, Threads};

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
}

impl EdgeArrays {
    pub fn into_rows(
        self,
        counts: [usize; 2],
        repeats: Repeats,
        threads: Threads,
    ) -> Result<Adjacency, ProblemError> {
        let surveys = threads.map((0..self.left.len()).step_by(PIECE), |first| {
            self.survey(first)
        });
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
                start: starts_of_grouped(&left, counts[0]),
                other: right,
                gain: weight,
 sorted: false,
            }
        } else {
            let start = starts(&left, counts[0]);
            let other = group(right, &left, &start);
            let gain = group(weight, &left, &start);
            Adjacency { start, other, gain, sorted: false }
        };
        rows.sorted = surveys.iter().all(|survey| survey.sorted) || rows.rows_rise();
        if !rows.sorted && has_repeats(&rows, counts[1]) {
            merge_repeats(&mut rows, counts[1], repeats).map_err(|clash| clash.in_input(&left))?;
        }
        Ok(rows)
    }

    /// Surveys the piece that begins at `first`, and its step to the next piece.
    fn survey(&self, first: usize) -> Survey {
        let end = (first + PIECE + 1).min(self.left.len());
        let (left, right) = (&self.left[first..end], &self.right[first..end]);
        let (mut falls, mut stalls) = (0u32, 0u32);
        for (l, r) in left
            .iter()
            .zip(&left[1..])
            .zip(right.iter().zip(&right[1..]))
        {
            falls |= u32::from(l.1 < l.0);
            stalls |= u32::from(l.1 == l.0) & u32::from(r.1 <= r.0);
        }
        Survey {
            largest: [left, right].map(|ends| ends.iter().copied().fold(0, u32::max)),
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

/// Row starts for left ends that never fall. Counting them would wait on one counter at each step.
fn starts_of_grouped(left: &[u32], count: usize) -> Vec<u32> {
    let mut start = vec![0; count + 1];
    for (end, &vertex) in (1..).zip(left) {
        start[vertex as usize + 1] = end;
    }
    let mut last = 0;
    for start in &mut start {
        last = last.max(*start);
        *start = last;
    }
    start
}

/// A stable counting sort of `values` by `left`.
fn group<T: Copy + Default>(values: Vec<T>, left: &[u32], start: &[u32]) -> Vec<T> {
    let mut next = start.to_vec();
    let mut grouped = large_filled(T::default(), values.len());
    for (&vertex, value) in left.iter().zip(values) {
        let slot = &mut next[vertex as usize];
        grouped[*slot as usize] = value;
        *slot += 1;
    }
    grouped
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

fn merge_repeats(rows: &mut Adjacency, columns: usize, repeats: Repeats) -> Result<(), Clash> {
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

fn merge(repeats: Repeats, old: f64, new: f64) -> Option<f64> {
    match repeats {
        Repeats::Refuse => None,
        Repeats::MergeEqual => (old == new).then_some(old),
        Repeats::Max => Some(old.max(new)),
        Repeats::Min => Some(old.min(new)),
        Repeats::Sum => Some(old + new),
        Repeats::Last => Some(new),
    }
}
