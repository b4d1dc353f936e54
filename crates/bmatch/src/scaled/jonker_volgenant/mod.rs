//! Small assignments, solved straight on the matrix.

mod direct;
pub(crate) mod small;
