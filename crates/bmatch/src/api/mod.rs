//! The entry points, with what they take and what they return.

pub(crate) mod assign;
pub(crate) mod certify;
pub(crate) mod error;
pub(crate) mod options;
pub(crate) mod solution;
pub(crate) mod solve;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
pub(crate) mod watch;
