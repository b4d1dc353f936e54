//! The line of bidders that wait to be served.

use std::collections::VecDeque;

use super::Bid;
use crate::machine::radix_sort;
use crate::prices::tiers::LogGrid;
use crate::{Problem, Side};

/// A bidder's place in the line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    bidder: u32,
    lost: u32,
}

impl Turn {
    const FIRST: u32 = u32::MAX;

    #[inline(always)]
    pub fn bidder(self) -> usize {
        self.bidder as usize
    }

    /// The edge whose loss brings the bidder back, or `None` on its first turn.
    #[inline(always)]
    pub fn lost(self) -> Option<usize> {
        (self.lost != Self::FIRST).then_some(self.lost as usize)
    }
}

/// Turns, first in first out. Bidders join for their first turn while the line is short, heaviest edge
/// first, since those are the least likely to be outbid. On a rank-one matrix, b-Suitor takes five times
/// as long in the order of the rows.
#[derive(Debug)]
pub(crate) struct Line {
    waiting: VecDeque<Turn>,
    /// The bidders that have yet to join, last first.
    newcomers: Vec<u32>,
    /// Newcomers join until the line is this long.
    length: usize,
    /// The greatest weight that a matching can include, or 0.
    pub heaviest: f64,
}

impl Line {
    /// A length at which evictions are settled before newcomers look at the prices, but which still
    /// leaves time to fetch rows. It saves the ladder 40% of its pops on a rank-one matrix.
    pub const SHORT: usize = 16;

    /// The line of all bidders that can take an edge.
    pub fn new(problem: &Problem, length: usize) -> Self {
        let (rows, objects) = (problem.rows(), problem.capacities(Side::Right));
        let heaviest_of = |bidder: usize| {
            let row = rows.row(bidder);
            if !problem.has_closed_vertices {
                return super::largest(&rows.gain[row]);
            }
            let open = row.filter(|&edge| objects[rows.other[edge] as usize] > 0);
            open.map(|edge| rows.gain[edge]).fold(0.0, f64::max)
        };
        let capacities = problem.capacities(Side::Left).iter().enumerate();
        let mut bidders: Vec<(f64, u32)> = capacities
            .filter(|&(_, &capacity)| capacity > 0)
            .map(|(bidder, _)| (heaviest_of(bidder), bidder as u32))
            .filter(|&(weight, _)| weight > 0.0)
            .collect();
        // A rough order serves as well as the exact one, in fewer passes.
        let grid = LogGrid::new(1.0 / 256.0);
        radix_sort::sort_by_key(&mut bidders, &mut Vec::new(), |&(weight, _)| {
            grid.falling_key(weight)
        });
        Self {
            waiting: VecDeque::new(),
            length,
            heaviest: bidders
                .iter()
                .map(|&(weight, _)| weight)
                .fold(0.0, f64::max),
            newcomers: bidders
                .into_iter()
                .rev()
                .map(|(_, bidder)| bidder)
                .collect(),
        }
    }

    /// The bidders that have yet to join, in order.
    pub fn newcomers(&self) -> impl Iterator<Item = usize> {
        self.newcomers.iter().rev().map(|&bidder| bidder as usize)
    }

    /// Adds a turn for the bidder of an evicted bid.
    #[inline(always)]
    pub fn push(&mut self, evicted: Bid) {
        let (bidder, lost) = (evicted.bidder() as u32, evicted.edge() as u32);
        self.waiting.push_back(Turn { bidder, lost });
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Turn> {
        while self.waiting.len() < self.length
            && let Some(bidder) = self.newcomers.pop()
        {
            self.waiting.push_back(Turn {
                bidder,
                lost: Turn::FIRST,
            });
        }
        self.waiting.pop_front()
    }

    /// The bidder of the turn with `place` others before it.
    #[inline(always)]
    pub fn peek(&self, place: usize) -> Option<usize> {
        self.waiting.get(place).map(|turn| turn.bidder())
    }
}
