//! The edges still in doubt, as a small market of their own.
//!
//! An edge whose surplus is far from 0 will almost surely stay as it is. Where that leaves few
//! edges, as it does on dense graphs, a phase runs on those alone. The audit afterwards covers
//! every edge, so a wrong guess costs a repeated phase and never a wrong answer.

use std::ops::Range;

use super::market::Market;
use super::slack::Slack;
use crate::adjacency::{Adjacency, offsets};
use crate::certificate::Pairing;
use crate::edge_set::ones;
use crate::scan::Row;
use crate::simd::{Lanes, vectorised};

/// Edges sampled to choose the radius.
const SAMPLE: usize = 4096;

/// The radius is at least this many of the latest slack, for each edge that a vertex keeps.
const SLACKS_PER_DENSITY: f64 = 0.5;

/// A market is narrowed only if that leaves at most one edge in this many.
const SHRINKAGE: usize = 2;

pub(super) struct Doubt<'a> {
    pub market: Market<'a>,
    /// The position in the whole market of each edge.
    origin: Vec<u32>,
}

impl Doubt<'_> {
    /// The edges within a few slacks of tight, and enough beyond to have `density` for each vertex.
    /// `None` if they are too many to be worth copying.
    pub fn of(whole: &Market, slack: Slack, density: usize) -> Option<Self> {
        let radius = radius(whole, slack, density)?;
        let (rows, machine) = (&*whole.rows, whole.machine);
        let parts = machine.threads.map(rows.pieces(), |piece| {
            vectorised!(machine.instructions, |lanes| near(
                lanes,
                rows,
                &whole.pairing,
                radius,
                piece
            ))
        });
        let origin: Vec<u32> = parts.iter().flat_map(|part| &part.1).copied().collect();
        let narrowed = Adjacency {
            start: offsets(parts.iter().flat_map(|part| &part.0).copied()),
            other: origin
                .iter()
                .map(|&edge| rows.other[edge as usize])
                .collect(),
            gain: origin
                .iter()
                .map(|&edge| rows.gain[edge as usize])
                .collect(),
            sorted: rows.sorted,
        };

        // The held edges that are left out use up part of their ends' limits.
        let mut pairing = Pairing {
            held: whole.pairing.held.at(&origin),
            quotas: whole.pairing.quotas.clone(),
            values: whole.pairing.values.clone(),
        };
        pairing.count_loads(&narrowed);
        let all = whole.pairing.quotas.iter().flatten();
        for (quota, all) in pairing.quotas.iter_mut().flatten().zip(all) {
            let fixed = all.load - quota.load;
            quota.capacity -= fixed;
            quota.minimum = quota.minimum.saturating_sub(fixed);
        }
        Some(Self {
            market: Market::new(narrowed, pairing, machine),
            origin,
        })
    }

    /// Copies the matching and values back.
    pub fn settle(&self, whole: &mut Pairing) {
        let Pairing {
            held,
            quotas,
            values,
        } = &self.market.pairing;
        for (edge, &origin) in self.origin.iter().enumerate() {
            if held.contains(edge) != whole.held.contains(origin as usize) {
                whole.held.toggle(origin as usize);
            }
        }
        for (all, quota) in whole
            .quotas
            .iter_mut()
            .flatten()
            .zip(quotas.iter().flatten())
        {
            all.load = quota.load + (all.capacity - quota.capacity);
        }
        whole.values.clone_from(values);
    }
}

/// By a sample, how far from tight the edges in doubt lie, unless they are too many.
pub(super) fn radius(market: &Market, slack: Slack, density: usize) -> Option<Slack> {
    let wanted = density.saturating_mul(market.vertex_count());
    let least = slack.with_share(slack.share * density as f64 * SLACKS_PER_DENSITY);
    let (rows, [values, prices]) = (&market.rows, &market.pairing.values);
    let edges = rows.edge_count();
    if wanted >= edges / SHRINKAGE || edges < SAMPLE {
        return None;
    }
    let distance = |index: usize| {
        // Steps of the golden ratio never fall in with the length of a row.
        let edge = ((index as f64 * 0.618_033_988_749_895).fract() * edges as f64) as usize;
        let left = rows.start.partition_point(|&start| start as usize <= edge) - 1;
        let surplus = rows.gain[edge] - values[left] - prices[rows.other[edge] as usize];
        (surplus / least.with_share(1.0).of(rows.gain[edge])).abs()
    };
    let mut distances: Vec<f64> = (0..SAMPLE).map(distance).collect();
    let rank = (wanted as f64 / edges as f64 * SAMPLE as f64) as usize + 2;
    let share = distances
        .select_nth_unstable_by(rank, f64::total_cmp)
        .1
        .max(least.share);
    let inside = distances
        .iter()
        .filter(|&&distance| distance <= share)
        .count();
    (inside <= SAMPLE / SHRINKAGE && share.is_finite()).then(|| least.with_share(share))
}

/// For some left vertices, how many edges each has in doubt, and those edges' positions.
#[inline(always)]
fn near<L: Lanes>(
    lanes: L,
    rows: &Adjacency,
    pairing: &Pairing,
    radius: Slack,
    vertices: Range<usize>,
) -> (Vec<u32>, Vec<u32>) {
    let (mut lengths, mut edges) = (Vec::new(), Vec::new());
    for left in vertices {
        let row = Row::in_turn(rows, left, &pairing.values[1]);
        let (value, before) = (lanes.splat(pairing.values[0][left]), edges.len());
        for group in (0..row.len()).step_by(64) {
            let mut doubtful = 0;
            for offset in (group..row.len().min(group + 64)).step_by(8) {
                let block = row.block(lanes, offset);
                let surplus = block.gain.sub(block.price).sub(value);
                let margin = surplus.keep(
                    row.members(&pairing.held, offset),
                    lanes.splat(0.0).sub(surplus),
                );
                doubtful |= u64::from(radius.of_lanes(block.gain).at_least(margin) & block.valid)
                    << (offset - group);
            }
            edges.extend(ones(doubtful).map(|bit| (row.first + group + bit) as u32));
        }
        lengths.push((edges.len() - before) as u32);
    }
    (lengths, edges)
}
