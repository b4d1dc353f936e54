//! Algorithm 1 of the paper. The comments give the paper's statements.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use super::market::{Market, Offer};
use super::queue::Queue;
use crate::approx::bidding::next_poll;
use crate::machine::memory::prefetch;
use crate::prices::CopyPrices;
use crate::{Counts, Side};

/// How far down the line of waiting bidders their edges are fetched into the cache.
const LOOKAHEAD: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bidder {
    /// `Q_i`.
    pub queue: Queue,
    /// `r_i`, the level of the last pair popped.
    pub level: i64,
    /// `b(i) - |F(i)|`.
    pub room: u32,
}

/// The edge of the matching that a copy is assigned to.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Holder {
    bidder: u32,
    edge: u32,
}

const NOBODY: Holder = Holder {
    bidder: u32::MAX,
    edge: 0,
};

/// An object's cheapest copy and its holder, looked up after each bid. Doing so in `Match` would
/// put two more cache misses in the way of the next pop.
#[derive(Clone, Copy, Debug)]
struct Listing {
    copy: u32,
    holder: Holder,
}

/// The temporary list `T`. It is a set, for one call can pop an edge at many levels.
#[derive(Debug)]
struct BidList {
    edges: Vec<usize>,
    /// One bit for each edge of the market.
    members: Vec<u64>,
}

impl BidList {
    fn insert(&mut self, edge: usize) {
        let (word, bit) = (&mut self.members[edge / 64], 1 << (edge % 64));
        if *word & bit == 0 {
            *word |= bit;
            self.edges.push(edge);
        }
    }

    fn pop(&mut self) -> Option<usize> {
        let edge = self.edges.pop()?;
        self.members[edge / 64] &= !(1 << (edge % 64));
        Some(edge)
    }
}

/// The state of the auction. The matching `F` is the `copy` fields of `market.offers`.
#[derive(Debug)]
pub(super) struct Auction<'a, P> {
    pub market: Market<'a>,
    pub bidders: Vec<Bidder>,
    /// `p_j(c)`.
    pub prices: P,
    /// The price of each object's cheapest copy. Most pops read nothing else of the object, so
    /// these lie together where they stay in the cache.
    asking: Vec<f64>,
    listings: Vec<Listing>,
    holders: Vec<Holder>,
    /// `I`: the bidders that have both room and pairs to pop, first in first out.
    waiting: VecDeque<u32>,
    bid_list: BidList,
    counts: Counts,
    /// The number of pops at which the caller is next asked whether to go on.
    poll_at: u64,
}

impl<'a, P: CopyPrices> Auction<'a, P> {
    /// The initialization phase.
    pub fn new(market: Market<'a>) -> Self {
        let Market {
            problem,
            offers,
            levels,
            copy_starts,
            ..
        } = &market;
        let mut waiting = VecDeque::new();
        let bidder = |(i, &room): (usize, &u32)| {
            let queue = Queue::new(market.row(i), offers, levels);
            if !queue.is_empty() {
                waiting.push_back(i as u32);
            }
            Bidder {
                queue,
                level: queue.level(),
                room,
            }
        };
        let objects = problem.vertex_count(Side::Right);
        let prices = P::new(copy_starts, market.tolerance);
        let listing = |j| {
            let copy = if market.copies(j).is_empty() {
                0
            } else {
                prices.cheapest(j) as u32
            };
            Listing {
                copy,
                holder: NOBODY,
            }
        };
        Self {
            bidders: problem
                .capacities(Side::Left)
                .iter()
                .enumerate()
                .map(bidder)
                .collect(),
            listings: (0..objects).map(listing).collect(),
            prices,
            asking: vec![0.0; objects],
            holders: vec![NOBODY; copy_starts[objects]],
            waiting,
            bid_list: BidList {
                edges: Vec::new(),
                members: vec![0; offers.len().div_ceil(64)],
            },
            counts: Counts {
                pop_limit: market.pop_limit(),
                ..Counts::default()
            },
            poll_at: 1,
            market,
        }
    }

    /// The auction phase. It ends early, with a feasible matching, if `poll` breaks.
    // Inlined among the other algorithms, its loop runs slower.
    #[inline(never)]
    pub fn run(&mut self, mut poll: impl FnMut(&Self) -> ControlFlow<()>) -> ControlFlow<()> {
        // while I ≠ ∅: choose some i ∈ I
        while let Some(i) = self.next_bidder() {
            self.assign_and_bid(i, &mut poll)?;
        }
        ControlFlow::Continue(())
    }

