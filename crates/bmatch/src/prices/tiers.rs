//! Monotone min-queues on integer keys, whose cost does not depend on their length.
//!
//! A bucket for every key would take thousands of words for each queue. So keys are read as numbers
//! in base 64, and a queue keeps one *tier* of 64 buckets for each digit. Its *cursor* is its lowest
//! key, and never falls. An item lies in the tier of the highest digit in which its key differs from
//! the cursor, in the bucket of that digit: tier 0 has one key to a bucket, tier 1 has 64, and so on.
//! When tier 0 runs empty, the cursor moves to the lowest occupied bucket above and spreads it over
//! the lower tiers. A word of occupancy bits for each tier finds that bucket in one step.
//!
//! Once inserted, an item only moves down the tiers, so it costs O(T) for T tiers. A [`LogGrid`] of `t`
//! mantissa bits has `T = ceil((11 + t) / 6)`, because a float's exponent has a fixed 11 bits.

use crate::machine::memory::large_zeroed;

const DIGIT_BITS: u32 = 6;
const BUCKETS_PER_TIER: usize = 1 << DIGIT_BITS;
const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const NONE: u32 = u32::MAX;

/// A geometric scale for numbers that are not negative. A number's *key* is its exponent and the
/// first `t` bits of its mantissa, so normal numbers with one key differ by less than `1 + 2^-t`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LogGrid {
    /// How many low bits of a number its key leaves out.
    shift: u32,
}

impl LogGrid {
    /// The coarsest grid with `2^-t <= tolerance`, or else the finest of all.
    pub fn new(tolerance: f64) -> Self {
        let kept_bits = (0..MANTISSA_BITS)
            .find(|&bits| tolerance * (1u64 << bits) as f64 >= 1.0)
            .unwrap_or(MANTISSA_BITS);
        Self {
            shift: MANTISSA_BITS - kept_bits,
        }
    }

    /// `2^-t`.
    pub fn spacing(self) -> f64 {
        f64::EPSILON * (1u64 << self.shift) as f64
    }

    /// A key that rises with `value`.
    #[inline(always)]
    pub fn key(self, value: f64) -> u64 {
        value.to_bits() >> self.shift
    }

    /// A key that falls as `value` rises.
    #[inline(always)]
    pub fn falling_key(self, value: f64) -> u64 {
        (value.to_bits() ^ (u64::MAX >> 1)) >> self.shift
    }

    /// The least number with the key of `value`.
    #[inline(always)]
    pub fn cut(self, value: f64) -> f64 {
        f64::from_bits(value.to_bits() & (u64::MAX << self.shift))
    }
}

/// The buckets of several queues, as doubly linked lists of items. The caller keeps the keys, and
/// each queue's cursor. Bucket `k` is digit `k % 64` of tier `k / 64`.
#[derive(Clone, Debug)]
pub(crate) struct TieredQueues {
    tiers_per_queue: usize,
    /// For each tier, which buckets hold an item.
    occupied: Vec<u64>,
    heads: Vec<u32>,
    /// The previous and the next item in each item's list.
    links: Vec<[u32; 2]>,
}

impl TieredQueues {
    /// Empty queues for keys on `grid`, and for items numbered below `items`.
    pub fn new(grid: LogGrid, queues: usize, items: usize) -> Self {
        let tiers_per_queue = (u64::BITS - 1 - grid.shift).div_ceil(DIGIT_BITS) as usize;
        let tiers = queues * tiers_per_queue;
        Self {
            tiers_per_queue,
            occupied: vec![0; tiers],
            heads: vec![NONE; tiers * BUCKETS_PER_TIER],
            links: large_zeroed([0; 2], if queues == 0 { 0 } else { items }),
        }
    }

    /// The bucket for `key`, which is not below the queue's `cursor`.
    #[inline(always)]
    pub fn bucket(&self, queue: u32, key: u64, cursor: u64) -> usize {
        let tier = ((key ^ cursor) | 1).ilog2() / DIGIT_BITS;
        let digit = (key >> (tier * DIGIT_BITS)) as usize % BUCKETS_PER_TIER;
        (queue as usize * self.tiers_per_queue + tier as usize) * BUCKETS_PER_TIER + digit
    }

    #[inline(always)]
    pub fn insert(&mut self, bucket: usize, item: u32) {
        let next = std::mem::replace(&mut self.heads[bucket], item);
        self.links[item as usize] = [NONE, next];
        if next != NONE {
            self.links[next as usize][0] = item;
        }
        self.occupied[bucket / BUCKETS_PER_TIER] |= 1 << (bucket % BUCKETS_PER_TIER);
    }

    #[inline(always)]
    pub fn remove(&mut self, bucket: usize, item: u32) {
        let [previous, next] = self.links[item as usize];
        if next != NONE {
            self.links[next as usize][0] = previous;
        }
        if previous != NONE {
            self.links[previous as usize][1] = next;
        } else if next != NONE {
            self.heads[bucket] = next;
        } else {
            self.take(bucket);
        }
    }

    /// Empties a bucket and returns the head of its list.
    #[inline(always)]
    fn take(&mut self, bucket: usize) -> u32 {
        self.occupied[bucket / BUCKETS_PER_TIER] &= !(1 << (bucket % BUCKETS_PER_TIER));
        std::mem::replace(&mut self.heads[bucket], NONE)
    }

    /// An item with the queue's lowest key, which is the cursor from now on. Each word of occupancy
    /// bits that is read, and each item that is moved, adds one to `steps`.
    #[inline]
    pub fn advance(
        &mut self,
        queue: u32,
        key: impl Fn(u32) -> u64,
        steps: &mut u64,
    ) -> Option<u32> {
        let first_tier = queue as usize * self.tiers_per_queue;
        let mut tier = 0;
        while tier < self.tiers_per_queue {
            *steps += 1;
            let occupied = self.occupied[first_tier + tier];
            if occupied == 0 {
                tier += 1;
                continue;
            }
            let bucket =
                (first_tier + tier) * BUCKETS_PER_TIER + occupied.trailing_zeros() as usize;
            if tier == 0 {
                return Some(self.heads[bucket]);
            }
            // The cursor goes to the first key of this bucket, whose items then fit lower tiers.
            let mut item = self.take(bucket);
            let lower_digits = tier as u32 * DIGIT_BITS;
            let cursor = key(item) >> lower_digits << lower_digits;
            while item != NONE {
                *steps += 1;
                let [_, next] = self.links[item as usize];
                self.insert(self.bucket(queue, key(item), cursor), item);
                item = next;
            }
            tier = 0;
        }
        None
    }
}
