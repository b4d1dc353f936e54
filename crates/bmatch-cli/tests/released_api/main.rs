//! A program written against the last release, which uses each of its public items: every function
//! with its signature, every field and variant, and every trait that a type implements.
//!
//! The check is that it compiles. An error here is an error in some user's program, so mend the
//! library and leave these files as they are.

#![allow(unused, clippy::all)]
// A re-export that no longer leads to its original shows as this, which is otherwise a warning.
#![deny(ambiguous_glob_imports)]

mod bmatch;
mod bmatch_cli;
mod bmatch_experiments;
mod bmatch_gen;
mod bmatch_io;
mod bmatch_lp;
