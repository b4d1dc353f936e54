//! Weight preprocessing (section 5.1 of the paper), and the way back to the problem's own units.

use std::cmp::Reverse;
use std::ops::Range;

use super::levels::Levels;
use crate::api::watch::Watch;
use crate::machine::memory::large_vec;
use crate::machine::radix_sort;
use crate::prices::tiers::LogGrid;
use crate::{Edge, Problem, Side};

/// Rows up to this long are sorted by comparison, and longer ones by radix, so all take linear time.
const SHORT_ROW: usize = 128;

/// Edges prepared between two looks at the clock.
const EDGES_PER_LOOK: usize = 1 << 15;

/// How the caller's ε′ is shared between dropping light edges, rounding, and the auction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// Edges lighter than `cutoff · W / b(V)` are dropped, which can cost `cutoff / 2`.
    cutoff: f64,
    /// The ε of the rounding and of the auction. Each can cost that much.
    epsilon: f64,
}

impl Budget {
    /// Losses of ε′/4 + 3ε′/8 + 3ε′/8 = ε′.
    pub fn corrected(promise: f64) -> Self {
        Self {
            cutoff: promise / 2.0,
            epsilon: promise * 0.375,
        }
    }

    /// Losses of ε′/2 + ε′/2 + ε′/2, which is more than ε′.
    pub fn as_printed(promise: f64) -> Self {
        Self {
            cutoff: promise,
            epsilon: promise / 2.0,
        }
    }
}

/// An edge as its bidder sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offer {
    /// The scaled and rounded weight `w̃(i, j)`, a power of `1 + ε` and at least 1.
    pub weight: f64,
    pub object: u32,
    /// The copy of the object that the bidder holds, or [`Offer::UNMATCHED`].
    pub copy: u32,
    /// The price of that copy, which only its holder can change. Here it costs no cache miss.
    pub paid: f64,
}

impl Offer {
    pub const UNMATCHED: u32 = u32::MAX;

    /// The copy that the bidder holds, if the edge is in the matching.
    pub fn held(&self) -> Option<usize> {
        (self.copy != Self::UNMATCHED).then_some(self.copy as usize)
    }
}

/// The input of Algorithm 1: the edges that are kept, with their rounded weights.
#[derive(Clone, Debug)]
pub(super) struct Market<'a> {
    pub problem: &'a Problem,
    pub levels: Levels,
    /// The relative error allowed to the price structure in finding a cheapest copy.
    pub tolerance: f64,
    /// The edges by bidder, then by falling rounded weight, then by object.
    pub offers: Vec<Offer>,
    row_starts: Vec<u32>,
    /// Object `j` has the copies `M(j) = copy_starts[j]..copy_starts[j + 1]`.
    pub copy_starts: Vec<usize>,
    /// `W`, the greatest weight that a matching can include, before and after scaling.
    heaviest: f64,
    scaled_heaviest: f64,
}

fn total_capacity(problem: &Problem, side: Side) -> u64 {
    problem.capacities(side).iter().map(|&b| u64::from(b)).sum()
}

