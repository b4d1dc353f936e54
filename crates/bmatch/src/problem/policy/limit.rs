//! The things that rules limit, and the things that they ask for.

use std::fmt;

use crate::problem::Side;

/// A set of pairs whose total amount must lie in a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The pairs of one vertex.
    Vertex {
        /// The vertex's side.
        side: Side,
        /// The vertex.
        vertex: u32,
    },
    /// The pairs of all the vertices in one group.
    Group {
        /// The side of the group's vertices.
        side: Side,
        /// The group.
        group: u32,
    },
    /// The pairs of one vertex with the members of one group.
    Partners {
        /// The vertex's side.
        side: Side,
        /// The vertex.
        vertex: u32,
        /// The group, which is on the other side.
        group: u32,
    },
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Vertex { side, vertex } => write!(f, "{side} vertex {vertex}"),
            Self::Group { side, group } => write!(f, "{side} group {group}"),
            Self::Partners {
                side,
                vertex,
                group,
            } => {
                write!(
                    f,
                    "{side} vertex {vertex} with {} group {group}",
                    side.opposite()
                )
            }
        }
    }
}

/// What an answer is chosen for. Each objective decides only among the answers that are best for
/// those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// The greatest total amount.
    MostPairs,
    /// The greatest amount in common with an earlier answer.
    Kept,
    /// The least sum of squared loads on one side.
    Even,
    /// The best sum of amounts times weights.
    Weight,
    /// The greatest sum of amounts times [tickets](crate::Lottery::ticket).
    Lottery,
}

impl Objective {
    /// Its name in files and messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::MostPairs => "most-pairs",
            Self::Kept => "kept",
            Self::Even => "even",
            Self::Weight => "weight",
            Self::Lottery => "lottery",
        }
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
