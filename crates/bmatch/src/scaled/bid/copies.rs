//! The held copies of every object, each with a price and a holder.
//!
//! An object with room sells a free copy at its price, and only notes the bid. Once it has none,
//! its copies become a heap, and its price is that of the cheapest.

use std::hint::select_unpredictable;

use crate::graph::quota::Quota;
use crate::machine::memory::{large_zeroed, prefetch};
use crate::machine::simd::larger;
use crate::scaled::market::View;

/// Children of a node in an object's heap: one cache line, and one level for five copies.
const ARITY: usize = 4;

/// A price offered or paid for a copy, the bidder, and the edge's position in the bidders' rows.
pub(crate) type Bid = (f64, u32, u32);

#[derive(Clone, Copy)]
struct Object {
    /// Where its copies begin.
    first: u32,
    quota: Quota,
}

pub(crate) struct Copies {
    objects: Vec<Object>,
    bids: Vec<Bid>,
    /// Where no object has more than one copy, its holder and edge, in place of the heaps.
    pub singles: Vec<(u32, u32)>,
}

/// The holder of a free single copy.
pub(crate) const NOBODY: u32 = u32::MAX;

/// In place of the holder, where an object has no copy to sell.
const CLOSED: u32 = u32::MAX - 1;

impl Copies {
    /// Prices each held copy at the most that its holder would pay.
    pub fn new(view: &mut View) -> Self {
        const BATCH: usize = 128;
        let View {
            rows,
            held,
            quotas: [bidders, quotas],
            values: [values, prices],
        } = view;
        if quotas.iter().all(|quota| quota.capacity <= 1) {
            // The edge of a free copy is a spare position past the last.
            let unheld = |quota: &Quota| {
                (
                    if quota.capacity == 0 { CLOSED } else { NOBODY },
                    rows.edge_count() as u32,
                )
            };
            let mut singles: Vec<_> = quotas.iter().map(unheld).collect();
            let mut edges = held.within(0..rows.edge_count());
            for (bidder, (quota, value)) in (0..).zip(bidders.iter().zip(&**values)) {
                for edge in edges.by_ref().take(quota.load as usize) {
                    let object = rows.other[edge] as usize;
                    singles[object] = (bidder, edge as u32);
                    prices[object] = larger(rows.gain[edge] - value, prices[object]);
                }
            }
            return Self {
                objects: Vec::new(),
                bids: Vec::new(),
                singles,
            };
        }
        let mut total = 0;
        let unfilled = |&quota: &Quota| {
            total += quota.capacity;
            Object {
                first: total - quota.capacity,
                quota: Quota { load: 0, ..quota },
            }
        };
        let objects = quotas.iter().map(unfilled).collect();
        let mut copies = Self {
            objects,
            bids: large_zeroed((0.0, 0, 0), total as usize),
            singles: Vec::new(),
        };

        // In batches, so that the objects' cache misses overlap.
        let mut edges = held.within(0..rows.edge_count());
        let mut batch: Vec<(usize, Bid)> = Vec::new();
        for (bidder, (quota, value)) in (0..).zip(bidders.iter().zip(&**values)) {
            for edge in edges.by_ref().take(quota.load as usize) {
                let object = rows.other[edge] as usize;
                copies.prefetch_object(object);
                batch.push((object, (rows.gain[edge] - value, bidder, edge as u32)));
            }
            if batch.len() >= BATCH || bidder as usize + 1 == bidders.len() {
                for &(object, _) in &batch {
                    let Object { first, quota } = copies.objects[object];
                    prefetch(&copies.bids, (first + quota.load) as usize);
                }
                for (object, bid) in batch.drain(..) {
                    let Object { first, quota } = &mut copies.objects[object];
                    copies.bids[(*first + quota.load) as usize] = bid;
                    quota.load += 1;
                }
            }
        }
        for (object, price) in prices.iter_mut().enumerate() {
            copies.close_if_full(object, price);
        }
        copies
    }

