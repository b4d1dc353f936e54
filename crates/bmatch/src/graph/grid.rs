//! The cells of a matrix where they lie, as the solver reads them: line by line, with no indices.

use crate::machine::simd::{Lanes, WIDTH};

/// How far ahead of a pass over a matrix its cells are fetched. The processor's own guesses stop
/// at the end of each small page.
pub(crate) const PREFETCH_BYTES: usize = 2048;

pub(crate) trait Cell: Copy + Into<f64> + Sync {
    /// The first eight `cells`, or all of them and then zeros.
    fn load<L: Lanes>(lanes: L, cells: &[Self]) -> L;
}

impl Cell for f64 {
    #[inline(always)]
    fn load<L: Lanes>(lanes: L, cells: &[Self]) -> L {
        match cells.first_chunk() {
            Some(&full) => lanes.of(full),
            None => lanes.load(cells),
        }
    }
}

impl Cell for f32 {
    #[inline(always)]
    fn load<L: Lanes>(lanes: L, cells: &[Self]) -> L {
        let mut wide = [0.0; WIDTH];
        match cells.first_chunk::<WIDTH>() {
            Some(full) => (0..WIDTH).for_each(|lane| wide[lane] = full[lane].into()),
            None => wide
                .iter_mut()
                .zip(cells)
                .for_each(|(wide, &cell)| *wide = cell.into()),
        }
        lanes.of(wide)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cells<'a> {
    Single(&'a [f32]),
    Double(&'a [f64]),
}

/// Runs `body` with `cells` bound to a slice of either type.
macro_rules! with_cells {
    ($source:expr, |$cells:ident| $body:expr) => {
        match $source {
            $crate::graph::grid::Cells::Single($cells) => $body,
            $crate::graph::grid::Cells::Double($cells) => $body,
        }
    };
}
pub(crate) use with_cells;

/// A matrix whose lines are consecutive in memory. A gain of minus infinity is no edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid<'a> {
    pub cells: Cells<'a>,
    pub lines: usize,
    pub width: usize,
    /// What turns a cell into a gain: 1, or -1 when minimising.
    pub sign: f64,
}

impl Grid<'_> {
    #[inline(always)]
    #[allow(
        clippy::useless_conversion,
        reason = "it is needed for one of the two types"
    )]
    pub fn gain(&self, line: usize, place: usize) -> f64 {
        self.sign
            * with_cells!(self.cells, |cells| f64::from(
                cells[line * self.width + place]
            ))
    }
}
