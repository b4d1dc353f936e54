//! The primal network simplex, for a flow of greatest gain within bounds on arcs and nodes.
//!
//! One more node, the *root*, has an arc to each node that carries its *balance*: what leaves it
//! less what enters. A *basis* is a spanning tree, with every other arc at one of its bounds. Each
//! node has a *potential* `p`, and an arc's *reduced gain* is `gain - p(tail) + p(head)`. What the
//! first flow cannot balance goes by artificial arcs at the root, at a penalty that outweighs
//! every path. The problem is infeasible if one still carries flow at the end.
//!
//! # Invariants
//!
//! - Every arc of the tree has a reduced gain of exactly 0.
//! - The tree is *strongly feasible*: every node can send more flow to the root along it. A pivot
//!   that sends nothing then raises potentials and lowers none, so no basis comes twice.
//!
//! The flow is optimal when no arc at its lower bound has a positive reduced gain, and none at its
//! upper a negative one. No polynomial bound on the pivots is claimed.
//!
//! # Outline
//!
//! ```text
//! grow a tree, from nothing or from a guess                      start
//! until no arc gains by entering:                                method
//!     find the arcs of a block that gain most                    pricing
//!     for each, send flow round its cycle until an arc fills     basis
//!         exchange the two arcs                                  tree
//!         update the potentials of the subtree that moved        potentials
//! if rounding may hide a better flow: go on in whole numbers     matching, wide
//! ```
//!
//! # Sources
//!
//! - Cunningham, "A network simplex method", Mathematical Programming 11, 1976: strongly feasible trees.
//! - Grigoriadis, "An efficient implementation of the network simplex method", Mathematical
//!   Programming Study 26, 1986: pricing in blocks.

mod basis;
mod flow;
pub(crate) mod matching;
pub(crate) mod method;
mod network;
mod potentials;
mod pricing;
mod start;
#[cfg(test)]
mod tests;
mod tree;
mod wide;

pub(crate) use matching::solve;
pub(crate) use network::{Bounds, Network};
