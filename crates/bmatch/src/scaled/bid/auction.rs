//! Rounds of bids at one ε, which leave no bidder short and make no object short.
//!
//! Bids are made in batches on the same prices, and then awarded in order. Each step thus knows
//! its addresses early, and the cache misses of many bids overlap.

use super::bulk::Bulk;
use super::choice::Chooser;
use super::copies::Copies;
use super::shelf::Loss;
use super::single;
use super::turns::{Batch, Ending, Rules};
use crate::graph::edge_set::EdgeSet;
use crate::machine::memory::prefetch;
use crate::machine::simd::{Lanes, vectorised};
use crate::scaled::context::Context;
use crate::scaled::market::{View, arrears};
use crate::scaled::tuning::{self, AHEAD, Heuristic};

pub(crate) struct Auction<'a> {
    view: View<'a>,
    copies: Copies,
    chooser: Chooser,
    /// The bidders of the next round, as a list and as a set.
    queue: Vec<u32>,
    queued: EdgeSet,
    batch: Batch,
    bulk: Bulk,
    /// This round's beaten bids.
    lost: Vec<Loss>,
    /// What short objects add to the gap: the prices of their free copies.
    unsold: f64,
    /// Whether no bidder takes more than one edge, and rows are short.
    single_bidders: bool,
    /// Whether objects are so many that a large batch seldom meets at one.
    is_wide: bool,
    /// Known from the first round in bulk.
    has_long_rows: Option<bool>,
}

impl<'a> Auction<'a> {
    /// Opens an auction among the short bidders of a view, for `work` to run.
    pub fn hold<R>(
        mut view: View<'a>,
        context: &mut Context,
        work: impl FnOnce(&mut Self, &mut Context) -> R,
    ) -> R {
        let uses = context.uses;
        let bidders = (0..).zip(view.quotas[0].iter().zip(&*view.values[0]));
        let short = bidders.filter(|(_, (quota, value))| quota.shortfall(**value) > 0);
        let mut auction = Self {
            queue: short.map(|(bidder, _)| bidder).collect(),
            queued: EdgeSet::new(view.rows.vertex_count()),
            copies: Copies::new(&mut view, context.machine.threads),
            unsold: arrears(view.quotas[1], view.values[1]),
            single_bidders: uses.has(Heuristic::Singles)
                && view.values[1].len() < tuning::SINGLE_OBJECTS
                && view.rows.edge_count() < tuning::SINGLE_ROW * view.rows.vertex_count()
                && view.quotas[0].iter().all(|quota| quota.capacity <= 1),
            is_wide: uses.has(Heuristic::Bulk) && tuning::is_wide(view.values[1].len()),
            has_long_rows: None,
            view,
            chooser: if uses.has(Heuristic::Shortlists) {
                Chooser::default()
            } else {
                Chooser::without_lists()
            },
            batch: Batch::default(),
            bulk: Bulk::default(),
            lost: Vec::new(),
        };
        let result = work(&mut auction, context);
        auction.copies.write_loads(auction.view.quotas[1]);
        result
    }

    /// Whether the last round left nothing to do under these rules.
    pub fn is_settled(&self, rules: &Rules) -> bool {
        let values = self
            .queue
            .iter()
            .map(|&bidder| self.view.values[0][bidder as usize]);
        self.queue.len() <= rules.tail || rules.forgives(values.sum(), self.unsold)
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
            if queue.len() >= tuning::BULK_BIDDERS && self.is_wide {
                self.bid_in_bulk(&mut queue, rules, context);
            }
            self.bid_in_turn(lanes, &queue, rules, context);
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
        let (mut place, renewed) = (0, self.lost.len());
        while place < queue.len() && !context.watch.stopped() {
            let work = self.chooser.work;
            while place < queue.len() && self.batch.offers.len() < offers {
                self.batch
                    .add_turn(lanes, &mut self.chooser, &self.view, rules, &queue[place..]);
                place += 1;
            }
            self.batch.commit(&mut self.view);
            let mut shelf = self.copies.whole(self.view.values[1]);
            self.unsold -= shelf.sell(&self.batch.offers, &mut self.lost);
            context.counts.bids += self.batch.offers.len() as u64;
            self.batch.offers.clear();
            context.watch.count(self.chooser.work - work);
        }
        let [values, prices] = &mut self.view.values;
        let mut shelf = self.copies.whole(prices);
        shelf.renew_stale_bids(
            &mut self.lost,
            renewed,
            self.view.rows,
            values,
            rules.epsilon,
        );
    }

    /// Serves the bidders with short rows in large batches, and leaves in the queue those that may
    /// keep shortlists.
    #[inline(never)]
    fn bid_in_bulk(&mut self, queue: &mut Vec<u32>, rules: &Rules, context: &mut Context) {
        let rows = self.view.rows;
        let is_short = |&bidder: &u32| rows.row(bidder as usize).len() < tuning::LONG_ROW;
        let short;
        (short, *queue) = match *(self.has_long_rows)
            .get_or_insert_with(|| !(0..rows.vertex_count() as u32).all(|bidder| is_short(&bidder)))
        {
            true => queue.iter().copied().partition(is_short),
            false => (std::mem::take(queue), Vec::new()),
        };
        let most = (self.view.values[1].len() / tuning::OBJECTS_PER_BIDDER).min(tuning::BULK_BATCH);
        let size = short.len().div_ceil(short.len().div_ceil(most).max(1));
        for bidders in short.chunks(size.max(1)) {
            let (view, copies) = (&mut self.view, &mut self.copies);
            let work = self.bulk.bid(view, bidders, copies.shift, rules, context);
            self.unsold -= self
                .bulk
                .award(view, copies, &mut self.lost, rules, context);
            self.chooser.work += work;
            if context.watch.should_stop(work) {
                break;
            }
        }
    }

    /// Takes back the lost edges, and queues their bidders: in order of address if they are many.
    /// Returns what they add to the gap.
    #[inline(always)]
    fn requeue(&mut self, queue: &mut Vec<u32>) -> f64 {
        let queued = &mut self.queued;
        queue.clear();
        let mut unserved = 0.0;
        for (place, &Loss { bidder, edge, .. }) in self.lost.iter().enumerate() {
            if let Some(&Loss {
                bidder: later,
                edge,
                ..
            }) = self.lost.get(place + 2 * AHEAD)
            {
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
