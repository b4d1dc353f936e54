//! A bipartite graph as seen from one side: compressed rows on flat arrays.

use std::ops::Range;

use crate::parallel::PIECE;

/// The edges of vertex `v` are at positions `start[v]..start[v + 1]`, in no promised order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency {
    pub start: Vec<u32>,
    /// The vertex at the far end of each edge.
    pub other: Vec<u32>,
    /// What each edge adds to the sum being maximised: its weight, negated when minimising.
    pub gain: Vec<f64>,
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

    /// The same graph seen from the other side, which has `columns` vertices, and for each of its
    /// edges the position that the edge has here.
    pub fn transposed(&self, columns: usize) -> (Self, Vec<u32>) {
        let start = starts(&self.other, columns);
        let mut next = start.clone();
        let mut other = vec![0; self.edge_count()];
        let mut twin = vec![0; self.edge_count()];
        for vertex in 0..self.vertex_count() {
            for edge in self.row(vertex) {
                let slot = &mut next[self.other[edge] as usize];
                other[*slot as usize] = vertex as u32;
                twin[*slot as usize] = edge as u32;
                *slot += 1;
            }
        }
        let gain = twin.iter().map(|&edge| self.gain[edge as usize]).collect();
        (Self { start, other, gain }, twin)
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
