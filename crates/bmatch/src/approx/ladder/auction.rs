//! The auction itself. The comments give the statements of the pseudocode in `docs/ladder.md`.

use super::queues::{Queue, Queues};
use super::rungs::Rungs;
use crate::approx::bidding::{Bid, Bidding, LOOKAHEAD, Line, Objects, Turn};
use crate::graph::adjacency::Adjacency;
use crate::machine::memory::prefetch;
use crate::{Counts, Problem, Side};

#[derive(Debug)]
pub(super) struct Auction<'a> {
    rows: &'a Adjacency,
    capacities: &'a [u32],
    pub rungs: Rungs,
    /// Each bidder's queue, and the contents of them all.
    pub bidders: Vec<Queue>,
    queues: Queues,
    objects: Objects,
    pub line: Line,
    /// The edges won in the present turn.
    won: Vec<usize>,
    pops: u64,
}

impl<'a> Auction<'a> {
    pub fn new(problem: &'a Problem, epsilon: f64) -> Self {
        let line = Line::new(problem, Line::SHORT);
        let rungs = Rungs::new(epsilon, line.heaviest);
        let (queues, bidders) = Queues::new(problem.rows(), rungs.grid);
        Self {
            rows: problem.rows(),
            capacities: problem.capacities(Side::Left),
            rungs,
            bidders,
            queues,
            objects: Objects::new(problem, Some(rungs.grid.spacing())),
            line,
            won: Vec::new(),
            pops: 0,
        }
    }

    /// `serve(i, lost)`.
    #[inline(always)]
    pub fn serve(&mut self, turn: Turn) {
        let mut queue = self.bidders[turn.bidder()];
        let room = match turn.lost() {
            // if i has lost an edge: room ← 1; try(lost)
            Some(edge) => {
                self.try_edge(&queue, edge);
                self.pops += self.won.len() as u64;
                1
            }
            // else: room ← b(i); queue every edge of i; C ← the top key
            None => {
                self.fill(&mut queue);
                self.capacities[turn.bidder()] as usize
            }
        };
        // while fewer than room edges are won and the queue is not empty
        while self.won.len() < room
            && let Some(edge) = queue.top()
        {
            // try(pop); C ← the top key, or 0
            self.queues.pop(&queue);
            self.pops += 1;
            self.try_edge(&queue, edge);
            self.queues.find_top(&mut queue);
        }
        self.bidders[turn.bidder()] = queue;
        // for each edge e that was won: bid(e)
        while let Some(edge) = self.won.pop() {
            self.bid(turn.bidder(), edge, queue.cursor);
        }
    }

    /// Queues each edge of a row by `gain(next(e))`.
    fn fill(&mut self, queue: &mut Queue) {
        let (rungs, objects) = (self.rungs, &self.objects);
        let (weights, others) = (&self.rows.gain[queue.row()], &self.rows.other[queue.row()]);
        self.queues.fill(queue, |gains| {
            // Apart from the prices' look-up, the arithmetic runs on vectors.
            for (price, &object) in gains.iter_mut().zip(others) {
                *price = objects.price(object);
            }
            for (gain, &weight) in gains.iter_mut().zip(weights) {
                *gain = rungs.gain(weight, *gain);
            }
        });
    }

    /// `try(e)`.
    #[inline(always)]
    fn try_edge(&mut self, queue: &Queue, edge: usize) {
        let object = self.rows.other[edge];
        let gain = self
            .rungs
            .gain(self.rows.gain[edge], self.objects.price(object));
        // if next(e) ≥ K: drop e
        if gain == 0.0 {
            return;
        }
        // else if gain(next(e)) ≥ C: e is won; else queue e by gain(next(e))
        if gain >= queue.cursor {
            self.objects.prefetch_bids(object);
            self.won.push(edge);
        } else {
            self.queues.push(queue, edge, gain);
        }
    }

    /// `bid(e)`.
    #[inline(always)]
    fn bid(&mut self, bidder: usize, edge: usize, cursor: f64) {
        // hold e at its last rung that gains more than C, or at next(e) if that is higher
        let object = self.rows.other[edge];
        let price = self
            .rungs
            .bid(self.rows.gain[edge], self.objects.price(object), cursor);
        // if the object was full: it evicts its cheapest edge, which joins the line
        if let Some(evicted) = self.objects.sell(object, Bid::new(price, bidder, edge)) {
            self.line.push(evicted);
            prefetch(&self.bidders, evicted.bidder());
            prefetch(&self.rows.gain, evicted.edge());
            prefetch(&self.rows.other, evicted.edge());
        }
    }
}

impl Bidding for Auction<'_> {
    const KIND: &'static str = "bidding";

    #[inline(always)]
    fn serve_next(&mut self) -> bool {
        if let Some(i) = self.line.peek(LOOKAHEAD) {
            self.rows.prefetch_row(i);
            self.queues.prefetch(&self.bidders[i]);
        }
        self.line.pop().map(|turn| self.serve(turn)).is_some()
    }

    fn objects(&self) -> &Objects {
        &self.objects
    }

    /// `P / ρ`, which with `C / ρ` covers every edge that is not held.
    fn value(&self, price: f64) -> f64 {
        price / (self.rungs.ratio() * self.rungs.scale)
    }

    #[inline(always)]
    fn counts(&self) -> Counts {
        let counts = self.objects.counts();
        Counts {
            pops: self.pops,
            price_steps: counts.price_steps + self.queues.steps,
            pop_limit: (self.rows.edge_count() as u64).saturating_mul(self.rungs.steps as u64 - 1),
            ..counts
        }
    }
}
