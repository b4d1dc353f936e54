//! A generated problem, as plain arrays.

use bmatch::{Problem, ProblemBuilder, Side};

/// A generated problem. Edges are sorted by left vertex, then right, and no pair is repeated.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Graph {
    /// Number of left vertices, isolated ones included.
    pub left_count: usize,
    /// Number of right vertices, isolated ones included.
    pub right_count: usize,
    /// Each edge's left vertex.
    pub left: Vec<u32>,
    /// Each edge's right vertex.
    pub right: Vec<u32>,
    /// Each edge's weight, positive and finite.
    pub weights: Vec<f64>,
    /// Each left vertex's capacity, at most its degree.
    pub left_capacities: Vec<u32>,
    /// Each right vertex's capacity, at most its degree.
    pub right_capacities: Vec<u32>,
    /// Each left vertex's minimum load, at most its capacity, if the spec asks for any.
    pub left_minimums: Option<Vec<u32>>,
    /// Each right vertex's minimum load, at most its capacity, if the spec asks for any.
    pub right_minimums: Option<Vec<u32>>,
    /// Whether the weights are costs.
    pub minimize: bool,
}

impl Graph {
    /// Moves the arrays into a builder, copying nothing.
    pub fn into_builder(self) -> ProblemBuilder {
        let mut builder = Problem::builder(self.left_count, self.right_count)
            .edge_arrays(self.left, self.right, self.weights)
            .capacity(Side::Left, self.left_capacities)
            .capacity(Side::Right, self.right_capacities)
            .minimize(self.minimize);
        if let Some(minimums) = self.left_minimums {
            builder = builder.minimum(Side::Left, minimums);
        }
        if let Some(minimums) = self.right_minimums {
            builder = builder.minimum(Side::Right, minimums);
        }
        builder
    }
}
