//! Edges and loads on flat arrays, and scans of them.

pub(crate) mod adjacency;
pub(crate) mod edge_set;
pub(crate) mod grid;
pub(crate) mod quota;
pub(crate) mod scan;
mod transpose;
