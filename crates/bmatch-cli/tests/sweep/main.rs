//! `bmatch sweep` and `bmatch init`, run as a user runs them.

mod cluster;
#[cfg(unix)]
mod daily;
#[cfg(unix)]
mod failures;
mod files;
#[cfg(unix)]
mod isolation;
mod lab;
#[cfg(unix)]
mod outside;
#[cfg(unix)]
mod own;
mod results;
mod resume;
mod rules;
#[cfg(unix)]
mod seeds;
#[cfg(unix)]
mod unruly;
