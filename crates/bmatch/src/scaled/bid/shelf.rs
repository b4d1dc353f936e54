//! The copies of some consecutive objects, and their sale.
//!
//! An object with room sells a free copy at its price, and only notes the bid. Once it has none,
//! its copies become a heap, and its price is that of the cheapest. A sale touches no other object,
//! so threads can each take a shelf.

use std::hint::select_unpredictable;

use crate::graph::adjacency::Adjacency;
use crate::graph::quota::Quota;
use crate::machine::memory::prefetch;
use crate::machine::simd::{larger, smaller};
use crate::scaled::tuning::AHEAD;

/// Children of a node in an object's heap: one cache line, and one level for five copies.
const ARITY: usize = 4;

/// A price offered or paid for a copy, the bidder, and the edge's position in the bidders' rows.
pub(super) type Bid = (f64, u32, u32);

/// A bid, after its object.
pub(super) type Offer = (u32, Bid);

/// A beaten bid.
#[derive(Clone, Copy)]
pub(super) struct Loss {
    pub object: u32,
    pub bidder: u32,
    pub edge: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Object {
    /// Where its copies begin.
    pub first: u32,
    pub quota: Quota,
}

/// The holder of a free single copy.
pub(super) const NOBODY: u32 = u32::MAX;

/// In place of the holder, where an object has no copy to sell.
pub(super) const CLOSED: u32 = u32::MAX - 1;

/// Each array but `bids` begins at the shelf's first object.
pub(super) struct Shelf<'a> {
    /// The number of that object, and of its first copy.
    pub first: usize,
    pub first_copy: u32,
    pub prices: &'a mut [f64],
    pub objects: &'a mut [Object],
    pub bids: &'a mut [Bid],
    /// Where no object has more than one copy, its holder and edge, in place of the two above.
    pub singles: &'a mut [(u32, u32)],
}

