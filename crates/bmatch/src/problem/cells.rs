//! One pass over a matrix: are its weights sound, and which cells are no edges?

use super::weights::{MAX_TOTAL, WHOLE};
use super::{Matrix, ProblemError, Side};
use crate::graph::grid::{Cell, Grid, PREFETCH_BYTES, with_cells};
use crate::machine::Machine;
use crate::machine::memory::prefetch;
use crate::machine::parallel::PIECE;
use crate::machine::simd::{Lanes, WIDTH, vectorised};

/// A cell takes far less time to read than an edge, so a piece of work has more of them.
const CELLS: usize = 4 * PIECE;

#[derive(Clone, Copy)]
pub(crate) struct Census {
    magnitude: f64,
    pub whole: bool,
    /// How many cells are no edges.
    pub absent: usize,
}

impl Census {
    pub fn of(matrix: &Matrix, minimize: bool, machine: Machine) -> Result<Self, ProblemError> {
        let grid = matrix.grid(minimize);
        let census = with_cells!(grid.cells, |cells| {
            let count =
                |cells| vectorised!(machine.instructions, |lanes| count(lanes, cells, grid.sign));
            if cells.len() <= CELLS {
                count(cells)
            } else {
                machine
                    .threads
                    .map(cells.chunks(CELLS), count)
                    .into_iter()
                    .fold(Self::EMPTY, Self::and)
            }
        });
        if census.magnitude < MAX_TOTAL {
            return Ok(census);
        }
        let columns = matrix.count(Side::Right);
        let is_faulty = |&edge: &usize| {
            let gain = grid.sign * matrix.get(edge / columns, edge % columns);
            gain.is_nan() || gain == f64::INFINITY
        };
        Err(match (0..grid.lines * grid.width).find(is_faulty) {
            Some(edge) => ProblemError::NonFiniteWeight { edge },
            None => ProblemError::WeightOverflow,
        })
    }

    const EMPTY: Self = Self {
        magnitude: 0.0,
        whole: true,
        absent: 0,
    };

    fn and(self, other: Self) -> Self {
        Self {
            magnitude: self.magnitude + other.magnitude,
            whole: self.whole && other.whole,
            absent: self.absent + other.absent,
        }
    }

    /// The number of edges in each line of the grid, and at each place across them.
    pub fn degrees(&self, grid: Grid) -> [Vec<u32>; 2] {
        let mut degrees = [
            vec![grid.width as u32; grid.lines],
            vec![grid.lines as u32; grid.width],
        ];
        if self.absent > 0 {
            let [lines, places] = &mut degrees;
            with_cells!(grid.cells, |cells| for (line, cells) in
                lines.iter_mut().zip(cells.chunks(grid.width))
            {
                for (place, cell) in places.iter_mut().zip(cells) {
                    *place -= u32::from(cell.is_infinite());
                    *line -= u32::from(cell.is_infinite());
                }
            });
        }
        degrees
    }
}

#[inline(always)]
fn count<L: Lanes, T: Cell>(lanes: L, cells: &[T], sign: f64) -> Census {
    let (zero, whole) = (lanes.splat(0.0), lanes.splat(WHOLE));
    let (mut magnitudes, mut fractions, mut absent) = (zero, zero, 0);
    let (full, rest) = cells.as_chunks::<WIDTH>();
    for block in full.iter().map(|block| &block[..]).chain([rest]) {
        prefetch(block, PREFETCH_BYTES / size_of::<T>());
        let gain = T::load(lanes, block).mul(lanes.splat(sign));
        let missing = lanes.splat(f64::NEG_INFINITY).at_least(gain);
        absent += missing.count_ones() as usize;
        let magnitude = zero.keep(missing, gain.abs());
        magnitudes = magnitudes.add(magnitude);
        let small = magnitude.min(whole);
        fractions = fractions.max(small.add(whole).sub(whole).sub(small).abs());
    }
    Census {
        magnitude: magnitudes.to_array().iter().sum(),
        whole: fractions.largest() == 0.0,
        absent,
    }
}
