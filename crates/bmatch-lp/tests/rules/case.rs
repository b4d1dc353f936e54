//! A problem with rules as plain lists, so that the oracle needs nothing from the library.

use std::collections::BTreeMap;

use bmatch::{Groups, Limit, Lottery, Objective, Problem, ProblemError, Side};

pub const SIDES: [Side; 2] = [Side::Left, Side::Right];
pub const ANY: u32 = u32::MAX;

/// A left vertex and a right one.
pub type Pair = [u32; 2];

#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub least: u32,
    pub most: u32,
}

#[derive(Clone, Debug)]
pub struct Grouping {
    pub of: Vec<Option<u32>>,
    pub totals: Vec<Range>,
    /// The most that a vertex of the other side takes from one group.
    pub same: Option<u32>,
    /// The least that it takes from a group.
    pub from: BTreeMap<u32, u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub weights: BTreeMap<Pair, f64>,
    pub loads: [Vec<Range>; 2],
    pub groupings: [Option<Grouping>; 2],
    pub usual_pair_capacity: u32,
    pub pair_capacities: BTreeMap<Pair, u32>,
    pub forbidden: Vec<Pair>,
    pub forced: Vec<Pair>,
    pub kept: Option<Vec<(Pair, u32)>>,
    pub most_pairs: bool,
    pub even: Option<Side>,
    pub minimize: bool,
    pub lottery: Option<u64>,
}

/// A pair that may be chosen, and how often.
pub struct Choice {
    pub pair: Pair,
    pub weight: f64,
    pub amount: Range,
}

/// A limit on the sum of the amounts of some choices.
pub struct Row {
    pub limit: Limit,
    pub members: Vec<usize>,
    pub range: Range,
}

impl Case {
    /// The library's problem, in which vertex `v` of side `s` has the place `places[s][v]`.
    pub fn problem_in_order(&self, places: &[Vec<u32>; 2]) -> Result<Problem, ProblemError> {
        let place = |pair: &Pair| (places[0][pair[0] as usize], places[1][pair[1] as usize]);
        let with = |pair: &Pair, units: u32| (place(pair).0, place(pair).1, units);
        let edges = self.weights.iter();
        let mut builder = Problem::builder(places[0].len(), places[1].len())
            .edges(edges.map(|(pair, &weight)| (place(pair).0, place(pair).1, weight)))
            .pair_capacity(self.usual_pair_capacity)
            .pair_capacities(self.pair_capacities.iter().map(|(p, &n)| with(p, n)))
            .forbid(self.forbidden.iter().map(place))
            .force(self.forced.iter().map(place))
            .most_pairs(self.most_pairs)
            .minimize(self.minimize);
        let mut lottery = Lottery::new(self.lottery.unwrap_or(0));
        for (s, side) in SIDES.into_iter().enumerate() {
            let mut order = Vec::from_iter(0..places[s].len());
            order.sort_by_key(|&vertex| places[s][vertex]);
            let loads = || order.iter().map(|&vertex| self.loads[s][vertex]);
            builder = builder
                .capacity(side, Vec::from_iter(loads().map(|range| range.most)))
                .minimum(side, Vec::from_iter(loads().map(|range| range.least)));
            lottery = lottery.labels(side, order.iter().map(|vertex| format!("v{vertex}")));
            if let Some(grouping) = &self.groupings[s] {
                builder = builder.groups(side, grouping.in_order(&order));
            }
        }
        if let Some(kept) = &self.kept {
            builder = builder.keep(kept.iter().map(|(pair, units)| with(pair, *units)));
        }
        if let Some(side) = self.even {
            builder = builder.even(side);
        }
        if self.lottery.is_some() {
            builder = builder.lottery(lottery);
        }
        builder.build()
    }

    pub fn places(&self) -> [Vec<u32>; 2] {
        [0, 1].map(|s| (0..self.loads[s].len() as u32).collect())
    }

    pub fn problem(&self) -> Result<Problem, ProblemError> {
        self.problem_in_order(&self.places())
    }

    pub fn pair_capacity(&self, pair: &Pair) -> u32 {
        *(self.pair_capacities.get(pair)).unwrap_or(&self.usual_pair_capacity)
    }

    pub fn choices(&self) -> Vec<Choice> {
        let allowed = (self.weights.iter()).filter(|(pair, _)| !self.forbidden.contains(pair));
        let choice = |(&pair, &weight)| Choice {
            pair,
            weight,
            amount: Range {
                least: self.forced.contains(&pair).into(),
                most: self.pair_capacity(&pair),
            },
        };
        allowed.map(choice).collect()
    }

