//! The keys of a graph's further rules: quantities, groups, kept pairs, even loads and a lottery.
//!
//! Those that name files go to the reader. The runner imposes the others itself.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use bmatch::Side;
use bmatch_io::{LoadSource, ProblemOptions};

use super::table::{Fault, Table};
use crate::parameters::Parameters;

/// The keys of any graph.
pub(super) const KEYS: &[&str] = &[
    "most_pairs",
    "b_pair",
    "groups_left",
    "groups_right",
    "group_b_left",
    "group_b_right",
    "group_min_left",
    "group_min_right",
    "same_group_left",
    "same_group_right",
    "from_group_left",
    "from_group_right",
    "keep",
    "even",
    "lottery",
];

/// The keys that complete a file of limits.
pub(super) const DEFAULT_KEYS: &[&str] = &[
    "b_pair_default",
    "group_b_left_default",
    "group_b_right_default",
    "group_min_left_default",
    "group_min_right_default",
];

const SIDES: [Side; 2] = [Side::Left, Side::Right];
const RANDOM: &str = "random:";
const DROPPED: &str = "dropped:";
const MAX_GROUPS: u32 = 10_000_000;

/// The rules that need no file.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Imposed {
    pub most_pairs: bool,
    pub pair_capacity: Option<PairCapacity>,
    pub groups: [Option<DrawnGroups>; 2],
    /// The optimum is to be kept after so many of its left vertices drop out.
    pub dropped: Option<u32>,
    pub even: Option<Side>,
    pub lottery: Option<u64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PairCapacity {
    Same(u32),
    /// Uniform from 1 to this.
    Random(u32),
}

/// Groups to which each vertex is as likely to belong.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct DrawnGroups {
    pub count: u32,
    pub capacity: u32,
    pub minimum: u32,
    pub same: u32,
    /// Groups from 0, each with the least that a vertex has from it.
    pub from: Vec<(u32, u32)>,
}

/// One row of a `[[graph]]` table.
struct Keys<'a> {
    table: &'a Table,
    row: &'a Parameters,
}

pub(super) fn of_generated(table: &Table, row: &Parameters) -> Result<Imposed, Fault> {
    let keys = Keys { table, row };
    let mut rules = keys.drawn()?;
    for (key, is_drawn, form) in [
        ("groups_left", rules.groups[0].is_some(), RANDOM),
        ("groups_right", rules.groups[1].is_some(), RANDOM),
        ("keep", rules.dropped.is_some(), DROPPED),
    ] {
        if table.has(key) && !is_drawn {
            return Err(table.fault(key, format_args!("a generated graph takes \"{form}N\"")));
        }
    }
    if rules.pair_capacity.is_none() {
        rules.pair_capacity = keys.number("b_pair")?.map(PairCapacity::Same);
    }
    rules.most_pairs = table.parse(row, "most_pairs")?.unwrap_or_default();
    (rules.even, rules.lottery) = (keys.even()?, table.parse(row, "lottery")?);
    Ok(rules)
}

/// Sets the reader's `options`, and gives the rules that are drawn from the seed instead.
pub(super) fn of_file(
    table: &Table,
    row: &Parameters,
    base: &Path,
    options: &mut ProblemOptions,
) -> Result<Imposed, Fault> {
    let keys = Keys { table, row };
    let rules = keys.drawn()?;
    let path = |key| Ok::<_, Fault>(table.parse(row, key)?.map(|it: PathBuf| base.join(it)));
    let source = |key| {
        Ok::<_, Fault>(table.parse(row, key)?.map(|source| match source {
            LoadSource::File(path) => LoadSource::File(base.join(path)),
            number => number,
        }))
    };
    if rules.pair_capacity.is_none() {
        options.b_pair = source("b_pair")?;
    }
    if rules.groups[0].is_none() {
        options.groups_left.extend(path("groups_left")?);
        options.group_b_left = source("group_b_left")?;
        options.group_min_left = source("group_min_left")?;
        options.same_group_left = keys.number("same_group_left")?;
        options.from_group_left = keys.shares("from_group_left", |it| it.parse().ok())?;
    }
    if rules.groups[1].is_none() {
        options.groups_right.extend(path("groups_right")?);
        options.group_b_right = source("group_b_right")?;
        options.group_min_right = source("group_min_right")?;
        options.same_group_right = keys.number("same_group_right")?;
        options.from_group_right = keys.shares("from_group_right", |it| it.parse().ok())?;
    }
    if rules.dropped.is_none() {
        options.keep = path("keep")?;
    }
    for key in DEFAULT_KEYS.iter().filter(|key| table.has(key)) {
        let completed = key.trim_end_matches("_default");
        if keys.text(completed).is_none_or(|it| it.starts_with(RANDOM))
            || !matches!(source(completed)?, Some(LoadSource::File(_)))
        {
            return Err(table.fault(key, format_args!("needs a file in `{completed}`")));
        }
    }
    options.b_pair_default = keys.number("b_pair_default")?;
    options.group_b_left_default = keys.number("group_b_left_default")?;
    options.group_b_right_default = keys.number("group_b_right_default")?;
    options.group_min_left_default = keys.number("group_min_left_default")?;
    options.group_min_right_default = keys.number("group_min_right_default")?;
    options.most_pairs = table.parse(row, "most_pairs")?.unwrap_or_default();
    (options.even, options.lottery) = (keys.even()?, table.parse(row, "lottery")?);
    Ok(rules)
}

