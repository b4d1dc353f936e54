//! How to read a file, and what to ask of its graph.

mod columns;
mod keywords;
mod selector;
mod values;

use std::path::{Path, PathBuf};

use bmatch::Side;

pub use columns::Columns;
pub(crate) use columns::{column_name, find_column};
pub use keywords::{Decimal, Delimiter, Duplicates, Format};
pub(crate) use selector::Selector;
pub use values::{Encoding, GroupShare, LoadSource, OptionError, WeightMap};
pub(crate) use values::{is_any, whole_load};

/// The problem options of `bmatch solve`. Whatever is `None` is detected or has its default.
///
/// Each field's type parses from the text of the flag with the same name.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ProblemOptions {
    /// The most pairs that each left vertex takes; 1 by default.
    pub b_left: Option<LoadSource>,
    /// The most pairs that each right vertex takes; 1 by default.
    pub b_right: Option<LoadSource>,
    /// The fewest pairs that each left vertex takes; 0 by default.
    pub min_left: Option<LoadSource>,
    /// The fewest pairs that each right vertex takes; 0 by default.
    pub min_right: Option<LoadSource>,
    /// Whether the weights are costs.
    pub minimize: bool,
    /// Whether to take each weight's magnitude.
    pub abs: bool,
    /// The layout of the file.
    pub format: Option<Format>,
    /// The columns to read.
    pub columns: Option<Columns>,
    /// What a pair listed with different weights means; an error by default.
    pub duplicates: Option<Duplicates>,
    /// Weights for words.
    pub map: Option<WeightMap>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// The number of lines to pass over before the header or the data.
    pub skip_lines: u64,
    /// What separates cells.
    pub delimiter: Option<Delimiter>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The encoding of text with no byte-order mark, in capacity and minimum files too.
    pub encoding: Option<Encoding>,
    /// The name or number of a workbook's sheet.
    pub sheet: Option<String>,
    /// The capacity of the left vertices that the file in `b_left` leaves out.
    pub b_left_default: Option<u32>,
    /// The capacity of the right vertices that the file in `b_right` leaves out.
    pub b_right_default: Option<u32>,
    /// The minimum of the left vertices that the file in `min_left` leaves out.
    pub min_left_default: Option<u32>,
    /// The minimum of the right vertices that the file in `min_right` leaves out.
    pub min_right_default: Option<u32>,
    /// Whether the weights are gains, even where the file suggests costs or holds ranks.
    pub maximize: bool,
    /// Files of pairs that cannot be chosen, each as `FILE[:COLUMN[=VALUE]]`.
    pub forbid: Vec<PathBuf>,
    /// Files of pairs that must be chosen, each as `FILE[:COLUMN[=VALUE]]`.
    pub force: Vec<PathBuf>,
    /// The weight of every pair that is neither listed nor skipped.
    pub missing: Option<f64>,
    /// Pairs with a worse weight than this are no edges.
    pub cutoff: Option<f64>,
    /// Whether to choose as many pairs as the limits allow, and the best such matching.
    pub most_pairs: bool,
    /// How many times each pair can be used; once by default. Loads then count units.
    pub b_pair: Option<LoadSource>,
    /// The capacity of the pairs that the file in `b_pair` leaves out; 1 by default.
    pub b_pair_default: Option<u32>,
    /// Each left vertex's group, as `FILE[:COLUMN]`. A second grouping is refused.
    pub groups_left: Vec<PathBuf>,
    /// The greatest total load of each left group; no limit by default.
    pub group_b_left: Option<LoadSource>,
    /// The capacity of the groups that the file in `group_b_left` leaves out.
    pub group_b_left_default: Option<u32>,
    /// The least total load of each left group; 0 by default.
    pub group_min_left: Option<LoadSource>,
    /// The minimum of the groups that the file in `group_min_left` leaves out.
    pub group_min_left_default: Option<u32>,
    /// The most partners that a right vertex has from any one left group.
    pub same_group_left: Option<u32>,
    /// The fewest partners that each right vertex has from some left groups.
    pub from_group_left: Vec<GroupShare>,
    /// Each right vertex's group, as `FILE[:COLUMN]`. A second grouping is refused.
    pub groups_right: Vec<PathBuf>,
    /// The greatest total load of each right group; no limit by default.
    pub group_b_right: Option<LoadSource>,
    /// The capacity of the groups that the file in `group_b_right` leaves out.
    pub group_b_right_default: Option<u32>,
    /// The least total load of each right group; 0 by default.
    pub group_min_right: Option<LoadSource>,
    /// The minimum of the groups that the file in `group_min_right` leaves out.
    pub group_min_right_default: Option<u32>,
    /// The most partners that a left vertex has from any one right group.
    pub same_group_right: Option<u32>,
    /// The fewest partners that each left vertex has from some right groups.
    pub from_group_right: Vec<GroupShare>,
    /// An earlier output, of whose pairs as many as possible are kept.
    pub keep: Option<PathBuf>,
    /// The side whose loads are to be as even as possible. It implies the most pairs.
    pub even: Option<Side>,
    /// The seed of a draw among the best answers, which goes by the labels and not by their order.
    pub lottery: Option<u64>,
}

