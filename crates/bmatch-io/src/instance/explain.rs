//! Why a problem cannot be built, in the files' lines and labels.

use std::path::PathBuf;

use bmatch::{Limit, ProblemError};

use super::rules::Pairs;
use crate::edges::LineMap;
use crate::error::{Error, Fault};
use crate::labels::Labels;

/// What is left of an instance once its edges have gone to the builder.
pub(super) struct Origin {
    pub path: PathBuf,
    pub description: String,
    pub lines: LineMap,
    pub labels: Labels,
    pub forced: Pairs,
}

impl Origin {
    pub fn explain(&self, error: ProblemError) -> Error {
        let labels = &self.labels;
        let fault = match error {
            ProblemError::RepeatedPair {
                first,
                second,
                left,
                right,
            } => {
                let [first, second] =
                    [first, second].map(|edge| self.lines.iter().nth(edge).unwrap_or(0));
                let cause = format!(
                    "the pair {} has a different weight on line {first}; the file was read as: {}; \
                     if that is right, say which weight counts with --duplicates max, min, sum or last",
                    labels.shown_pair(left, right),
                    self.description
                );
                Fault::at(second, cause)
            }
            ProblemError::MinimumAboveCapacity {
                side,
                vertex,
                minimum,
                capacity,
            } => Fault::new(format!(
                "on the {side} side, {} has a minimum of {minimum}, above its capacity of {capacity}; \
                 raise --b-{side} or lower --min-{side}",
                labels.shown(side, vertex)
            )),
            ProblemError::ForcedOverCapacity {
                side,
                vertex,
                forced,
                capacity,
            } => Fault::new(format!(
                "on the {side} side, {} has a capacity of {capacity}, but --force gives it {forced}; raise --b-{side}",
                labels.shown(side, vertex)
            )),
            ProblemError::ForcedNotAnEdge { pair, left, right } => {
                let why = "has no weight in the input; list it there, or give --missing WEIGHT";
                return self.blame_forced(pair, left, right, why);
            }
            ProblemError::ForcedAndForbidden { pair, left, right } => {
                return self.blame_forced(
                    pair,
                    left,
                    right,
                    "is also ruled out, by --forbid or --map",
                );
            }
            ProblemError::MinimumAboveLimit {
                limit,
                minimum,
                capacity,
            } => {
                let advice = match limit {
                    Limit::Group { side, .. } => {
                        format!("; raise --group-b-{side} or lower --group-min-{side}")
                    }
                    Limit::Partners { side, .. } => format!(
                        "; raise --same-group-{0} or lower --from-group-{0}",
                        side.opposite()
                    ),
                    _ => String::new(),
                };
                Fault::new(format!(
                    "{} is to be at least {minimum} and at most {capacity}{advice}",
                    labels.shown_limit(limit)
                ))
            }
            ProblemError::ForcedWithoutCapacity { left, right } => Fault::new(format!(
                "the forced pair {} has a capacity of 0; raise its --b-pair",
                labels.shown_pair(left, right)
            )),
            ProblemError::WeightOverflow => Fault::new(format!(
                "{error}; if a huge number stands for no edge, leave it out with --map NUMBER=skip"
            )),
            ProblemError::TableTooLarge { .. } => Fault::new(too_large(&error)),
            other => Fault::new(other),
        };
        fault.of(&self.path)
    }

    fn blame_forced(&self, pair: usize, left: u32, right: u32, why: &str) -> Error {
        let cause = format!(
            "the forced pair {} {why}",
            self.labels.shown_pair(left, right)
        );
        (self.forced.blame(pair, &cause)).unwrap_or_else(|| Fault::new(cause).of(&self.path))
    }
}

pub(super) fn too_large(error: &ProblemError) -> String {
    format!(
        "--missing: {error}; solve with --most-pairs in its place, and share out the rest afterwards"
    )
}
