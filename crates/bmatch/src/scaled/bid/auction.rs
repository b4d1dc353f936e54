//! One pass of bidding, which leaves no bidder short and makes no object short.
//!
//! Bids are made in batches on the same prices, and then awarded in order. Each step thus knows
//! its addresses early, and the cache misses of many bids overlap.

use super::bids::{Batch, Ending, Rules};
use super::choice::Chooser;
use super::copies::Copies;
use super::single;
use crate::graph::edge_set::EdgeSet;
use crate::machine::memory::prefetch;
use crate::machine::simd::{Lanes, vectorised};
use crate::scaled::context::Context;
use crate::scaled::market::{View, arrears};
use crate::scaled::tuning::{self, AHEAD, Heuristic, Heuristics};

pub(crate) struct Auction<'a> {
    view: View<'a>,
    copies: Copies,
    chooser: Chooser,
    /// The bidders of the next round, as a list and as a set.
    queue: Vec<u32>,
    queued: EdgeSet,
    batch: Batch,
    /// This round's beaten bids, as bidder and edge.
    lost: Vec<(u32, u32)>,
    /// What short objects add to the gap: the prices of their free copies.
    unsold: f64,
    /// Whether no bidder takes more than one edge, and rows are short.
    single_bidders: bool,
}

impl<'a> Auction<'a> {
    /// Opens an auction among the short bidders of a view, for `work` to run.
    pub fn hold<R>(mut view: View<'a>, uses: Heuristics, work: impl FnOnce(&mut Self) -> R) -> R {
        let bidders = (0..).zip(view.quotas[0].iter().zip(&*view.values[0]));
        let short = bidders.filter(|(_, (quota, value))| quota.shortfall(**value) > 0);
        let mut auction = Self {
            queue: short.map(|(bidder, _)| bidder).collect(),
            queued: EdgeSet::new(view.rows.vertex_count()),
            copies: Copies::new(&mut view),
            unsold: arrears(view.quotas[1], view.values[1]),
            single_bidders: uses.has(Heuristic::Singles)
                && view.rows.edge_count() < tuning::SINGLE_ROW * view.rows.vertex_count()
                && view.quotas[0].iter().all(|quota| quota.capacity <= 1),
            view,
            chooser: if uses.has(Heuristic::Shortlists) {
                Chooser::default()
            } else {
                Chooser::without_lists()
            },
            batch: Batch::default(),
            lost: Vec::new(),
        };
        let result = work(&mut auction);
        auction.copies.write_loads(auction.view.quotas[1]);
        result
    }

    /// Gives each waiting bidder a turn, in rounds.
    pub fn run(&mut self, rules: &Rules, context: &mut Context) -> Ending {
        if self.single_bidders {
            return single::run(
                &mut self.view,
                &mut self.copies,
                &mut self.queue,
                &mut self.queued,
                rules,
                context,
            );
        }
        let mut queue = std::mem::take(&mut self.queue);
        let started_at = self.chooser.work;
        let ending = vectorised!(context.machine.instructions, |lanes| loop {
            self.bid_in_turn(lanes, &queue, rules, context);
            self.renew_stale_bids(rules.epsilon);
            let lost = self.lost.len();
            context.counts.evictions += lost as u64;
            let unserved = self.requeue(&mut queue);
            let work = self.chooser.work;
            if context.watch.stopped() {
                break Ending::Stopped;
            } else if lost <= rules.tail || rules.forgives(unserved, self.unsold) {
                break Ending::Settled;
            } else if work - started_at > rules.budget {
                break Ending::Overdue(lost);
            }
        });
        self.queue = queue;
        ending
    }

    #[inline(always)]
    fn bid_in_turn<L: Lanes>(
        &mut self,
        lanes: L,
        queue: &[u32],
        rules: &Rules,
        context: &mut Context,
    ) {
        let offers =
            (self.view.values[1].len() / tuning::OBJECTS_PER_OFFER).clamp(1, tuning::BATCH);
        let mut place = 0;
        while place < queue.len() && !context.watch.stopped() {
            let work = self.chooser.work;
            while place < queue.len() && self.batch.offers.len() < offers {
                self.batch
                    .add_turn(lanes, &mut self.chooser, &self.view, rules, &queue[place..]);
                place += 1;
            }
            self.award(context, self.chooser.work - work);
        }
    }

