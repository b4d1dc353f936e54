//! One pass of bidding, which leaves no bidder short and makes no object short.
//!
//! A bidder takes its best edges, lowers its value to the utility of the best one it left, and
//! pays for each copy all that this value allows. Its value also falls to a slack below the last
//! edge it took, so that every bid raises a price by at least that much. Only near-ties use that
//! slack; other bids keep complementary slackness exactly, and later phases leave them alone.
//!
//! Bids are made in batches on the same prices, and then awarded in order. Each step thus knows
//! its addresses early, and the cache misses of many bids overlap.

use super::Context;
use super::choice::Chooser;
use super::copies::{Bid, Copies};
use super::market::View;
use super::slack::Slack;
use super::knob;
use crate::Counts;
use crate::edge_set::EdgeSet;
use crate::memory::prefetch;
use crate::simd::{Lanes, vectorised};
use crate::watch::Watch;

/// The most offers in a batch.
const BATCH: usize = 512;

/// Objects for each offer in a batch, so that few offers meet at one object.
const OBJECTS_PER_OFFER: usize = 128;

/// How many places ahead in a queue each stage of prefetching looks.
const AHEAD: usize = 8;

/// How a pass ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    /// The bidders lack no more than they were allowed to.
    Settled,
    /// Bids went on without shortening the queue: a price war. It cost this much work.
    Stalled(usize),
    /// The pass ran over its budget with this many bidders waiting.
    Overdue(usize),
    Stopped,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub slack: Slack,
    /// The most that a bid lowers a value below the last edge taken.
    pub reach: Slack,
    /// The pass may end when the bidders still waiting have lost no more edges than this.
    pub leftover: usize,
    /// The work of about one pass over the market.
    pub size: usize,
    /// The pass has stalled if it works for this many sizes without halving the queue, or for
    /// fewer when so few are waiting that a search for each would be quicker.
    pub patience: usize,
    /// The pass is overdue after this much work in all.
    pub budget: usize,
}

pub(super) struct Auction<'a> {
    view: View<'a>,
    rules: Rules,
    copies: Copies,
    chooser: Chooser,
    /// This batch's bids, each with its object.
    offers: Vec<(u32, Bid)>,
    /// This round's beaten bids, as bidder and edge.
    lost: Vec<(u32, u32)>,
}

impl<'a> Auction<'a> {
    pub fn new(mut view: View<'a>, rules: Rules) -> Self {
        let [values, prices] = &mut view.values;
        let copies = Copies::new(view.rows, view.held, values, view.quotas[1], prices);
        Self { view, rules, copies, chooser: Chooser::default(), offers: Vec::new(), lost: Vec::new() }
    }

    /// Gives each waiting bidder a turn, in rounds.
    pub fn run(mut self, context: &mut Context) -> Ending {
        let Context { machine, counts, watch, .. } = context;
        let bidders = self.view.quotas[0].iter().zip(&*self.view.values[0]);
        let short = (0..).zip(bidders).filter(|(_, (quota, value))| quota.shortfall(**value) > 0);
        let mut queue: Vec<u32> = short.map(|(bidder, _)| bidder).collect();
        let mut queued = EdgeSet::new(self.view.rows.vertex_count());
        let (mut longest, mut halved_at) = (queue.len(), 0);
        let (t, q0, b0, mut tt, mut ser) = (std::time::Instant::now(), queue.len(), counts.bids, 0, 0); // DEBUG
        let ending = vectorised!(machine.instructions, |lanes| loop {
            let finished = self.round(lanes, &queue, counts, watch);
            tt += queue.len(); if queue.len() < 8 { ser += queue.len(); } // DEBUG
            let (lost, work) = (self.lost.len(), self.chooser.work);
            counts.evictions += lost as u64;
            self.requeue(&mut queue, &mut queued);
            if 2 * queue.len() <= longest {
                (longest, halved_at) = (queue.len(), work);
            }
            if !finished {
                break Ending::Stopped;
            } else if lost <= self.rules.leftover {
                break Ending::Settled;
            } else if work > self.rules.budget {
                break Ending::Overdue(queue.len());
            } else if (work - halved_at) / self.rules.size >= self.rules.patience.min(queue.len()) {
                break Ending::Stalled(work - halved_at);
            }
        });
        if knob("V", 0.0) > 1.0 { eprintln!("      pass {ending:?} short {q0} left {} turns {tt} serial {ser} bids {} work {} {:?}", queue.len(), counts.bids - b0, self.chooser.work, t.elapsed()); } // DEBUG
        ending
    }

