//! The assignment problem in one call.

use super::watch::Watch;
use crate::graph::quota::Quota;
use crate::machine::Machine;
use crate::machine::parallel::Threads;
use crate::problem::Census;
use crate::problem::model::{Graph, Model};
use crate::{Infeasibility, Matrix, Options, ProblemError, Side, SolveError, scaled};

/// Why a matrix has no assignment.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AssignError {
    /// A cell is not a number or is the wrong infinity, or the weights are too large.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// Too many cells are no edges.
    #[error("no assignment exists: {0}")]
    Infeasible(Infeasibility),
}

/// Gives each row its own column, or each column its own row if they are fewer, for the greatest
/// total or the least. Returns `(row, column)` pairs in order.
///
/// This is [`solve`](crate::solve) with the same answers but no certificate, and so little set-up
/// that it suits a tracker's many small matrices.
///
/// ```
/// let costs = [4.0, 1.0, 3.0, 2.0, 0.0, 5.0];
/// let matrix = bmatch::Matrix::borrowed(&costs, 2, 3)?;
/// assert_eq!(bmatch::assign(&matrix, true)?, [(0, 1), (1, 0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// See [`AssignError`].
pub fn assign(matrix: &Matrix, minimize: bool) -> Result<Vec<(u32, u32)>, AssignError> {
    let (machine, grid) = (Machine::from(Threads(0)), matrix.grid(minimize));
    let census = Census::of(matrix, minimize, machine)?;
    if let Some(mut pairs) = scaled::assign_directly(grid, machine) {
        if matrix.major() == Side::Right {
            pairs.iter_mut().for_each(|pair| *pair = (pair.1, pair.0));
        }
        if !pairs.is_sorted() {
            pairs.sort_unstable();
        }
        return Ok(pairs);
    }

    let rows_are_served = matrix.count(Side::Left) <= matrix.count(Side::Right);
    let served = usize::from(rows_are_served != (matrix.major() == Side::Left));
    let degrees = census.degrees(grid);
    let quota = |side: usize, degree: u32| Quota {
        load: 0,
        minimum: u32::from(side == served),
        capacity: degree.min(1),
    };
    let model = Model {
        graph: Graph::Grid(grid),
        quotas: [0, 1].map(|side| {
            degrees[side]
                .iter()
                .map(|&degree| quota(side, degree))
                .collect()
        }),
        whole: census.whole,
        minimize,
        transposed: matrix.major() == Side::Right,
    };
    match scaled::solve(
        &model,
        0.0,
        machine,
        &mut Watch::silent(&Options::default()),
    ) {
        Ok(solution) => Ok(solution
            .pairs
            .iter()
            .map(|edge| (edge.left, edge.right))
            .collect()),
        Err(SolveError::Infeasible(why)) => Err(AssignError::Infeasible(why)),
        Err(error) => unreachable!("nothing limits or stops this solve: {error}"),
    }
}