impl Keys<'_> {
    fn text(&self, key: &str) -> Option<String> {
        self.row.get(key).map(ToString::to_string)
    }

    fn drawn(&self) -> Result<Imposed, Fault> {
        let [left, right] = SIDES.map(|side| self.groups(side));
        let most = self.after(RANDOM, "b_pair", u32::MAX - 1)?;
        Ok(Imposed {
            pair_capacity: most.map(PairCapacity::Random),
            groups: [left?, right?],
            dropped: self.after(DROPPED, "keep", u32::MAX - 1)?,
            ..Imposed::default()
        })
    }

    /// The number after a `prefix`, if the key's value has that prefix.
    fn after(&self, prefix: &str, key: &str, most: u32) -> Result<Option<u32>, Fault> {
        let read = |text: &str| match LoadSource::from_str(text) {
            Ok(LoadSource::Number(number @ 1..)) if number <= most => Ok(number),
            _ => Err(self.table.fault(
                key,
                format_args!("needs a whole number from 1 to {most} in \"{prefix}N\""),
            )),
        };
        let text = self.text(key).unwrap_or_default();
        text.strip_prefix(prefix).map(read).transpose()
    }

    fn number(&self, key: &str) -> Result<Option<u32>, Fault> {
        match self.table.parse(self.row, key)? {
            None => Ok(None),
            Some(LoadSource::Number(number)) => Ok(Some(number)),
            Some(_) => Err(self.table.fault(key, "expected a whole number or \"any\"")),
        }
    }

    fn even(&self) -> Result<Option<Side>, Fault> {
        let side = |text: String| {
            let side = SIDES.into_iter().find(|side| side.to_string() == text);
            side.ok_or_else(|| self.table.fault("even", "expected \"left\" or \"right\""))
        };
        self.text("even").map(side).transpose()
    }

    /// Reads `GROUP=N,GROUP=N`, in which a group's name may have commas of its own.
    fn shares<T>(&self, key: &str, read: impl Fn(&str) -> Option<T>) -> Result<Vec<T>, Fault> {
        let (mut shares, mut pending) = (Vec::new(), Vec::new());
        let text = self.text(key);
        for piece in text.iter().flat_map(|text| text.split(',')) {
            pending.push(piece);
            if let Some(share) = read(&pending.join(",")) {
                shares.push(share);
                pending.clear();
            }
        }
        let form = "expected GROUP=N, or several with commas; drawn groups count from 1";
        (pending.is_empty().then_some(shares)).ok_or_else(|| self.table.fault(key, form))
    }

    fn groups(&self, side: Side) -> Result<Option<DrawnGroups>, Fault> {
        let [groups, capacity, minimum, same, from] =
            ["groups", "group_b", "group_min", "same_group", "from_group"]
                .map(|key| format!("{key}_{side}"));
        let mut limits = [&capacity, &minimum, &same, &from].into_iter();
        if !self.table.has(&groups)
            && let Some(key) = limits.find(|key| self.table.has(key))
        {
            return Err(self.table.fault(key, format_args!("needs `{groups}`")));
        }
        let Some(count) = self.after(RANDOM, &groups, MAX_GROUPS)? else {
            return Ok(None);
        };
        let share = |text: &str| {
            let (group, least) = text.split_once('=')?;
            let group = group.trim().parse::<u32>().ok()?.checked_sub(1)?;
            (group < count).then_some((group, least.trim().parse().ok()?))
        };
        let drawn = DrawnGroups {
            count,
            capacity: self.number(&capacity)?.unwrap_or(u32::MAX),
            minimum: self.number(&minimum)?.unwrap_or(0),
            same: self.number(&same)?.unwrap_or(u32::MAX),
            from: self.shares(&from, share)?,
        };
        let above = |key, limit| Err(self.table.fault(key, format_args!("is above `{limit}`")));
        if drawn.minimum > drawn.capacity {
            above(&minimum, &capacity)
        } else if drawn.from.iter().any(|share| share.1 > drawn.same) {
            above(&from, &same)
        } else {
            Ok(Some(drawn))
        }
    }
}
