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
use super::market::{View, arrears};
use super::slack::Slack;
use super::weights::HeldGains;
use crate::Counts;
use crate::edge_set::EdgeSet;
use crate::memory::prefetch;
use crate::quota::total_load;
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
    /// No bidder is short, or those that are fit the allowance.
    Settled,
    /// Bids went on without shortening the queue: a price war. It cost this much work.
    Stalled(usize),
    /// The pass ran over its budget with this many edges just lost.
    Overdue(usize),
    Stopped,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub slack: Slack,
    /// The most that a bid lowers a value below the last edge taken.
    pub reach: Slack,
    /// What short vertices may add to the gap.
    pub allowance: f64,
    /// The work of about one pass over the market.
    pub size: usize,
    /// The pass has stalled if it works for this many sizes without halving the queue, or for
    /// fewer when so few are waiting that a search for each would be quicker.
    pub patience: usize,
    /// The pass is overdue after this much work in all.
    pub budget: usize,
}

impl Rules {
    /// Whether a pass has nothing more to do, given what short bidders and short objects add to
    /// the gap: they fit the allowance together, or the bidders are not the reason.
    pub fn forgives(&self, bidders: f64, objects: f64) -> bool {
        self.allowance > 0.0
            && (bidders + objects < self.allowance || bidders < 0.25 * self.allowance)
    }
}

pub(super) struct Auction<'a> {
    view: View<'a>,
    copies: Copies,
    chooser: Chooser,
    /// The bidders of the next round, as a list and as a set.
    queue: Vec<u32>,
    queued: EdgeSet,
    /// This batch's bids, each with its object.
    offers: Vec<(u32, Bid)>,
    /// This round's beaten bids, as bidder and edge.
    lost: Vec<(u32, u32)>,
    /// What short objects add to the gap: the prices of their free copies.
    unsold: f64,
}

impl<'a> Auction<'a> {
    /// Opens an auction among the short bidders of a view, for `work` to run.
    pub fn hold<R>(mut view: View<'a>, work: impl FnOnce(&mut Self) -> R) -> R {
        let bidders = (0..).zip(view.quotas[0].iter().zip(&*view.values[0]));
        let short = bidders.filter(|(_, (quota, value))| quota.shortfall(**value) > 0);
        let mut auction = Self {
            queue: short.map(|(bidder, _)| bidder).collect(),
            queued: EdgeSet::new(view.rows.vertex_count()),
            copies: Copies::new(&mut view),
            unsold: arrears(view.quotas[1], view.values[1]),
            view,
            chooser: Chooser::default(),
            offers: Vec::new(),
            lost: Vec::new(),
        };
        let result = work(&mut auction);
        let quotas = auction.view.quotas[1]
            .iter_mut()
            .zip(auction.copies.into_quotas());
        quotas.for_each(|(old, new)| *old = new);
        result
    }

    /// How many edges the bidders hold.
    pub fn places(&self) -> usize {
        total_load(self.view.quotas[0])
    }

    pub fn held_gains(&self) -> HeldGains {
        HeldGains::of(self.view.rows, self.view.held, self.places())
    }

    /// Gives each waiting bidder a turn, in rounds.
    pub fn run(&mut self, rules: &Rules, context: &mut Context) -> Ending {
        let Context {
            machine,
            counts,
            watch,
            ..
        } = context;
        let mut queue = std::mem::take(&mut self.queue);
        let started_at = self.chooser.work;
        let (mut longest, mut halved_at) = (queue.len(), started_at);
        let ending = vectorised!(machine.instructions, |lanes| loop {
            let finished = self.round(lanes, &queue, rules, counts, watch);
            let lost = self.lost.len();
            counts.evictions += lost as u64;
            let unserved = self.requeue(&mut queue);
            let work = self.chooser.work;
            if 2 * queue.len() <= longest {
                (longest, halved_at) = (queue.len(), work);
            }
            if !finished {
                break Ending::Stopped;
            } else if queue.is_empty() || rules.forgives(unserved, self.unsold) {
                break Ending::Settled;
            } else if work - started_at > rules.budget {
                break Ending::Overdue(lost);
            } else if work - halved_at >= rules.size.saturating_mul(rules.patience.min(queue.len()))
            {
                break Ending::Stalled(work - halved_at);
            }
        });
        self.queue = queue;
        ending
    }

    /// False if told to stop.
    #[inline(always)]
    fn round<L: Lanes>(
        &mut self,
        lanes: L,
        queue: &[u32],
        rules: &Rules,
        counts: &mut Counts,
        watch: &mut Watch,
    ) -> bool {
        let batch = (self.view.values[1].len() / OBJECTS_PER_OFFER).clamp(1, BATCH);
        let mut work = self.chooser.work;
        for (place, &bidder) in queue.iter().enumerate() {
            self.prefetch_bidders(&queue[place..]);
            self.bid(lanes, bidder as usize, rules);
            if self.offers.len() >= batch || place + 1 == queue.len() {
                counts.bids += self.offers.len() as u64;
                self.award();
                if watch.should_stop(
                    self.chooser.work - std::mem::replace(&mut work, self.chooser.work),
                ) {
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
            self.view.held.prefetch(rows.row(bidder as usize).start);
        }
        if let Some(&bidder) = queue.get(AHEAD / 4) {
            rows.prefetch_prices(bidder as usize, self.view.values[1]);
        }
    }

    #[inline(always)]
    fn bid<L: Lanes>(&mut self, lanes: L, bidder: usize, rules: &Rules) {
        let cut = self.chooser.choose(lanes, &self.view, bidder);
        let View {
            rows,
            held,
            quotas: [quotas, _],
            values: [values, _],
        } = &mut self.view;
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
        let next = cut.next.max(cut.last - rules.reach.of(scale));
        let lowered = next
            .min(cut.last - rules.slack.of(scale))
            .max(quota.floor());
        *value = value.min(lowered).min(quota.ceiling());
        for &edge in edges {
            let object = rows.other[edge as usize];
            let price = rows.gain[edge as usize] - *value;
            held.insert(edge as usize);
            self.copies.prefetch_object(object as usize);
            self.offers.push((object, (price, bidder as u32, edge)));
        }
    }

    #[inline(always)]
    fn award(&mut self) {
        for (place, &(object, bid)) in self.offers.iter().enumerate() {
            if let Some(&(later, _)) = self.offers.get(place + 2 * AHEAD) {
                self.copies.prefetch_copies(later as usize);
            }
            let price = &mut self.view.values[1][object as usize];
            let asked = *price;
            match if bid.0 > asked {
                self.copies.award(object as usize, bid, price)
            } else {
                Some(bid)
            } {
                Some((_, bidder, edge)) => self.lost.push((bidder, edge)),
                None => self.unsold -= asked.max(0.0),
            }
        }
        self.offers.clear();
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
