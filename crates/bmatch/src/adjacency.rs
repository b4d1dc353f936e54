//! A bipartite graph as seen from one side: compressed rows on flat arrays.

use std::ops::Range;

use crate::memory::{large_filled, large_vec, prefetch};
use crate::parallel::{PIECE, Threads};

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

    /// The vertices, cut into runs of about one piece of work each.
    pub fn pieces(&self) -> Vec<Range<usize>> {
        let mut pieces = Vec::new();
        let mut first = 0;
        while first < self.vertex_count() {
            let full = self.start[first] as usize + PIECE;
            let ends = &self.start[first..self.vertex_count()];
            let end = first + ends.partition_point(|&start| (start as usize) < full);
            pieces.push(first..end);
            first = end;
        }
        pieces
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

    /// The same graph seen from the other side, which has `columns` vertices, and the position
    /// that each edge has there.
    pub fn transposed(&self, columns: usize, threads: Threads) -> (Self, Vec<u32>) {
        /// How far ahead of a scattered write its line is fetched.
        const AHEAD: usize = 16;
        let start = starts(&self.other, columns);
        let mut next = start.clone();
        let mut twin = large_vec(self.edge_count());
        twin.extend(self.other.iter().map(|&column| {
            let slot = &mut next[column as usize];
            *slot += 1;
            *slot - 1
        }));
        let (mut other, mut gain) = (Vec::new(), Vec::new());
        let scatter_ends = || {
            other = large_filled(0, self.edge_count());
            for vertex in 0..self.vertex_count() {
                for edge in self.row(vertex) {
                    prefetch(&other, twin.get(edge + AHEAD).map_or(0, |&slot| slot as usize));
                    other[twin[edge] as usize] = vertex as u32;
                }
            }
        };
        let scatter_gains = || {
            gain = large_filled(0.0, self.edge_count());
            for (edge, (&slot, &value)) in twin.iter().zip(&self.gain).enumerate() {
                prefetch(&gain, twin.get(edge + AHEAD).map_or(0, |&slot| slot as usize));
                gain[slot as usize] = value;
            }
        };
        threads.join(self.edge_count(), scatter_ends, scatter_gains);
        (Self { start, other, gain, sorted: true }, twin)
    }
}

/// How often each of `count` vertices occurs in `ends`.
pub(crate) fn degrees(ends: &[u32], count: usize) -> Vec<u32> {
    let mut degrees = vec![0; count];
    for &vertex in ends {
        degrees[vertex as usize] += 1;
    }
    degrees
}

/// Where each vertex's row starts once edges are grouped by `ends`.
pub(crate) fn starts(ends: &[u32], count: usize) -> Vec<u32> {
    offsets(degrees(ends, count))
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
