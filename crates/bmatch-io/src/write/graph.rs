//! Graphs and loads as files. Vertices are given from 0 and written from 1.

use std::io::{self, Write};

use super::cell::Exact;

/// Writes a Matrix Market coordinate file with a row per left vertex.
///
/// Each line of `comment` becomes a comment line.
pub fn write_matrix_market(
    out: &mut dyn Write,
    comment: &str,
    (rows, columns): (usize, usize),
    edges: impl ExactSizeIterator<Item = (u32, u32, f64)>,
) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate real general")?;
    for line in comment.lines() {
        writeln!(out, "% {line}")?;
    }
    writeln!(out, "{rows} {columns} {}", edges.len())?;
    write_edges(out, ' ', edges)
}

/// Writes a CSV edge list under the header `left,right,weight`.
pub fn write_edge_list(
    out: &mut dyn Write,
    edges: impl IntoIterator<Item = (u32, u32, f64)>,
) -> io::Result<()> {
    writeln!(out, "left,right,weight")?;
    write_edges(out, ',', edges)
}

/// Writes the capacities or minimums of `(vertex, load)` as `label,value` rows.
///
/// An edge list has no vertex without edges, so leave those out of a file that goes with one.
pub fn write_loads(
    out: &mut dyn Write,
    loads: impl IntoIterator<Item = (u32, u32)>,
) -> io::Result<()> {
    writeln!(out, "label,value")?;
    (loads.into_iter()).try_for_each(|(vertex, load)| writeln!(out, "{},{load}", label(vertex)))
}

fn write_edges(
    out: &mut dyn Write,
    gap: char,
    edges: impl IntoIterator<Item = (u32, u32, f64)>,
) -> io::Result<()> {
    edges.into_iter().try_for_each(|(left, right, weight)| {
        let (left, right, weight) = (label(left), label(right), Exact(weight));
        writeln!(out, "{left}{gap}{right}{gap}{weight}")
    })
}

fn label(vertex: u32) -> u64 {
    u64::from(vertex) + 1
}
