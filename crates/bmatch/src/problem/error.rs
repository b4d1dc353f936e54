//! Why a problem cannot be built.

use super::{MAX_EDGES, MAX_VERTICES, Side};

/// A fault in a problem's description. Edges are named by their position in the input, from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// A side has more than [`MAX_VERTICES`].
    #[error("{count} {side} vertices are more than the limit of {MAX_VERTICES}")]
    TooManyVertices {
        /// The side that is too large.
        side: Side,
        /// Its number of vertices.
        count: usize,
    },
    /// There are more than [`MAX_EDGES`].
    #[error("{count} edges are more than the limit of {MAX_EDGES}")]
    TooManyEdges {
        /// The number of edges.
        count: usize,
    },
    /// The three edge arrays differ in length.
    #[error("the edge arrays differ in length: {left} left, {right} right and {weight} weights")]
    UnevenEdgeArrays {
        /// The number of left ends.
        left: usize,
        /// The number of right ends.
        right: usize,
        /// The number of weights.
        weight: usize,
    },
    /// A weight is infinite or not a number.
    #[error("the weight of edge {edge} is not a finite number")]
    NonFiniteWeight {
        /// The edge's position.
        edge: usize,
    },
    /// The weights are so large that sums of them, or their bounds, could overflow.
    #[error("the weights are too large: their magnitudes must add up to less than 1e306")]
    WeightOverflow,
    /// An edge names a vertex that does not exist.
    #[error("edge {edge} names {side} vertex {vertex}, but that side has {count} vertices")]
    IndexOutOfRange {
        /// The edge's position.
        edge: usize,
        /// The side of the missing vertex.
        side: Side,
        /// The index that was given.
        vertex: u32,
        /// The number of vertices on that side.
        count: usize,
    },
    /// Two edges join the same pair, and [`DuplicateRule`](super::DuplicateRule) does not settle it.
    #[error("edges {first} and {second} both join left vertex {left} and right vertex {right}")]
    RepeatedPair {
        /// The position of the pair's first edge.
        first: usize,
        /// The position of the edge that repeats it.
        second: usize,
        /// The pair's left vertex.
        left: u32,
        /// The pair's right vertex.
        right: u32,
    },
    /// A list of capacities or minimums does not have one value for each vertex.
    #[error("{found} loads were given for {expected} {side} vertices")]
    LoadCount {
        /// The side that the list is for.
        side: Side,
        /// The number of vertices on that side.
        expected: usize,
        /// The length of the list.
        found: usize,
    },
    /// A vertex must take more than its stated capacity.
    #[error("{side} vertex {vertex} has a minimum of {minimum}, above its capacity of {capacity}")]
    MinimumAboveCapacity {
        /// The vertex's side.
        side: Side,
        /// The vertex.
        vertex: u32,
        /// Its minimum load.
        minimum: u32,
        /// Its stated capacity.
        capacity: u32,
    },
}