    /// False if told to stop.
    #[inline(always)]
    fn round<L: Lanes>(&mut self, lanes: L, queue: &[u32], counts: &mut Counts, watch: &mut Watch) -> bool {
        let batch = (self.view.values[1].len() / OBJECTS_PER_OFFER).clamp(1, BATCH);
        let mut work = self.chooser.work;
        for (place, &bidder) in queue.iter().enumerate() {
            self.prefetch_bidders(&queue[place..]);
            self.bid(lanes, bidder as usize);
            if self.offers.len() >= batch || place + 1 == queue.len() {
                counts.bids += self.offers.len() as u64;
                self.award();
                if watch.should_stop(self.chooser.work - std::mem::replace(&mut work, self.chooser.work)) {
                    return false;
                }
            }
        }
        true
    }

    #[inline(always)]
    fn prefetch_bidders(&self, queue: &[u32]) {
        let rows = self.view.rows;
        if let Some(&bidder) = queue.get(2 * AHEAD) {
            prefetch(&rows.start, bidder as usize);
            prefetch(self.view.quotas[0], bidder as usize);
            prefetch(self.view.values[0], bidder as usize);
        }
        if let Some(&bidder) = queue.get(AHEAD) {
            rows.prefetch_row(bidder as usize);
        }
    }

    #[inline(always)]
    fn bid<L: Lanes>(&mut self, lanes: L, bidder: usize) {
        let cut = self.chooser.choose(lanes, &self.view, bidder);
        let View { rows, held, quotas: [quotas, _], values: [values, _] } = &mut self.view;
        let (quota, value) = (&mut quotas[bidder], &mut values[bidder]);
        let Some(cut) = cut else {
            *value = value.min(0.0);
            return;
        };
        let edges = &self.chooser.edges;
        quota.load += edges.len() as u32;
        let mut scale = f64::INFINITY;
        for &edge in edges {
            scale = scale.min(rows.gain[edge as usize].abs());
        }
        let next = cut.next.max(cut.last - self.rules.reach.of(scale));
        let lowered = next.min(cut.last - self.rules.slack.of(scale)).max(quota.floor());
        *value = value.min(lowered).min(quota.ceiling());
        for &edge in edges {
            let object = rows.other[edge as usize];
            let price = rows.gain[edge as usize] - *value;
            held.insert(edge as usize);
            self.copies.prefetch_place(object as usize);
            self.offers.push((object, Bid { price, bidder: bidder as u32, edge }));
        }
    }

    #[inline(always)]
    fn award(&mut self) {
        let View { quotas: [_, objects], values: [_, prices], .. } = &mut self.view;
        for (place, &(object, bid)) in self.offers.iter().enumerate() {
            if let Some(&(later, _)) = self.offers.get(place + 2 * AHEAD) {
                self.copies.prefetch_copies(later as usize);
                prefetch(objects, later as usize);
            }
            let price = &mut prices[object as usize];
            let loser = if bid.price > *price { self.copies.award(object as usize, bid, price) } else { Some(bid) };
            match loser {
                Some(loser) => self.lost.push((loser.bidder, loser.edge)),
                None => objects[object as usize].load += 1,
            }
        }
        self.offers.clear();
    }

    /// Takes back the lost edges, and queues their bidders: in order of address if they are many.
    #[inline(always)]
    fn requeue(&mut self, queue: &mut Vec<u32>, queued: &mut EdgeSet) {
        queue.clear();
        for (bidder, edge) in self.lost.drain(..) {
            self.view.held.remove(edge as usize);
            self.view.quotas[0][bidder as usize].load -= 1;
            self.chooser.restore(self.view.rows, bidder as usize, edge as usize);
            if !queued.contains(bidder as usize) {
                queued.insert(bidder as usize);
                queue.push(bidder);
            }
        }
        let bidders = self.view.rows.vertex_count();
        if queue.len() > bidders / 32 {
            queue.clear();
            queued.within(0..bidders).for_each(|bidder| queue.push(bidder as u32));
        }
        for (place, &bidder) in queue.iter().enumerate() {
            queued.remove(bidder as usize);
            if place < AHEAD {
                self.view.rows.prefetch_row(bidder as usize);
            }
        }
    }
}