impl Shelf<'_> {
    /// Records copies that are held already.
    pub fn stock(&mut self, held: &[Offer]) {
        self.in_turn(held, |shelf, object, bid| {
            if let Some(single) = shelf.singles.get_mut(object) {
                *single = (bid.1, bid.2);
                shelf.prices[object] = larger(bid.0, shelf.prices[object]);
            } else {
                let Object { first, quota } = &mut shelf.objects[object];
                shelf.bids[(*first - shelf.first_copy + quota.load) as usize] = bid;
                quota.load += 1;
            }
        });
    }

    /// Prices each full object, once all that are held have been recorded.
    pub fn open(&mut self) {
        (0..self.objects.len()).for_each(|object| self.close_if_full(object));
    }

    /// Awards offers in order. Returns the sum of the positive prices of the free copies sold.
    #[inline]
    pub fn sell(&mut self, offers: &[Offer], lost: &mut Vec<Loss>) -> f64 {
        let mut sold = 0.0;
        self.in_turn(offers, |shelf, object, bid| {
            let asked = shelf.prices[object];
            let loser = if bid.0 > asked {
                shelf.award(object, bid)
            } else {
                Some(bid)
            };
            match loser {
                Some(bid) => lost.push(Loss::of(shelf.first + object, bid)),
                None => sold += larger(asked, 0.0),
            }
        });
        sold
    }

    /// A bid goes stale when its bidder's value falls. If it was beaten and is now worth ε more
    /// than the price, it is made again, which needs no look at the row. Those before the place
    /// `from` in `lost` have had their chance.
    pub fn renew_stale_bids(
        &mut self,
        lost: &mut Vec<Loss>,
        from: usize,
        rows: &Adjacency,
        values: &[f64],
        epsilon: f64,
    ) {
        let (mut place, mut kept) = (from, from);
        while let Some(&loss) = lost.get(place) {
            if let Some(later) = lost.get(place + 4 * AHEAD) {
                prefetch(values, later.bidder as usize);
                prefetch(&rows.gain, later.edge as usize);
                prefetch(self.prices, later.object as usize - self.first);
            }
            let object = loss.object as usize - self.first;
            let worth = rows.gain[loss.edge as usize] - values[loss.bidder as usize];
            if worth > self.prices[object] + epsilon {
                let loser = self.award(object, (worth, loss.bidder, loss.edge));
                lost.extend(loser.map(|bid| Loss::of(self.first + object, bid)));
            } else {
                lost[kept] = loss;
                kept += 1;
            }
            place += 1;
        }
        lost.truncate(kept);
    }

    /// Visits offers in order, with their objects fetched ahead, and then those objects' copies.
    #[inline(always)]
    fn in_turn(&mut self, offers: &[Offer], mut visit: impl FnMut(&mut Self, usize, Bid)) {
        if let [(object, bid)] = *offers {
            return visit(self, object as usize - self.first, bid);
        }
        for offer in offers.iter().take(4 * AHEAD) {
            self.prefetch_object(offer.0 as usize - self.first);
        }
        for offer in offers.iter().take(2 * AHEAD) {
            self.prefetch_copies(offer.0 as usize - self.first);
        }
        for (place, &(object, bid)) in offers.iter().enumerate() {
            if let Some(later) = offers.get(place + 4 * AHEAD) {
                self.prefetch_object(later.0 as usize - self.first);
            }
            if let Some(later) = offers.get(place + 2 * AHEAD) {
                self.prefetch_copies(later.0 as usize - self.first);
            }
            visit(self, object as usize - self.first, bid);
        }
    }

    #[inline(always)]
    fn prefetch_object(&self, object: usize) {
        prefetch(self.prices, object);
        if self.singles.is_empty() {
            prefetch(self.objects, object)
        } else {
            prefetch(self.singles, object)
        }
    }

    #[inline(always)]
    fn prefetch_copies(&self, object: usize) {
        let Some(&Object { first, quota }) = self.objects.get(object) else {
            return;
        };
        let first = first - self.first_copy;
        let next = select_unpredictable(quota.load < quota.capacity, quota.load, ARITY as u32);
        prefetch(self.bids, first as usize);
        prefetch(self.bids, (first + next) as usize);
    }

    /// Gives the cheapest copy of an object to a bid above its price, which is updated. Returns
    /// the bid that lost a copy, if any. An object with no copies just learns the higher price.
    #[inline(always)]
    pub fn award(&mut self, object: usize, bid: Bid) -> Option<Bid> {
        if !self.singles.is_empty() {
            let paid = std::mem::replace(&mut self.prices[object], bid.0);
            let (holder, edge) = self.award_single(object, (bid.1, bid.2));
            return (holder != NOBODY).then_some((paid, holder, edge));
        }
        let (Object { first, quota }, price) =
            (&mut self.objects[object], &mut self.prices[object]);
        if quota.room(*price) > 0 {
            self.bids[(*first - self.first_copy + quota.load) as usize] = bid;
            quota.load += 1;
            self.close_if_full(object);
            return None;
        }
        let heap = &mut self.bids[(*first - self.first_copy) as usize..][..quota.load as usize];
        let Some(&loser) = heap.first() else {
            *price = bid.0.min(quota.ceiling());
            return Some(bid);
        };
        sink(heap, 0, bid);
        *price = larger(smaller(heap[0].0, quota.ceiling()), *price);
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
    fn close_if_full(&mut self, object: usize) {
        let (Object { first, quota }, price) = (self.objects[object], &mut self.prices[object]);
        if quota.load > 0 && quota.room(*price) == 0 {
            let heap = &mut self.bids[(first - self.first_copy) as usize..][..quota.load as usize];
            for parent in (0..(heap.len() - 1).div_ceil(ARITY)).rev() {
                sink(heap, parent, heap[parent]);
            }
            *price = larger(smaller(heap[0].0, quota.ceiling()), *price);
        }
    }
}

impl Loss {
    #[inline(always)]
    fn of(object: usize, (_, bidder, edge): Bid) -> Self {
        Self {
            object: object as u32,
            bidder,
            edge,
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
