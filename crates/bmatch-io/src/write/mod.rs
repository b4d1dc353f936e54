//! Writing files: whole or not at all, and safe to open in a spreadsheet.

pub(crate) mod atomic;
pub(crate) mod cell;
pub(crate) mod graph;
pub(crate) mod problem;
pub(crate) mod sheets;
