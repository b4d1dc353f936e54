//! Candidate lists: the few edges of each long row that the auction works on.
//!
//! Most edges of a dense problem are never wanted. The market holds each row's best few, and a few
//! more spread evenly along it, which keep it connected. *Pricing* then reads the whole rows at the
//! market's values, and brings in the edges that beat them, as in column generation.

use std::borrow::Cow;
use std::ops::Range;

use crate::certificate::Pairing;
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::graph::scan::Utilities;
use crate::machine::Machine;
use crate::machine::parallel::PIECE;
use crate::machine::simd::{Lanes, vectorised};
use crate::problem::model::{Graph, Model};
use crate::scaled::market::Market;
use crate::scaled::repair::ROUNDING;
use crate::scaled::tuning;

pub(crate) struct Candidates<'a> {
    graph: Graph<'a>,
    /// How many edges each left vertex is likely to hold.
    shares: Vec<u32>,
    /// What the lengths of lists are multiplied by.
    breadth: usize,
    /// The place in its row of each edge of the market.
    places: Vec<u32>,
    /// Whether gains are whole, so that no failure of 1 is rounding.
    whole: bool,
    /// For each row, a utility that no edge outside the market passed at the last `prices`.
    ceilings: Vec<f64>,
    prices: Vec<f64>,
}

/// What reading the rows found outside the market.
#[derive(Default)]
pub(crate) struct Pricing {
    /// For each row, the best utility.
    pub best: Vec<f64>,
    /// For each row, how many of `edges` are its own.
    counts: Vec<u32>,
    ceilings: Vec<f64>,
    edges: Vec<Found>,
    /// How many rows have an edge that fails.
    pub failing: usize,
}

/// An edge's place in its row, its right end and its gain.
type Found = (u32, u32, f64);

impl<'a> Candidates<'a> {
    /// `None` if the lists would not be much shorter than the rows.
    pub fn new(model: &Model<'a>, breadth: usize) -> Option<Self> {
        let &Model {
            graph,
            ref quotas,
            whole,
            ..
        } = model;
        let rows = quotas[0].len();
        if graph.size() <= rows * tuning::THINNING * tuning::BEST_CANDIDATES {
            return None;
        }
        let supply: usize = quotas[1].iter().map(|quota| quota.capacity as usize).sum();
        let fair = (2 * supply).div_ceil(rows.max(1)).min(u32::MAX as usize) as u32;
        let shares = quotas[0]
            .iter()
            .map(|quota| fair.clamp(quota.minimum.min(quota.capacity), quota.capacity));
        let candidates = Self {
            graph,
            shares: shares.collect(),
            breadth,
            places: Vec::new(),
            whole,
            ceilings: Vec::new(),
            prices: Vec::new(),
        };
        let listed: usize = (0..rows)
            .map(|left| candidates.best_count(left) + candidates.spread_count(left))
            .sum();
        (tuning::THINNING * listed < graph.size()).then_some(candidates)
    }

    fn best_count(&self, left: usize) -> usize {
        match self.shares[left] as usize {
            0 => 0,
            share => {
                (self.breadth * (2 * share + tuning::BEST_CANDIDATES)).min(self.graph.length(left))
            }
        }
    }

    fn spread_count(&self, left: usize) -> usize {
        match self.shares[left] as usize {
            0 => 0,
            share => {
                (self.breadth * (share + tuning::SPREAD_CANDIDATES)).min(self.graph.length(left))
            }
        }
    }

    /// The first market, for a pairing with nothing matched.
    pub fn open(&mut self, pairing: Pairing, machine: Machine) -> Market<'static> {
        let rows = Adjacency {
            start: vec![0; self.shares.len() + 1],
            ..Adjacency::default()
        };
        let market = Market::new(Cow::Owned(rows), pairing, machine);
        let best = self.read_rows(&market, true);

