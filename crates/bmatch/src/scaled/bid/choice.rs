//! What a bidder with room takes: its best edges that it does not hold.

use super::shortlist::Shortlist;
use crate::graph::adjacency::Adjacency;
use crate::graph::scan::{Cut, Row, Utilities};
use crate::machine::simd::Lanes;
use crate::scaled::market::{VISIT, View};
use crate::scaled::tuning;

/// Chooses for the bidders of one auction.
#[derive(Default)]
pub(crate) struct Chooser {
    /// The positions of the edges last chosen.
    pub edges: Vec<u32>,
    /// Edges read so far.
    pub work: usize,
    utilities: Utilities,
    /// For each bidder with a long row that has bid, one more than its place in `shortlists`.
    listed: Vec<u32>,
    shortlists: Vec<Shortlist>,
    without_lists: bool,
}

impl Chooser {
    /// A chooser that reads whole rows.
    pub fn without_lists() -> Self {
        Self {
            without_lists: true,
            ..Self::default()
        }
    }

    /// Fills `edges` with as many edges of positive utility as the bidder has room for, and more
    /// if its minimum load needs them. Returns the cut below them, unless there are none.
    #[inline(always)]
    pub fn choose<L: Lanes>(&mut self, lanes: L, view: &View, bidder: usize) -> Option<Cut> {
        let quota = view.quotas[0][bidder];
        let room = quota.room(view.values[0][bidder]) as usize;
        let row = Row::new(view.rows, bidder, view.values[1]);
        let list = if row.len() < tuning::LONG_ROW || self.without_lists {
            None
        } else {
            self.shortlist(view.rows, bidder)
        };
        let mut on_list = list.is_some_and(|list| self.shortlists[list].is_drawn());
        loop {
            let (source, except, threshold) = match list {
                Some(list) if on_list => {
                    let list = &self.shortlists[list];
                    (list.row(view.values[1]), None, list.threshold)
                }
                _ => (row, Some(&*view.held), f64::NEG_INFINITY),
            };
            let length = source.len();
            self.work += VISIT + length;
            let top = self.utilities.read(lanes, &source, except);
            if let Some(list) = list
                && !on_list
                && self.shortlists[list].renew()
                && 8 * room < row.len()
                && top.last > f64::NEG_INFINITY
            {
                self.shortlists[list].draw(lanes, &row, &mut self.utilities, room, bidder as u32);
                on_list = true;
                continue;
            }
            let needed = quota.minimum.saturating_sub(quota.load) as usize;
            let cut = self
                .utilities
                .best(lanes, top, needed.min(length), room.min(length));
            let count = cut.count;
            // An edge off the list might beat the last one taken, or be worth a place left empty.
            let lowest_wanted = if count < needed {
                f64::NEG_INFINITY
            } else {
                0.0
            };
            if on_list && (threshold > cut.last || (count < room && threshold > lowest_wanted)) {
                on_list = false;
                continue;
            }
            if count == 0 || cut.last == f64::NEG_INFINITY {
                return None;
            }
            self.utilities
                .pick(lanes, cut, bidder as u32, &mut self.edges);
            match list {
                Some(list) if on_list => self.shortlists[list].take(&mut self.edges),
                _ => self
                    .edges
                    .iter_mut()
                    .for_each(|place| *place += row.first as u32),
            }
            return Some(Cut {
                next: cut.next.max(threshold),
                ..cut
            });
        }
    }

    /// The place of a bidder's shortlist. It gets none for its first bid, which is often its last.
    fn shortlist(&mut self, rows: &Adjacency, bidder: usize) -> Option<usize> {
        if self.listed.is_empty() {
            self.listed = vec![0; rows.vertex_count()];
        }
        let place = self.listed[bidder]
            .checked_sub(1)
            .map(|place| place as usize);
        if place.is_none() {
            self.shortlists.push(Shortlist::default());
            self.listed[bidder] = self.shortlists.len() as u32;
        }
        place
    }

    /// Makes an edge that a bidder has lost a candidate again.
    #[inline(always)]
    pub fn restore(&mut self, rows: &Adjacency, bidder: usize, edge: usize) {
        if let Some(&place @ 1..) = self.listed.get(bidder) {
            let list = &mut self.shortlists[place as usize - 1];
            if list.is_drawn() {
                list.push(edge, rows.other[edge], rows.gain[edge]);
            }
        }
    }
}
