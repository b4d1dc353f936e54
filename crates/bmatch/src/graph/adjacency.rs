//! A bipartite graph as seen from one side: compressed rows on flat arrays.

use std::ops::Range;

use crate::machine::memory::{large_vec, large_zeroed, prefetch};
use crate::machine::parallel::PIECE;

/// The edges of vertex `v` are at positions `start[v]..start[v + 1]`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency {
    pub start: Vec<u32>,
    /// The vertex at the far end of each edge.
    pub other: Vec<u32>,
    /// What each edge adds to the sum being maximised: its weight, negated when minimising.
    pub gain: Vec<f64>,
    /// Whether far ends are known to rise along every row.
    pub sorted: bool,
}

impl Adjacency {
    pub fn vertex_count(&self) -> usize {
        self.start.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.other.len()
    }

    #[inline]
    pub fn row(&self, vertex: usize) -> Range<usize> {
        self.span(&(vertex..vertex + 1))
    }

    /// The edges of consecutive vertices.
    #[inline]
    pub fn span(&self, vertices: &Range<usize>) -> Range<usize> {
        self.start[vertices.start] as usize..self.start[vertices.end] as usize
    }

    /// Starts loading the beginning of a row.
    #[inline(always)]
    pub fn prefetch_row(&self, vertex: usize) {
        let row = self.row(vertex);
        let (first, last) = (row.start, row.end.min(row.start + 32).saturating_sub(1));
        for edge in [first, (first + 8).min(last), (first + 16).min(last), last] {
            prefetch(&self.gain, edge);
        }
        prefetch(&self.other, first);
        prefetch(&self.other, last);
    }

    /// Starts loading the prices at the beginning of a row, if there is one, and if there are too
    /// many prices to stay in a core's own cache.
    #[inline(always)]
    pub fn prefetch_prices(&self, vertex: usize, prices: &[f64]) {
        const CACHED: usize = 1 << 16;
        if prices.len() > CACHED && vertex < self.vertex_count() {
            for &other in self.other[self.row(vertex)].iter().take(32) {
                prefetch(prices, other as usize);
            }
        }
    }

    /// The vertices, cut into runs of about one piece of work each.
    pub fn pieces(&self) -> Vec<Range<usize>> {
        self.runs(0..self.vertex_count(), PIECE).collect()
    }

    /// Some `vertices`, cut into runs that each end with the row that brings them to so many `edges`.
    pub fn runs(
        &self,
        mut vertices: Range<usize>,
        edges: usize,
    ) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let (first, starts) = (vertices.start, &self.start[vertices.clone()]);
            let full = *starts.first()? as usize + edges;
            vertices.start += starts.partition_point(|&start| (start as usize) < full);
            Some(first..vertices.start)
        })
    }

    /// The largest magnitude of a gain.
    pub fn largest_gain(&self) -> f64 {
        self.gain
            .iter()
            .fold(0.0, |largest, gain| gain.abs().max(largest))
    }

    /// The degrees of the `count` vertices on the other side.
    pub fn far_degrees(&self, count: usize) -> Vec<u32> {
        let complete = self.vertex_count().checked_mul(count) == Some(self.edge_count());
        if complete {
            vec![self.vertex_count() as u32; count]
        } else {
            degrees(&self.other, count)
        }
    }

    /// Whether far ends rise along every row.
    pub fn rows_rise(&self) -> bool {
        let steps = self.other.iter().zip(self.other.iter().skip(1));
        let falls = steps.fold(0, |falls, (a, b)| falls + u32::from(b <= a));
        let between_rows = self.start.windows(2).filter(|row| {
            let end = row[1] as usize;
            row[0] < row[1] && end < self.edge_count() && self.other[end] <= self.other[end - 1]
        });
        falls as usize == between_rows.count()
    }
}

/// Where a stable counting sort puts each edge, given where each of its `ends` has its row.
pub(crate) fn slots(ends: &[u32], start: &[u32]) -> Vec<u32> {
    let mut next = start.to_vec();
    let mut slots = large_vec(ends.len());
    slots.extend(ends.iter().map(|&vertex| {
        let slot = &mut next[vertex as usize];
        *slot += 1;
        *slot - 1
    }));
    slots
}

/// Each of the `values` in its slot.
pub(crate) fn scattered<T: Copy + Default>(
    values: impl Iterator<Item = T>,
    slots: &[u32],
) -> Vec<T> {
    /// How far ahead of a write its line is fetched.
    const AHEAD: usize = 24;
    let mut sorted = large_zeroed(T::default(), slots.len());
    values.enumerate().for_each(|(edge, value)| {
        prefetch(
            &sorted,
            slots.get(edge + AHEAD).map_or(0, |&slot| slot as usize),
        );
        sorted[slots[edge] as usize] = value;
    });
    sorted
}

/// How often each of `count` vertices occurs in `ends`.
pub(crate) fn degrees(ends: &[u32], count: usize) -> Vec<u32> {
    let mut degrees = vec![0; count];
    for &vertex in ends {
        degrees[vertex as usize] += 1;
    }
    degrees
}

/// The running totals of `lengths`, from 0 to their sum.
pub(crate) fn offsets(lengths: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut total = 0;
    let totals = lengths.into_iter().map(|length| {
        total += length;
        total
    });
    std::iter::once(0).chain(totals).collect()
}
