//! Shares of a plan. A graph is never split, so that the times of its solvers compare.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;

/// The K-th of N shares of a plan, written `K/N` with K from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    pub(crate) number: usize,
    pub(crate) count: usize,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self {
        number: 1,
        count: 1,
    };

    /// Whether the two may measure the same graph.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.count != other.count || self.number == other.number
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |(number, count): (&str, &str)| {
            Some(Self {
                number: number.parse().ok()?,
                count: count.parse().ok()?,
            })
        };
        let shard = text.split_once('/').and_then(parse);
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or("expected K/N with K from 1 to N, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

/// Each graph's shard number: the costliest graph first, always to the lightest shard.
pub(super) fn deal(costs: &[u64], count: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..costs.len());
    order.sort_by_key(|&graph| Reverse(costs[graph]));
    let mut shards: BinaryHeap<_> = (1..=count.min(costs.len()))
        .map(|number| Reverse((0u64, number)))
        .collect();
    let mut numbers = vec![0; costs.len()];
    for graph in order {
        if let Some(mut lightest) = shards.peek_mut() {
            let Reverse((load, number)) = &mut *lightest;
            *load = load.saturating_add(costs[graph]);
            numbers[graph] = *number;
        }
    }
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alternating_sizes_are_spread_evenly() {
        assert_eq!(deal(&[1, 100, 1, 100], 2), [1, 1, 2, 2]);
    }

    #[test]
    fn spare_shards_stay_empty_and_cost_nothing() {
        assert_eq!(deal(&[5, 9], usize::MAX), [2, 1]);
    }

    #[test]
    fn a_shard_counts_from_one() {
        for text in ["0/2", "3/2", "1/0", "1", "a/b", "-1/2"] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
        assert_eq!(
            "2/2".parse(),
            Ok(Shard {
                number: 2,
                count: 2
            })
        );
    }
}
