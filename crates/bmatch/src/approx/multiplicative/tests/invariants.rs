//! The paper's invariants and strong ε-happiness, as predicates on the state of an auction.
//!
//! With an inexact price structure, Invariant 1 holds for prices inflated by its tolerance.

use crate::approx::multiplicative::auction::Auction;
use crate::approx::multiplicative::market::Offer;
use crate::prices::CopyPrices;

/// The rounding error allowed in a utility, relative to the edge's weight.
const ROUNDING: f64 = 1e-13;

impl<P: CopyPrices> Auction<'_, P> {
    fn row(&self, i: usize) -> &[Offer] {
        &self.market.offers[self.market.row(i)]
    }

    /// `(w̃(i, k), p_k(l))` for every object `k` that `i` does not hold, and every copy `l` of it.
    fn alternatives(&self, i: usize) -> impl Iterator<Item = (f64, f64)> {
        self.row(i)
            .iter()
            .filter(|offer| offer.held().is_none())
            .flat_map(|offer| {
                let copies = self.market.copies(offer.object as usize);
                copies.map(|copy| (offer.weight, self.prices.price(copy)))
            })
    }

    /// The matching, as (bidder, object).
    pub(super) fn pairs(&self) -> impl Iterator<Item = (u32, u32)> {
        let edges = self.market.problem.edges().zip(self.market.chosen());
        edges
            .filter(|&(_, chosen)| chosen)
            .map(|(edge, _)| (edge.left, edge.right))
    }

    pub(super) fn copy_prices(&self) -> Vec<f64> {
        let copies = *self.market.copy_starts.last().unwrap();
        (0..copies).map(|copy| self.prices.price(copy)).collect()
    }

    /// Invariant 1: no alternative is worth `max((1 + ε)^(r_i + 1), (1 + ε)^(r_ik - s_min))`.
    pub(super) fn utilities_are_bounded(&self, i: usize) -> bool {
        let levels = &self.market.levels;
        self.alternatives(i).all(|(weight, price)| {
            let level = (self.bidders[i].level + 1).max(levels.ilog(weight) - levels.s_min);
            let utility = weight - (1.0 + self.market.tolerance) * price;
            utility < levels.power(level) + ROUNDING * weight
        })
    }

    /// Invariant 2: since `before`, no price has fallen, and each of the `bids` has raised one.
    pub(super) fn prices_only_rose(&self, before: &[f64], bids: u64) -> bool {
        let now = self.copy_prices();
        let changes = || now.iter().zip(before).filter(|(now, before)| now != before);
        changes().all(|(now, before)| now > before) && changes().count() as u64 == bids
    }

    /// `π(i)`, less the rounding error.
    fn profit(&self, i: usize) -> f64 {
        let share = 1.0 - self.market.levels.epsilon - ROUNDING;
        self.alternatives(i)
            .map(|(weight, price)| share * weight - price)
            .fold(0.0, f64::max)
    }

    /// Every edge that `i` holds is strongly ε-happy, and `i` is saturated or has no profit.
    pub(super) fn is_strongly_happy(&self, i: usize) -> bool {
        let profit = self.profit(i);
        let is_happy = |offer: &Offer| {
            offer.held().is_none_or(|copy| {
                (1.0 + ROUNDING) * offer.weight - self.prices.price(copy) >= profit
            })
        };
        self.row(i).iter().all(is_happy) && (self.bidders[i].room == 0 || profit == 0.0)
    }

    /// Invariant 3, in the form that the end of the auction needs: every bidder outside `I` is
    /// strongly ε-happy. That takes in the one that has just bid, and those evicted with nothing
    /// left in their queues.
    pub(super) fn settled_bidders_are_happy(&self) -> bool {
        self.bidders.iter().enumerate().all(|(i, bidder)| {
            let is_waiting = bidder.room > 0 && !bidder.queue.is_empty();
            is_waiting || self.is_strongly_happy(i)
        })
    }

    /// Complementary slackness for the objects: one that is not saturated has price zero.
    pub(super) fn unsold_objects_are_free(&self) -> bool {
        let mut loads = vec![0; self.market.copy_starts.len() - 1];
        self.pairs()
            .for_each(|(_, object)| loads[object as usize] += 1);
        let is_saturated = |object: usize| loads[object] == self.market.copies(object).len();
        self.object_prices()
            .iter()
            .enumerate()
            .all(|(j, &price)| price == 0.0 || is_saturated(j))
    }
}
