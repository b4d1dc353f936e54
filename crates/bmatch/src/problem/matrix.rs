//! A dense matrix of weights, used where it lies.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Edge, MAX_EDGES, MAX_VERTICES, ProblemError, Side};
use crate::graph::grid::{Cells, Grid};

/// The weight of every pair: a row for each left vertex, and a column for each right one.
///
/// The cells are neither copied nor given indices, unless rows are so short or capacities so large
/// that most cells would be candidates. A cell of minus infinity is no edge, or of plus
/// infinity when minimising. Give the matrix to [`assign`](crate::assign), or, if it shares its
/// cells, to [`ProblemBuilder::matrix`](crate::ProblemBuilder::matrix).
///
/// ```
/// use bmatch::{Matrix, Options, Problem, Side};
///
/// let scores: Vec<f32> = vec![9.0, 8.0, 7.0, 6.0, f32::NEG_INFINITY, 1.0];
/// let problem = Problem::builder(2, 3)
///     .matrix(Matrix::shared(scores, 2, 3)?)
///     .capacity(Side::Left, 2)
///     .build()?;
/// assert_eq!(bmatch::solve(&problem, &Options::default())?.weight, 21.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Matrix<'a> {
    store: Store<'a>,
    /// Rows, and then columns.
    counts: [usize; 2],
    /// The side whose vertices each have their cells together.
    major: Side,
}

/// Nothing is ever written through it, so no panic can leave it half changed.
type Owner<T> = Arc<AssertUnwindSafe<Box<dyn AsRef<[T]> + Send + Sync>>>;

#[derive(Clone)]
pub enum Store<'a> {
    BorrowedSingle(&'a [f32]),
    BorrowedDouble(&'a [f64]),
    SharedSingle(Owner<f32>),
    SharedDouble(Owner<f64>),
}

/// The type of a [`Matrix`]'s cells: `f32` or `f64`.
pub trait Element: Sealed {}

pub trait Sealed: Sized + 'static {
    fn borrowed(cells: &[Self]) -> Store<'_>;
    fn shared(owner: Owner<Self>) -> Store<'static>;
}

macro_rules! element {
    ($type:ty, $borrowed:ident, $shared:ident) => {
        impl Element for $type {}

        impl Sealed for $type {
            fn borrowed(cells: &[Self]) -> Store<'_> {
                Store::$borrowed(cells)
            }

            fn shared(owner: Owner<Self>) -> Store<'static> {
                Store::$shared(owner)
            }
        }
    };
}
element!(f32, BorrowedSingle, SharedSingle);
element!(f64, BorrowedDouble, SharedDouble);

impl Matrix<'static> {
    /// A matrix that keeps the `owner` of its cells alive, such as a `Vec`, an `Arc<[f32]>` or a
    /// mapped file. The cells run row by row.
    ///
    /// # Errors
    /// A [`ProblemError`] if the number of cells is not `rows * columns`, or is over [`MAX_EDGES`].
    pub fn shared<T: Element>(
        owner: impl AsRef<[T]> + Send + Sync + 'static,
        rows: usize,
        columns: usize,
    ) -> Result<Self, ProblemError> {
        check_shape(owner.as_ref().len(), [rows, columns])?;
        let store = T::shared(Arc::new(AssertUnwindSafe(Box::new(owner))));
        Ok(Self {
            store,
            counts: [rows, columns],
            major: Side::Left,
        })
    }
}

impl<'a> Matrix<'a> {
    /// A matrix on borrowed cells, which run row by row.
    ///
    /// # Errors
    /// As [`shared`](Matrix::shared).
    pub fn borrowed<T: Element>(
        cells: &'a [T],
        rows: usize,
        columns: usize,
    ) -> Result<Self, ProblemError> {
        check_shape(cells.len(), [rows, columns])?;
        Ok(Self {
            store: T::borrowed(cells),
            counts: [rows, columns],
            major: Side::Left,
        })
    }

    /// Says that the cells run column by column, as in Fortran.
    #[must_use]
    pub fn column_major(self) -> Self {
        Self {
            major: Side::Right,
            ..self
        }
    }

    /// The number of rows, or of columns.
    pub fn count(&self, side: Side) -> usize {
        self.counts[side as usize]
    }

    /// The cell at a row and a column.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn get(&self, row: usize, column: usize) -> f64 {
        assert!(
            row < self.counts[0] && column < self.counts[1],
            "no such cell"
        );
        let (line, place) = self.in_memory_order(row, column);
        self.grid(false).gain(line, place)
    }

    fn in_memory_order<T>(&self, row: T, column: T) -> (T, T) {
        match self.major {
            Side::Left => (row, column),
            Side::Right => (column, row),
        }
    }

    /// The cells that are edges, row by row.
    pub(super) fn edges(&self, minimize: bool) -> impl Iterator<Item = Edge> + '_ {
        let (grid, [rows, columns]) = (self.grid(false), self.counts.map(|count| count as u32));
        let absent = if minimize {
            f64::INFINITY
        } else {
            f64::NEG_INFINITY
        };
        let cell = move |left: u32, right: u32| {
            let (line, place) = self.in_memory_order(left, right);
            Edge {
                left,
                right,
                weight: grid.gain(line as usize, place as usize) + 0.0,
            }
        };
        (0..rows)
            .flat_map(move |left| (0..columns).map(move |right| cell(left, right)))
            .filter(move |edge| edge.weight != absent)
    }

    pub(crate) fn major(&self) -> Side {
        self.major
    }

    #[inline]
    pub(crate) fn grid(&self, minimize: bool) -> Grid<'_> {
        Grid {
            cells: match &self.store {
                Store::BorrowedSingle(cells) => Cells::Single(cells),
                Store::BorrowedDouble(cells) => Cells::Double(cells),
                Store::SharedSingle(owner) => Cells::Single((*owner.0).as_ref()),
                Store::SharedDouble(owner) => Cells::Double((*owner.0).as_ref()),
            },
            lines: self.count(self.major),
            width: self.count(self.major.opposite()),
            sign: if minimize { -1.0 } else { 1.0 },
        }
    }
}

impl fmt::Debug for Matrix<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Matrix({} x {})", self.counts[0], self.counts[1])
    }
}

fn check_shape(cells: usize, counts: [usize; 2]) -> Result<(), ProblemError> {
    for (side, count) in Side::BOTH.into_iter().zip(counts) {
        if count > MAX_VERTICES {
            return Err(ProblemError::TooManyVertices { side, count });
        }
    }
    let [rows, columns] = counts;
    if rows.checked_mul(columns) != Some(cells) {
        Err(ProblemError::MatrixShape {
            cells,
            rows,
            columns,
        })
    } else if cells > MAX_EDGES {
        Err(ProblemError::TooManyEdges { count: cells })
    } else {
        Ok(())
    }
}
