//! Everything that a sweep's folder holds.

use super::{Graph, Record, Setup, Solver};
use crate::config::style::Styles;
use crate::config::{Claim, Plot};

/// A sweep's folder, read by [`load`](super::load).
#[derive(Debug, Clone, Default)]
pub struct Sweep {
    /// The stem of the config's file name.
    pub name: String,
    /// The config's `title`, by default its name.
    pub title: String,
    /// The config's `description`.
    pub description: String,
    /// The config as it was written.
    pub config_text: String,
    /// The config's `[[claim]]` tables.
    pub(crate) claims: Vec<Claim>,
    /// The config's `[[plot]]` tables.
    pub(crate) plots: Vec<Plot>,
    /// The config's `[style]` tables.
    pub(crate) styles: Styles,
    /// Where the records were measured.
    pub setups: Vec<Setup>,
    /// The records of all shards, in the plan's order: by graph, then by solver.
    pub records: Vec<Record>,
    /// What the plan asks for and the records lack.
    pub missing: Vec<Missing>,
    /// Remarks for the reader, such as records left out and why.
    pub notes: Vec<String>,
}

/// A solver on a graph with timed runs still to make.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Missing {
    /// The graph.
    pub graph: Graph,
    /// The solver.
    pub solver: Solver,
    /// Why, for example `2 of 3 runs measured` or that the program is not installed.
    pub reason: String,
}

impl Sweep {
    /// Whether the records come from more than one kind of machine.
    pub fn mixed_hardware(&self) -> bool {
        self.setups
            .windows(2)
            .any(|pair| pair[0].machine != pair[1].machine)
    }
}
