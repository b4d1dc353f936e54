//! How an answer is spread over one side, and who is served worst.

use std::collections::BTreeMap;

use bmatch::{Problem, Side, Solution};
use bmatch_io::{Context, Labels, Share};

use crate::figures::{count, mean};

/// Up to this many different loads are counted one by one.
const MOST_LISTED: usize = 6;

/// Means that differ by less, relatively, differ by the rounding of their sums.
const ROUNDING: f64 = 1e-12;

pub struct Spread {
    /// The number of vertices with each load.
    pub loads: BTreeMap<u64, usize>,
    pub group_loads: Option<Vec<u64>>,
    /// The vertices below their stated capacity. Those that ran out of edges count: a paper that
    /// wants three reviews and has two bids is one that its organiser must hear of.
    pub spare: Vec<u32>,
    /// The vertices with no pair, though their capacity is not 0.
    unserved: Vec<u32>,
    /// The worst mean weight of any other vertex's pairs, and those that have it.
    pub worst: Option<(f64, Vec<u32>)>,
}

impl Spread {
    pub fn new(problem: &Problem, solution: &Solution, context: &Context, side: Side) -> Self {
        let shares = Share::of_each(problem, solution, side);
        let those = |is_one: &dyn Fn(u32, &Share) -> bool| {
            let vertices = (0..)
                .zip(&shares)
                .filter(|(vertex, share)| is_one(*vertex, share));
            Vec::from_iter(vertices.map(|(vertex, _)| vertex))
        };
        let mut loads = BTreeMap::new();
        shares
            .iter()
            .for_each(|share| *loads.entry(share.load).or_default() += 1);
        let mean = |share: &Share| (share.load > 0).then(|| share.weight / share.load as f64);
        let worse = if problem.minimizes() {
            f64::max
        } else {
            f64::min
        };
        let worst = shares.iter().filter_map(mean).reduce(worse).map(|worst| {
            let is_worst = |mean: f64| (mean - worst).abs() <= ROUNDING * worst.abs();
            (worst, those(&|_, share| mean(share).is_some_and(is_worst)))
        });
        Self {
            loads,
            group_loads: Share::group_loads(problem, side, &shares),
            spare: those(&|vertex, share| share.load < context.capacity(side, vertex).into()),
            unserved: those(&|vertex, share| share.load == 0 && context.capacity(side, vertex) > 0),
            worst,
        }
    }

    /// `left: 1 with 0, 4 with 3`.
    pub fn tell_loads(&self, side: Side) -> String {
        let each = |(&load, &vertices): (&u64, &usize)| {
            format!("{} with {}", count(vertices), count(load))
        };
        let parts = match (self.loads.first_key_value(), self.loads.last_key_value()) {
            (Some(least), Some(most)) if self.loads.len() > MOST_LISTED => {
                format!(
                    "from {} to {}, median {}",
                    each(least),
                    each(most),
                    count(self.median())
                )
            }
            (Some((&load, _)), _) if self.loads.len() == 1 => format!("all with {}", count(load)),
            (Some(_), _) => Vec::from_iter(self.loads.iter().map(each)).join(", "),
            (None, _) => "no vertices".to_owned(),
        };
        format!("{side}: {parts}")
    }

    /// The lower one, if there are two.
    fn median(&self) -> u64 {
        let (half, mut passed) = (self.loads.values().sum::<usize>().div_ceil(2), 0);
        let middle = self.loads.iter().find(|&(_, vertices)| {
            passed += vertices;
            passed >= half
        });
        middle.map_or(0, |(&load, _)| load)
    }

    /// `left groups: from 2 (North) to 5 (East and West)`.
    pub fn tell_group_loads(&self, side: Side, labels: &Labels) -> Option<String> {
        let loads = self.group_loads.as_ref()?;
        let (&least, &most) = (loads.iter().min()?, loads.iter().max()?);
        let named = |load: u64| {
            let groups = (0..)
                .zip(loads)
                .filter_map(|(group, &own)| (own == load).then_some(group));
            format!(
                "{} ({})",
                count(load),
                labels.list_groups(side, &Vec::from_iter(groups))
            )
        };
        Some(match least == most {
            true => format!("{side} groups: all with {}", count(least)),
            false => format!("{side} groups: from {} to {}", named(least), named(most)),
        })
    }

    /// `left: nothing for R5; mean weight 0.69 for R4`.
    pub fn tell_worst(&self, side: Side, labels: &Labels) -> String {
        let mut parts = Vec::new();
        if !self.unserved.is_empty() {
            parts.push(format!("nothing for {}", labels.list(side, &self.unserved)));
        }
        let served = self
            .loads
            .range(1..)
            .map(|(_, vertices)| vertices)
            .sum::<usize>();
        parts.extend(self.worst.iter().map(|(weight, worst)| {
            let whom = match worst.len() == served && served > 1 {
                true if !self.loads.contains_key(&0) => "all".to_owned(),
                true => "all the others".to_owned(),
                false => labels.list(side, worst),
            };
            format!("mean weight {} for {whom}", mean(*weight))
        }));
        let parts = if parts.is_empty() {
            "none".to_owned()
        } else {
            parts.join("; ")
        };
        format!("{side}: {parts}")
    }
}
