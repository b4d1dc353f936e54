//! A problem as the scaled auction takes it: gains to maximise, on edges that it only borrows.

use std::borrow::Cow;

use crate::certificate::{Answer, Pairing};
use crate::graph::adjacency::{Adjacency, offsets};
use crate::graph::edge_set::EdgeSet;
use crate::graph::grid::{Cells, Grid, with_cells};
use crate::graph::quota::Quota;
use crate::graph::scan::{Row, Utilities};
use crate::machine::memory::large_vec;
use crate::machine::simd::{Lanes, larger};
use crate::{Counts, Problem, Side, Solution};

/// The edges of each left vertex. An edge's *place* is its position in its own row.
#[derive(Clone, Copy)]
pub(crate) enum Graph<'a> {
    Rows(&'a Adjacency),
    Grid(Grid<'a>),
}

impl<'a> Graph<'a> {
    /// The number of places in a row.
    #[inline(always)]
    pub fn length(&self, left: usize) -> usize {
        match self {
            Self::Rows(rows) => rows.row(left).len(),
            Self::Grid(grid) => grid.width,
        }
    }

    /// The number of places before a row.
    #[inline(always)]
    pub fn first(&self, left: usize) -> usize {
        match self {
            Self::Rows(rows) => rows.start[left] as usize,
            Self::Grid(grid) => left * grid.width,
        }
    }

    /// The number of places in all rows.
    pub fn size(&self) -> usize {
        match self {
            Self::Rows(rows) => rows.edge_count(),
            Self::Grid(grid) => grid.lines * grid.width,
        }
    }

    /// The right end and the gain at a place.
    #[inline(always)]
    pub fn edge(&self, left: usize, place: usize) -> (u32, f64) {
        match self {
            Self::Rows(rows) => {
                let edge = rows.start[left] as usize + place;
                (rows.other[edge], rows.gain[edge])
            }
            Self::Grid(grid) => (place as u32, grid.gain(left, place)),
        }
    }

    /// Visits the right end and the gain of each edge in a row.
    #[inline(always)]
    pub fn for_each_edge(&self, left: usize, mut visit: impl FnMut(u32, f64)) {
        for (right, gain) in (0..self.length(left)).map(|place| self.edge(left, place)) {
            if gain > f64::NEG_INFINITY {
                visit(right, gain);
            }
        }
    }

    /// Reads the utilities of a row but for those at some `places`, and returns the best.
    #[inline(always)]
    pub fn best_outside<L: Lanes>(
        &self,
        lanes: L,
        left: usize,
        prices: &[f64],
        places: &[u32],
        utilities: &mut Utilities,
    ) -> f64 {
        match self {
            Self::Rows(rows) => _ = utilities.read(lanes, &Row::new(rows, left, prices), None),
            Self::Grid(grid) => with_cells!(grid.cells, |cells| {
                utilities.read_cells(
                    lanes,
                    &cells[left * grid.width..][..grid.width],
                    grid.sign,
                    prices,
                );
            }),
        }
        places
            .iter()
            .for_each(|&place| utilities.exclude(place as usize));
        utilities.largest(lanes)
    }

    /// The largest magnitude of a gain.
    pub fn largest_gain(&self) -> f64 {
        let finite = |largest: f64, gain: f64| {
            larger(if gain.is_finite() { gain.abs() } else { 0.0 }, largest)
        };
        match self {
            Self::Rows(rows) => rows.largest_gain(),
            Self::Grid(grid) => with_cells!(grid.cells, |cells| cells
                .iter()
                .map(|&cell| Into::<f64>::into(cell))
                .fold(0.0, finite)),
        }
    }

    /// All the edges, with their indices.
    pub fn rows(&self) -> Cow<'a, Adjacency> {
        let grid = match *self {
            Self::Rows(rows) => return Cow::Borrowed(rows),
            Self::Grid(grid) => grid,
        };
        let (mut other, mut gain) = (large_vec(self.size()), large_vec(self.size()));
        let start = offsets((0..grid.lines).map(|line| {
            let before = other.len();
            self.for_each_edge(line, |right, weight| {
                other.push(right);
                gain.push(weight);
            });
            (other.len() - before) as u32
        }));
        Cow::Owned(Adjacency {
            start,
            other,
            gain,
            sorted: true,
        })
    }
}

pub(crate) struct Model<'a> {
    pub graph: Graph<'a>,
    /// Each vertex's limits, with no load.
    pub quotas: [Vec<Quota>; 2],
    /// Whether every gain is a whole number.
    pub whole: bool,
    pub minimize: bool,
    /// Whether the sides are the user's swapped, as they are for a matrix that runs by columns.
    pub transposed: bool,
}

impl<'a> Model<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        let [lines, width] = Side::BOTH.map(|side| problem.vertex_count(side));
        let graph = match &problem.matrix {
            Some(matrix) => Graph::Grid(matrix.grid(problem.minimizes())),
            None if problem.rows().sorted
                && lines.checked_mul(width) == Some(problem.edge_count()) =>
            {
                Graph::Grid(Grid {
                    cells: Cells::Double(&problem.rows().gain),
                    lines,
                    width,
                    sign: 1.0,
                })
            }
            None => Graph::Rows(problem.rows()),
        };
        let major = problem
            .matrix
            .as_ref()
            .map_or(Side::Left, |matrix| matrix.major());
        Self {
            graph,
            quotas: [major, major.opposite()].map(|side| Quota::unloaded(problem, side)),
            whole: problem.integral,
            minimize: problem.minimizes(),
            transposed: major == Side::Right,
        }
    }

    /// Nothing matched of so many `edges`.
    pub fn empty_pairing(&self, edges: usize) -> Pairing {
        Pairing {
            held: EdgeSet::new(edges),
            quotas: self.quotas.clone(),
            values: self
                .quotas
                .each_ref()
                .map(|side| side.iter().map(Quota::first_value).collect()),
        }
    }

    /// Whether the minimums of a vertex, or of a side, are more than all that it could get.
    pub fn asks_too_much(&self) -> bool {
        let total = |side: usize, limit: fn(&Quota) -> u32| {
            self.quotas[side]
                .iter()
                .map(|quota| u64::from(limit(quota)))
                .sum::<u64>()
        };
        self.quotas
            .iter()
            .flatten()
            .any(|quota| quota.minimum > quota.capacity)
            || (0..2).any(|side| {
                total(side, |quota| quota.minimum) > total(1 - side, |quota| quota.capacity)
            })
    }

    /// An answer on `rows`, in the user's terms.
    pub fn solution(
        &self,
        rows: &Adjacency,
        answer: Answer,
        counts: Counts,
        stopped: bool,
    ) -> Solution {
        let mut solution = answer.into_solution_on(rows, self.minimize, counts, stopped);
        if self.transposed {
            solution
                .pairs
                .iter_mut()
                .for_each(|edge| (edge.left, edge.right) = (edge.right, edge.left));
            solution
                .pairs
                .sort_unstable_by_key(|edge| (edge.left, edge.right));
            std::mem::swap(
                &mut solution.certificate.left,
                &mut solution.certificate.right,
            );
        }
        solution
    }

    pub fn has_minimums(&self) -> bool {
        self.quotas.iter().flatten().any(|quota| quota.minimum > 0)
    }
}
