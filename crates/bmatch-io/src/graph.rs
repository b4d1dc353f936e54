//! What a reader finds in a file, and the limits on its size.

use bmatch::{MAX_EDGES, MAX_VERTICES, Side};

use crate::choices::Choices;
use crate::edges::Edges;
use crate::error::Fault;
use crate::names::Names;
use crate::options::Encoding;

#[derive(Default)]
pub(crate) struct Graph {
    pub edges: Edges,
    pub names: [Names; 2],
    /// The headings of the columns that hold each side's labels, or else empty text.
    pub headings: [String; 2],
    /// The heading of the column of weights, or else empty text.
    pub weight_heading: String,
    /// The file's words for weights, each with the weight that `--map` gave it.
    pub words: Vec<(String, f64)>,
    /// The ranks, if the file holds ranked choices.
    pub choices: Option<Choices>,
    /// Why the weights seem to be costs, if they do.
    pub seem_costs: Option<String>,
    /// The encoding that the text was guessed to have.
    pub guessed: Option<Encoding>,
    /// Phrases that say how the file was read.
    pub how: Vec<String>,
    pub warnings: Vec<Fault>,
}

/// Checks the sizes that a header declares against the limits.
pub(crate) fn check_size(vertices: [u64; 2], edges: u64) -> Result<(), String> {
    let most = vertices[0].max(vertices[1]);
    if most > MAX_VERTICES as u64 {
        return Err(format!(
            "{most} vertices are declared, and the limit is {MAX_VERTICES} a side"
        ));
    }
    if edges > MAX_EDGES as u64 {
        return Err(format!(
            "{edges} entries are declared, and the limit is {MAX_EDGES} edges"
        ));
    }
    Ok(())
}

/// The most vertices on a side that are kept whether or not they have edges.
pub(crate) fn most_vertices(edges: usize) -> usize {
    (2 * edges).max(1 << 20)
}

/// Says so if fewer vertices were kept than declared.
pub(crate) fn left_out(side: Side, declared: usize, kept: usize) -> Option<String> {
    (kept < declared).then(|| format!("{} {side} vertices with no edges left out", declared - kept))
}

pub(crate) const NEEDS_ABS: &str =
    "the values are complex; give --abs to use their magnitudes as weights";
