//! The main loop: price a block of arcs, and pivot on the best that it finds.

use super::basis::{BALANCE, Basis};
use super::network::{Magnitudes, Network};
use super::potentials::{Exact, Rounded};
use super::pricing::{Candidate, Pricing};
use super::start;
use crate::api::watch::Watch;
use crate::graph::edge_set::EdgeSet;
use crate::machine::simd::{Instructions, vectorised};

/// A block's work is this share of the root of the number of arcs, plus so many pivots' work. So
/// where pivots are dear, they are chosen with more care.
const BLOCK_SHARE: f64 = 0.5;
const BLOCK_PIVOTS: f64 = 6.0;

/// The most pivots for one block, and the share of its reduced gain that an arc must have kept by
/// its turn. With more pivots, the last are chosen at potentials that are long out of date.
const PIVOTS_PER_BLOCK: usize = 24;
const KEPT_SHARE: f64 = 0.1;

/// How a run of pivots ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    Optimal,
    Infeasible,
    /// The budget ran out, or the watch said to stop. Another run can go on from here.
    Unfinished,
}

enum Potentials {
    Rounded(Rounded),
    Exact(Exact, f64),
}

pub(crate) struct Simplex<'a> {
    pub(super) network: &'a Network<'a>,
    magnitudes: Magnitudes,
    pub(super) basis: Basis,
    potentials: Potentials,
    pricing: Pricing,
    /// The recent work of a pivot.
    pivot_work: f64,
    pub pivots: u64,
}

impl<'a> Simplex<'a> {
    /// Starts with every arc at its lower bound.
    pub fn cold(network: &'a Network<'a>) -> Self {
        Self::at(network, network.magnitudes(), start::cold(network))
    }

    /// Starts with the arcs in `full` at their upper bounds, from potentials that are `guessed`
    /// to about `error`, which is positive. `None` if the watch says to stop.
    pub fn warm(
        network: &'a Network<'a>,
        full: EdgeSet,
        guessed: Vec<f64>,
        error: f64,
        watch: &mut Watch,
    ) -> Option<Self> {
        let magnitudes = network.magnitudes();
        let basis = start::warm(network, full, guessed, error, magnitudes, watch)?;
        Some(Self::at(network, magnitudes, basis))
    }

    fn at(network: &'a Network<'a>, magnitudes: Magnitudes, mut basis: Basis) -> Self {
        Self {
            network,
            magnitudes,
            potentials: Potentials::Rounded(Rounded::new(&mut basis.tree, magnitudes)),
            basis,
            pricing: Pricing::default(),
            pivot_work: 0.0,
            pivots: 0,
        }
    }

    /// Pivots until no arc gains by entering, or the watch's work is `until`.
    pub fn run(&mut self, until: u64, instructions: Instructions, watch: &mut Watch) -> Ending {
        loop {
            let mut work = self.price(instructions);
            if self.pricing.found.is_empty() {
                watch.count(work);
                debug_assert!(self.basis.tree.is_strongly_feasible());
                return match self.basis.is_feasible() {
                    true => Ending::Optimal,
                    false => Ending::Infeasible,
                };
            }
            work += self.enter_best();
            if watch.should_stop(work) || watch.work() > until {
                return Ending::Unfinished;
            }
        }
    }

    fn price(&mut self, instructions: Instructions) -> usize {
        let (network, basis, pricing) = (self.network, &self.basis, &mut self.pricing);
        let block = (BLOCK_SHARE * (network.arcs.size() as f64).sqrt()
            + BLOCK_PIVOTS * self.pivot_work) as usize;
        match &mut self.potentials {
            Potentials::Rounded(rounded) => vectorised!(instructions, |lanes| pricing
                .search_rounded(lanes, network, basis, rounded, block)),
            Potentials::Exact(exact, tolerance) => {
                pricing.search_exact(network, basis, exact, *tolerance, block)
            }
        }
    }

