//! The best few edges of a long row, so that most of its bids need not read the rest.

use crate::graph::scan::{Row, Utilities};
use crate::machine::simd::Lanes;

/// Prices only rise during an auction, so no edge left off the list ever beats `threshold`.
#[derive(Default)]
pub(crate) struct Shortlist {
    pub threshold: f64,
    pub edges: Vec<u32>,
    gain: Vec<f64>,
    other: Vec<u32>,
    /// Bids served since the list was drawn up.
    pub uses: u32,
    /// Bids to make from the whole row before drawing up a list, and the length of that wait.
    wait: u32,
    patience: u32,
}

impl Shortlist {
    pub fn is_drawn(&self) -> bool {
        !self.edges.is_empty()
    }

    #[inline(always)]
    pub fn row<'a>(&'a self, prices: &'a [f64]) -> Row<'a> {
        Row::loose(&self.gain, &self.other, prices)
    }

    pub fn push(&mut self, edge: usize, other: u32, gain: f64) {
        self.edges.push(edge as u32);
        self.other.push(other);
        self.gain.push(gain);
    }

    /// Takes out the entries at `places`, and turns those into the edges' positions.
    pub fn take(&mut self, places: &mut [u32]) {
        places.sort_unstable_by(|a, b| b.cmp(a));
        for place in places {
            self.other.swap_remove(*place as usize);
            self.gain.swap_remove(*place as usize);
            *place = self.edges.swap_remove(*place as usize);
        }
        self.uses += 1;
    }

    /// Drops the list, and says whether to draw up another. Where all prices rise together, lists
    /// go stale before they repay their making, and the wait between them doubles.
    pub fn renew(&mut self) -> bool {
        if self.is_drawn() {
            self.patience = if self.uses <= 2 {
                (2 * self.patience + 1).min(63)
            } else {
                0
            };
            self.wait = self.patience;
            self.edges.clear();
        }
        let due = self.wait == 0;
        self.wait = self.wait.saturating_sub(1);
        due
    }

    /// Lists the best of a row that `utilities` has just read: `wanted`, and some to spare.
    #[inline(always)]
    pub fn draw<L: Lanes>(
        &mut self,
        lanes: L,
        row: &Row,
        utilities: &mut Utilities,
        wanted: usize,
        seed: u32,
    ) {
        let open = utilities.count_above(lanes, f64::NEG_INFINITY);
        let cut = utilities.cut(
            lanes,
            (2 * wanted + row.len().isqrt() / 2 + 8).min(open).max(1),
        );
        utilities.pick(lanes, cut, seed, &mut self.edges);
        self.edges.truncate(open);
        self.other.clear();
        self.gain.clear();
        for place in &mut self.edges {
            self.other.push(row.other[*place as usize]);
            self.gain.push(row.gain[*place as usize]);
            *place += row.first as u32;
        }
        (self.threshold, self.uses) = (cut.next, 0);
    }
}
