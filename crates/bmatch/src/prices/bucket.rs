//! A monotone bucket queue whose cost does not depend on the number of copies.
//!
//! A price's *key* is its floating-point exponent and the first `t` bits of its mantissa, where
//! `2^-t <= tolerance`. Prices with one key differ by a factor below `1 + tolerance`, zero has a
//! key to itself, and any copy with the lowest key serves as the cheapest.
//!
//! A bucket for every key would take thousands of words for each object. So keys are read as
//! numbers in base 64, and an object keeps one *tier* of 64 buckets for each digit. Its *cursor* is
//! its lowest key. A copy lies in the tier of the highest digit in which its key differs from the
//! cursor, in the bucket of that digit: tier 0 has one key to a bucket, tier 1 has 64, and so on.
//! When tier 0 runs empty, the cursor moves to the lowest occupied bucket above and spreads it
//! over the lower tiers. A word of occupancy bits for each tier finds that bucket in one step.
//!
//! Prices only rise, so the cursor does too, and between two of its raises a copy only moves down
//! the tiers. There are `ceil((11 + t) / 6)` of them: 3 for a tolerance of 1/128, never above 11.

use super::CopyPrices;
use super::scan::first_minimum;

/// An object with no more copies than this, one cache line of prices, is scanned and has no
/// buckets. That keeps the buckets' memory proportional to the number of copies.
const SCAN_LIMIT: usize = 8;
const DIGIT_BITS: u32 = 6;
const BUCKETS_PER_TIER: usize = 1 << DIGIT_BITS;
const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const NONE: u32 = u32::MAX;

/// Geometric buckets of each object's copies. A raise costs O(1) amortised, and the copy found is
/// within the tolerance of the cheapest. An object with at most 8 copies is scanned.
#[derive(Clone, Debug)]
pub struct BucketQueue {
    objects: Vec<Object>,
    prices: Vec<f64>,
    buckets: Buckets,
    /// How many low bits of a price its key leaves out.
    shift: u32,
    tiers_per_object: usize,
    steps: u64,
}

#[derive(Clone, Copy, Debug)]
struct Object {
    start: u32,
    end: u32,
    cheapest: u32,
    /// Its place among the objects that have buckets, or `NONE`.
    queue: u32,
}

/// Doubly linked lists of copies. Bucket `k` is digit `k % 64` of tier `k / 64`.
#[derive(Clone, Debug)]
struct Buckets {
    /// For each tier, which buckets hold a copy.
    occupied: Vec<u64>,
    heads: Vec<u32>,
    links: Vec<Link>,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    previous: u32,
    next: u32,
}

impl Buckets {
    fn insert(&mut self, bucket: usize, copy: u32) {
        let next = std::mem::replace(&mut self.heads[bucket], copy);
        self.links[copy as usize] = Link {
            previous: NONE,
            next,
        };
        if next != NONE {
            self.links[next as usize].previous = copy;
        }
        self.occupied[bucket / BUCKETS_PER_TIER] |= 1 << (bucket % BUCKETS_PER_TIER);
    }

    fn remove(&mut self, bucket: usize, copy: u32) {
        let Link { previous, next } = self.links[copy as usize];
        if next != NONE {
            self.links[next as usize].previous = previous;
        }
        if previous != NONE {
            self.links[previous as usize].next = next;
        } else if next != NONE {
            self.heads[bucket] = next;
        } else {
            self.take(bucket);
        }
    }

    /// Empties a bucket and returns the head of its list.
    fn take(&mut self, bucket: usize) -> u32 {
        self.occupied[bucket / BUCKETS_PER_TIER] &= !(1 << (bucket % BUCKETS_PER_TIER));
        std::mem::replace(&mut self.heads[bucket], NONE)
    }
}

/// The bucket for `key`, in an object whose tiers begin at `first_tier`.
fn bucket_of(key: u64, cursor: u64, first_tier: usize) -> usize {
    let tier = ((key ^ cursor) | 1).ilog2() / DIGIT_BITS;
    let digit = (key >> (tier * DIGIT_BITS)) as usize % BUCKETS_PER_TIER;
    (first_tier + tier as usize) * BUCKETS_PER_TIER + digit
}

impl BucketQueue {
    fn key(&self, copy: u32) -> u64 {
        self.prices[copy as usize].to_bits() >> self.shift
    }