    /// Whether no reduced gain can be positive after a run that ended at an optimum.
    pub fn is_exact(&self) -> bool {
        match &self.potentials {
            Potentials::Rounded(rounded) => self.network.whole && rounded.unit() <= 1.0,
            Potentials::Exact(_, tolerance) => *tolerance == 0.0,
        }
    }

    /// Has later runs use the gains themselves, and leave no reduced gain above `tolerance`.
    pub fn sharpen(&mut self, tolerance: f64) {
        self.potentials = Potentials::Exact(self.exact(), tolerance);
    }

    fn exact(&mut self) -> Exact {
        Exact::new(&mut self.basis.tree, self.magnitudes, self.network.whole)
    }

    /// Pivots on the best few candidates, each if the pivots before it have left it worth while.
    fn enter_best(&mut self) -> usize {
        let (found, mut work) = (&mut self.pricing.found, 0);
        let key = |candidate: &Candidate| {
            (
                !candidate.reduced.to_bits(),
                candidate.node,
                candidate.place,
            )
        };
        if found.len() > PIVOTS_PER_BLOCK {
            found.select_nth_unstable_by_key(PIVOTS_PER_BLOCK, key);
            found.truncate(PIVOTS_PER_BLOCK);
        }
        found.sort_unstable_by_key(key);
        let basis = &mut self.basis;
        for &Candidate {
            reduced,
            node,
            place,
        } in &*found
        {
            if place == BALANCE && basis.leeway[node as usize] == 0.0 {
                continue;
            }
            let (way, wanted) = (basis.way(self.network, node, place), KEPT_SHARE * reduced);
            let gains = match &mut self.potentials {
                Potentials::Rounded(rounded) => {
                    rounded.refresh(&basis.tree, node);
                    let [from, to] = [way.from, way.to].map(|end| rounded.values[end as usize]);
                    way.step.gain + (to - from) > rounded.threshold().max(wanted)
                }
                Potentials::Exact(exact, tolerance) => {
                    exact.refresh(&basis.tree, node);
                    let now = exact.reduced(way.from, way.to, way.step.gain, *tolerance);
                    now.is_some_and(|now| now >= wanted)
                }
            };
            if gains {
                let (length, moved) = basis.pivot(way);
                let followed = moved.map_or(0, |top| match &mut self.potentials {
                    Potentials::Rounded(rounded) => rounded.follow(&mut basis.tree, top),
                    Potentials::Exact(exact, _) => exact.follow(&mut basis.tree, top),
                });
                let cost = 48 + 3 * length + 2 * followed;
                self.pivot_work += (cost as f64 - self.pivot_work) / 64.0;
                self.pivots += 1;
                work += cost;
            }
        }
        work
    }

    pub fn is_feasible(&self) -> bool {
        self.basis.is_feasible()
    }

    /// The arcs that are at their upper bounds.
    pub fn full(&mut self) -> &EdgeSet {
        self.basis.settle();
        &self.basis.full
    }

    /// The potentials of a feasible basis, as floats. Nodes that can send nothing to the root still
    /// hang from artificial arcs, and the penalty is cut to the least that the arcs into them need.
    pub fn potentials(&mut self) -> Vec<f64> {
        let Exact {
            mut values, levels, ..
        } = self.exact();
        let (network, basis) = (self.network, &self.basis);
        values.pop();
        let mut penalty = 0f64;
        if levels[..values.len()]
            .iter()
            .any(|&level| level != levels[0])
        {
            network.all_arcs().for_each(|arc| {
                let (tail, head) = (arc.tail as usize, arc.head as usize);
                let fall = f64::from(levels[tail] - levels[head]);
                if fall != 0.0 && basis.full.contains(arc.index as usize) == (fall < 0.0) {
                    penalty = penalty.max(fall * (arc.gain + values[head] - values[tail]));
                }
            });
        }
        for ((&value, &level), &leeway) in values.iter().zip(&levels).zip(&basis.leeway) {
            if level < 0 && leeway > 0.0 {
                penalty = penalty.max(value);
            }
        }
        for (value, &level) in values.iter_mut().zip(&levels) {
            *value += f64::from(level) * penalty;
        }
        values
    }
}