    /// Carries out the batch, which took this much `work` to make.
    #[inline]
    fn award(&mut self, context: &mut Context, work: usize) {
        let View {
            held,
            quotas: [quotas, _],
            values: [values, prices],
            ..
        } = &mut self.view;
        let Batch { turns, offers } = &mut self.batch;
        offers
            .iter()
            .take(4 * AHEAD)
            .for_each(|offer| self.copies.prefetch_object(offer.0 as usize));
        for (bidder, load, value) in turns.drain(..) {
            (quotas[bidder as usize].load, values[bidder as usize]) = (load, value);
        }
        offers
            .iter()
            .take(2 * AHEAD)
            .for_each(|offer| self.copies.prefetch_copies(offer.0 as usize));
        for (place, &(object, bid)) in offers.iter().enumerate() {
            if let Some(&(later, _)) = offers.get(place + 4 * AHEAD) {
                self.copies.prefetch_object(later as usize);
                prefetch(prices, later as usize);
            }
            if let Some(&(later, _)) = offers.get(place + 2 * AHEAD) {
                self.copies.prefetch_copies(later as usize);
            }
            held.insert(bid.2 as usize);
            let price = &mut prices[object as usize];
            let asked = *price;
            let loser = if bid.0 > asked {
                self.copies.award(object as usize, bid, price)
            } else {
                Some(bid)
            };
            match loser {
                Some((_, bidder, edge)) => self.lost.push((bidder, edge)),
                None => self.unsold -= asked.max(0.0),
            }
        }
        context.counts.bids += offers.len() as u64;
        offers.clear();
        context.watch.count(work);
    }

    /// A bid goes stale when its bidder's value falls. If it was beaten and is now worth ε more
    /// than the price, it is made again, which needs no look at the row.
    #[inline(never)]
    fn renew_stale_bids(&mut self, epsilon: f64) {
        let View {
            rows,
            values: [values, prices],
            ..
        } = &mut self.view;
        let (mut place, mut kept) = (0, 0);
        while let Some(&(bidder, edge)) = self.lost.get(place) {
            if let Some(&(later, edge)) = self.lost.get(place + 2 * AHEAD) {
                prefetch(values, later as usize);
                prefetch(&rows.gain, edge as usize);
                prefetch(&rows.other, edge as usize);
            }
            let (object, worth) = (
                rows.other[edge as usize] as usize,
                rows.gain[edge as usize] - values[bidder as usize],
            );
            if worth > prices[object] + epsilon {
                let loser = self
                    .copies
                    .award(object, (worth, bidder, edge), &mut prices[object]);
                self.lost
                    .extend(loser.map(|(_, bidder, edge)| (bidder, edge)));
            } else {
                self.lost[kept] = (bidder, edge);
                kept += 1;
            }
            place += 1;
        }
        self.lost.truncate(kept);
    }

    /// Takes back the lost edges, and queues their bidders: in order of address if they are many.
    /// Returns what they add to the gap.
    #[inline(always)]
    fn requeue(&mut self, queue: &mut Vec<u32>) -> f64 {
        let queued = &mut self.queued;
        queue.clear();
        let mut unserved = 0.0;
        for (place, &(bidder, edge)) in self.lost.iter().enumerate() {
            if let Some(&(later, edge)) = self.lost.get(place + 2 * AHEAD) {
                prefetch(self.view.quotas[0], later as usize);
                prefetch(self.view.values[0], later as usize);
                self.view.held.prefetch(edge as usize);
            }
            unserved += self.view.values[0][bidder as usize];
            self.view.held.remove(edge as usize);
            self.view.quotas[0][bidder as usize].load -= 1;
            self.chooser
                .restore(self.view.rows, bidder as usize, edge as usize);
            if !queued.contains(bidder as usize) {
                queued.insert(bidder as usize);
                queue.push(bidder);
            }
        }
        self.lost.clear();
        let bidders = self.view.rows.vertex_count();
        if queue.len() > bidders / 32 {
            queue.clear();
            queued
                .within(0..bidders)
                .for_each(|bidder| queue.push(bidder as u32));
        }
        for (place, &bidder) in queue.iter().enumerate() {
            queued.remove(bidder as usize);
            if place < AHEAD {
                self.view.rows.prefetch_row(bidder as usize);
            }
        }
        unserved
    }
}
