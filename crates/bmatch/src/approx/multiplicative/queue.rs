//! A bidder's queue `Q_i`, without storing it.
//!
//! The queue holds a pair `(r, edge)` for each edge and each level `r` from the edge's own down to
//! `s_min` below it, highest levels first. With the bidder's edges sorted by falling weight, those
//! at level `r` are the run whose weights lie between `(1 + ε)^r` and `(1 + ε)^(r + s_min)`. That
//! window only slides forwards, so a few indices give the same pairs in O(1) amortised each.

use std::ops::Range;

use super::levels::Levels;
use super::market::Offer;
use crate::machine::memory::prefetch;

/// One entry of a queue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pair {
    pub level: i64,
    /// `(1 + ε)^level`.
    pub threshold: f64,
    pub edge: usize,
}

/// A cursor on the pair that a queue will give next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Queue {
    level: i64,
    threshold: f64,
    next: u32,
    window_start: u32,
    window_end: u32,
    row_end: u32,
}

impl Queue {
    /// The full queue of the bidder whose edges are `offers[row]`.
    pub fn new(row: Range<usize>, offers: &[Offer], levels: &Levels) -> Self {
        let start = row.start as u32;
        let mut queue = Self {
            level: 0,
            threshold: 0.0,
            next: start,
            window_start: start,
            window_end: start,
            row_end: row.end as u32,
        };
        queue.open_window(&offers[..row.end], levels);
        queue
    }

    /// The level of the next pair.
    pub fn level(&self) -> i64 {
        self.level
    }

    /// Starts loading the first few cache lines of the edges that it will pop next.
    pub fn prefetch(&self, offers: &[Offer]) {
        let end = self.row_end.min(self.window_start + 24);
        for edge in (self.window_start..end).step_by(64 / size_of::<Offer>()) {
            prefetch(offers, edge as usize);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.next == self.row_end
    }

    /// Takes the first pair of a queue that is not empty.
    #[inline(always)]
    pub fn pop(&mut self, offers: &[Offer], levels: &Levels) -> Pair {
        let pair = Pair {
            level: self.level,
            threshold: self.threshold,
            edge: self.next as usize,
        };
        self.next += 1;
        if self.next == self.window_end {
            self.level -= 1;
            let ceiling = levels.power(self.level + levels.s_min);
            while self.window_start < self.window_end
                && offers[self.window_start as usize].weight > ceiling
            {
                self.window_start += 1;
            }
            self.open_window(&offers[..self.row_end as usize], levels);
        }
        pair
    }

    /// Lets in the edges that begin at this level. `offers` ends where the bidder's row does.
    #[inline(always)]
    fn open_window(&mut self, offers: &[Offer], levels: &Levels) {
        self.next = self.window_start;
        if self.window_start == self.window_end {
            // No edge is left at this level: skip to the level of the next one.
            let Some(offer) = offers.get(self.window_end as usize) else {
                return;
            };
            self.level = levels.ilog(offer.weight);
        }
        self.threshold = levels.power(self.level);
        while offers
            .get(self.window_end as usize)
            .is_some_and(|o| o.weight >= self.threshold)
        {
            self.window_end += 1;
        }
    }
}
