//! Bids, made on a view that they leave unchanged, so that many can be made at once.
//!
//! A bidder takes its best edges, lowers its value to the utility of the best one it left, and
//! pays for each copy all that this value allows. Its value also falls to a slack below the last
//! edge it took, so that every bid raises a price by at least that much. Only near-ties use that
//! slack; other bids keep complementary slackness exactly, and later phases leave them alone.

use super::auction::Rules;
use super::choice::Chooser;
use super::copies::Bid;
use super::market::View;
use crate::memory::prefetch;
use crate::simd::Lanes;

/// How many places ahead in a queue each stage of prefetching looks.
pub(super) const AHEAD: usize = 8;

/// The turns of some bidders, all on the same prices.
#[derive(Default)]
pub(super) struct Batch {
    /// Each bidder, with its new load and value.
    pub turns: Vec<(u32, u32, f64)>,
    /// Each bid, after its object.
    pub offers: Vec<(u32, Bid)>,
}

impl Batch {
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
        let Some(cut) = chooser.choose(lanes, view, bidder as usize) else {
            return self.turns.push((bidder, quota.load, value.min(0.0)));
        };
        quota.load += chooser.edges.len() as u32;
        let mut scale = f64::INFINITY;
        for &edge in &chooser.edges {
            scale = scale.min(rows.gain[edge as usize].abs());
        }
        let next = cut.next.max(cut.last - rules.reach.of(scale));
        let lowered = next
            .min(cut.last - rules.slack.of(scale))
            .max(quota.floor());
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
    if let Some(&bidder) = queue.get(AHEAD / 4) {
        rows.prefetch_prices(bidder as usize, view.values[1]);
    }
}
