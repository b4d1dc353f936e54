//! The rules that take a problem beyond b-matching and leave it a flow: quantities, groups, pairs to
//! keep, even loads and a lottery. A problem with any of them is solved in stages.

mod groups;
mod limit;
mod lottery;

pub use groups::Groups;
pub use limit::{Limit, Objective};
pub use lottery::Lottery;

use super::weights::MAX_TOTAL;
use super::{Problem, ProblemBuilder, ProblemError, Side};
use crate::graph::adjacency::Adjacency;

/// Dual values must be able to outweigh the weights, twice over.
const HEADROOM: f64 = 1024.0;

/// A left vertex, a right vertex and a number of units.
type Triple = (u32, u32, u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Policy {
    /// `None` stands for 1.
    pair_capacity: Option<u32>,
    /// These and `kept` are in order once the problem is built.
    pair_capacities: Vec<Triple>,
    groups: [Option<Groups>; 2],
    grouped_twice: Option<Side>,
    kept: Option<Vec<Triple>>,
    even: Option<Side>,
    lottery: Option<Lottery>,
}

impl ProblemBuilder {
    /// Sets how many times a pair can be used. The default is 1, and `u32::MAX` is no limit. Loads
    /// then count units, and a forced pair has at least one.
    pub fn pair_capacity(mut self, units: u32) -> Self {
        self.policy.pair_capacity = (units != 1).then_some(units);
        self
    }

    /// Gives pairs capacities of their own, as `(left, right, units)`. They need not be edges.
    pub fn pair_capacities(mut self, pairs: impl IntoIterator<Item = (u32, u32, u32)>) -> Self {
        self.policy.pair_capacities.extend(pairs);
        self
    }

    /// Groups the vertices of a side. A side can have one grouping: limits on two that cross are
    /// no flow.
    pub fn groups(mut self, side: Side, groups: Groups) -> Self {
        if self.policy.groups[side as usize].replace(groups).is_some() {
            self.policy.grouped_twice = Some(side);
        }
        self
    }

    /// Keeps as much as possible of an earlier answer, given as `(left, right, amount)`, and only
    /// then seeks the best weight. Its pairs need not be edges.
    pub fn keep(mut self, pairs: impl IntoIterator<Item = (u32, u32, u32)>) -> Self {
        self.policy.kept.get_or_insert_default().extend(pairs);
        self
    }

    /// Asks for most pairs, then for the least sum of squared loads on a side, and only then for
    /// the best weight.
    pub fn even(mut self, side: Side) -> Self {
        self.policy.even = Some(side);
        self
    }

    /// Draws among the best answers.
    pub fn lottery(mut self, lottery: Lottery) -> Self {
        self.policy.lottery = Some(lottery);
        self
    }
}

impl Policy {
    /// Finds the faults that show without the edges, and puts the lists in order.
    pub fn validated(mut self, counts: [usize; 2]) -> Result<Self, ProblemError> {
        if let Some(side) = self.grouped_twice {
            return Err(ProblemError::CrossingGroups { side });
        }
        for (side, count) in Side::BOTH.into_iter().zip(counts) {
            if let Some(groups) = &self.groups[side as usize] {
                groups.validate(side, count)?;
            }
        }
        let mut listed = self.kept.iter().flatten().chain(&self.pair_capacities);
        let is_beyond = |it: &&Triple| it.0 as usize >= counts[0] || it.1 as usize >= counts[1];
        if let Some(&(left, right, _)) = listed.find(is_beyond) {
            return Err(ProblemError::ListedPairOutOfRange { left, right });
        }
        let is_same = |a: &Triple, b: &Triple| (a.0, a.1) == (b.0, b.1);
        self.pair_capacities.sort_unstable();
        if let Some(&[(left, right, _), _, ..]) =
            (self.pair_capacities.chunk_by(is_same)).find(|it| it.len() > 1)
        {
            return Err(ProblemError::RepeatedPairCapacity { left, right });
        }
        if let Some(kept) = &mut self.kept {
            kept.sort_unstable();
            let add = |a: Triple, b: &Triple| (a.0, a.1, a.2.saturating_add(b.2));
            *kept = (kept
                .chunk_by(is_same)
                .map(|it| it[1..].iter().fold(it[0], add)))
            .collect();
        }
        self.lottery = self.lottery.map(|it| it.completed(counts)).transpose()?;
        Ok(self)
    }

    pub fn has_quantities(&self) -> bool {
        self.pair_capacity.is_some() || !self.pair_capacities.is_empty()
    }

    pub fn wants_most_pairs(&self) -> bool {
        self.even.is_some()
    }
}

/// The number that a sorted list has for each edge, or `otherwise`.
fn by_edge(rows: &Adjacency, columns: usize, listed: &[Triple], otherwise: u32) -> Vec<u32> {
    let mut numbers = vec![otherwise; rows.edge_count()];
    let mut of_right = vec![otherwise; columns];
    for row in listed.chunk_by(|a, b| a.0 == b.0) {
        row.iter().for_each(|it| of_right[it.1 as usize] = it.2);
        for edge in rows.row(row[0].0 as usize) {
            numbers[edge] = of_right[rows.other[edge] as usize];
        }
        row.iter()
            .for_each(|it| of_right[it.1 as usize] = otherwise);
    }
    numbers
}

impl Problem {
    /// Whether it has quantities, limits on groups, pairs to keep, even loads or a lottery. Its
    /// certificates then consist of [stages](crate::Stage).
    pub fn has_stages(&self) -> bool {
        self.staged_rule().is_some()
    }

    /// The first of those rules that it has, in words.
    pub(crate) fn staged_rule(&self) -> Option<&'static str> {
        let policy = &self.policy;
        let mut groups = policy.groups.iter().flatten();
        let rules = [
            (policy.has_quantities(), "pair capacities"),
            (
                groups.any(|it| it.limits_partners() || it.limits_totals()),
                "groups",
            ),
            (policy.kept.is_some(), "pairs to keep"),
            (policy.even.is_some(), "even loads"),
            (policy.lottery.is_some(), "a lottery"),
        ];
        rules
            .into_iter()
            .find_map(|(has, rule)| has.then_some(rule))
    }

    /// Whether any capacity was stated for pairs, other than 1 for all.
    pub fn has_quantities(&self) -> bool {
        self.policy.has_quantities()
    }

    /// What its answers are chosen for, in order.
    pub fn objectives(&self) -> Vec<Objective> {
        let objectives = [
            (self.most_pairs, Objective::MostPairs),
            (self.policy.kept.is_some(), Objective::Kept),
            (self.policy.even.is_some(), Objective::Even),
            (true, Objective::Weight),
            (self.policy.lottery.is_some(), Objective::Lottery),
        ];
        (objectives
            .into_iter()
            .filter_map(|(has, it)| has.then_some(it)))
        .collect()
    }

    /// How many times a pair can be used, if it is an edge.
    pub fn pair_capacity(&self, left: u32, right: u32) -> u32 {
        let listed = &self.policy.pair_capacities;
        match listed.binary_search_by_key(&(left, right), |it| (it.0, it.1)) {
            Ok(at) => listed[at].2,
            Err(_) => self.policy.pair_capacity.unwrap_or(1),
        }
    }

    /// The capacity of most pairs, and those that have their own, by left vertex and then by right.
    pub fn pair_capacities(&self) -> (u32, &[(u32, u32, u32)]) {
        let usual = self.policy.pair_capacity.unwrap_or(1);
        (usual, &self.policy.pair_capacities)
    }

    /// The grouping of a side.
    pub fn groups(&self, side: Side) -> Option<&Groups> {
        self.policy.groups[side as usize].as_ref()
    }

    /// The pairs to keep with their amounts, by left vertex and then by right.
    pub fn kept(&self) -> &[(u32, u32, u32)] {
        self.policy.kept.as_deref().unwrap_or_default()
    }

    /// The side whose loads should be even.
    pub fn even(&self) -> Option<Side> {
        self.policy.even
    }

    /// The draw among the best answers.
    pub fn lottery(&self) -> Option<&Lottery> {
        self.policy.lottery.as_ref()
    }

    /// The least and the most that a limit allows, unless the problem has no such vertex or group.
    /// `u64::MAX` is no limit.
    pub fn range(&self, limit: Limit) -> Option<(u64, u64)> {
        let groups =
            |side, group: u32| self.groups(side).filter(|it| (group as usize) < it.count());
        let (least, most) = match limit {
            Limit::Vertex { side, vertex } => {
                let least = *self.minimums(side).get(vertex as usize)?;
                (least, Some(self.capacities(side)[vertex as usize]))
            }
            Limit::Group { side, group } => groups(side, group)?.total(group),
            Limit::Partners {
                side,
                vertex,
                group,
            } => {
                self.minimums(side).get(vertex as usize)?;
                groups(side.opposite(), group)?.partners(group)
            }
        };
        Some((least.into(), most.map_or(u64::MAX, u64::from)))
    }

    /// The capacity of each edge.
    pub(crate) fn edge_capacities(&self) -> Vec<u32> {
        let (listed, usual) = (&self.policy.pair_capacities, self.policy.pair_capacity);
        self.by_edge(listed, usual.unwrap_or(1))
    }

    pub(crate) fn by_edge(&self, listed: &[Triple], otherwise: u32) -> Vec<u32> {
        by_edge(
            self.rows(),
            self.vertex_count(Side::Right),
            listed,
            otherwise,
        )
    }

    /// Lowers each capacity to what the vertex's edges can carry, and finds the faults that need them.
    pub(super) fn fit_quantities(&mut self) -> Result<(), ProblemError> {
        let mut forced = self.forced.iter();
        if let Some(edge) = forced.find(|it| self.pair_capacity(it.left, it.right) == 0) {
            let (left, right) = (edge.left, edge.right);
            return Err(ProblemError::ForcedWithoutCapacity { left, right });
        }
        let (rows, units) = (self.rows(), self.edge_capacities());
        let mut reach = Side::BOTH.map(|side| vec![0_u64; self.vertex_count(side)]);
        let mut magnitude = 0.0;
        for left in 0..rows.vertex_count() {
            for edge in rows.row(left) {
                reach[0][left] += u64::from(units[edge]);
                reach[1][rows.other[edge] as usize] += u64::from(units[edge]);
                magnitude += rows.gain[edge].abs() * f64::from(units[edge].max(1));
            }
        }
        let capacities = self.capacities.iter_mut().flatten();
        for (capacity, &reach) in capacities.zip(reach.iter().flatten()) {
            *capacity = reach.min((*capacity).into()) as u32;
        }
        (magnitude * HEADROOM < MAX_TOTAL)
            .then_some(())
            .ok_or(ProblemError::WeightOverflow)
    }
}
