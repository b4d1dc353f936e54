//! Minimums that ask for more than the capacities in their way allow.

use std::fmt;

use crate::Limit;

/// A demand that exceeds the supply, whatever is done elsewhere.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bottleneck {
    /// The minimums that cannot all be met.
    pub needs: Vec<(Limit, u64)>,
    /// The units of forced pairs, which add to the demand.
    pub forced: u64,
    /// The capacities that are used up. Raising any other does not help.
    pub capacities: Vec<(Limit, u64)>,
    /// The units from pairs that are used as often as they can be, which add to the supply.
    pub pairs: u64,
}

impl Bottleneck {
    /// What must be placed.
    pub fn demand(&self) -> u64 {
        self.forced + self.needs.iter().map(|need| need.1).sum::<u64>()
    }

    /// What can be, which is less.
    pub fn supply(&self) -> u64 {
        self.pairs + self.capacities.iter().map(|it| it.1).sum::<u64>()
    }

    /// With groups first, then vertices, then partners.
    pub(crate) fn sorted(mut self) -> Self {
        for limits in [&mut self.needs, &mut self.capacities] {
            limits.sort_by_key(|(limit, _)| match *limit {
                Limit::Group { side, group } => (0, side as u8, group, 0),
                Limit::Vertex { side, vertex } => (1, side as u8, vertex, 0),
                Limit::Partners {
                    side,
                    vertex,
                    group,
                } => (2, side as u8, vertex, group),
            });
        }
        self
    }
}

impl fmt::Display for Bottleneck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 4;
        let list = |limits: &[(Limit, u64)], last: Option<&str>| {
            let mut names = Vec::from_iter(limits.iter().take(SHOWN).map(|it| it.0.to_string()));
            names.extend((limits.len() > SHOWN).then(|| format!("{} more", limits.len() - SHOWN)));
            names.extend(last.map(str::to_owned));
            names.join(", ")
        };
        let has_pairs = self.pairs > 0 || self.capacities.is_empty();
        write!(
            f,
            "{} must be placed ({}), but there is room for {} ({})",
            self.demand(),
            list(&self.needs, (self.forced > 0).then_some("forced pairs")),
            self.supply(),
            list(
                &self.capacities,
                has_pairs.then_some("the pairs that exist")
            ),
        )
    }
}
