//! A fair draw among the best answers.

use siphasher::sip::SipHasher24;

use crate::problem::{ProblemError, Side};

/// Gives each pair a ticket that depends only on a seed and the labels of its ends. Of the best
/// answers, the one whose tickets add up to most is drawn.
///
/// Exchanging two labels exchanges their tickets, which are as good as independent. So vertices with
/// the same edges and loads have the same chances, in whatever order they are listed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Lottery {
    seed: u64,
    /// The hash of each label.
    keys: [Option<Vec<u64>>; 2],
}

impl Lottery {
    /// A draw in which each vertex is labelled with its number, in decimal.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            keys: [None, None],
        }
    }

    /// Sets the label of each vertex of a side, in order. They should all differ.
    pub fn labels(mut self, side: Side, labels: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let keys = labels.into_iter().map(|it| self.hash(side, it.as_ref()));
        self.keys[side as usize] = Some(keys.collect());
        self
    }

    /// The hash of each label of a side, which is all that it keeps of them.
    pub fn hashes(&self, side: Side) -> Option<&[u64]> {
        self.keys[side as usize].as_deref()
    }

    /// Sets a side's labels by their [`hashes`](Self::hashes) in a draw with the same seed.
    pub fn with_hashes(mut self, side: Side, hashes: Vec<u64>) -> Self {
        self.keys[side as usize] = Some(hashes);
        self
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The ticket of a pair: the top 32 bits of a SipHash-2-4 of its ends' hashes. Stored
    /// certificates rely on it, so it never changes.
    ///
    /// # Panics
    /// If the side has labels, and the vertex is not among them.
    pub fn ticket(&self, left: u32, right: u32) -> u32 {
        let key = |side: Side, vertex: u32| match &self.keys[side as usize] {
            Some(keys) => keys[vertex as usize],
            None => self.hash(side, &vertex.to_string()),
        };
        let ends = [key(Side::Left, left), key(Side::Right, right)].map(u64::to_le_bytes);
        (SipHasher24::new_with_keys(self.seed, 2).hash(ends.as_flattened()) >> 32) as u32
    }

    fn hash(&self, side: Side, label: &str) -> u64 {
        SipHasher24::new_with_keys(self.seed, side as u64).hash(label.as_bytes())
    }

    /// With a label for each of so many vertices.
    pub(super) fn completed(mut self, counts: [usize; 2]) -> Result<Self, ProblemError> {
        for (side, expected) in Side::BOTH.into_iter().zip(counts) {
            match self.keys[side as usize].as_ref().map(Vec::len) {
                None => self = self.labels(side, (0..expected).map(|it| it.to_string())),
                Some(found) if found != expected => {
                    return Err(ProblemError::LabelCount {
                        side,
                        expected,
                        found,
                    });
                }
                Some(_) => {}
            }
        }
        Ok(self)
    }
}
