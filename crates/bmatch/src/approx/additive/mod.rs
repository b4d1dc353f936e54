//! Bertsekas's auction with one fixed increment: the baseline that the multiplicative auction sets out
//! to improve. `docs/baselines.md` has the proof.
//!
//! An edge's *utility* is its weight less the price of its object's cheapest copy. A bidder with room
//! takes the edges of best positive utility, and raises each price until the edge is worth one increment
//! less than the best edge that it leaves. The matching then misses the optimum by at most one increment
//! for each of its pairs, and a copy is sold at most `W / increment + 1` times for a greatest weight `W`.
//!
//! Prices only rise, so a bidder keeps a *shortlist* of its best edges, with a bound on the utility of
//! all others. It reads its whole row again only when the list cannot fill its room above that bound.
//! A bidder that keeps reading many edges to replace a few is given a [`Queue`] instead.

mod choice;
mod estimate;
mod queue;

use super::bidding::{self, Bid, Bidding, LOOKAHEAD, Line, Objects};
use crate::api::watch::Watch;
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::machine::memory::{large_zeroed, prefetch};
use crate::{Counts, Options, Problem, Side, Solution, SolveError};
use choice::{Choice, POSITIVE, best, choices};
use estimate::Estimate;
use queue::Queue;

/// The share of ε that the increments may use. The rest is for rounding errors.
const USABLE: f64 = 0.999;

/// A turn is wasteful if it reads more than this many edges for each that it is to take.
const WASTEFUL: usize = 128;

/// A bidder first tries a queue when its wasteful turns have read its row 2 to this power of times.
const PATIENCE: u8 = 4;

pub(crate) fn solve(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    bidding::check_epsilon(options)?;
    let auction = Auction::new(problem, options.epsilon);
    Ok(bidding::run(problem, auction, options.epsilon, watch))
}

#[derive(Clone, Copy)]
struct Bidder {
    /// No edge off its shortlist has a greater utility. It is infinite until the row is first read.
    bound: f64,
    room: u32,
    /// Its shortlist, which includes the edges that it holds, is `lists[first..end]`.
    first: u32,
    end: u32,
    /// The longest that its shortlist can be.
    places: u32,
    /// The edges read in its wasteful turns since it last had a queue.
    wasted: u32,
    /// Starts at [`PATIENCE`], and grows whenever a queue fails to pay.
    patience: u8,
    has_queue: bool,
    is_waiting: bool,
}

struct Auction<'a> {
    rows: &'a Adjacency,
    increment: f64,
    bidders: Vec<Bidder>,
    lists: Vec<u32>,
    /// Each bidder's queue, as far as the last bidder that has had one.
    queues: Vec<Queue>,
    objects: Objects,
    held: EdgeSet,
    line: Line,
    /// Has room for the longest row.
    buffer: Vec<Choice>,
    /// The edges whose utility was computed.
    reads: u64,
    /// The levels of the queues' heaps, for each time that one was changed.
    queue_steps: u64,
}

impl<'a> Auction<'a> {
    fn new(problem: &'a Problem, epsilon: f64) -> Self {
        let (rows, capacities) = (problem.rows(), problem.capacities(Side::Left));
        // Longer shortlists were slower on sparse graphs, and no quicker on dense ones.
        let places =
            |i: usize| (rows.row(i).len() as u32).min(capacities[i] + capacities[i] / 2 + 6);
        let starts = offsets((0..capacities.len()).map(places));
        let bidder = |(&room, list): (&u32, &[u32])| Bidder {
            bound: f64::INFINITY,
            room,
            first: list[0],
            end: list[0],
            places: list[1] - list[0],
            wasted: 0,
            patience: PATIENCE,
            has_queue: false,
            is_waiting: true,
        };
        let longest_row = (0..capacities.len()).map(|i| rows.row(i).len()).max();
        let mut buffer = vec![Choice::default(); longest_row.unwrap_or(0)];
        // All join at once, so that a bidder of large capacity makes up for many losses in one turn.
        let line = Line::new(problem, usize::MAX);
        let Estimate { weight, most_pairs } = Estimate::of(problem, &line, &mut buffer);
        Self {
            rows,
            increment: USABLE * epsilon * (weight / most_pairs.max(1) as f64),
            bidders: capacities
                .iter()
                .zip(starts.windows(2))
                .map(bidder)
                .collect(),
            lists: large_zeroed(0, starts[capacities.len()] as usize),
            queues: Vec::new(),
            objects: Objects::new(problem, None),
            held: EdgeSet::new(rows.edge_count()),
            line,
            buffer,
            reads: rows.edge_count() as u64,
            queue_steps: 0,
        }
    }

