//! A start from the auction. Where every open edge carries one unit, a stage without its groups is
//! an ordinary b-matching, and the simplex then only mends what the groups forbid.

use super::face::Face;
use super::gains::{Gains, Start};
use super::limits::Limits;
use super::network::Failure;
use crate::api::watch::Watch;
use crate::machine::Machine;
use crate::problem::model::Model;
use crate::{Limit, Problem, Side, SolveError, Status, scaled};

pub(super) fn start(
    problem: &Problem,
    (limits, face, gains): (&Limits, &Face, &Gains),
    machine: Machine,
    watch: &mut Watch,
) -> Result<Option<Start>, Failure> {
    let counts = Side::BOTH.map(|side| problem.vertex_count(side));
    let (mut minimums, mut room) = (counts.map(|it| vec![0; it]), counts.map(|it| vec![0; it]));
    let settled = limits.totals(face.edges.iter().map(|range| range[0]));
    for ((node, range), settled) in limits.nodes.iter().zip(&face.limits).zip(settled) {
        if let Some(Limit::Vertex { side, vertex }) = node.limit {
            if range.lower.max(settled) > range.upper {
                return Err(Failure::Infeasible);
            }
            minimums[side as usize][vertex as usize] = (range.lower - settled).max(0) as u32;
            room[side as usize][vertex as usize] = (range.upper - settled) as u32;
        }
    }
    let (rows, mut lefts, mut rights, mut weights) =
        (problem.rows(), Vec::new(), Vec::new(), Vec::new());
    for left in (0..counts[0]).filter(|&left| room[0][left] > 0) {
        for edge in rows.row(left) {
            let (right, [least, most]) = (rows.other[edge], face.edges[edge]);
            match (most - least)
                .min(room[0][left])
                .min(room[1][right as usize])
            {
                0 => continue,
                1 => gains.of_edge(edge, [least, least + 1], |_, gain| weights.push(gain)),
                _ => return Ok(None),
            }
            lefts.push(left as u32);
            rights.push(right);
        }
    }
    if weights.is_empty() {
        return Ok(None);
    }
    let mut builder = Problem::builder(counts[0], counts[1]).edge_arrays(lefts, rights, weights);
    for ((side, minimums), room) in Side::BOTH.into_iter().zip(minimums).zip(room) {
        builder = builder.minimum(side, minimums).capacity(side, room);
    }
    let Ok(relaxed) = builder.threads(machine.threads.0).build() else {
        return Ok(None);
    };
    let solution =
        match watch.muted(|watch| scaled::solve(&Model::of(&relaxed), 0.0, machine, watch)) {
            Ok(solution) if solution.status != Status::Stopped => solution,
            Err(SolveError::Infeasible(_)) => return Err(Failure::Infeasible),
            _ => return Err(Failure::Stopped),
        };

    let chosen = Vec::from_iter(solution.pairs.iter().map(|it| (it.left, it.right, 1)));
    let mut amounts = problem.by_edge(&chosen, 0);
    (amounts.iter_mut().zip(&face.edges)).for_each(|(amount, range)| *amount += range[0]);
    let potentials = limits.nodes.iter().map(|node| match node.limit {
        Some(Limit::Vertex { side, vertex } | Limit::Partners { side, vertex, .. }) => match side {
            Side::Left => solution.certificate.left[vertex as usize],
            Side::Right => -solution.certificate.right[vertex as usize],
        },
        _ => 0.0,
    });
    let potentials = potentials.collect();
    Ok(Some(Start {
        amounts,
        potentials,
    }))
}
