//! A round of bids in a large market, shared among threads.
//!
//! A batch of thousands of bidders all read the same prices, in runs that threads can take. Their
//! offers are dealt to the objects' shelves, which threads can take too. Runs and shelves depend on the
//! market alone, and each shelf sells in the order of the queue, so the threads change nothing.

use super::choice::Chooser;
use super::copies::{Copies, Dealt, SHELVES};
use super::shelf::{Loss, Offer};
use super::turns::{Batch, Rules};
use crate::machine::simd::vectorised;
use crate::scaled::context::Context;
use crate::scaled::market::View;
use crate::scaled::tuning;

/// Buffers that last from batch to batch.
#[derive(Default)]
pub(super) struct Bulk {
    hands: Vec<Hand>,
    /// For each shelf, its offers and the bids that they beat.
    sales: [(Vec<Offer>, Vec<Loss>); SHELVES],
}

/// The turns of one run of bidders.
#[derive(Default)]
struct Hand {
    batch: Batch,
    dealt: Dealt,
}

impl Bulk {
    /// Gives some bidders their turns on the same prices, and returns the work.
    pub fn bid(
        &mut self,
        view: &mut View,
        bidders: &[u32],
        shift: u32,
        rules: &Rules,
        context: &mut Context,
    ) -> usize {
        let (machine, runs) = (context.machine, bidders.len().div_ceil(tuning::BULK_RUN));
        self.hands
            .resize_with(runs.max(self.hands.len()), Hand::default);
        let (hands, seen) = (self.hands[..runs].iter_mut().enumerate(), &*view);
        let works = machine
            .threads
            .share(tuning::TURN * bidders.len(), hands, |(run, hand)| {
                // Threads that wrote to neighbouring hands would pass their cache lines to and fro.
                let Hand {
                    mut batch,
                    mut dealt,
                } = std::mem::take(hand);
                let (mut chooser, queue) =
                    (Chooser::without_lists(), &bidders[run * tuning::BULK_RUN..]);
                vectorised!(machine.instructions, |lanes| {
                    for place in 0..queue.len().min(tuning::BULK_RUN) {
                        batch.add_turn(lanes, &mut chooser, seen, rules, &queue[place..]);
                    }
                });
                for &offer in &batch.offers {
                    dealt[(offer.0 >> shift) as usize].push(offer);
                }
                *hand = Hand { batch, dealt };
                chooser.work
            });
        for Hand { batch, .. } in &mut self.hands[..runs] {
            batch.commit(view);
            context.counts.bids += batch.offers.len() as u64;
            batch.offers.clear();
        }
        works.into_iter().sum()
    }

    /// Awards those turns' offers, and adds the beaten bids to `lost`. Returns the sum of the positive
    /// prices of the free copies sold.
    pub fn award(
        &mut self,
        view: &mut View,
        copies: &mut Copies,
        lost: &mut Vec<Loss>,
        rules: &Rules,
        context: &Context,
    ) -> f64 {
        let (rows, [values, prices], hands) = (view.rows, &mut view.values, &self.hands);
        let offers: usize = hands
            .iter()
            .flat_map(|hand| &hand.dealt)
            .map(Vec::len)
            .sum();
        let shelves = copies
            .shelves(prices)
            .into_iter()
            .zip(&mut self.sales)
            .enumerate();
        let sold = context.machine.threads.share(
            tuning::AWARD * offers,
            shelves,
            |(index, (mut shelf, sale))| {
                let (mut offers, mut lost) = std::mem::take(sale);
                offers.clear();
                hands
                    .iter()
                    .for_each(|hand| offers.extend(&hand.dealt[index]));
                let sold = shelf.sell(&offers, &mut lost);
                shelf.renew_stale_bids(&mut lost, 0, rows, values, rules.epsilon);
                *sale = (offers, lost);
                sold
            },
        );
        self.hands
            .iter_mut()
            .flat_map(|hand| &mut hand.dealt)
            .for_each(Vec::clear);
        self.sales
            .iter_mut()
            .for_each(|sale| lost.append(&mut sale.1));
        sold.into_iter().sum()
    }
}
