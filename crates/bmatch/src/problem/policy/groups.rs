//! Groups of one side's vertices, such as institutions, and the limits on them.

use super::Limit;
use crate::problem::{Loads, MAX_VERTICES, ProblemError, Side};

/// A grouping of one side's vertices, for [`ProblemBuilder::groups`](crate::ProblemBuilder::groups).
/// Its limits count units, as loads do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Groups {
    count: usize,
    of: Vec<Option<u32>>,
    capacities: Loads,
    minimums: Loads,
    most_from_one: u32,
    /// Pairs of a group and a number.
    least_from: Vec<(u32, u32)>,
}

impl Groups {
    /// So many groups, with the group of each vertex if it has one. There are no limits yet.
    pub fn new(count: usize, of: Vec<Option<u32>>) -> Self {
        Self {
            count,
            of,
            capacities: Loads::Same(u32::MAX),
            minimums: Loads::Same(0),
            most_from_one: u32::MAX,
            least_from: Vec::new(),
        }
    }

    /// Sets the most that each group's loads may add up to. `u32::MAX` is no limit.
    pub fn capacity(mut self, loads: impl Into<Loads>) -> Self {
        self.capacities = loads.into();
        self
    }

    /// Sets the least that each group's loads must add up to.
    pub fn minimum(mut self, loads: impl Into<Loads>) -> Self {
        self.minimums = loads.into();
        self
    }

    /// Lets no vertex of the other side have more partners than this from any one group.
    pub fn at_most_from_one(mut self, partners: u32) -> Self {
        self.most_from_one = partners;
        self
    }

    /// Gives every vertex of the other side at least so many partners from this group.
    pub fn at_least_from(mut self, group: u32, partners: u32) -> Self {
        let at = self.least_from.partition_point(|rule| rule.0 < group);
        match self.least_from.get_mut(at).filter(|rule| rule.0 == group) {
            Some(rule) => rule.1 = rule.1.max(partners),
            None => self.least_from.insert(at, (group, partners)),
        }
        self
    }

    /// The number of groups.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The group of a vertex.
    pub fn of(&self, vertex: u32) -> Option<u32> {
        *self.of.get(vertex as usize)?
    }

    /// The least and the most of a group's total. The most is `None` if there is no limit.
    pub(crate) fn total(&self, group: u32) -> (u32, Option<u32>) {
        let load = |loads: &Loads| match loads {
            Loads::Same(load) => *load,
            Loads::Each(loads) => loads[group as usize],
        };
        (load(&self.minimums), limited(load(&self.capacities)))
    }

    /// As [`Self::total`], for the partners that a vertex has in a group.
    pub(crate) fn partners(&self, group: u32) -> (u32, Option<u32>) {
        let rule = self.least_from.binary_search_by_key(&group, |rule| rule.0);
        let least = rule.map_or(0, |at| self.least_from[at].1);
        (least, limited(self.most_from_one))
    }

    pub(crate) fn limits_totals(&self) -> bool {
        (0..self.count as u32).any(|group| self.total(group) != (0, None))
    }

    pub(crate) fn limits_partners(&self) -> bool {
        self.most_from_one != u32::MAX || self.least_from.iter().any(|rule| rule.1 > 0)
    }

    pub(super) fn validate(&self, side: Side, vertices: usize) -> Result<(), ProblemError> {
        let count = self.count;
        if count > MAX_VERTICES {
            return Err(ProblemError::TooManyVertices { side, count });
        } else if self.of.len() != vertices {
            let (expected, found) = (vertices, self.of.len());
            return Err(ProblemError::GroupCount {
                side,
                expected,
                found,
            });
        }
        let named = self.least_from.iter().map(|rule| rule.0);
        let mut named = self.of.iter().flatten().copied().chain(named);
        if let Some(group) = named.find(|&group| group as usize >= count) {
            return Err(ProblemError::GroupOutOfRange { side, group, count });
        }
        for loads in [&self.capacities, &self.minimums] {
            if let Loads::Each(loads) = loads
                && loads.len() != count
            {
                let (expected, found) = (count, loads.len());
                return Err(ProblemError::GroupLoadCount {
                    side,
                    expected,
                    found,
                });
            }
        }
        for group in 0..count as u32 {
            let partners = Limit::Partners {
                side: side.opposite(),
                vertex: 0,
                group,
            };
            let ranges = [
                (Limit::Group { side, group }, self.total(group)),
                (partners, self.partners(group)),
            ];
            for (limit, (minimum, capacity)) in ranges {
                if let Some(capacity) = capacity.filter(|&capacity| minimum > capacity) {
                    return Err(ProblemError::MinimumAboveLimit {
                        limit,
                        minimum,
                        capacity,
                    });
                }
            }
        }
        Ok(())
    }
}

fn limited(load: u32) -> Option<u32> {
    (load != u32::MAX).then_some(load)
}