        // Where all want the same few objects, the spread edges must find the prices alone.
        let mut room: Vec<u32> = market.pairing.quotas[1]
            .iter()
            .map(|quota| quota.capacity)
            .collect();
        let supply: u64 = room.iter().map(|&room| u64::from(room)).sum();
        let demand: u64 = market.pairing.quotas[0]
            .iter()
            .map(|quota| u64::from(quota.capacity))
            .sum();
        let mut covered = 0;
        for &(_, right, _) in &best.edges {
            let room = &mut room[right as usize];
            covered += u64::from(*room > 0);
            *room = room.saturating_sub(1);
        }
        let contended = (covered as f64) < tuning::COVERAGE * supply.min(demand) as f64;
        let times = if contended {
            tuning::CONTENDED_SPREAD
        } else {
            1
        };

        let mut all = Pricing {
            ceilings: best.ceilings,
            ..Pricing::default()
        };
        let (mut edges, mut dealt) = (&best.edges[..], 0);
        let mut listed_by = vec![
            u32::MAX;
            (0..best.counts.len())
                .map(|left| self.graph.length(left))
                .max()
                .unwrap_or(0)
        ];
        for (left, &count) in best.counts.iter().enumerate() {
            let (before, length) = (all.edges.len(), self.graph.length(left));
            all.edges
                .extend(edges.split_off(..count as usize).unwrap_or_default());
            all.edges[before..]
                .iter()
                .for_each(|edge| listed_by[edge.0 as usize] = left as u32);
            let share = (self.shares[left] as usize).min(length);
            // Each index walks along the rows with a stride of its own.
            let walk = |index: usize| {
                ((((mix(index as u64) | 1).wrapping_mul(left as u64 + 1) >> 32) * length as u64)
                    >> 32) as usize
            };
            for place in (dealt..dealt + share)
                .map(|place| place % length)
                .chain((share..times * self.spread_count(left)).map(walk))
            {
                if std::mem::replace(&mut listed_by[place], left as u32) != left as u32 {
                    let (right, gain) = self.graph.edge(left, place);
                    all.edges.push((place as u32, right, gain));
                }
            }
            dealt += share;
            all.counts.push((all.edges.len() - before) as u32);
        }
        self.extend(&market, &all)
    }

    /// Reads every row at the market's values.
    pub fn price(&self, market: &Market) -> Pricing {
        self.read_rows(market, false)
    }

    /// By a sample, whether so many rows fail by more than `epsilon` that the market misleads.
    pub fn is_stale(&self, market: &Market, epsilon: f64) -> bool {
        let (rows, mut utilities) = (self.shares.len(), Utilities::default());
        let sample = (0..rows).step_by(rows.div_ceil(tuning::STALE_SAMPLE));
        let (count, mut failing) = (sample.len(), 0);
        vectorised!(market.machine.instructions, |lanes| for left in sample {
            let best = self.best_outside(lanes, market, left, &mut utilities);
            failing += usize::from(
                best > market.pairing.values[0][left] + tuning::STALE_EPSILONS * epsilon,
            );
        });
        failing as f64 > tuning::STALE_ROWS * count as f64
    }

    fn read_rows(&self, market: &Market, first: bool) -> Pricing {
        let (rows, machine) = (self.shares.len(), market.machine);
        let falls = self
            .prices
            .iter()
            .zip(&market.pairing.values[1])
            .map(|(old, new)| old - new);
        let fall = (!first).then(|| falls.fold(f64::NEG_INFINITY, f64::max));
        let step = (rows * PIECE).div_ceil(self.graph.size());
        let pieces = (0..rows)
            .step_by(step)
            .map(|start| start..rows.min(start + step));
        let parts = machine.threads.map(pieces, |piece| {
            vectorised!(machine.instructions, |lanes| self
                .read_piece(lanes, market, piece, fall))
        });
        let mut all = Pricing::default();
        for part in parts {
            all.best.extend(part.best);
            all.ceilings.extend(part.ceilings);
            all.counts.extend(part.counts);
            all.edges.extend(part.edges);
            all.failing += part.failing;
        }
        all
    }

    /// No price has fallen by more than `fall` since the last pricing, if there was one.
    #[inline(always)]
    fn read_piece<L: Lanes>(
        &self,
        lanes: L,
        market: &Market,
        rows: Range<usize>,
        fall: Option<f64>,
    ) -> Pricing {
        let (mut pricing, mut utilities, mut places) =
            (Pricing::default(), Utilities::default(), Vec::new());
        for left in rows {
            let (before, count) = (pricing.edges.len(), self.best_count(left));
            let value = market.pairing.values[0][left];
            let mut best = fall.map_or(f64::INFINITY, |fall| {
                let (ceiling, margin) = (
                    self.ceilings[left],
                    ROUNDING * (self.ceilings[left].abs() + fall.abs()),
                );
                let exact = self.whole && margin < 0.5 && fall.fract() == 0.0 || fall == 0.0;
                if ceiling == f64::NEG_INFINITY || exact {
                    ceiling + fall
                } else {
                    ceiling + fall + margin
                }
            });
            let mut ceiling = best;
            if best > value {
                best = self.best_outside(lanes, market, left, &mut utilities);
                ceiling = best;
                let rounding = ROUNDING * value.abs();
                let fails = best - value
                    > if self.whole {
                        rounding.min(0.5)
                    } else {
                        rounding
                    };
                if count > 0 && (fall.is_none() || fails) {
                    ceiling = utilities.pick_about(lanes, count, left as u32, &mut places);
                    pricing.edges.extend(places.drain(..).map(|place| {
                        let (right, gain) = self.graph.edge(left, place as usize);
                        (place, right, gain)
                    }));
                    pricing.failing += 1;
                }
            }
            pricing.best.push(best);
            pricing.ceilings.push(ceiling);
            pricing.counts.push((pricing.edges.len() - before) as u32);
        }
        pricing
    }

    #[inline(always)]
    fn best_outside<L: Lanes>(
        &self,
        lanes: L,
        market: &Market,
        left: usize,
        utilities: &mut Utilities,
    ) -> f64 {
        self.graph.best_outside(
            lanes,
            left,
            &market.pairing.values[1],
            &self.places[market.rows.row(left)],
            utilities,
        )
    }

    /// The market with the edges that a pricing found.
    pub fn extend(&mut self, market: &Market, pricing: &Pricing) -> Market<'static> {
        let (old, most) = (
            &*market.rows,
            market.rows.edge_count() + pricing.edges.len(),
        );
        let (mut other, mut gain, mut places) = (
            Vec::with_capacity(most),
            Vec::with_capacity(most),
            Vec::with_capacity(most),
        );
        let (mut held, mut found) = (EdgeSet::new(most), &pricing.edges[..]);
        let start = offsets(pricing.counts.iter().enumerate().map(|(left, &count)| {
            let (row, before) = (old.row(left), other.len());
            market
                .pairing
                .held
                .within(row.clone())
                .for_each(|edge| held.insert(before + edge - row.start));
            other.extend(&old.other[row.clone()]);
            gain.extend(&old.gain[row.clone()]);
            places.extend(&self.places[row]);
            for edge in found
                .split_off(..count as usize)
                .unwrap_or_default()
                .iter()
                .filter(|edge| edge.2 > f64::NEG_INFINITY)
            {
                places.push(edge.0);
                other.push(edge.1);
                gain.push(edge.2);
            }
            (other.len() - before) as u32
        }));
        self.places = places;
        self.ceilings.clone_from(&pricing.ceilings);
        self.prices.clone_from(&market.pairing.values[1]);
        let rows = Adjacency {
            start,
            other,
            gain,
            sorted: false,
        };
        Market::new(
            Cow::Owned(rows),
            Pairing {
                held,
                ..market.pairing.clone()
            },
            market.machine,
        )
    }
}

/// The finaliser of SplitMix64.
fn mix(index: u64) -> u64 {
    let mixed = (index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB)
}
