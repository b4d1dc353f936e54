//! The copies of every object, each with a price and a holder, cheapest first.

use std::hint::select_unpredictable;

use crate::adjacency::{Adjacency, offsets};
use crate::edge_set::EdgeSet;
use crate::memory::{large_filled, prefetch};
use crate::quota::Quota;

/// Children of a node in an object's heap: one cache line, and one level for five copies.
const ARITY: usize = 4;

/// The holder of a free copy.
const NOBODY: u32 = u32::MAX;

/// A price offered for a copy, or paid for one.
#[derive(Clone, Copy)]
pub(super) struct Bid {
    pub price: f64,
    pub bidder: u32,
    /// The edge's position in the bidder's rows.
    pub edge: u32,
}

pub(super) struct Copies {
    first: Vec<u32>,
    heaps: Vec<Bid>,
}

impl Copies {
    /// Prices each held copy at the most that its holder would pay, and each free one at its
    /// object's price, which then rises to that of the cheapest. A free copy past the minimum
    /// load never costs less than 0.
    pub fn new(rows: &Adjacency, held: &EdgeSet, values: &[f64], objects: &[Quota], prices: &mut [f64]) -> Self {
        let first = offsets(objects.iter().map(|object| object.capacity));
        let free = Bid { price: 0.0, bidder: NOBODY, edge: 0 };
        let mut heaps = large_filled(free, first[objects.len()] as usize);
        let mut next = first.clone();
        let mut bidder = 0;
        held.within(0..rows.edge_count()).for_each(|edge| {
            while rows.start[bidder + 1] as usize <= edge {
                bidder += 1;
            }
            let object = rows.other[edge] as usize;
            let price = (rows.gain[edge] - values[bidder]).max(prices[object]);
            heaps[next[object] as usize] = Bid { price, bidder: bidder as u32, edge: edge as u32 };
            next[object] += 1;
        });
        for (object, (quota, price)) in objects.iter().zip(prices).enumerate() {
            let heap = &mut heaps[first[object] as usize..first[object + 1] as usize];
            for (copy, place) in (quota.load..).zip(&mut heap[quota.load as usize..]) {
                place.price = if copy < quota.minimum { *price } else { price.max(0.0) };
            }
            if quota.load > 0 {
                for parent in (0..(heap.len() - 1).div_ceil(ARITY)).rev() {
                    sink(heap, parent, heap[parent]);
                }
                *price = heap[0].price;
            }
        }
        Self { first, heaps }
    }

    #[inline(always)]
    pub fn prefetch_place(&self, object: usize) {
        prefetch(&self.first, object);
    }

    #[inline(always)]
    pub fn prefetch_copies(&self, object: usize) {
        let first = self.first[object] as usize;
        prefetch(&self.heaps, first);
        prefetch(&self.heaps, first + ARITY);
    }

    /// Gives the cheapest copy of an object to a bid above its `price`, which is updated. Returns
    /// the bid that lost a copy, if any. An object with no copies just learns the higher price.
    #[inline(always)]
    pub fn award(&mut self, object: usize, bid: Bid, price: &mut f64) -> Option<Bid> {
        let heap = &mut self.heaps[self.first[object] as usize..self.first[object + 1] as usize];
        let Some(&old) = heap.first() else {
            *price = bid.price;
            return Some(bid);
        };
        sink(heap, 0, bid);
        *price = heap[0].price;
        (old.bidder != NOBODY).then_some(old)
    }
}

/// Puts `bid` at `hole` or below it.
#[inline(always)]
fn sink(heap: &mut [Bid], mut hole: usize, bid: Bid) {
    let last = heap.len() - 1;
    while ARITY * hole < last {
        let child = |index: usize| {
            let place = (ARITY * hole + index).min(last);
            (place, heap[place].price)
        };
        let cheaper = |a: (usize, f64), b: (usize, f64)| select_unpredictable(b.1 < a.1, b, a);
        let (place, price) = cheaper(cheaper(child(1), child(2)), cheaper(child(3), child(4)));
        if price >= bid.price {
            break;
        }
        heap[hole] = heap[place];
        hole = place;
    }
    heap[hole] = bid;
}
