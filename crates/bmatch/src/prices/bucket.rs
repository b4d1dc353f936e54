//! A monotone bucket queue whose cost does not depend on the number of copies.
//!
//! A price's *key* is its floating-point exponent and the first `t` bits of its mantissa, where
//! `2^-t <= tolerance`. Prices with one key differ by a factor below `1 + tolerance`, zero has a
//! key to itself, and any copy with the lowest key serves as the cheapest.
//! The buckets are those of [`TieredQueues`].

use super::CopyPrices;
use super::scan::first_minimum;
use super::tiers::{LogGrid, TieredQueues};

/// An object with no more copies than this, one cache line of prices, is scanned and has no
/// buckets. That keeps the buckets' memory proportional to the number of copies.
const SCAN_LIMIT: usize = 8;
const NONE: u32 = u32::MAX;

/// Geometric buckets of each object's copies. The copy found is within the tolerance of the cheapest.
///
/// A raise costs O(T) amortised, whatever the number of copies. T is the number of tiers of buckets,
/// `ceil((11 + log2(1 / tolerance)) / 6)`: 3 for a tolerance of 1/128, and never above 11, since a
/// float's exponent has 11 bits. An object with at most 8 copies is scanned.
#[derive(Clone, Debug)]
pub struct BucketQueue {
    objects: Vec<Object>,
    prices: Vec<f64>,
    grid: LogGrid,
    tiers: TieredQueues,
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

impl CopyPrices for BucketQueue {
    const EXACT: bool = false;

    fn new(starts: &[usize], tolerance: f64) -> Self {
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

        let grid = LogGrid::new(tolerance);
        let mut tiers = TieredQueues::new(grid, queues as usize, copies);
        for object in objects.iter().filter(|object| object.queue != NONE) {
            let free = tiers.bucket(object.queue, 0, 0);
            (object.start..object.end)
                .rev()
                .for_each(|copy| tiers.insert(free, copy));
        }
        Self {
            objects,
            prices: vec![0.0; copies],
            grid,
            tiers,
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
        let least = self.prices[cheapest as usize];
        let old_price = std::mem::replace(&mut self.prices[copy as usize], price);
        self.steps += 1;

        if queue == NONE {
            if copy == cheapest {
                let prices = &self.prices[start as usize..end as usize];
                self.objects[object].cheapest = start + first_minimum(prices) as u32;
                self.steps += prices.len() as u64 - 1;
            }
            return;
        }
        let key = |price| self.grid.key(price);
        let from = self.tiers.bucket(queue, key(old_price), key(least));
        let to = self.tiers.bucket(queue, key(price), key(least));
        if from != to {
            self.tiers.remove(from, copy);
            self.tiers.insert(to, copy);
            self.steps += 2;
            if copy == cheapest {
                let key_of = |copy| key(self.prices[copy as usize]);
                let lowest = self.tiers.advance(queue, key_of, &mut self.steps);
                self.objects[object].cheapest = lowest.unwrap_or(copy);
            }
        }
    }

    fn steps(&self) -> u64 {
        self.steps
    }
}