    /// Puts the edges that a bidder takes at the front of the buffer. Returns their number, and a bound
    /// on the utility of those that it leaves.
    #[inline(always)]
    fn choose_from_list(&mut self, i: usize) -> (usize, f64) {
        let bidder = &mut self.bidders[i];
        let (rows, reads_before) = (self.rows, self.reads);
        let (objects, held) = (&self.objects, &self.held);
        let utility = |edge: usize| {
            let utility = rows.gain[edge] - objects.price(rows.other[edge]);
            std::hint::select_unpredictable(held.contains(edge), 0.0, utility)
        };
        let list = &self.lists[bidder.first as usize..bidder.end as usize];
        self.reads += list.len() as u64;
        let listed = list.iter().map(|&edge| edge as usize);
        let mut open = choices(
            &mut self.buffer,
            listed,
            utility,
            bidder.bound.max(POSITIVE),
        )
        .len();

        if open < bidder.room as usize && bidder.bound > 0.0 {
            let row = rows.row(i);
            self.reads += row.len() as u64;
            let list = &mut self.lists[bidder.first as usize..][..bidder.places as usize];
            let mut kept = 0;
            for edge in held.within(row.clone()) {
                list[kept] = edge as u32;
                kept += 1;
            }
            let all = choices(&mut self.buffer, row, utility, POSITIVE);
            let (listed, next) = best(all, list.len() - kept);
            for (slot, choice) in list[kept..].iter_mut().zip(listed) {
                *slot = choice.edge() as u32;
            }
            open = listed.len();
            (bidder.end, bidder.bound) = (bidder.first + (kept + open) as u32, next.unwrap_or(0.0));
        }

        let read = self.reads - reads_before;
        if read > WASTEFUL as u64 * u64::from(bidder.room) {
            bidder.wasted = bidder.wasted.saturating_add(read as u32);
        }
        let (taken, next) = best(&mut self.buffer[..open], bidder.room as usize);
        (taken.len(), next.unwrap_or(bidder.bound))
    }

    /// The same from its queue, which it is given first if it has none, and loses if it does not pay.
    #[inline(never)]
    fn choose_from_queue(&mut self, i: usize) -> (usize, f64) {
        let bidder = &mut self.bidders[i];
        let (rows, row) = (self.rows, self.rows.row(i));
        let utility = |edge: usize| rows.gain[edge] - self.objects.price(rows.other[edge]);
        if !std::mem::replace(&mut bidder.has_queue, true) {
            if self.queues.len() <= i {
                self.queues.resize_with(i + 1, Queue::default);
            }
            let free = row.clone().filter(|&edge| !self.held.contains(edge));
            self.queues[i] = Queue::new(choices(&mut self.buffer, free, utility, POSITIVE));
            self.reads += row.len() as u64;
        }
        let (queue, room) = (&mut self.queues[i], bidder.room as usize);
        // A turn reads the whole list, and the row once the list's spare third is used up.
        let places = bidder.places as usize;
        let saved = places + room.saturating_mul(row.len() / (places / 3 + 4));
        let turn = queue.take(&mut self.buffer[..room], utility, saved);
        self.reads += turn.reads;
        self.queue_steps += turn.steps;
        if !queue.pays() {
            *queue = Queue::default();
            (bidder.has_queue, bidder.bound) = (false, f64::INFINITY);
            (bidder.wasted, bidder.patience) = (0, bidder.patience + 1);
        }
        (turn.taken, turn.profit)
    }

    /// Fills the bidder's room, or takes all its edges of positive utility.
    fn serve(&mut self, i: usize) {
        let (rows, bidder) = (self.rows, &self.bidders[i]);
        let has_wasted_enough = bidder.wasted > 0
            && u64::from(bidder.wasted) >> bidder.patience >= rows.row(i).len() as u64;
        let (taken, profit) = if has_wasted_enough {
            self.choose_from_queue(i)
        } else {
            self.choose_from_list(i)
        };
        let taken = &self.buffer[..taken];
        let bidder = &mut self.bidders[i];
        bidder.room -= taken.len() as u32;
        bidder.is_waiting = false;
        taken
            .iter()
            .for_each(|choice| self.objects.prefetch_bids(rows.other[choice.edge()]));
        for choice in taken {
            let (edge, object) = (choice.edge(), rows.other[choice.edge()]);
            // Rounding must not swallow the increment.
            let price = (rows.gain[edge] - profit + self.increment)
                .max(self.objects.price(object).next_up());
            self.held.insert(edge);
            if let Some(evicted) = self.objects.sell(object, Bid::new(price, i, edge)) {
                self.held.remove(evicted.edge());
                let loser = &mut self.bidders[evicted.bidder()];
                loser.room += 1;
                if loser.has_queue {
                    let utility = rows.gain[evicted.edge()] - self.objects.price(object);
                    self.queue_steps += self.queues[evicted.bidder()].push(utility, evicted.edge());
                }
                if !std::mem::replace(&mut loser.is_waiting, true) {
                    self.line.push(evicted);
                }
            }
        }
    }
}

impl Bidding for Auction<'_> {
    const KIND: &'static str = "bidding";

    fn serve_next(&mut self) -> bool {
        if let Some(i) = self.line.peek(2 * LOOKAHEAD) {
            prefetch(&self.bidders, i);
            prefetch(&self.rows.start, i);
        }
        if let Some(i) = self.line.peek(LOOKAHEAD) {
            self.rows.prefetch_row(i);
            prefetch(&self.lists, self.bidders[i].first as usize);
        }
        self.line
            .pop()
            .map(|turn| self.serve(turn.bidder()))
            .is_some()
    }

    fn objects(&self) -> &Objects {
        &self.objects
    }

    fn counts(&self) -> Counts {
        let counts = self.objects.counts();
        Counts {
            pops: self.reads,
            price_steps: counts.price_steps + self.queue_steps,
            ..counts
        }
    }
}
