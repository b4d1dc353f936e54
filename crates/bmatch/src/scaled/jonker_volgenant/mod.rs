//! Small assignments, solved straight on the matrix.

mod direct;
mod needs;
mod parts;
pub(crate) mod small;
