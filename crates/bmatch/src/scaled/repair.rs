//! The start of a phase: restores complementary slackness on every edge, to within a new slack.

use std::ops::Range;

use super::market::Market;
use super::slack::Slack;
use crate::adjacency::Adjacency;
use crate::certificate::Pairing;
use crate::edge_set::ones;
use crate::scan::Row;
use crate::simd::{Lanes, vectorised};

/// A failure this small beside an edge's gain and price is rounding, and is left alone.
const ROUNDING: f64 = 2e-14;

/// The changes to some left vertices.
#[derive(Default)]
struct Changes {
    values: Vec<(u32, f64)>,
    /// Held edges to give up, each after its left vertex.
    drops: Vec<(u32, u32)>,
}

/// Raises each left value until no unheld edge beats it by more than the slack, and drops the held
/// edges that no longer reach it. That leaves their ends short. Returns how many were dropped.
pub(super) fn repair(market: &mut Market, slack: Slack) -> usize {
    let (rows, machine) = (&*market.rows, market.machine);
    let changes = machine.threads.map(rows.pieces(), |piece| {
        vectorised!(machine.instructions, |lanes| find(
            lanes,
            rows,
            &market.pairing,
            slack,
            piece
        ))
    });
    let Pairing {
        held,
        quotas,
        values,
    } = &mut market.pairing;
    for part in &changes {
        part.values
            .iter()
            .for_each(|&(left, value)| values[0][left as usize] = value);
        for &(left, edge) in &part.drops {
            held.remove(edge as usize);
            quotas[0][left as usize].load -= 1;
            quotas[1][rows.other[edge as usize] as usize].load -= 1;
        }
    }
    changes.iter().map(|part| part.drops.len()).sum()
}

#[inline(always)]
fn find<L: Lanes>(
    lanes: L,
    rows: &Adjacency,
    pairing: &Pairing,
    slack: Slack,
    vertices: Range<usize>,
) -> Changes {
    let mut changes = Changes::default();
    let rounding = lanes.splat(ROUNDING);
    for left in vertices {
        let row = Row::in_turn(rows, left, &pairing.values[1]);
        let old = pairing.values[0][left];
        let (mut best, mut worst) = (lanes.splat(f64::NEG_INFINITY), lanes.splat(f64::INFINITY));
        let (mut rival, mut failing) = (best, 0);
        for offset in row.offsets() {
            let (block, held) = (row.block(lanes, offset), row.members(&pairing.held, offset));
            let utility = block.gain.sub(block.price);
            let noise = block.gain.abs().max(block.price.abs()).mul(rounding);
            let claim = utility.sub(slack.of_lanes(block.gain));
            let beaten = claim.sub(noise).greater(lanes.splat(old)) & block.valid & !held;
            let unmet = lanes.splat(old).greater(utility.add(noise)) & block.valid & held;
            best = best.max(claim).keep(block.valid & !held, best);
            rival = rival.max(claim).keep(beaten, rival);
            worst = worst.min(utility).keep(unmet, worst);
            failing |= beaten | unmet;
        }
        if failing == 0 {
            continue;
        }
        // A lower value saves the held edges, unless it lets in one that is not held.
        let lowest = best.largest().max(pairing.quotas[0][left].floor());
        let value = match (rival.largest(), worst.smallest()) {
            (rival, _) if rival > old => rival,
            (_, worst) if worst >= lowest => worst,
            _ => old,
        };
        changes.values.push((left as u32, value));
        for offset in row.offsets() {
            let (block, held) = (row.block(lanes, offset), row.members(&pairing.held, offset));
            let noise = block.gain.abs().max(block.price.abs()).mul(rounding);
            let unmet = lanes
                .splat(value)
                .greater(block.gain.sub(block.price).add(noise));
            for lane in ones(u64::from(unmet & block.valid & held)) {
                changes
                    .drops
                    .push((left as u32, (row.first + offset + lane) as u32));
            }
        }
    }
    changes
}
