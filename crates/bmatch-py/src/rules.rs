//! Quantities, groups and the further objectives, by position; and the limits that they name.

use bmatch::{Groups, Limit, Lottery, ProblemBuilder, Side};
use numpy::ndarray::{Array2, ArrayView1};
use numpy::{IntoPyArray, PyArray2, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::SideLoads;

const SIDES: [Side; 2] = [Side::Left, Side::Right];

/// `_rules.Rules`, which Python has checked.
#[derive(FromPyObject)]
pub struct Rules<'py> {
    pair_capacity: u32,
    pair_capacities: PyReadonlyArray2<'py, i64>,
    groups: [Option<Grouping<'py>>; 2],
    keep: Option<PyReadonlyArray2<'py, i64>>,
    even: Option<usize>,
    lottery: Option<u64>,
    lottery_labels: [Option<Vec<String>>; 2],
}

/// `_groups.Grouping`.
#[derive(FromPyObject)]
struct Grouping<'py> {
    size: usize,
    of: PyReadonlyArray1<'py, i64>,
    capacity: SideLoads<'py>,
    minimum: SideLoads<'py>,
    same: Option<u32>,
    wanted: Vec<(u32, u32)>,
}

impl Rules<'_> {
    pub fn add_to(self, builder: ProblemBuilder) -> ProblemBuilder {
        let mut builder = builder
            .pair_capacity(self.pair_capacity)
            .pair_capacities(triples(&self.pair_capacities));
        for (side, grouping) in SIDES.into_iter().zip(self.groups) {
            if let Some(grouping) = grouping {
                builder = builder.groups(side, grouping.into());
            }
        }
        if let Some(kept) = &self.keep {
            builder = builder.keep(triples(kept));
        }
        if let Some(side) = self.even {
            builder = builder.even(SIDES[side]);
        }
        if let Some(seed) = self.lottery {
            let mut lottery = Lottery::new(seed);
            for (side, labels) in SIDES.into_iter().zip(self.lottery_labels) {
                if let Some(labels) = labels {
                    lottery = lottery.labels(side, labels);
                }
            }
            builder = builder.lottery(lottery);
        }
        builder
    }
}

impl From<Grouping<'_>> for Groups {
    fn from(grouping: Grouping) -> Self {
        let of = grouping.of.as_array();
        let of = of.iter().map(|&group| u32::try_from(group).ok());
        let mut groups = Groups::new(grouping.size, of.collect())
            .capacity(grouping.capacity)
            .minimum(grouping.minimum);
        if let Some(most) = grouping.same {
            groups = groups.at_most_from_one(most);
        }
        (grouping.wanted.into_iter()).fold(groups, |it, (group, n)| it.at_least_from(group, n))
    }
}

fn triples(rows: &PyReadonlyArray2<i64>) -> Vec<(u32, u32, u32)> {
    let triple = |row: ArrayView1<i64>| (row[0] as u32, row[1] as u32, row[2] as u32);
    rows.as_array().rows().into_iter().map(triple).collect()
}

/// A limit as its side, its vertex and its group, with -1 for the one that it lacks.
pub fn limit_row(limit: Limit) -> [i64; 3] {
    match limit {
        Limit::Vertex { side, vertex } => [side as i64, vertex.into(), -1],
        Limit::Group { side, group } => [side as i64, -1, group.into()],
        Limit::Partners {
            side,
            vertex,
            group,
        } => [side as i64, vertex.into(), group.into()],
        _ => unreachable!("a limit that Python cannot state"),
    }
}

pub fn limit_rows<'py, T>(py: Python<'py>, entries: &[(Limit, T)]) -> Bound<'py, PyArray2<i64>> {
    let rows = Vec::from_iter(entries.iter().map(|entry| limit_row(entry.0)));
    Array2::from(rows).into_pyarray(py)
}
