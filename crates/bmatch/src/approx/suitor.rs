//! b-Suitor (Khan et al., doi:10.1137/15M1026304), the usual half-approximate baseline.
//!
//! A bidder with room proposes along its edges, heaviest first. An object keeps its `b` heaviest
//! proposals in a heap, and a bidder whose proposal is pushed out goes on down its row. With ties
//! broken as greedy breaks them, this ends in greedy's matching, in any order of bidders.
//!
//! Rows are sorted only in part. A bidder draws a *batch* of its heaviest edges among those that would
//! be accepted now, a little over twice its capacity. When that is used up it draws one twice as large.

use super::bidding::{self, Bid, Bidding, LOOKAHEAD, Line, Objects, Turn};
use crate::api::watch::Watch;
use crate::graph::adjacency::Adjacency;
use crate::machine::memory::{large_zeroed, prefetch};
use crate::{Counts, Problem, Side, Solution};

/// The loss that it promises not to exceed.
const PROMISE: f64 = 0.5;

pub(crate) fn solve(problem: &Problem, watch: &mut Watch) -> Solution {
    bidding::run(problem, Suitor::new(problem), PROMISE, watch)
}

#[derive(Clone, Copy, Default)]
struct Bidder {
    /// Its batch fills the first `drawn` places of its row in [`Suitor::batches`]. It has `tried` so many.
    tried: u32,
    drawn: u32,
    /// Whether its batch holds all the edges that are left.
    is_last: bool,
}

struct Suitor<'a> {
    rows: &'a Adjacency,
    capacities: &'a [u32],
    bidders: Vec<Bidder>,
    batches: Vec<u32>,
    /// A proposal is a bid of the edge's whole weight.
    objects: Objects,
    line: Line,
    scratch: Vec<Bid>,
    proposals: u64,
    /// The edges read in drawing batches.
    reads: u64,
}

impl<'a> Suitor<'a> {
    fn new(problem: &'a Problem) -> Self {
        Self {
            rows: problem.rows(),
            capacities: problem.capacities(Side::Left),
            bidders: vec![Bidder::default(); problem.vertex_count(Side::Left)],
            batches: large_zeroed(0, problem.edge_count()),
            objects: Objects::new(problem, None),
            line: Line::new(problem, Line::SHORT),
            scratch: Vec::new(),
            proposals: 0,
            reads: 0,
        }
    }

    /// Proposes until the bidder has filled its places, or replaced its loss, or has no edge left.
    fn serve(&mut self, turn: Turn) {
        let i = turn.bidder();
        let (mut bidder, first) = (self.bidders[i], self.rows.row(i).start);
        let mut room = turn.lost().map_or(self.capacities[i], |_| 1);
        while room > 0 {
            if bidder.tried < bidder.drawn {
                let edge = self.batches[first + bidder.tried as usize];
                bidder.tried += 1;
                room -= u32::from(self.propose(i, edge as usize));
            } else if bidder.is_last {
                break;
            } else {
                bidder = self.draw(i, bidder.drawn as usize);
            }
        }
        self.bidders[i] = bidder;
    }

    /// Draws the batch that follows one of `drawn` edges.
    fn draw(&mut self, i: usize, drawn: usize) -> Bidder {
        let (rows, row) = (self.rows, self.rows.row(i));
        let proposal = |edge: usize| Bid::new(rows.gain[edge], i, edge);
        let (ceiling, size) = match drawn {
            0 => (
                Bid::new(f64::INFINITY, 0, 0),
                2 * self.capacities[i] as usize + 2,
            ),
            _ => (
                proposal(self.batches[row.start + drawn - 1] as usize),
                2 * drawn,
            ),
        };
        if self.scratch.len() < row.len() {
            self.scratch.resize(row.len(), Bid::NONE);
        }
        let mut open = 0;
        for edge in row.clone() {
            // Writing every edge and keeping some takes no branch.
            let bid = proposal(edge);
            self.scratch[open] = bid;
            open += usize::from((bid < ceiling) & self.objects.accepts(rows.other[edge], bid));
        }
        self.reads += row.len() as u64;
        let batch = bidding::greatest(&mut self.scratch[..open], size);
        batch.sort_unstable_by(|a, b| b.cmp(a));
        for (slot, bid) in self.batches[row].iter_mut().zip(&*batch) {
            *slot = bid.edge() as u32;
            self.objects.prefetch_bids(rows.other[bid.edge()]);
        }
        Bidder {
            tried: 0,
            drawn: batch.len() as u32,
            is_last: open <= size,
        }
    }

    /// Offers an edge to its object, and says whether it is accepted.
    #[inline(always)]
    fn propose(&mut self, i: usize, edge: usize) -> bool {
        let (object, bid) = (
            self.rows.other[edge],
            Bid::new(self.rows.gain[edge], i, edge),
        );
        self.proposals += 1;
        let is_accepted = self.objects.accepts(object, bid);
        if is_accepted && let Some(evicted) = self.objects.sell(object, bid) {
            self.line.push(evicted);
        }
        is_accepted
    }
}

impl Bidding for Suitor<'_> {
    const KIND: &'static str = "proposing";

    fn serve_next(&mut self) -> bool {
        if let Some(i) = self.line.peek(2 * LOOKAHEAD) {
            prefetch(&self.bidders, i);
            prefetch(&self.rows.start, i);
        }
        if let Some(i) = self.line.peek(LOOKAHEAD) {
            self.rows.prefetch_row(i);
            prefetch(
                &self.batches,
                self.rows.row(i).start + self.bidders[i].tried as usize,
            );
        }
        self.line.pop().map(|turn| self.serve(turn)).is_some()
    }

    fn objects(&self) -> &Objects {
        &self.objects
    }

    fn counts(&self) -> Counts {
        let counts = self.objects.counts();
        Counts {
            pops: self.proposals,
            price_steps: counts.price_steps + self.reads,
            ..counts
        }
    }
}