    pub fn write_loads(&self, quotas: &mut [Quota]) {
        let singles = self
            .singles
            .iter()
            .map(|single| u32::from(single.0 < CLOSED));
        let loads = singles.chain(self.objects.iter().map(|object| object.quota.load));
        quotas
            .iter_mut()
            .zip(loads)
            .for_each(|(quota, load)| quota.load = load);
    }

    #[inline(always)]
    pub fn prefetch_object(&self, object: usize) {
        if self.singles.is_empty() {
            prefetch(&self.objects, object)
        } else {
            prefetch(&self.singles, object)
        }
    }

    #[inline(always)]
    pub fn prefetch_copies(&self, object: usize) {
        let Some(&Object { first, quota }) = self.objects.get(object) else {
            return;
        };
        let next = if quota.load < quota.capacity {
            quota.load
        } else {
            ARITY as u32
        };
        prefetch(&self.bids, first as usize);
        prefetch(&self.bids, (first + next) as usize);
    }

    /// Gives the cheapest copy of an object to a bid above its `price`, which is updated. Returns
    /// the bid that lost a copy, if any. An object with no copies just learns the higher price.
    #[inline(always)]
    pub fn award(&mut self, object: usize, bid: Bid, price: &mut f64) -> Option<Bid> {
        if !self.singles.is_empty() {
            let (paid, (holder, edge)) = (
                std::mem::replace(price, bid.0),
                self.award_single(object, (bid.1, bid.2)),
            );
            return (holder != NOBODY).then_some((paid, holder, edge));
        }
        let Object { first, quota } = &mut self.objects[object];
        if quota.room(*price) > 0 {
            self.bids[(*first + quota.load) as usize] = bid;
            quota.load += 1;
            self.close_if_full(object, price);
            return None;
        }
        let heap = &mut self.bids[*first as usize..][..quota.load as usize];
        let Some(&loser) = heap.first() else {
            *price = bid.0.min(quota.ceiling());
            return Some(bid);
        };
        sink(heap, 0, bid);
        *price = heap[0].0.min(quota.ceiling()).max(*price);
        Some(loser)
    }

    /// Gives a single copy to a bidder and its edge, and returns those who lose.
    #[inline(always)]
    pub fn award_single(&mut self, object: usize, winner: (u32, u32)) -> (u32, u32) {
        let single = &mut self.singles[object];
        if single.0 == CLOSED {
            std::hint::cold_path();
            return winner;
        }
        std::mem::replace(single, winner)
    }

    /// Copies past an object's minimum load cost 0, so its price stays at that until they are held.
    #[inline(always)]
    fn close_if_full(&mut self, object: usize, price: &mut f64) {
        let Object { first, quota } = self.objects[object];
        if quota.load > 0 && quota.room(*price) == 0 {
            let heap = &mut self.bids[first as usize..][..quota.load as usize];
            for parent in (0..(heap.len() - 1).div_ceil(ARITY)).rev() {
                sink(heap, parent, heap[parent]);
            }
            *price = heap[0].0.min(quota.ceiling()).max(*price);
        }
    }
}

/// Puts `bid` at `hole` or below it.
#[inline(always)]
fn sink(heap: &mut [Bid], mut hole: usize, bid: Bid) {
    let last = heap.len() - 1;
    while ARITY * hole < last {
        let child = |index: usize| {
            let place = (ARITY * hole + index).min(last);
            (place, heap[place].0)
        };
        let cheaper = |a: (usize, f64), b: (usize, f64)| {
            (
                select_unpredictable(b.1 < a.1, b.0, a.0),
                if b.1 < a.1 { b.1 } else { a.1 },
            )
        };
        let (place, price) = cheaper(cheaper(child(1), child(2)), cheaper(child(3), child(4)));
        // Without a branch on the comparison, a bid that stays where it is rewrites its own place.
        let sinks = price < bid.0;
        heap[hole] = heap[place];
        hole = select_unpredictable(sinks, place, hole);
        if ARITY * place >= last || !sinks {
            break;
        }
    }
    heap[hole] = bid;
}
