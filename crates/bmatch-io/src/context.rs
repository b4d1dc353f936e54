//! What was stated or read that a built problem no longer says, and an account of its answer needs.

use bmatch::{Loads, Side, Solution};

use crate::answer::{Changes, Earlier};
use crate::choices::Choices;
use crate::labels::Labels;

/// The part of an instance that outlasts the building of its problem.
#[derive(Debug, Clone)]
pub struct Context {
    pub(crate) capacities: [Loads; 2],
    /// The ranks, if the input holds ranked choices.
    pub choices: Option<Choices>,
    /// The pairs that `--forbid` rules out.
    pub forbidden: Vec<(u32, u32)>,
    /// Those that `--map` does, if there are minimums that this may keep from being met.
    pub skipped: Vec<(u32, u32)>,
    /// Whether pairs were given a capacity, so that outputs have amounts.
    pub has_amounts: bool,
    /// Whether they were not, though the loads look like quantities of goods.
    pub seems_quantities: bool,
    pub(crate) wording: Wording,
    pub(crate) earlier: Option<Earlier>,
}

/// The input's own headings and words. A heading that it lacks is empty.
#[derive(Debug, Clone)]
pub(crate) struct Wording {
    pub sides: [String; 2],
    pub groups: [String; 2],
    pub weight: String,
    /// Each word with the weight that `--map` gave it.
    pub words: Vec<(String, f64)>,
    /// The weight of the pairs that are not listed.
    pub missing: Option<f64>,
}

impl Context {
    /// A vertex's capacity as it was stated, which may be more than its edges can use.
    pub fn capacity(&self, side: Side, vertex: u32) -> u32 {
        match &self.capacities[side as usize] {
            Loads::Same(capacity) => *capacity,
            Loads::Each(capacities) => capacities[vertex as usize],
        }
    }

    /// How an answer differs from the one that was to be kept, if there was one.
    pub fn changes(&self, solution: &Solution, labels: &Labels) -> Option<Changes> {
        Some(self.earlier.as_ref()?.changes(solution, labels))
    }
}
