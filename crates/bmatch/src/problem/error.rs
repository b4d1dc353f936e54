//! Why a problem cannot be built.

use super::policy::Limit;
use super::{MAX_EDGES, MAX_FILLED_PAIRS, MAX_VERTICES, Side};

/// A fault in a problem's description. Edges, forced pairs and forbidden pairs are named by their
/// position among those given, from 0.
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
    /// A matrix does not have one cell for each pair.
    #[error("the matrix, of {cells} cells, does not have {rows} rows and {columns} columns")]
    MatrixShape {
        /// The number of cells.
        cells: usize,
        /// The number of left vertices.
        rows: usize,
        /// The number of right vertices.
        columns: usize,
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
    /// The weight for missing pairs is infinite or not a number.
    #[error("the weight for missing pairs is not a finite number")]
    NonFiniteMissing,
    /// The cutoff is infinite or not a number.
    #[error("the cutoff is not a finite number")]
    NonFiniteCutoff,
    /// Filling in the missing pairs would make more than [`MAX_FILLED_PAIRS`].
    #[error(
        "a weight for missing pairs needs the full table of {left} by {right}, \
         which is more than the limit of {MAX_FILLED_PAIRS} pairs"
    )]
    TableTooLarge {
        /// The number of left vertices.
        left: usize,
        /// The number of right vertices.
        right: usize,
    },
    /// A forced or forbidden pair names a vertex that does not exist.
    #[error(
        "{} pair {pair} names {side} vertex {vertex}, but that side has {count} vertices",
        if *forced { "forced" } else { "forbidden" }
    )]
    PairOutOfRange {
        /// Whether the pair is forced, not forbidden.
        forced: bool,
        /// Its position among those.
        pair: usize,
        /// The side of the missing vertex.
        side: Side,
        /// The index that was given.
        vertex: u32,
        /// The number of vertices on that side.
        count: usize,
    },
    /// A forced pair is not listed, and missing pairs have no weight.
    #[error("left vertex {left} is forced with right vertex {right}, but that pair has no weight")]
    ForcedNotAnEdge {
        /// The pair's position among those forced.
        pair: usize,
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// A pair is both forced and forbidden.
    #[error("left vertex {left} with right vertex {right} is both forced and forbidden")]
    ForcedAndForbidden {
        /// The pair's position among those forced.
        pair: usize,
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// A vertex is in more forced pairs than it may take.
    #[error("{side} vertex {vertex} is in {forced} forced pairs, above its capacity of {capacity}")]
    ForcedOverCapacity {
        /// The vertex's side.
        side: Side,
        /// The vertex.
        vertex: u32,
        /// Its number of forced pairs.
        forced: u32,
        /// Its stated capacity.
        capacity: u32,
    },
    /// A side was grouped twice.
    #[error(
        "the {side} side has two groupings; limits on groups that cross are no flow, so only one is possible"
    )]
    CrossingGroups {
        /// The side.
        side: Side,
    },
    /// A grouping does not have one entry for each vertex.
    #[error("the grouping has {found} entries for {expected} {side} vertices")]
    GroupCount {
        /// The side.
        side: Side,
        /// The number of vertices.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A group does not exist.
    #[error("{side} group {group} is named, but that side has {count} groups")]
    GroupOutOfRange {
        /// The side.
        side: Side,
        /// The index that was given.
        group: u32,
        /// The number of groups.
        count: usize,
    },
    /// A list of loads does not have one for each group.
    #[error("there are {found} loads for {expected} {side} groups")]
    GroupLoadCount {
        /// The side.
        side: Side,
        /// The number of groups.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A group's total, or each vertex's partners from it, must be more than it may be.
    #[error("{limit} needs {minimum}, above its limit of {capacity}")]
    MinimumAboveLimit {
        /// The limit, or the first of those that share the fault.
        limit: Limit,
        /// The least that it must have.
        minimum: u32,
        /// The most that it may have.
        capacity: u32,
    },
    /// A pair is given two capacities.
    #[error("left vertex {left} with right vertex {right} is given a capacity twice")]
    RepeatedPairCapacity {
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// A pair to keep, or one with a capacity, names a vertex that does not exist.
    #[error(
        "left vertex {left} with right vertex {right} is listed, but one of them does not exist"
    )]
    ListedPairOutOfRange {
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// A lottery does not have one label for each vertex.
    #[error("the lottery has {found} labels for {expected} {side} vertices")]
    LabelCount {
        /// The side.
        side: Side,
        /// The number of vertices.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A forced pair has a capacity of 0.
    #[error(
        "left vertex {left} is forced with right vertex {right}, but that pair has a capacity of 0"
    )]
    ForcedWithoutCapacity {
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
}
