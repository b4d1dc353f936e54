//! Decides whether the minimum loads can be met, and says why not.
//!
//! Each side's minimums are tested alone, against the other side's capacities: if both can be
//! met, one matching meets both (the Mendelsohn-Dulmage theorem). When a side fails, the vertices
//! that alternating paths reach from one that is short need more than their neighbours can give.

mod bottleneck;
mod flow;

use std::fmt;

pub use bottleneck::Bottleneck;
use flow::Flow;

use super::model::Model;
use crate::api::watch::Watch;
use crate::graph::adjacency::Adjacency;
use crate::machine::parallel::Threads;
use crate::{Cut, Limit, Problem, Side, SolveError};

/// Vertices whose minimum loads add up to more than their neighbours can give them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Infeasibility {
    /// The side of `vertices`.
    pub side: Side,
    /// The vertices that cannot all be served, in order.
    pub vertices: Vec<u32>,
    /// The sum of their minimum loads.
    pub demand: u64,
    /// All their neighbours, in order.
    pub neighbours: Vec<u32>,
    /// The most that these can give, which is less than `demand`: from each, its capacity less
    /// its forced pairs with other vertices, or its number of edges to `vertices`, whichever is less.
    pub supply: u64,
    /// The number of forced pairs between `neighbours` and vertices that are not in `vertices`.
    pub reserved: u64,
    /// Every reason, with groups and all the vertices that fall short. It is empty only if the solve
    /// was stopped while it sought them. For a problem with [stages](Problem::has_stages), the other
    /// fields have just the vertices and the totals of the first.
    pub bottlenecks: Vec<Bottleneck>,
    pub(crate) is_staged: bool,
}

impl Infeasibility {
    /// There must be a bottleneck.
    pub(crate) fn of(bottlenecks: Vec<Bottleneck>) -> Self {
        let first = &bottlenecks[0];
        let on = |wanted: Side, limits: &[(Limit, u64)]| {
            let vertex = |&(limit, _): &(Limit, u64)| match limit {
                Limit::Vertex { side, vertex } if side == wanted => Some(vertex),
                _ => None,
            };
            Vec::from_iter(limits.iter().filter_map(vertex))
        };
        let side = match on(Side::Right, &first.needs).is_empty() {
            true => Side::Left,
            false => Side::Right,
        };
        Self {
            side,
            vertices: on(side, &first.needs),
            demand: first.demand(),
            neighbours: on(side.opposite(), &first.capacities),
            supply: first.supply(),
            reserved: 0,
            is_staged: true,
            bottlenecks,
        }
    }
}

impl fmt::Display for Infeasibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 8;
        if let Some(first) = self.bottlenecks.first().filter(|_| self.is_staged) {
            return first.fmt(f);
        }
        let list = |vertices: &[u32]| {
            let names: Vec<_> = vertices.iter().take(SHOWN).map(u32::to_string).collect();
            let more = if vertices.len() > SHOWN { ", ..." } else { "" };
            format!("[{}{more}]", names.join(", "))
        };
        let (vertices, neighbours) = (list(&self.vertices), list(&self.neighbours));
        write!(
            f,
            "{} vertices {vertices} need {} in all, ",
            self.side, self.demand
        )?;
        write!(
            f,
            "but their neighbours {neighbours} can take {}",
            self.supply
        )?;
        if self.reserved > 0 {
            write!(f, ", besides {} forced with others", self.reserved)?;
        }
        Ok(())
    }
}