    /// Takes a bidder out of `I`.
    pub fn next_bidder(&mut self) -> Option<usize> {
        // A bidder's state says where its queue stands, so that is fetched first.
        if let Some(&i) = self.waiting.get(2 * LOOKAHEAD) {
            prefetch(&self.bidders, i as usize);
        }
        if let Some(&i) = self.waiting.get(LOOKAHEAD) {
            self.bidders[i as usize].queue.prefetch(&self.market.offers);
        }
        self.waiting.pop_front().map(|i| i as usize)
    }

    /// `AssignAndBid(i)`.
    pub fn assign_and_bid(
        &mut self,
        i: usize,
        poll: &mut impl FnMut(&Self) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut bidder = self.bidders[i];

        // while Q_i ≠ ∅ and |F(i)| < b(i)
        while !bidder.queue.is_empty() && bidder.room > 0 {
            // (r, (i, j)) ← Q_i.pop(), r_i ← r
            let pair = bidder.queue.pop(&self.market.offers, &self.market.levels);
            bidder.level = pair.level;
            let offer = self.market.offers[pair.edge];
            let j = offer.object as usize;

            // if j ∈ F(i): let c be the copy that i is assigned to
            if offer.held().is_some() {
                // if w̃(i, j) - p_j(c) ≥ (1 + ε)^r: T ← T ∪ {⟨j, c⟩}
                if offer.weight - offer.paid >= pair.threshold {
                    self.bid_list.insert(pair.edge);
                }
            // else c ← argmin p_j; if w̃(i, j) - p_j(c) ≥ (1 + ε)^r
            } else if offer.weight - self.asking[j] >= pair.threshold {
                // Match(i, ⟨j, c⟩), T ← T ∪ {⟨j, c⟩}
                self.match_cheapest(i, pair.edge, j);
                bidder.room -= 1;
                self.bid_list.insert(pair.edge);
            }

            self.counts.pops += 1;
            if self.counts.pops == self.poll_at {
                self.poll_at = next_poll(self.poll_at);
                poll(self)?;
            }
        }

        // for ⟨j, c⟩ ∈ T: p_j(c) ← p_j(c) + γ, which is w̃(i, j) - (1 - ε)(1 + ε)^(r_i + 1)
        let levels = &self.market.levels;
        let profit = (1.0 - levels.epsilon) * levels.power(bidder.level + 1);
        while let Some(edge) = self.bid_list.pop() {
            self.bid(edge, profit);
        }
        self.bidders[i] = bidder;
        ControlFlow::Continue(())
    }

    /// `Match(i, ⟨j, c⟩)`, where `edge` is `(i, j)` and `c` is the cheapest copy of `j`.
    fn match_cheapest(&mut self, i: usize, edge: usize, j: usize) {
        let Listing {
            copy: c,
            holder: evicted,
        } = self.listings[j];
        // if c is assigned to another bidder y
        if evicted != NOBODY {
            // F ← F \ {(y, j)}
            self.market.offers[evicted.edge as usize].copy = Offer::UNMATCHED;
            let y = &mut self.bidders[evicted.bidder as usize];
            // if Q_y ≠ ∅: I ← I ∪ {y}. If y had room, it is there already.
            if y.room == 0 && !y.queue.is_empty() {
                self.waiting.push_back(evicted.bidder);
            }
            y.room += 1;
            self.counts.evictions += 1;
        }
        // F ← F ∪ {(i, j)}
        let offer = &mut self.market.offers[edge];
        (offer.copy, offer.paid) = (c, self.asking[j]);
        self.holders[c as usize] = Holder {
            bidder: i as u32,
            edge: edge as u32,
        };
    }

    /// Raises the price of the copy that `edge` holds until it leaves the bidder only `profit`.
    fn bid(&mut self, edge: usize, profit: f64) {
        let offer = &mut self.market.offers[edge];
        // γ can be as small as ε³ w̃, which rounding may swallow or turn negative.
        offer.paid = (offer.weight - profit)
            .max(offer.paid)
            .max(f64::MIN_POSITIVE);
        let j = offer.object as usize;
        self.prices.raise(j, offer.copy as usize, offer.paid);
        let c = self.prices.cheapest(j);
        self.asking[j] = self.prices.price(c);
        self.listings[j] = Listing {
            copy: c as u32,
            holder: self.holders[c],
        };
        self.counts.bids += 1;
    }

    /// `p(j)` for every object: the least price of its copies.
    pub fn object_prices(&self) -> Vec<f64> {
        let least = |j| {
            self.market
                .copies(j)
                .map(|c| self.prices.price(c))
                .reduce(f64::min)
        };
        (0..self.asking.len())
            .map(|j| least(j).unwrap_or(0.0))
            .collect()
    }

    pub fn counts(&self) -> Counts {
        Counts {
            price_steps: self.prices.steps(),
            ..self.counts
        }
    }
}
