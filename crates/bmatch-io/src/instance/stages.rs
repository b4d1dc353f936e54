//! The rules that give a problem stages: quantities, groups, kept pairs, even loads and a lottery.

use std::path::Path;
use std::slice;

use bmatch::{Lottery, ProblemBuilder};

use super::grouping::{self, Grouping};
use super::rules::Pairs;
use crate::answer::Earlier;
use crate::companion::pair_lists::{PairList, Purpose};
use crate::error::{Error, Fault, Remarks};
use crate::labels::{Labels, SIDES};
use crate::options::{Encoding, LoadSource, ProblemOptions, Selector};

/// What was read for those rules.
#[derive(Debug, Clone)]
pub(super) struct Stages {
    /// `(left, right, capacity)`, from a file.
    pair_capacities: Vec<(u32, u32, u32)>,
    groupings: [Option<Grouping>; 2],
    pub earlier: Option<Earlier>,
}

impl Stages {
    /// Reads the files that go with `input`, which has these headings and this many edges.
    pub fn read(
        input: &Path,
        labels: &mut Labels,
        (headings, edge_count): (&[String; 2], usize),
        (options, encoding): (&ProblemOptions, Option<Encoding>),
        remarks: &mut Remarks,
    ) -> Result<Self, Error> {
        let mut pair_capacities = Vec::new();
        if let Some(LoadSource::File(path)) = &options.b_pair {
            let list = PairList {
                labels,
                headings,
                purpose: Purpose::Capacity,
            };
            pair_capacities =
                Pairs::read(&list, slice::from_ref(path), encoding, remarks)?.units(labels)?;
            if pair_capacities.len() < edge_count && options.b_pair_default.is_none() {
                let cause = "a pair with no capacity here can be used once; give --b-pair N or \
                    --b-pair any as well, for the pairs that the file leaves out";
                remarks.warn(Selector::of(path).path, [Fault::new(cause)]);
            }
        }
        let [left, right] = SIDES.map(|side| {
            let heading = &*headings[side as usize];
            grouping::read((input, heading), side, labels, (options, encoding), remarks)
        });
        let groupings = [left?, right?];
        let earlier = options
            .keep
            .as_deref()
            .map(|path| Earlier::read(path, labels, options, remarks));
        Ok(Self {
            pair_capacities,
            groupings,
            earlier: earlier.transpose()?,
        })
    }

    /// The heading of each side's column of groups, or empty text.
    pub fn group_headings(&self) -> [String; 2] {
        let groupings = self.groupings.each_ref();
        groupings.map(|grouping| grouping.iter().map(|grouping| &*grouping.heading).collect())
    }

    pub fn impose(
        self,
        mut builder: ProblemBuilder,
        labels: &Labels,
        options: &ProblemOptions,
    ) -> ProblemBuilder {
        match (&options.b_pair, options.b_pair_default) {
            (Some(LoadSource::Number(units)), _) => builder = builder.pair_capacity(*units),
            (_, Some(units)) => builder = builder.pair_capacity(units),
            (_, None) => {}
        }
        if !self.pair_capacities.is_empty() {
            builder = builder.pair_capacities(self.pair_capacities);
        }
        for (side, grouping) in SIDES.into_iter().zip(self.groupings) {
            if let Some(grouping) = grouping {
                builder = builder.groups(side, grouping.groups);
            }
        }
        if let Some(earlier) = &self.earlier {
            builder = builder.keep(earlier.present());
        }
        if let Some(side) = options.even {
            builder = builder.even(side);
        }
        if let Some(seed) = options.lottery {
            let lottery = SIDES.into_iter().fold(Lottery::new(seed), |lottery, side| {
                let vertices = 0..labels.count(side) as u32;
                lottery.labels(side, vertices.map(|vertex| labels.get(side, vertex)))
            });
            builder = builder.lottery(lottery);
        }
        builder
    }
}