/// A limit's source, and the value for the labels that its file leaves out.
pub(crate) type LoadOption<'a> = (Option<&'a LoadSource>, Option<u32>);

/// The options about one side's groups.
pub(crate) struct GroupRules<'a> {
    pub files: &'a [PathBuf],
    /// Capacities and minimums.
    pub loads: [LoadOption<'a>; 2],
    pub same: Option<u32>,
    pub from: &'a [GroupShare],
}

impl ProblemOptions {
    /// A side's capacities and minimums, each with the value for labels that its file leaves out.
    pub(crate) fn loads(&self, side: Side) -> [LoadOption<'_>; 2] {
        match side {
            Side::Left => [
                (self.b_left.as_ref(), self.b_left_default),
                (self.min_left.as_ref(), self.min_left_default),
            ],
            Side::Right => [
                (self.b_right.as_ref(), self.b_right_default),
                (self.min_right.as_ref(), self.min_right_default),
            ],
        }
    }

    pub(crate) fn group_rules(&self, side: Side) -> GroupRules<'_> {
        match side {
            Side::Left => GroupRules {
                files: &self.groups_left,
                loads: [
                    (self.group_b_left.as_ref(), self.group_b_left_default),
                    (self.group_min_left.as_ref(), self.group_min_left_default),
                ],
                same: self.same_group_left,
                from: &self.from_group_left,
            },
            Side::Right => GroupRules {
                files: &self.groups_right,
                loads: [
                    (self.group_b_right.as_ref(), self.group_b_right_default),
                    (self.group_min_right.as_ref(), self.group_min_right_default),
                ],
                same: self.same_group_right,
                from: &self.from_group_right,
            },
        }
    }

    /// The files of loads, groups and pairs that these options name, without any `:COLUMN`.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let selected = self.selectors().map(|selector| selector.path);
        selected.chain(self.keep.as_deref())
    }

    pub(crate) fn selectors(&self) -> impl Iterator<Item = Selector<'_>> {
        let loads = [
            &self.b_left,
            &self.b_right,
            &self.min_left,
            &self.min_right,
            &self.b_pair,
            &self.group_b_left,
            &self.group_b_right,
            &self.group_min_left,
            &self.group_min_right,
        ];
        let loads = loads.into_iter().filter_map(|source| match source {
            Some(LoadSource::File(path)) => Some(path),
            _ => None,
        });
        let lists = [
            &self.forbid,
            &self.force,
            &self.groups_left,
            &self.groups_right,
        ];
        let paths = loads.chain(lists.into_iter().flatten());
        paths.map(|path| Selector::of(path))
    }
}
