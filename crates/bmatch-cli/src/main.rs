//! The `bmatch` command.

fn main() {}
