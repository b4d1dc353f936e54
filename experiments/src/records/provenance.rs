//! The build and the machine behind a measurement. Nothing here names a host, a user or a path.

use serde::{Deserialize, Serialize};

/// A build on a machine. Times compare only within one setup.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    /// The program that measured.
    pub build: Build,
    /// The hardware that it ran on.
    pub machine: Machine,
    /// When measuring began, in UTC, as `2026-01-31T12:00:00Z`.
    pub started: String,
}

/// A compiled `bmatch`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Build {
    /// A hash of the measured code, the compiler and its settings.
    pub id: String,
    /// The package version.
    pub version: String,
    /// The commit, with `-modified` if the measured code differed from it.
    pub commit: Option<String>,
    /// What `rustc --version` printed.
    pub compiler: String,
    /// Cargo's profile: `release` or `debug`.
    pub profile: String,
    /// The back end of the `lp` solver.
    pub lp_backend: String,
}

/// A kind of computer. Two equal nodes of a cluster are one machine.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    /// The processor's model name.
    pub cpu: String,
    /// The number of threads that the sweep was allowed to run at once.
    pub threads: usize,
    /// The memory, to the nearest GiB.
    pub memory_gib: Option<u64>,
    /// The operating system and the architecture.
    pub system: String,
}
