//! A set of edge positions, one bit each, small enough to stay in cache.

use std::ops::Range;

use crate::machine::memory::prefetch;

/// The members that one read of eight bytes is sure to cover, wherever it begins.
pub(crate) const WINDOW: usize = 56;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EdgeSet {
    /// With bytes to spare, so that a read can begin anywhere.
    bytes: Vec<u8>,
}

impl EdgeSet {
    /// An empty set of positions below `length`.
    pub fn new(length: usize) -> Self {
        Self {
            bytes: vec![0; length / 8 + 8],
        }
    }

    #[inline(always)]
    pub fn contains(&self, position: usize) -> bool {
        self.bytes[position / 8] >> (position % 8) & 1 == 1
    }

    #[inline(always)]
    pub fn insert(&mut self, position: usize) {
        self.bytes[position / 8] |= 1 << (position % 8);
    }

    #[inline(always)]
    pub fn remove(&mut self, position: usize) {
        self.bytes[position / 8] &= !(1 << (position % 8));
    }

    #[inline(always)]
    pub fn toggle(&mut self, position: usize) {
        self.bytes[position / 8] ^= 1 << (position % 8);
    }

    #[inline(always)]
    pub fn prefetch(&self, position: usize) {
        prefetch(&self.bytes, position / 8);
    }

    /// The eight bits from `first` on.
    #[inline(always)]
    pub fn octet(&self, first: usize) -> u8 {
        let pair = &self.bytes[first / 8..first / 8 + 2];
        (u16::from_le_bytes([pair[0], pair[1]]) >> (first % 8)) as u8
    }

    /// At least 56 bits from `first` on.
    #[inline(always)]
    pub fn window(&self, first: usize) -> u64 {
        let bytes = self.bytes[first / 8..]
            .first_chunk()
            .expect("there are bytes to spare");
        u64::from_le_bytes(*bytes) >> (first % 8)
    }

    /// The members within a range, in order.
    #[inline(always)]
    pub fn within(&self, range: Range<usize>) -> Members<'_> {
        Members {
            set: self,
            unread: range,
            first: 0,
            bits: 0,
        }
    }

    /// The number of members within a range.
    #[inline(always)]
    pub fn count(&self, range: Range<usize>) -> u32 {
        let window =
            |first: usize| self.window(first) & ((1 << (range.end - first).min(WINDOW)) - 1);
        range
            .clone()
            .step_by(WINDOW)
            .map(|first| window(first).count_ones())
            .sum()
    }

    /// The positions that are in just one of two sets of one length, in order.
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> + 'a {
        let words = self
            .bytes
            .as_chunks()
            .0
            .iter()
            .zip(other.bytes.as_chunks().0);
        words.enumerate().flat_map(|(index, (&a, &b))| {
            ones(u64::from_le_bytes(a) ^ u64::from_le_bytes(b)).map(move |bit| 64 * index + bit)
        })
    }

    /// The set of those `k` for which `positions[k]` is a member.
    pub fn at(&self, positions: &[u32]) -> Self {
        let mut set = Self::new(positions.len());
        for (byte, group) in set.bytes.iter_mut().zip(positions.chunks(8)) {
            *byte = group.iter().rfold(0, |byte, &at| {
                2 * byte + u8::from(self.contains(at as usize))
            });
        }
        set
    }
}

impl From<&[bool]> for EdgeSet {
    fn from(flags: &[bool]) -> Self {
        let mut set = Self::new(flags.len());
        for (byte, group) in set.bytes.iter_mut().zip(flags.chunks(8)) {
            *byte = group
                .iter()
                .rfold(0, |byte, &flag| 2 * byte + u8::from(flag));
        }
        set
    }
}

pub(crate) struct Members<'a> {
    set: &'a EdgeSet,
    unread: Range<usize>,
    /// The members that were read but not yet given, from position `first` on.
    first: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            if self.unread.is_empty() {
                return None;
            }
            self.first = self.unread.start;
            self.bits = self.set.window(self.first) & ((1 << self.unread.len().min(WINDOW)) - 1);
            self.unread.start += WINDOW;
        }
        let place = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(self.first + place)
    }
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
