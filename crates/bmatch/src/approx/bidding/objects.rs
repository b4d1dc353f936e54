//! The objects of an auction, each with the best bids that it has had.

use crate::graph::adjacency::offsets;
use crate::graph::edge_set::EdgeSet;
use crate::machine::memory::{large_vec, prefetch};
use crate::prices::{BucketQueue, CopyPrices};
use crate::{Counts, Problem, Side};

/// An object of up to this many copies always has a heap, which is then 7 levels deep at most, and
/// quicker than buckets.
const HEAP_LIMIT: usize = 127;

/// A price offered along an edge. The greater of two bids has the higher price, or else the earlier edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bid(u128);

impl Bid {
    /// Stands for a copy that is free. It is below every bid of a positive price, and above any other.
    pub const NONE: Self = Self(u64::MAX as u128);

    #[inline(always)]
    pub fn new(price: f64, bidder: usize, edge: usize) -> Self {
        // Positive floats order as their bits do.
        let price = (price.to_bits() as i64).max(0) as u128;
        Self(price << 64 | u128::from(!(edge as u32)) << 32 | bidder as u128)
    }

    #[inline(always)]
    pub fn price(self) -> f64 {
        f64::from_bits((self.0 >> 64) as u64)
    }

    #[inline(always)]
    pub fn edge(self) -> usize {
        !((self.0 >> 32) as u32) as usize
    }

    #[inline(always)]
    pub fn bidder(self) -> usize {
        self.0 as u32 as usize
    }
}

#[derive(Clone, Copy, Debug)]
struct Object {
    price: f64,
    /// Its copies are `bids[start..end]`.
    start: u32,
    end: u32,
}

/// Every object is sold as one copy for each unit of its capacity, and a bid buys the cheapest.
#[derive(Debug)]
pub(crate) struct Objects {
    objects: Vec<Object>,
    /// The bid that holds each copy. An object's bids are a binary min-heap, unless it has buckets.
    bids: Vec<Bid>,
    /// The buckets of the objects with more than [`HEAP_LIMIT`] copies.
    buckets: Option<BucketQueue>,
    heap_steps: u64,
    sales: u64,
    evictions: u64,
}

impl Objects {
    /// Nothing sold. If every price will lie on the grid of some `tolerance`, large objects get a bucket
    /// queue, which then finds a cheapest copy at a cost that does not grow with their number.
    pub fn new(problem: &Problem, tolerance: Option<f64>) -> Self {
        let capacities = problem.capacities(Side::Right);
        let starts = offsets(capacities.iter().copied());
        let object = |range: &[u32]| Object {
            price: if range[0] == range[1] {
                f64::INFINITY
            } else {
                0.0
            },
            start: range[0],
            end: range[1],
        };
        let has_large = capacities
            .iter()
            .any(|&copies| copies as usize > HEAP_LIMIT);
        let buckets = tolerance.filter(|_| has_large).map(|tolerance| {
            let starts: Vec<usize> = starts.iter().map(|&start| start as usize).collect();
            BucketQueue::new(&starts, tolerance)
        });
        let copies = starts[capacities.len()] as usize;
        let mut bids = large_vec(copies);
        bids.resize(copies, Bid::NONE);
        Self {
            objects: starts.windows(2).map(object).collect(),
            bids,
            buckets,
            heap_steps: 0,
            sales: 0,
            evictions: 0,
        }
    }

    /// The price of an object's cheapest copy: 0 while it has room, and infinite if it has no copies.
    #[inline(always)]
    pub fn price(&self, object: u32) -> f64 {
        self.objects[object as usize].price
    }

    /// Whether `bid` is greater than the least of an object that has no buckets.
    #[inline(always)]
    pub fn accepts(&self, object: u32, bid: Bid) -> bool {
        let Object { price, start, .. } = self.objects[object as usize];
        if bid.price() == price {
            bid > self.bids[start as usize]
        } else {
            bid.price() > price
        }
    }

    /// Sells the cheapest copy of an object for a greater `bid`, and returns the bid that loses it.
    #[inline(always)]
    pub fn sell(&mut self, object: u32, bid: Bid) -> Option<Bid> {
        let j = object as usize;
        let Object { price, start, end } = &mut self.objects[j];
        let copies = *start as usize..*end as usize;
        let evicted;
        if copies.len() > HEAP_LIMIT
            && let Some(buckets) = &mut self.buckets
        {
            let copy = buckets.cheapest(j);
            evicted = std::mem::replace(&mut self.bids[copy], bid);
            buckets.raise(j, copy, bid.price());
            *price = buckets.price(buckets.cheapest(j));
        } else {
            let heap = &mut self.bids[copies];
            evicted = heap[0];
            self.heap_steps += replace_least(heap, bid);
            *price = heap[0].price();
        }
        debug_assert!(bid > evicted);
        self.sales += 1;
        self.evictions += u64::from(evicted != Bid::NONE);
        (evicted != Bid::NONE).then_some(evicted)
    }

    /// Starts loading the top of an object's heap.
    #[inline(always)]
    pub fn prefetch_bids(&self, object: u32) {
        prefetch(&self.bids, self.objects[object as usize].start as usize);
    }

    /// The edges that hold a copy, of `edges` in all.
    pub fn held(&self, edges: usize) -> EdgeSet {
        let mut held = EdgeSet::new(edges);
        let sold = self.bids.iter().filter(|&&bid| bid != Bid::NONE);
        sold.for_each(|bid| held.insert(bid.edge()));
        held
    }

    /// The bids and evictions so far. Price steps are the levels of heaps visited, and the buckets' own.
    #[inline(always)]
    pub fn counts(&self) -> Counts {
        Counts {
            bids: self.sales,
            evictions: self.evictions,
            price_steps: self.heap_steps + self.buckets.as_ref().map_or(0, BucketQueue::steps),
            ..Counts::default()
        }
    }
}

/// Puts `bid` in the place of the least in a min-heap, and returns the levels that it visited.
#[inline(always)]
fn replace_least(heap: &mut [Bid], bid: Bid) -> u64 {
    let (mut hole, mut levels) = (0, 1);
    while 2 * hole + 1 < heap.len() {
        let (left, right) = (2 * hole + 1, (2 * hole + 2).min(heap.len() - 1));
        let child = left + usize::from(heap[right] < heap[left]);
        if bid < heap[child] {
            break;
        }
        heap[hole] = heap[child];
        (hole, levels) = (child, levels + 1);
    }
    heap[hole] = bid;
    levels
}
