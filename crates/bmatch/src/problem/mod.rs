//! The problem: a weighted bipartite graph with a range of loads for each vertex.

mod builder;
mod cells;
mod error;
pub(crate) mod feasibility;
mod matrix;
pub(crate) mod model;
pub(crate) mod offset;
pub(crate) mod policy;
mod rows;
mod rules;
pub(crate) mod stated;
mod weights;

use std::fmt;
use std::sync::OnceLock;

pub use builder::{DuplicateRule, Loads, ProblemBuilder};
pub(crate) use cells::Census;
pub use error::ProblemError;
pub use matrix::{Element, Matrix};
pub(crate) use weights::WHOLE;

use crate::graph::adjacency::{Adjacency, offsets};
use crate::machine::memory::large_vec;

/// The most vertices on one side.
pub const MAX_VERTICES: usize = i32::MAX as usize;

/// The most edges in a problem.
pub const MAX_EDGES: usize = i32::MAX as usize;

/// The most pairs, left vertices times right, that [`ProblemBuilder::missing`] fills in. Solving a
/// table of this size takes about 5 GB.
pub const MAX_FILLED_PAIRS: usize = 100_000_000;

/// One of the two sets of vertices. Each numbers its own from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Rows of a matrix; the paper's bidders.
    Left,
    /// Columns of a matrix; the paper's objects.
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The other side.
    #[must_use]
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}

/// A pair of vertices and its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// The vertex on the left side.
    pub left: u32,
    /// The vertex on the right side.
    pub right: u32,
    /// The weight, as it was given.
    pub weight: f64,
}

impl Edge {
    pub(crate) fn end(&self, side: Side) -> u32 {
        [self.left, self.right][side as usize]
    }
}

/// A validated b-matching problem. Make one with [`Problem::builder`].
#[derive(Clone, Debug)]
pub struct Problem {
    /// The edges by left vertex. Those of a matrix are listed only if something asks for them.
    rows: OnceLock<Adjacency>,
    pub(crate) matrix: Option<Matrix<'static>>,
    edge_count: usize,
    capacities: [Vec<u32>; 2],
    minimums: [Vec<u32>; 2],
    has_minimums: bool,
    minimize: bool,
    forced: Vec<Edge>,
    most_pairs: bool,
    policy: policy::Policy,
    /// Whether any vertex with edges has a capacity of 0.
    pub(crate) has_closed_vertices: bool,
    /// Whether every weight is a whole number.
    pub(crate) integral: bool,
}

impl Problem {
    /// Starts a problem with this many vertices on each side.
    pub fn builder(left_count: usize, right_count: usize) -> ProblemBuilder {
        ProblemBuilder::new(left_count, right_count)
    }

    /// The number of vertices on a side.
    pub fn vertex_count(&self, side: Side) -> usize {
        self.capacities(side).len()
    }

    /// The number of edges, after repeated pairs were merged and the rules about pairs applied.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The edges, in order of their left vertex. The forced ones are among them.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let cells = self
            .matrix
            .iter()
            .flat_map(|matrix| matrix.edges(self.minimize));
        let listed = self
            .matrix
            .is_none()
            .then(|| self.rows())
            .into_iter()
            .flat_map(move |rows| {
                (0..rows.vertex_count()).flat_map(move |left| {
                    rows.row(left).map(move |edge| Edge {
                        left: left as u32,
                        right: rows.other[edge],
                        weight: self.oriented(rows.gain[edge]),
                    })
                })
            });
        listed.chain(cells)
    }

    /// The most edges that each vertex can take: its stated capacity, or its degree if that is less.
    /// With quantities, both count units.
    pub fn capacities(&self, side: Side) -> &[u32] {
        &self.capacities[side as usize]
    }

    /// The fewest edges that each vertex must take.
    pub fn minimums(&self, side: Side) -> &[u32] {
        &self.minimums[side as usize]
    }

    /// Whether any vertex has a minimum load above 0.
    pub fn has_minimums(&self) -> bool {
        self.has_minimums
    }

    /// Whether the lightest answer is wanted, not the heaviest.
    pub fn minimizes(&self) -> bool {
        self.minimize
    }

    /// The edges that every answer must have, by left vertex and then by right.
    pub fn forced(&self) -> &[Edge] {
        &self.forced
    }

    /// Whether only the matchings with the most pairs count as answers.
    pub fn wants_most_pairs(&self) -> bool {
        self.most_pairs
    }

    /// Whether the edges, the loads and the sense say everything, so that an algorithm can take it.
    pub(crate) fn is_ordinary(&self) -> bool {
        self.forced.is_empty() && !self.most_pairs
    }

    pub(crate) fn total_capacity(&self, side: Side) -> usize {
        self.capacities(side)
            .iter()
            .map(|&capacity| capacity as usize)
            .sum()
    }

    /// The edges with their indices, as gains.
    #[inline]
    pub(crate) fn rows(&self) -> &Adjacency {
        self.rows.get_or_init(|| {
            let (mut other, mut gain) = (large_vec(self.edge_count), large_vec(self.edge_count));
            let mut degrees = vec![0; self.vertex_count(Side::Left)];
            self.edges().for_each(|edge| {
                degrees[edge.left as usize] += 1;
                other.push(edge.right);
                gain.push(self.oriented(edge.weight));
            });
            Adjacency {
                start: offsets(degrees),
                other,
                gain,
                sorted: true,
            }
        })
    }

    /// Turns a gain into the user's sense, or back. Zero never comes out as -0.
    #[inline]
    pub(crate) fn oriented(&self, value: f64) -> f64 {
        oriented(self.minimize, value)
    }
}

/// Turns a gain into the user's sense, or back. Zero never comes out as -0.
#[inline]
pub(crate) fn oriented(minimize: bool, value: f64) -> f64 {
    if minimize { 0.0 - value } else { value + 0.0 }
}