    /// Every limit on a vertex, on a group, and on a vertex's partners from a group.
    pub fn rows(&self) -> Vec<Row> {
        let (choices, mut rows) = (self.choices(), Vec::new());
        let mut add = |limit, range, has: &dyn Fn(Pair) -> bool| {
            let members = (0..choices.len()).filter(|&k| has(choices[k].pair));
            rows.push(Row {
                limit,
                members: members.collect(),
                range,
            });
        };
        for (s, side) in SIDES.into_iter().enumerate() {
            for (vertex, &range) in (0..).zip(&self.loads[s]) {
                add(Limit::Vertex { side, vertex }, range, &|p| p[s] == vertex);
            }
            let Some(grouping) = &self.groupings[s] else {
                continue;
            };
            for (group, &total) in (0..).zip(&grouping.totals) {
                let is_member = |pair: Pair| grouping.of[pair[s] as usize] == Some(group);
                add(Limit::Group { side, group }, total, &is_member);
                let share = Range {
                    least: grouping.from.get(&group).copied().unwrap_or(0),
                    most: grouping.same.unwrap_or(ANY),
                };
                for vertex in 0..self.loads[1 - s].len() as u32 {
                    let side = SIDES[1 - s];
                    let limit = Limit::Partners {
                        side,
                        vertex,
                        group,
                    };
                    add(limit, share, &|p| is_member(p) && p[1 - s] == vertex);
                }
            }
        }
        rows
    }

    /// The objectives in order, but for the lottery, whose tickets only the library knows.
    pub fn objectives(&self) -> Vec<Objective> {
        let wanted = [
            (Objective::MostPairs, self.most_pairs || self.even.is_some()),
            (Objective::Kept, self.kept.is_some()),
            (Objective::Even, self.even.is_some()),
            (Objective::Weight, true),
        ];
        Vec::from_iter(wanted.into_iter().filter(|it| it.1).map(|it| it.0))
    }

    pub fn kept_units(&self, pair: Pair) -> f64 {
        let entries = self.kept.iter().flatten().filter(|entry| entry.0 == pair);
        entries.map(|entry| f64::from(entry.1)).sum()
    }

    pub fn sense(&self) -> f64 {
        if self.minimize { -1.0 } else { 1.0 }
    }

    /// An objective's value, as a gain, when the choices have these amounts.
    pub fn value(&self, objective: Objective, amounts: &[u32]) -> f64 {
        let choices = self.choices();
        let used = || choices.iter().zip(amounts.iter().map(|&x| f64::from(x)));
        match (objective, self.even) {
            (Objective::MostPairs, _) => used().map(|(_, x)| x).sum(),
            (Objective::Kept, _) => used().map(|(c, x)| x.min(self.kept_units(c.pair))).sum(),
            (Objective::Even, Some(side)) => {
                let mut loads = vec![0.0; self.loads[side as usize].len()];
                used().for_each(|(c, x)| loads[c.pair[side as usize] as usize] += x);
                -loads.iter().map(|load| load * load).sum::<f64>()
            }
            _ => used().map(|(c, x)| self.sense() * c.weight * x).sum(),
        }
    }

    /// The same problem with every quantity `factor` times as large.
    pub fn magnified(mut self, factor: u32) -> Self {
        let scale = |units: &mut u32| *units = units.saturating_mul(factor);
        let mut ranges = Vec::from_iter(self.loads.iter_mut().flatten());
        for grouping in self.groupings.iter_mut().flatten() {
            ranges.extend(&mut grouping.totals);
            grouping.same.iter_mut().for_each(scale);
            grouping.from.values_mut().for_each(scale);
        }
        for range in ranges {
            scale(&mut range.least);
            scale(&mut range.most);
        }
        scale(&mut self.usual_pair_capacity);
        self.pair_capacities.values_mut().for_each(scale);
        (self.kept.iter_mut().flatten()).for_each(|entry| scale(&mut entry.1));
        self
    }
}

impl Grouping {
    fn in_order(&self, vertices: &[usize]) -> Groups {
        let of = vertices.iter().map(|&vertex| self.of[vertex]).collect();
        let mut groups = Groups::new(self.totals.len(), of)
            .capacity(Vec::from_iter(self.totals.iter().map(|range| range.most)))
            .minimum(Vec::from_iter(self.totals.iter().map(|range| range.least)));
        if let Some(most) = self.same {
            groups = groups.at_most_from_one(most);
        }
        (self.from.iter()).fold(groups, |it, (&group, &n)| it.at_least_from(group, n))
    }
}
