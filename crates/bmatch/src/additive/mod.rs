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

use crate::adjacency::{Adjacency, offsets};
use crate::bidding::{self, Bid, Bidding, LOOKAHEAD, Line, Objects, greatest};
use crate::edge_set::EdgeSet;
use crate::memory::{large_zeroed, prefetch};
use crate::watch::Watch;
use crate::{Counts, Options, Problem, Side, Solution, SolveError};

/// The share of ε that the increments may use. The rest is for rounding errors.
const USABLE: f64 = 0.999;

pub(crate) fn solve(
    problem: &Problem,
    options: &Options,
    watch: &mut Watch,
) -> Result<Solution, SolveError> {
    bidding::check_epsilon(options)?;
    let auction = Auction::new(problem, options.epsilon);
    Ok(bidding::run(problem, auction, options.epsilon, watch))
}

/// An edge with a positive utility. The greater of two has the greater utility.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Choice(u128);

impl Choice {
    #[inline(always)]
    fn new(utility: f64, edge: usize) -> Self {
        // Positive floats order as their bits do.
        Self(u128::from(utility.to_bits()) << 64 | edge as u128)
    }

    fn utility(self) -> f64 {
        f64::from_bits((self.0 >> 64) as u64)
    }

    fn edge(self) -> usize {
        self.0 as usize
    }
}

/// Lists the `edges` whose `utility` is at least `floor`, which is positive.
#[inline(always)]
fn choices(
    buffer: &mut [Choice],
    edges: impl Iterator<Item = usize>,
    utility: impl Fn(usize) -> f64,
    floor: f64,
) -> &mut [Choice] {
    let mut count = 0;
    for edge in edges {
        // Writing every edge and keeping some takes no branch.
        let utility = utility(edge);
        buffer[count] = Choice::new(utility, edge);
        count += usize::from(utility >= floor);
    }
    &mut buffer[..count]
}

/// The best `count` choices, and the utility of the next if there is one.
#[inline(always)]
fn best(choices: &mut [Choice], count: usize) -> (&[Choice], Option<f64>) {
    let best = greatest(choices, count + 1);
    let next = best.get(count).map(|choice| choice.utility());
    (&best[..count.min(best.len())], next)
}

/// The least utility that is worth a bid.
const POSITIVE: f64 = f64::from_bits(1);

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
    is_waiting: bool,
}

struct Auction<'a> {
    rows: &'a Adjacency,
    increment: f64,
    bidders: Vec<Bidder>,
    lists: Vec<u32>,
    objects: Objects,
    held: EdgeSet,
    line: Line,
    /// Has room for the longest row.
    buffer: Vec<Choice>,
    /// The edges whose utility was computed.
    reads: u64,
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
            is_waiting: true,
        };
        let longest_row = (0..capacities.len()).map(|i| rows.row(i).len()).max();
        let mut buffer = vec![Choice::default(); longest_row.unwrap_or(0)];
        // All join at once, so that a bidder of large capacity makes up for many losses in one turn.
        let line = Line::new(problem, usize::MAX);
        let [left, right] = Side::BOTH.map(|side| problem.total_capacity(side));
        let most_pairs = left.min(right).max(1) as f64;
        Self {
            rows,
            increment: USABLE * epsilon * (quick_weight(problem, &line, &mut buffer) / most_pairs),
            bidders: capacities
                .iter()
                .zip(starts.windows(2))
                .map(bidder)
                .collect(),
            lists: large_zeroed(0, starts[capacities.len()] as usize),
            objects: Objects::new(problem, None),
            held: EdgeSet::new(rows.edge_count()),
            line,
            buffer,
            reads: rows.edge_count() as u64,
        }
    }

    /// Fills the bidder's room, or takes all its edges of positive utility.
    fn serve(&mut self, i: usize) {
        let (rows, mut bidder) = (self.rows, self.bidders[i]);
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

        let (taken, next) = best(&mut self.buffer[..open], bidder.room as usize);
        let profit = next.unwrap_or(bidder.bound);
        bidder.room -= taken.len() as u32;
        bidder.is_waiting = false;
        self.bidders[i] = bidder;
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
                if !std::mem::replace(&mut loser.is_waiting, true) {
                    self.line.push(evicted);
                }
            }
        }
    }
}

/// A lower bound on the optimum: the weight if each bidder in line takes the heaviest edges still free.
fn quick_weight(problem: &Problem, line: &Line, buffer: &mut [Choice]) -> f64 {
    let rows = problem.rows();
    let mut room = problem.capacities(Side::Right).to_vec();
    let mut weight = 0.0;
    let mut later = line.newcomers().skip(LOOKAHEAD);
    for i in line.newcomers() {
        if let Some(later) = later.next() {
            rows.prefetch_row(later);
        }
        let utility =
            |edge: usize| rows.gain[edge] * f64::from(room[rows.other[edge] as usize].min(1));
        let free = choices(buffer, rows.row(i), utility, POSITIVE);
        for choice in greatest(free, problem.capacities(Side::Left)[i] as usize) {
            room[rows.other[choice.edge()] as usize] -= 1;
            weight += choice.utility();
        }
    }
    weight.max(line.heaviest)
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
        Counts {
            pops: self.reads,
            ..self.objects.counts()
        }
    }
}