    /// Moves the cursor up to an object's lowest key, and returns a copy that has it.
    fn advance(&mut self, first_tier: usize) -> u32 {
        let mut tier = first_tier;
        loop {
            self.steps += 1;
            let occupied = self.buckets.occupied[tier];
            if occupied == 0 {
                tier += 1;
                continue;
            }
            let bucket = tier * BUCKETS_PER_TIER + occupied.trailing_zeros() as usize;
            if tier == first_tier {
                return self.buckets.heads[bucket];
            }
            // The cursor goes to the first key of this bucket, whose copies then fit lower tiers.
            let mut copy = self.buckets.take(bucket);
            let lower_digits = (tier - first_tier) as u32 * DIGIT_BITS;
            let cursor = self.key(copy) >> lower_digits << lower_digits;
            while copy != NONE {
                self.steps += 1;
                let next = self.buckets.links[copy as usize].next;
                self.buckets
                    .insert(bucket_of(self.key(copy), cursor, first_tier), copy);
                copy = next;
            }
            tier = first_tier;
        }
    }
}

impl CopyPrices for BucketQueue {
    const EXACT: bool = false;

    fn new(starts: &[usize], tolerance: f64) -> Self {
        let kept_bits = (0..MANTISSA_BITS)
            .find(|&bits| tolerance * (1u64 << bits) as f64 >= 1.0)
            .unwrap_or(MANTISSA_BITS);
        let shift = MANTISSA_BITS - kept_bits;
        let tiers_per_object = (u64::BITS - 1 - shift).div_ceil(DIGIT_BITS) as usize;

        let copies = super::copy_count(starts) as usize;
        let mut queues = 0;
        let object = |range: &[usize]| {
            let has_buckets = range[1] - range[0] > SCAN_LIMIT;
            let queue = if has_buckets { queues } else { NONE };
            queues += u32::from(has_buckets);
            let (start, end) = (range[0] as u32, range[1] as u32);
            Object {
                start,
                end,
                cheapest: start,
                queue,
            }
        };
        let objects: Vec<Object> = starts.windows(2).map(object).collect();

        let tiers = queues as usize * tiers_per_object;
        let unlinked = Link {
            previous: NONE,
            next: NONE,
        };
        let mut buckets = Buckets {
            occupied: vec![0; tiers],
            heads: vec![NONE; tiers * BUCKETS_PER_TIER],
            links: vec![unlinked; if queues == 0 { 0 } else { copies }],
        };
        for object in objects.iter().filter(|object| object.queue != NONE) {
            let free = bucket_of(0, 0, object.queue as usize * tiers_per_object);
            (object.start..object.end)
                .rev()
                .for_each(|copy| buckets.insert(free, copy));
        }
        Self {
            objects,
            prices: vec![0.0; copies],
            buckets,
            shift,
            tiers_per_object,
            steps: 0,
        }
    }

    #[inline]
    fn cheapest(&self, object: usize) -> usize {
        self.objects[object].cheapest as usize
    }

    #[inline]
    fn price(&self, copy: usize) -> f64 {
        self.prices[copy]
    }

    #[inline]
    fn raise(&mut self, object: usize, copy: usize, price: f64) {
        let Object {
            start,
            end,
            cheapest,
            queue,
        } = self.objects[object];
        let copy = copy as u32;
        let (cursor, old_key) = (self.key(cheapest), self.key(copy));
        self.prices[copy as usize] = price;
        self.steps += 1;

        if queue == NONE {
            if copy == cheapest {
                let prices = &self.prices[start as usize..end as usize];
                self.objects[object].cheapest = start + first_minimum(prices) as u32;
                self.steps += prices.len() as u64 - 1;
            }
            return;
        }
        let first_tier = queue as usize * self.tiers_per_object;
        let from = bucket_of(old_key, cursor, first_tier);
        let to = bucket_of(self.key(copy), cursor, first_tier);
        if from != to {
            self.buckets.remove(from, copy);
            self.buckets.insert(to, copy);
            self.steps += 2;
            if copy == cheapest {
                self.objects[object].cheapest = self.advance(first_tier);
            }
        }
    }

    fn steps(&self) -> u64 {
        self.steps
    }
}
