//! The files that go with the main one: loads, groups, and lists of pairs.

pub(crate) mod groups;
mod load_columns;
pub(crate) mod loads;
mod open;
pub(crate) mod pair_lists;

pub(crate) use open::read_rows;
