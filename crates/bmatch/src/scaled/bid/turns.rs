//! Bids, made on a view that they leave unchanged, so that a batch can be awarded together.
//!
//! A bidder takes its best edges, lowers its value to the utility of the best one it left, and
//! pays for each copy all that this value allows. Its value also falls to ε below the last
//! edge it took, so that every bid raises a price by at least that much. Only near-ties use that
//! ε; other bids keep complementary slackness exactly, and later phases leave them alone.

use super::choice::Chooser;
use super::shelf::Offer;
use crate::graph::scan::{BestTwo, Row};
use crate::machine::memory::prefetch;
use crate::machine::simd::{Lanes, larger, smaller};
use crate::scaled::market::{VISIT, View};
use crate::scaled::tuning::{self, AHEAD};

/// The least step of a price, as a share of the numbers that it is computed from. A smaller one
/// could be rounded away.
const LEAST_STEP: f64 = 1.0 / (1u64 << 50) as f64;

/// How an auction ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    /// No bidder is short, or those that are fit the allowance.
    Settled,
    /// The budget ran out, with this many edges just lost.
    Overdue(usize),
    Stopped,
}

#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub epsilon: f64,
    /// A bid lowers a value below the last edge taken by at most this, plus a share of its gain.
    /// Without a limit, a bidder whose next-best edge is a sentinel would pay the sentinel's price.
    pub reach: f64,
    pub reach_share: f64,
    /// The auction may end with this many places short.
    pub tail: usize,
    /// What short vertices may add to the gap.
    pub allowance: f64,
    /// The auction is overdue after this much work.
    pub budget: usize,
}

impl Rules {
    /// Whether an auction has nothing more to do, given what short bidders and short objects add to
    /// the gap: they fit the allowance together, or the bidders are not the reason.
    pub fn forgives(&self, bidders: f64, objects: f64) -> bool {
        self.allowance > 0.0
            && (bidders + objects < self.allowance || bidders < 0.45 * self.allowance)
    }

    /// The value of a bidder that took edges down to the utility `last`, with gains up to `scale`.
    #[inline(always)]
    pub fn value(&self, last: f64, next: f64, scale: f64) -> f64 {
        let step = larger(self.epsilon, LEAST_STEP * (scale + last.abs()));
        smaller(
            larger(next, last - self.reach - self.reach_share * scale),
            last - step,
        )
    }
}

/// The turns of some bidders, all on the same prices.
#[derive(Default)]
pub(super) struct Batch {
    /// Each bidder, with its new load and value.
    pub turns: Vec<(u32, u32, f64)>,
    pub offers: Vec<Offer>,
}

impl Batch {
    /// Gives the bidders their new loads and values, and the edges that they bid on, until they lose them.
    #[inline(always)]
    pub fn commit(&mut self, view: &mut View) {
        for (bidder, load, value) in self.turns.drain(..) {
            (
                view.quotas[0][bidder as usize].load,
                view.values[0][bidder as usize],
            ) = (load, value);
        }
        for &(_, (_, _, edge)) in &self.offers {
            view.held.insert(edge as usize);
        }
    }

    /// Adds the turn of the first bidder in `queue`, and fetches ahead for those behind it.
    #[inline(always)]
    pub fn add_turn<L: Lanes>(
        &mut self,
        lanes: L,
        chooser: &mut Chooser,
        view: &View,
        rules: &Rules,
        queue: &[u32],
    ) {
        prefetch_bidders(view, queue);
        let (bidder, rows) = (queue[0], view.rows);
        let (mut quota, value) = (
            view.quotas[0][bidder as usize],
            view.values[0][bidder as usize],
        );
        let row = rows.row(bidder as usize);
        if quota.room(value) == 1 && row.len() < tuning::SHORT_ROW {
            chooser.work += VISIT + row.len();
            let BestTwo {
                place,
                best: last,
                next,
            } = Row::new(rows, bidder as usize, view.values[1]).best_two_except(view.held);
            let needed = quota.load < quota.minimum;
            if last <= if needed { f64::NEG_INFINITY } else { 0.0 } {
                return self.turns.push((bidder, quota.load, value.min(0.0)));
            }
            quota.load += 1;
            let (edge, gain) = (row.start + place, rows.gain[row.start + place]);
            let lowered = larger(rules.value(last, next, gain.abs()), quota.floor());
            let value = smaller(smaller(value, lowered), quota.ceiling());
            self.turns.push((bidder, quota.load, value));
            return self
                .offers
                .push((rows.other[edge], (gain - value, bidder, edge as u32)));
        }
        let Some(cut) = chooser.choose(lanes, view, bidder as usize) else {
            return self.turns.push((bidder, quota.load, value.min(0.0)));
        };
        quota.load += chooser.edges.len() as u32;
        let mut scale = 0.0;
        for &edge in &chooser.edges {
            scale = larger(scale, rows.gain[edge as usize].abs());
        }
        let lowered = rules.value(cut.last, cut.next, scale).max(quota.floor());
        let value = value.min(lowered).min(quota.ceiling());
        self.turns.push((bidder, quota.load, value));
        let offer = |&edge: &u32| {
            (
                rows.other[edge as usize],
                (rows.gain[edge as usize] - value, bidder, edge),
            )
        };
        self.offers.extend(chooser.edges.iter().map(offer));
    }
}

#[inline(always)]
fn prefetch_bidders(view: &View, queue: &[u32]) {
    let rows = view.rows;
    if let Some(&bidder) = queue.get(2 * AHEAD) {
        prefetch(&rows.start, bidder as usize);
        prefetch(view.quotas[0], bidder as usize);
        prefetch(view.values[0], bidder as usize);
    }
    if let Some(&bidder) = queue.get(AHEAD) {
        rows.prefetch_row(bidder as usize);
        view.held.prefetch(rows.row(bidder as usize).start);
    }
    if let Some(&bidder) = queue.get(AHEAD / 2) {
        rows.prefetch_prices(bidder as usize, view.values[1]);
    }
}