impl<'a> Market<'a> {
    /// Drops light edges, scales the rest to at least 1, and rounds them down to powers of `1 + ε`.
    /// If the watch says to stop meanwhile, no edge is kept.
    pub fn watched(
        problem: &'a Problem,
        budget: Budget,
        exact_prices: bool,
        watch: &mut Watch,
    ) -> Self {
        let (left, right) = (
            problem.capacities(Side::Left),
            problem.capacities(Side::Right),
        );
        let usable = |edge: &Edge| {
            edge.weight > 0.0 && left[edge.left as usize] > 0 && right[edge.right as usize] > 0
        };
        let heaviest = problem
            .edges()
            .filter(usable)
            .map(|edge| edge.weight)
            .fold(0.0, f64::max);
        let capacity = total_capacity(problem, Side::Left) + total_capacity(problem, Side::Right);
        let scaled_heaviest = capacity.max(1) as f64 / budget.cutoff;

        // An inexact structure takes half of the ε that the end of a queue may leave unclaimed.
        let tolerance = if exact_prices {
            0.0
        } else {
            budget.epsilon / 2.0
        };
        let levels = Levels::new(budget.epsilon, budget.epsilon - tolerance, scaled_heaviest);

        let mut offers = large_vec(problem.edge_count());
        let mut row_starts = Vec::with_capacity(left.len() + 1);
        for (index, edge) in problem.edges().filter(usable).enumerate() {
            if (index + 1) % EDGES_PER_LOOK == 0 && watch.should_stop_preparing() {
                break;
            }
            // Dividing first keeps every magnitude in range.
            let scaled = edge.weight / heaviest * scaled_heaviest;
            if scaled >= 1.0 {
                row_starts.resize(edge.left as usize + 1, offers.len() as u32);
                let weight = levels.power(levels.ilog(scaled));
                offers.push(Offer {
                    weight,
                    object: edge.right,
                    copy: Offer::UNMATCHED,
                    paid: 0.0,
                });
            }
        }
        row_starts.resize(left.len() + 1, offers.len() as u32);
        // Neighbouring levels have different keys on this grid.
        let grid = LogGrid::new(budget.epsilon / 2.0);
        let mut scratch = Vec::new();
        for row in row_starts.windows(2) {
            let looks = |offer: u32| offer as usize / EDGES_PER_LOOK;
            if watch.stopped() || (looks(row[0]) < looks(row[1]) && watch.should_stop_preparing()) {
                offers.clear();
                row_starts.fill(0);
                break;
            }
            let row = &mut offers[row[0] as usize..row[1] as usize];
            if row.len() <= SHORT_ROW {
                row.sort_unstable_by_key(|offer| (Reverse(offer.weight.to_bits()), offer.object));
                continue;
            }
            if !problem.rows().sorted {
                radix_sort::sort_by_key(row, &mut scratch, |offer| offer.object.into());
            }
            radix_sort::sort_by_key(row, &mut scratch, |offer| grid.falling_key(offer.weight));
        }

        let mut copy_starts = vec![0; right.len() + 1];
        for (object, &copies) in right.iter().enumerate() {
            copy_starts[object + 1] = copy_starts[object] + copies as usize;
        }
        Self {
            problem,
            levels,
            tolerance,
            offers,
            row_starts,
            copy_starts,
            heaviest,
            scaled_heaviest,
        }
    }

    /// The range of a bidder's edges in `offers`.
    pub fn row(&self, bidder: usize) -> Range<usize> {
        self.row_starts[bidder] as usize..self.row_starts[bidder + 1] as usize
    }

    /// `M(j)`, the copies of an object.
    pub fn copies(&self, object: usize) -> Range<usize> {
        self.copy_starts[object]..self.copy_starts[object + 1]
    }

    /// `m (s_min + 1)`, the length of all queues together.
    pub fn pop_limit(&self) -> u64 {
        (self.offers.len() as u64).saturating_mul(self.levels.s_min as u64 + 1)
    }

    /// Whether each of the problem's edges is in the matching.
    pub fn chosen(&self) -> Vec<bool> {
        let rows = self.problem.rows();
        let mut chosen = Vec::with_capacity(rows.edge_count());
        let mut last_holder = vec![u32::MAX; self.problem.vertex_count(Side::Right)];
        for bidder in 0..rows.vertex_count() {
            for offer in self.offers[self.row(bidder)]
                .iter()
                .filter(|o| o.held().is_some())
            {
                last_holder[offer.object as usize] = bidder as u32;
            }
            let objects = rows.other[rows.row(bidder)].iter();
            chosen.extend(objects.map(|&object| last_holder[object as usize] == bidder as u32));
        }
        chosen
    }

    /// Two sets of dual values for the objects, in the problem's units, from the final prices.
    ///
    /// The first is the prices as they are, which usually gives the tighter bound. The second is
    /// the one that proves the promise: times `(1 + ε) / (1 - ε)`, the prices and profits cover
    /// the unrounded weight of every unmatched edge that was kept. The dropped edges are covered
    /// by lifting the values of one side to the cutoff, and that must be the side of less capacity.
    /// If it is the bidders', the certificate does at least as well when it chooses their values.
    pub fn dual_values(&self, prices: &[f64]) -> [Vec<f64>; 2] {
        let problem = self.problem;
        let epsilon = self.levels.epsilon;
        let lift_objects =
            total_capacity(problem, Side::Right) < total_capacity(problem, Side::Left);
        let floor = if lift_objects { 1.0 } else { 0.0 };
        // An object with no capacity adds nothing to the bound, so it can cover any edge for free.
        let any_weight = problem.edges().map(|edge| edge.weight).fold(0.0, f64::max);

        [(1.0, 0.0), ((1.0 + epsilon) / (1.0 - epsilon), floor)].map(|(factor, floor)| {
            let value = |(&price, &capacity): (&f64, &u32)| match capacity {
                0 => any_weight,
                _ => ((price * factor).max(floor) / self.scaled_heaviest).min(1.0) * self.heaviest,
            };
            prices
                .iter()
                .zip(problem.capacities(Side::Right))
                .map(value)
                .collect()
        })
    }
}
