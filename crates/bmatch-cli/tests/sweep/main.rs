//! `bmatch sweep` and `bmatch init`, run as a user runs them.

mod cluster;
#[cfg(unix)]
mod isolation;
mod lab;
#[cfg(unix)]
mod outside;
mod results;
mod resume;
