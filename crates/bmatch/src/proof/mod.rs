//! What the exact algorithms share at the end: a best matching, and values in floats that prove it.

mod least_values;
pub(crate) mod outcome;
