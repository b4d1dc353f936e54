//! Why a matching or a certificate is rejected.

use crate::{Limit, Objective, Side};

/// A fault in a matching or its certificate. Pairs are named by their position, from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// A pair is not an edge of the problem.
    #[error("pair {pair}, left vertex {left} with right vertex {right}, is not an edge")]
    NotAnEdge {
        /// The pair's position.
        pair: usize,
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// A pair is in the matching twice.
    #[error("pair {pair}, left vertex {left} with right vertex {right}, is a repeat")]
    RepeatedPair {
        /// The position of the later one.
        pair: usize,
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// A vertex has too many pairs.
    #[error("{side} vertex {vertex} has {load} pairs, above its capacity of {capacity}")]
    OverCapacity {
        /// The vertex's side.
        side: Side,
        /// The vertex.
        vertex: u32,
        /// Its number of pairs.
        load: u32,
        /// The most it may have.
        capacity: u32,
    },
    /// A vertex has too few pairs.
    #[error("{side} vertex {vertex} has {load} pairs, below its minimum of {minimum}")]
    UnderMinimum {
        /// The vertex's side.
        side: Side,
        /// The vertex.
        vertex: u32,
        /// Its number of pairs.
        load: u32,
        /// The fewest it may have.
        minimum: u32,
    },
    /// The certificate does not have one value for each vertex.
    #[error("the certificate has {found} values for {expected} {side} vertices")]
    CertificateLength {
        /// The side that does not fit.
        side: Side,
        /// The number of vertices on that side.
        expected: usize,
        /// The number of values.
        found: usize,
    },
    /// A value of the certificate is not finite, or its bound overflows.
    #[error("the certificate does not give a finite bound")]
    NonFiniteCertificate,
    /// A forced pair is not in the matching.
    #[error("left vertex {left} with right vertex {right} is forced, but is not among the pairs")]
    ForcedPairMissing {
        /// The pair's left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
    },
    /// The certificate's cut names a vertex that does not exist.
    #[error("the cut names {side} vertex {vertex}, but that side has {count} vertices")]
    CutOutOfRange {
        /// The side of the missing vertex.
        side: Side,
        /// The index that was given.
        vertex: u32,
        /// The number of vertices on that side.
        count: usize,
    },
    /// Most pairs are wanted, and [`certify`](crate::certify) found that more are possible.
    #[error("the matching has {pairs} pairs, but {most} are possible")]
    NotLargest {
        /// The matching's number of pairs.
        pairs: usize,
        /// The number in a largest matching.
        most: usize,
    },
    /// A pair is used more often than it can be.
    #[error(
        "pair {pair}, left vertex {left} with right vertex {right}, has an amount of {amount}, above its capacity of {capacity}"
    )]
    OverPairCapacity {
        /// The pair's position.
        pair: usize,
        /// Its left vertex.
        left: u32,
        /// Its right vertex.
        right: u32,
        /// Its amount.
        amount: u32,
        /// The most it may have.
        capacity: u32,
    },
    /// A group's total, or a vertex's partners from a group, are too many or too few.
    #[error("{limit} has {load}, where {}", if load < least { format!("{least} are needed") } else { format!("{most} are allowed") })]
    OutOfRange {
        /// The limit.
        limit: Limit,
        /// The units that it has.
        load: u64,
        /// The fewest it may have.
        least: u64,
        /// The most it may have.
        most: u64,
    },
    /// The certificate has a value for a vertex or a group that does not exist.
    #[error("the certificate has a value for {limit}, which does not exist")]
    UnknownLimit {
        /// The limit that it names.
        limit: Limit,
    },
    /// The certificate's stages are not the problem's objectives, in order.
    #[error("the certificate's stages are for other objectives than the problem has")]
    WrongStages,
    /// [`certify`](crate::certify) found an answer that is better for an objective before the weight.
    #[error("another answer is better for the objective `{objective}`")]
    NotBest {
        /// The first such objective.
        objective: Objective,
    },
}