/// Succeeds if some matching meets every minimum load.
pub(crate) fn decide(model: &Model, watch: &mut Watch) -> Result<(), SolveError> {
    let rows = model.graph.rows();
    let mut sides = Side::BOTH;
    sides.rotate_left(usize::from(model.transposed));
    for (side, users_side) in sides.into_iter().zip(Side::BOTH) {
        let needs: Vec<u32> = model.quotas[side as usize]
            .iter()
            .map(|quota| quota.minimum)
            .collect();
        let room: Vec<u32> = model.quotas[side.opposite() as usize]
            .iter()
            .map(|quota| quota.capacity)
            .collect();
        let demand: u64 = needs.iter().map(|&need| u64::from(need)).sum();
        if demand == 0 {
            continue;
        }
        let flow = match side {
            Side::Left => Flow::maximum(&rows, &needs, &room, watch),
            Side::Right => Flow::maximum(&rows, &room, &needs, watch),
        };
        let flow = flow.ok_or(SolveError::NoAnswerYet)?;
        if flow.size() < demand {
            let reason = explain(&rows, [&needs, &room], side, flow.into_used());
            return Err(SolveError::Infeasible(Infeasibility {
                side: users_side,
                ..reason
            }));
        }
    }
    Ok(())
}

/// A cut whose limit is the size of the largest matchings within the capacities.
pub(crate) fn minimum_cut(problem: &Problem, watch: &mut Watch) -> Result<Cut, SolveError> {
    let [left, right] = Side::BOTH.map(|side| problem.capacities(side));
    let flow = Flow::maximum(problem.rows(), left, right, watch);
    flow.map(Flow::into_cut).ok_or(SolveError::NoAnswerYet)
}

/// The reason that a largest matching within the minimums of `side` leaves a vertex short.
fn explain(
    rows: &Adjacency,
    [needs, room]: [&[u32]; 2],
    side: Side,
    used_in_rows: Vec<bool>,
) -> Infeasibility {
    let rights = [room, needs][side as usize].len();
    let (transposed, twin) = rows.transposed(rights, Threads(1));
    let mut used_in_columns = vec![false; twin.len()];
    twin.iter()
        .zip(&used_in_rows)
        .for_each(|(&at, &used)| used_in_columns[at as usize] = used);
    let views = [(rows, used_in_rows), (&transposed, used_in_columns)];
    let ((rows, used), (columns, used_back)) =
        (&views[side as usize], &views[side.opposite() as usize]);
    // A vertex with too few edges is its own explanation, and the simplest.
    let lacks_edges = |&vertex: &usize| rows.row(vertex).len() < needs[vertex] as usize;
    let is_short =
        |&vertex: &usize| rows.row(vertex).filter(|&e| used[e]).count() < needs[vertex] as usize;
    let alone = (0..needs.len()).find(lacks_edges);
    let mut members = Vec::from_iter(alone.or_else(|| (0..needs.len()).find(is_short)));

    let (mut is_member, mut visited) = (vec![false; needs.len()], vec![false; room.len()]);
    members.iter().for_each(|&vertex| is_member[vertex] = true);
    let mut links = vec![0; room.len()];
    let mut next = 0;
    while let Some(&vertex) = members.get(next) {
        next += 1;
        for edge in rows.row(vertex) {
            let neighbour = rows.other[edge] as usize;
            links[neighbour] += 1;
            if alone.is_some() || used[edge] || std::mem::replace(&mut visited[neighbour], true) {
                continue;
            }
            for back in columns.row(neighbour).filter(|&back| used_back[back]) {
                let rival = columns.other[back] as usize;
                if !std::mem::replace(&mut is_member[rival], true) {
                    members.push(rival);
                }
            }
        }
    }
    members.sort_unstable();
    Infeasibility {
        side,
        reserved: 0,
        bottlenecks: Vec::new(),
        is_staged: false,
        demand: members.iter().map(|&vertex| u64::from(needs[vertex])).sum(),
        vertices: members.into_iter().map(|vertex| vertex as u32).collect(),
        supply: links
            .iter()
            .zip(room)
            .map(|(&links, &room)| u64::from(room.min(links)))
            .sum(),
        neighbours: (0..)
            .zip(links)
            .filter(|&(_, links)| links > 0)
            .map(|(v, _)| v)
            .collect(),
    }
}
