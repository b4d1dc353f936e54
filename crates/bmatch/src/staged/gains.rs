//! An objective as gains on the network. Each is concave, so it is a row of *pieces* whose gains for
//! a unit fall, and the pieces become parallel arcs.

use std::borrow::Cow;

use super::face::Face;
use super::limits::Limits;
use crate::simplex::Bounds;
use crate::{Limit, Objective, Problem};

/// Into how many parts a piece of a squared load is cut at a time.
const PARTS: i64 = 8;

/// The amounts and the potentials from which a search should start, unless they are empty.
#[derive(Default)]
pub(super) struct Start {
    pub amounts: Vec<u32>,
    pub potentials: Vec<f64>,
}

#[derive(Default)]
pub(super) struct Gains<'a> {
    /// What a unit gains on each edge. If empty, `usual` does.
    of_edges: Cow<'a, [f64]>,
    usual: f64,
    pub start: Start,
    /// Whether the units past the start gain nothing.
    ends_at_start: bool,
    /// For each node, the loads at which the pieces of its square meet. If empty, none is squared.
    corners: Vec<Vec<i64>>,
    pub whole: bool,
}

impl<'a> Gains<'a> {
    /// No gain at all.
    pub fn none() -> Self {
        Self {
            whole: true,
            ..Self::default()
        }
    }

    pub fn new(problem: &'a Problem, objective: Objective, limits: &Limits, face: &Face) -> Self {
        let (mut gains, rows) = (Self::none(), problem.rows());
        match objective {
            Objective::MostPairs => gains.usual = 1.0,
            Objective::Kept => {
                (gains.usual, gains.ends_at_start) = (1.0, true);
                gains.start.amounts = problem.by_edge(problem.kept(), 0);
                gains.start.potentials = vec![0.0; limits.nodes.len()];
            }
            Objective::Even => {
                let nodes = limits.nodes.iter().zip(&face.limits);
                gains.corners = Vec::from_iter(nodes.map(|(node, range)| match node.limit {
                    Some(Limit::Vertex { side, .. }) if problem.even() == Some(side) => {
                        first_corners(*range)
                    }
                    _ => Vec::new(),
                }));
            }
            Objective::Weight => {
                (gains.of_edges, gains.whole) = ((&rows.gain[..]).into(), problem.integral)
            }
            Objective::Lottery => {
                let lottery = problem.lottery().expect("it is an objective");
                let mut tickets = vec![0.0; rows.edge_count()];
                for left in 0..rows.vertex_count() {
                    for edge in rows.row(left).filter(|&edge| face.is_open(edge)) {
                        tickets[edge] = lottery.ticket(left as u32, rows.other[edge]).into();
                    }
                }
                gains.of_edges = tickets.into();
            }
        }
        gains
    }

    pub fn squares_loads(&self) -> bool {
        !self.corners.is_empty()
    }

    /// No unit gains or loses more than this.
    pub fn greatest(&self) -> f64 {
        let squares = self.corners.iter().filter_map(|corners| corners.last());
        let gains = self
            .of_edges
            .iter()
            .copied()
            .chain(squares.map(|&it| 2.0 * it as f64));
        gains.fold(self.usual, |most, gain| {
            if gain.abs() > most { gain.abs() } else { most }
        })
    }

    /// The pieces of an edge within a range, each as its ends and the gain of a unit.
    #[inline]
    pub fn of_edge(
        &self,
        edge: usize,
        [least, most]: [u32; 2],
        mut piece: impl FnMut([i64; 2], f64),
    ) {
        let gain = self.of_edges.get(edge).copied().unwrap_or(self.usual);
        let corner = match self.ends_at_start {
            true => self.start.amounts[edge].max(least).min(most),
            false => most,
        };
        if least < corner {
            piece([least.into(), corner.into()], gain);
        }
        if corner < most {
            piece([corner.into(), most.into()], 0.0);
        }
    }

    /// The same for a node. Between two corners a square is taken for its chord.
    #[inline]
    pub fn of_node(&self, node: usize, range: Bounds, mut piece: impl FnMut([i64; 2], f64)) {
        match self.corners.get(node).filter(|corners| !corners.is_empty()) {
            Some(corners) => {
                (corners.windows(2)).for_each(|it| piece([it[0], it[1]], -((it[0] + it[1]) as f64)))
            }
            None if range.lower < range.upper => piece([range.lower, range.upper], 0.0),
            None => {}
        }
    }

    /// Cuts the pieces beside each load that are longer than a unit, and says whether there were any.
    /// If not, the chords are exact where it matters. So the rounds grow with the logarithm of the
    /// loads, where an arc for each unit would grow with the loads.
    pub fn refine(&mut self, loads: &[i64]) -> bool {
        let mut has_cut = false;
        for (corners, &load) in self.corners.iter_mut().zip(loads) {
            let is_coarse = |it: &&[i64]| it[1] - it[0] > 1 && (it[0]..=it[1]).contains(&load);
            let mut more = Vec::new();
            for piece in corners.windows(2).filter(is_coarse) {
                more.extend(cuts(piece[0], piece[1]));
                more.extend((load - 1..=load + 1).map(|it| it.clamp(piece[0], piece[1])));
            }
            has_cut |= !more.is_empty();
            corners.extend(more);
            corners.sort_unstable();
            corners.dedup();
        }
        has_cut
    }
}

fn cuts(least: i64, most: i64) -> impl Iterator<Item = i64> {
    (0..=PARTS).map(move |part| least + (most - least) * part / PARTS)
}

/// Even loads are mostly small ones, so the first units have a piece each.
fn first_corners(Bounds { lower, upper }: Bounds) -> Vec<i64> {
    let fine = upper.min(lower + PARTS);
    let mut corners = Vec::from_iter((lower..fine).chain(cuts(fine, upper)));
    corners.dedup();
    corners
}
