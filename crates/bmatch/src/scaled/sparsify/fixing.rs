//! Arc fixing: the edges that are nearly tight, as a small market of their own.
//!
//! An edge whose reduced cost is far from 0 will almost surely stay as it is. Where that leaves few
//! edges, phases run on those alone. The audit afterwards covers every edge, so a wrong guess costs
//! another phase and never a wrong answer.

use std::borrow::Cow;
use std::ops::Range;

use crate::certificate::Pairing;
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::graph::scan::visit_from;
use crate::machine::memory::large_zeroed;
use crate::machine::parallel::split;
use crate::scaled::market::Market;
use crate::scaled::tuning;

pub(crate) struct Core {
    pub market: Market<'static>,
    /// The position in the whole market of each edge.
    origin: Vec<u32>,
    /// The matching as the whole market has it.
    settled: EdgeSet,
    pub radius: f64,
}

impl Core {
    /// The edges within a few ε of tight, and enough beyond to have `density` for each vertex.
    /// `None` if they are too many to be worth copying.
    pub fn of(whole: &mut Market, epsilon: f64, density: usize) -> Option<Self> {
        let radius = radius(whole, epsilon, density)?;
        if whole.rows.edge_count() > tuning::LARGE_MARKET {
            whole.forget_columns();
        }
        let (rows, machine) = (&*whole.rows, whole.machine);
        let parts = machine.threads.map(rows.pieces(), |piece| {
            near(rows, &whole.pairing, radius, piece)
        });
        let count = parts.iter().map(|part| part.edges.len()).sum();
        let [mut origin, mut other] = [(); 2].map(|()| large_zeroed(0, count));
        let mut gain = large_zeroed(0.0, count);
        let lengths = || parts.iter().map(|part| 0..part.edges.len());
        let copies = split(&mut origin, lengths())
            .zip(split(&mut other, lengths()))
            .zip(split(&mut gain, lengths()));
        machine.threads.map(
            parts.iter().zip(copies),
            |(part, ((origin, other), gain))| {
                origin.copy_from_slice(&part.edges);
                for ((&edge, other), gain) in part.edges.iter().zip(other).zip(gain) {
                    (*other, *gain) = (rows.other[edge as usize], rows.gain[edge as usize]);
                }
            },
        );
        let narrowed = Adjacency {
            start: offsets(parts.into_iter().flat_map(|part| part.lengths)),
            other,
            gain,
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
            settled: pairing.held.clone(),
            market: Market::new(Cow::Owned(narrowed), pairing, machine),
            origin,
            radius,
        })
    }

    /// Fixes more edges, if enough are far from tight by now.
    pub fn narrow(&mut self, whole: &mut Pairing, epsilon: f64, density: usize) {
        if let Some(mut inner) = Self::of(&mut self.market, epsilon, density) {
            self.settle(whole);
            inner
                .origin
                .iter_mut()
                .for_each(|edge| *edge = self.origin[*edge as usize]);
            *self = inner;
        }
    }

    /// Copies the matching and values back.
    pub fn settle(&mut self, whole: &mut Pairing) {
        let Pairing {
            held,
            quotas,
            values,
        } = &self.market.pairing;
        for edge in held.differences(&self.settled) {
            whole.held.toggle(self.origin[edge] as usize);
        }
        self.settled.clone_from(held);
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

/// By a sample, how far from tight the free edges lie, unless they are too many.
fn radius(market: &Market, epsilon: f64, density: usize) -> Option<f64> {
    let wanted = density.saturating_mul(market.vertex_count());
    let least = epsilon * density as f64;
    let (rows, [values, prices]) = (&market.rows, &market.pairing.values);
    let edges = rows.edge_count();
    if wanted >= edges / tuning::SHRINKAGE || edges < 8 * tuning::FIXING_SAMPLE {
        return None;
    }
    let distance = |index: usize| {
        // Steps of the golden ratio never fall in with the length of a row.
        let edge = ((index as f64 * 0.618_033_988_749_895).fract() * edges as f64) as usize;
        let left = rows.start.partition_point(|&start| start as usize <= edge) - 1;
        let reduced = rows.gain[edge] - values[left] - prices[rows.other[edge] as usize];
        reduced.abs()
    };
    let mut distances: Vec<f64> = (0..tuning::FIXING_SAMPLE).map(distance).collect();
    let rank = (wanted as f64 / edges as f64 * tuning::FIXING_SAMPLE as f64) as usize + 2;
    let radius = distances
        .select_nth_unstable_by(rank, f64::total_cmp)
        .1
        .max(least);
    let inside = distances
        .iter()
        .filter(|&&distance| distance <= radius)
        .count();
    (inside <= tuning::FIXING_SAMPLE / tuning::SHRINKAGE && radius.is_finite()).then_some(radius)
}

/// The edges of some left vertices that are within the radius.
struct Near {
    /// How many each vertex has.
    lengths: Vec<u32>,
    /// Their positions.
    edges: Vec<u32>,
}

fn near(rows: &Adjacency, pairing: &Pairing, radius: f64, vertices: Range<usize>) -> Near {
    let (first, mut lengths, mut count) = (vertices.start, vec![0; vertices.len()], 0);
    let (mut edges, [values, prices]) = (vec![0; rows.span(&vertices).len()], &pairing.values);
    let threshold = |left: usize| values[left] - radius;
    visit_from(
        rows,
        vertices,
        prices,
        &pairing.held,
        threshold,
        |left, edge, held| {
            let utility = rows.gain[edge] - prices[rows.other[edge] as usize];
            let is_near = !held | (utility <= values[left] + radius);
            edges[count] = edge as u32;
            count += usize::from(is_near);
            lengths[left - first] += u32::from(is_near);
        },
    );
    let edges = edges[..count].to_vec();
    Near { lengths, edges }
}
