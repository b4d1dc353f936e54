//! The problem options for quantities, groups, repairs, even loads and a lottery.

use std::path::PathBuf;

use bmatch::Side;
use bmatch_io::{GroupShare, LoadSource, ProblemOptions};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::exit::Failure;

const RULES: &str = "Quantities, groups and further goals";

#[derive(clap::Args)]
pub struct RuleArgs {
    /// How many times a pair can be used; loads then count units, and outputs have amounts [default: 1]
    #[arg(long, value_name = "N|any|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = RULES)]
    b_pair: Vec<LoadSource>,
    /// Each left vertex's group, such as its institution
    #[arg(long, value_name = "FILE[:COLUMN]", help_heading = RULES)]
    groups_left: Vec<PathBuf>,
    /// Each right vertex's group, such as its supervisor
    #[arg(long, value_name = "FILE[:COLUMN]", help_heading = RULES)]
    groups_right: Vec<PathBuf>,
    /// The greatest total load of each left group
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = RULES)]
    group_b_left: Vec<LoadSource>,
    /// The greatest total load of each right group
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = RULES)]
    group_b_right: Vec<LoadSource>,
    /// The least total load of each left group
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = RULES)]
    group_min_left: Vec<LoadSource>,
    /// The least total load of each right group
    #[arg(long, value_name = "N|FILE[:COLUMN]", allow_negative_numbers = true, help_heading = RULES)]
    group_min_right: Vec<LoadSource>,
    /// At most N of a right vertex's partners come from one left group
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = RULES)]
    same_group_left: Option<u32>,
    /// At most N of a left vertex's partners come from one right group
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = RULES)]
    same_group_right: Option<u32>,
    /// At least N of each right vertex's partners come from this left group
    #[arg(long, value_name = "GROUP=N", help_heading = RULES)]
    from_group_left: Vec<GroupShare>,
    /// At least N of each left vertex's partners come from this right group
    #[arg(long, value_name = "GROUP=N", help_heading = RULES)]
    from_group_right: Vec<GroupShare>,
    /// Keep as many pairs of this earlier output as possible, and then seek the best weight
    #[arg(long, value_name = "FILE", help_heading = RULES)]
    keep: Option<PathBuf>,
    /// Spread the loads of a side as evenly as possible; implies --most-pairs
    #[arg(long, value_name = "left|right", value_parser = side(), hide_possible_values = true, help_heading = RULES)]
    even: Option<Side>,
    /// Draw among the best answers, by this whole number and the labels, whatever the order of rows
    #[arg(long, value_name = "SEED", value_parser = seed, allow_negative_numbers = true, help_heading = RULES)]
    lottery: Option<u64>,
}

fn seed(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number from 0 to 2^64 - 1")
}

fn side() -> impl TypedValueParser<Value = Side> {
    PossibleValuesParser::new(["left", "right"]).map(|side| {
        if side == "left" {
            Side::Left
        } else {
            Side::Right
        }
    })
}

/// What one load option was given: its source, and beside a file the number for the other labels.
pub fn loads(
    flag: &str,
    given: &[LoadSource],
) -> Result<(Option<LoadSource>, Option<u32>), Failure> {
    use LoadSource::{File, Number};
    match given {
        [] | [_] => Ok((given.first().cloned(), None)),
        [file @ File(_), Number(load)] | [Number(load), file @ File(_)] => {
            Ok((Some(file.clone()), Some(*load)))
        }
        _ => Err(Failure::bad_input(format!(
            "--{flag} takes one number, one file, or one of each"
        ))),
    }
}

impl RuleArgs {
    pub fn apply(&self, options: &mut ProblemOptions) -> Result<(), Failure> {
        (options.b_pair, options.b_pair_default) = loads("b-pair", &self.b_pair)?;
        options.groups_left = self.groups_left.clone();
        (options.group_b_left, options.group_b_left_default) =
            loads("group-b-left", &self.group_b_left)?;
        (options.group_min_left, options.group_min_left_default) =
            loads("group-min-left", &self.group_min_left)?;
        options.same_group_left = self.same_group_left;
        options.from_group_left = self.from_group_left.clone();
        options.groups_right = self.groups_right.clone();
        (options.group_b_right, options.group_b_right_default) =
            loads("group-b-right", &self.group_b_right)?;
        (options.group_min_right, options.group_min_right_default) =
            loads("group-min-right", &self.group_min_right)?;
        options.same_group_right = self.same_group_right;
        options.from_group_right = self.from_group_right.clone();
        options.keep = self.keep.clone();
        options.even = self.even;
        options.lottery = self.lottery;
        Ok(())
    }
}
