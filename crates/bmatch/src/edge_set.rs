//! A set of edge positions, one bit each, small enough to stay in cache.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EdgeSet {
    /// One word more than is needed, so that a window can begin anywhere.
    words: Vec<u64>,
}

impl EdgeSet {
    /// An empty set of positions below `length`.
    pub fn new(length: usize) -> Self {
        Self { words: vec![0; length / 64 + 2] }
    }

    #[inline(always)]
    pub fn contains(&self, position: usize) -> bool {
        self.words[position / 64] >> (position % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn insert(&mut self, position: usize) {
        self.words[position / 64] |= 1 << (position % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, position: usize) {
        self.words[position / 64] &= !(1 << (position % 64));
    }

    #[inline(always)]
    pub fn toggle(&mut self, position: usize) {
        self.words[position / 64] ^= 1 << (position % 64);
    }

    /// The 64 bits from `first` on.
    #[inline(always)]
    pub fn window(&self, first: usize) -> u64 {
        let words = &self.words[first / 64..first / 64 + 2];
        ((u128::from(words[1]) << 64 | u128::from(words[0])) >> (first % 64)) as u64
    }

    /// The members within a range, in order.
    #[inline(always)]
    pub fn within(&self, range: Range<usize>) -> impl Iterator<Item = usize> + '_ {
        let end = range.end;
        range.step_by(64).flat_map(move |first| {
            ones(self.window(first) & low_bits(end - first)).map(move |bit| first + bit)
        })
    }

    /// The set of those `k` for which `positions[k]` is a member.
    pub fn at(&self, positions: &[u32]) -> Self {
        let word = |group: &[u32]| {
            let bits = group.iter().enumerate();
            bits.fold(0, |word, (bit, &at)| word | u64::from(self.contains(at as usize)) << bit)
        };
        let mut set = Self::new(positions.len());
        set.words.iter_mut().zip(positions.chunks(64)).for_each(|(to, group)| *to = word(group));
        set
    }
}

impl From<&[bool]> for EdgeSet {
    fn from(flags: &[bool]) -> Self {
        let mut set = Self::new(flags.len());
        for (position, &flag) in flags.iter().enumerate() {
            set.words[position / 64] |= u64::from(flag) << (position % 64);
        }
        set
    }
}

/// The lowest `count` bits, or all 64.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// The places of the set bits, from the lowest.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = word.trailing_zeros() as usize;
        word &= word.wrapping_sub(1);
        (place < 64).then_some(place)
    })
}
