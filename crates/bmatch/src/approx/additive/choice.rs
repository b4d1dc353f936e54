//! Edges ranked by their utility.

use crate::approx::bidding::greatest;

/// An edge with a positive utility. The greater of two has the greater utility.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice(u128);

impl Choice {
    #[inline(always)]
    pub fn new(utility: f64, edge: usize) -> Self {
        // Positive floats order as their bits do.
        Self(u128::from(utility.to_bits()) << 64 | edge as u128)
    }

    pub fn utility(self) -> f64 {
        f64::from_bits((self.0 >> 64) as u64)
    }

    pub fn edge(self) -> usize {
        self.0 as usize
    }
}

/// Lists the `edges` whose `utility` is at least `floor`, which is positive.
#[inline(always)]
pub(super) fn choices(
    buffer: &mut [Choice],
    edges: impl Iterator<Item = usize>,
    utility: impl Fn(usize) -> f64,
    floor: f64,
) -> &mut [Choice] {
    let mut count = 0;
    for edge in edges {
        // Writing every edge and keeping some takes no branch.
        let utility = utility(edge);
        buffer[count] = Choice::new(utility, edge);
        count += usize::from(utility >= floor);
    }
    &mut buffer[..count]
}

/// The best `count` choices, and the utility of the next if there is one.
#[inline(always)]
pub(super) fn best(choices: &mut [Choice], count: usize) -> (&[Choice], Option<f64>) {
    let best = greatest(choices, count + 1);
    let next = best.get(count).map(|choice| choice.utility());
    (&best[..count.min(best.len())], next)
}

/// The least utility that is worth a bid.
pub(super) const POSITIVE: f64 = f64::from_bits(1);
