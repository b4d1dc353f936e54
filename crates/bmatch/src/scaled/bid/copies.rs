//! The held copies of every object, each with a price and a holder.

use std::ops::Range;

use super::shelf::{Bid, CLOSED, NOBODY, Object, Offer, Shelf};
use crate::graph::quota::Quota;
use crate::machine::memory::{large_vec, large_zeroed};
use crate::machine::parallel::Threads;
use crate::scaled::market::View;
use crate::scaled::tuning;

/// The most shelves that the objects are cut into.
pub(super) const SHELVES: usize = 8;

/// Offers by shelf.
pub(super) type Dealt = [Vec<Offer>; SHELVES];

/// The arrays of a [`Shelf`], for all objects.
#[derive(Default)]
pub(super) struct Copies {
    objects: Vec<Object>,
    bids: Vec<Bid>,
    singles: Vec<(u32, u32)>,
    /// An object's number, shifted right by this, is its shelf.
    pub shift: u32,
}

impl Copies {
    /// Prices each held copy at the most that its holder would pay.
    pub fn new(view: &mut View, threads: Threads) -> Self {
        let mut copies = Self::unheld(view.quotas[1], view.rows.edge_count() as u32);
        let (rows, bidders) = (view.rows, 0..view.rows.vertex_count());
        if view.held.within(0..rows.edge_count()).next().is_none() {
            return copies;
        }
        if !tuning::is_wide(view.values[1].len()) {
            let mut held = Vec::new();
            for bidders in rows.runs(bidders, tuning::CACHED_EDGES / 8) {
                held.clear();
                for_each_held(view, bidders, |offer| held.push(offer));
                copies.whole(view.values[1]).stock(&held);
            }
            copies.whole(view.values[1]).open();
            return copies;
        }
        let (mut hands, shift) = (Vec::<Dealt>::new(), copies.shift);
        for pieces in rows.pieces().chunks(tuning::STOCKED_PIECES) {
            hands.resize_with(pieces.len(), Default::default);
            threads.map(pieces.iter().zip(&mut hands), |(bidders, hand)| {
                hand.iter_mut().for_each(Vec::clear);
                for_each_held(view, bidders.clone(), |offer| {
                    hand[(offer.0 >> shift) as usize].push(offer)
                });
            });
            let shelves = copies.shelves(view.values[1]).into_iter().enumerate();
            let edges = rows.span(&(pieces[0].start..pieces[pieces.len() - 1].end));
            threads.share(edges.len(), shelves, |(index, mut shelf)| {
                hands.iter().for_each(|hand| shelf.stock(&hand[index]));
            });
        }
        threads.share(
            rows.edge_count(),
            copies.shelves(view.values[1]),
            |mut shelf| shelf.open(),
        );
        copies
    }

    /// The edge of a free single copy is a `spare` position, past the last.
    fn unheld(quotas: &[Quota], spare: u32) -> Self {
        let shift = quotas.len().div_ceil(SHELVES).next_power_of_two().ilog2();
        let mut copies = Self {
            shift,
            ..Self::default()
        };
        if quotas.iter().all(|quota| quota.capacity <= 1) {
            let holder = |quota: &Quota| if quota.capacity == 0 { CLOSED } else { NOBODY };
            copies.singles = quotas.iter().map(|quota| (holder(quota), spare)).collect();
            return copies;
        }
        let mut total = 0;
        copies.objects = large_vec(quotas.len());
        copies.objects.extend(quotas.iter().map(|&quota| {
            total += quota.capacity;
            Object {
                first: total - quota.capacity,
                quota: Quota { load: 0, ..quota },
            }
        }));
        copies.bids = large_zeroed((0.0, 0, 0), total as usize);
        copies
    }

    /// All objects as one shelf.
    #[inline(always)]
    pub fn whole<'a>(&'a mut self, prices: &'a mut [f64]) -> Shelf<'a> {
        Shelf {
            first: 0,
            first_copy: 0,
            prices,
            objects: &mut self.objects,
            bids: &mut self.bids,
            singles: &mut self.singles,
        }
    }

    pub fn shelves<'a>(&'a mut self, prices: &'a mut [f64]) -> Vec<Shelf<'a>> {
        fn take<'a, T>(slice: &mut &'a mut [T], most: usize) -> &'a mut [T] {
            slice
                .split_off_mut(..most.min(slice.len()))
                .unwrap_or_default()
        }
        let (width, mut shelves) = (1 << self.shift, Vec::new());
        let mut rest = self.whole(prices);
        while !rest.prices.is_empty() {
            let first_copy = rest.objects.first().map_or(0, |object| object.first);
            let copies = (rest.objects.get(width)).map_or(u32::MAX, |next| next.first - first_copy);
            shelves.push(Shelf {
                first: shelves.len() * width,
                first_copy,
                prices: take(&mut rest.prices, width),
                objects: take(&mut rest.objects, width),
                bids: take(&mut rest.bids, copies as usize),
                singles: take(&mut rest.singles, width),
            });
        }
        shelves
    }

    pub fn write_loads(&self, quotas: &mut [Quota]) {
        let singles = self
            .singles
            .iter()
            .map(|single| u32::from(single.0 < CLOSED));
        let loads = singles.chain(self.objects.iter().map(|object| object.quota.load));
        quotas
            .iter_mut()
            .zip(loads)
            .for_each(|(quota, load)| quota.load = load);
    }
}

/// Visits the held edges of some `bidders`, each as an offer of the most that its holder would pay.
#[inline(always)]
fn for_each_held(view: &View, bidders: Range<usize>, mut visit: impl FnMut(Offer)) {
    let (rows, mut edges) = (view.rows, view.held.within(view.rows.span(&bidders)));
    for bidder in bidders {
        let value = view.values[0][bidder];
        for edge in edges.by_ref().take(view.quotas[0][bidder].load as usize) {
            visit((
                rows.other[edge],
                (rows.gain[edge] - value, bidder as u32, edge as u32),
            ));
        }
    }
}
