//! Starts for the objectives that have no weights, from maximum flows.

use super::face::Face;
use super::gains::Start;
use super::limits::Limits;
use super::network::Failure;
use super::residual::Residual;
use crate::api::watch::Watch;
use crate::{Limit, Side};

/// A level rises by this share of itself, and at least by 1.
const RISE: i64 = 8;

/// A flow that is as near as can be to a face, and whether it is in it.
pub(super) fn near(
    limits: &Limits,
    face: &Face,
    watch: &mut Watch,
) -> Result<(Start, bool), Failure> {
    if face.has_empty_range() {
        return Ok((Start::default(), false));
    }
    let mut residual = Residual::new(limits, face);
    residual.balance(watch).ok_or(Failure::Stopped)?;
    let start = Start {
        amounts: residual.amounts(),
        potentials: vec![0.0; face.limits.len()],
    };
    Ok((start, residual.is_balanced()))
}

/// Lets the loads of a side rise together, a level at a time, until the other side has all that it
/// needs. A node's potential is the slope of the square at the last level that left it wanting.
pub(super) fn levelled(
    side: Side,
    limits: &Limits,
    face: &Face,
    watch: &mut Watch,
) -> Result<Start, Failure> {
    if face.has_empty_range() {
        return Err(Failure::Infeasible);
    }
    let is_squared = |&node: &usize| matches!(limits.nodes[node].limit, Some(Limit::Vertex { side: own, .. }) if own == side);
    let vertices = Vec::from_iter((0..face.limits.len()).filter(is_squared));
    let highest = vertices.iter().map(|&node| face.limits[node].upper).max();
    let (mut residual, mut potentials) =
        (Residual::new(limits, face), vec![0.0; face.limits.len()]);
    let (outward, mut level) = (side == Side::Right, 0);
    loop {
        vertices.iter().for_each(|&node| residual.cap(node, level));
        let wanting = residual.drain(outward, watch).ok_or(Failure::Stopped)?;
        let slope = (2 * level + 1) as f64 * if outward { -1.0 } else { 1.0 };
        wanting
            .iter()
            .for_each(|&node| potentials[node as usize] = slope);
        if wanting.is_empty() {
            break;
        } else if Some(level) >= highest {
            return Err(Failure::Infeasible);
        }
        level += (level / RISE).max(1);
    }
    residual.drain(!outward, watch).ok_or(Failure::Stopped)?;
    let amounts = residual.amounts();
    Ok(Start {
        amounts,
        potentials,
    })
}
