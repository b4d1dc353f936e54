//! Who ranked what, kept so that an answer can be told in ranks.

use bmatch::Edge;

/// The rank of every choice in a file of ranked choices, whatever weights the ranks were given.
#[derive(Debug, Clone)]
pub struct Choices {
    /// `(chooser, choice, rank)`, in order.
    ranked: Vec<(u32, u32, u32)>,
    choosers: usize,
}

/// How well the choosers did.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The number of pairs that are a first choice, a second choice, and so on to the last rank.
    pub by_rank: Vec<usize>,
    /// The number of pairs that their chooser did not rank.
    pub unranked: usize,
    /// The left vertices that got none of their choices.
    pub no_choice: Vec<u32>,
}

impl Choices {
    pub(crate) fn new(mut ranked: Vec<(u32, u32, u32)>, choosers: usize) -> Self {
        ranked.sort_unstable();
        Self { ranked, choosers }
    }

    /// The rank that a chooser gave a choice, from 1.
    pub(crate) fn rank(&self, left: u32, right: u32) -> Option<u32> {
        let at = (self.ranked).partition_point(|ranked| (ranked.0, ranked.1) < (left, right));
        let &(chooser, choice, rank) = self.ranked.get(at)?;
        ((chooser, choice) == (left, right)).then_some(rank)
    }

    /// Counts the pairs of an answer by their ranks.
    pub fn tally(&self, pairs: &[Edge]) -> Tally {
        let last = self.ranked.iter().map(|&(_, _, rank)| rank).max();
        let (mut by_rank, mut unranked) = (vec![0; last.unwrap_or(0) as usize], 0);
        let mut served = vec![false; self.choosers];
        for pair in pairs {
            match self.rank(pair.left, pair.right) {
                Some(rank) => {
                    by_rank[rank as usize - 1] += 1;
                    served[pair.left as usize] = true;
                }
                None => unranked += 1,
            }
        }
        let no_choice = (0..)
            .zip(served)
            .filter_map(|(left, served)| (!served).then_some(left));
        Tally {
            by_rank,
            unranked,
            no_choice: no_choice.collect(),
        }
    }
}
