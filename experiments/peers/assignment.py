"""SciPy's dense and sparse assignment solvers, for capacities of 1.

Both match every row. A row that may stay unmatched gets a way out at no gain.
"""

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from protocol import Answer, Integers, Problem, Side, UnsupportedError, timed

MAX_DENSE_CELLS = 400_000_000


def scipy_dense(problem: Problem) -> Answer:
    rows, columns = _rows_and_columns(problem)
    optional = rows.minimum == 0
    # With no minimums an absent edge is the way out; otherwise that takes spare columns.
    spare = int(optional.sum()) if problem.has_minimums() else 0
    shape = (len(rows), len(columns) + spare)
    if shape[0] * shape[1] > MAX_DENSE_CELLS:
        raise UnsupportedError(f"a dense matrix of {shape[0]} by {shape[1]} is too large")
    cost = np.full(shape, np.inf if problem.has_minimums() else 0.0)
    cost[optional, len(columns) :] = 0.0
    cost[rows.ends, columns.ends] = -problem.gain
    matched, seconds = timed(lambda: linear_sum_assignment(cost))
    return _answer(problem, rows, columns, matched, seconds)


def scipy_sparse(problem: Problem) -> Answer:
    rows, columns = _rows_and_columns(problem)
    optional = np.flatnonzero(rows.minimum == 0)
    if len(problem.gain) == len(rows) * len(columns) and not problem.has_minimums():
        # Every pair gains something, so no row of the smaller side stays unmatched.
        optional = optional[:0]
    gain = np.concatenate([problem.gain, np.zeros(len(optional))])
    row = np.concatenate([rows.ends, optional])
    column = np.concatenate([columns.ends, len(columns) + np.arange(len(optional))])
    # SciPy reads a cost of 0 as no edge, so all costs are shifted above it.
    cost = gain.max() - gain + (np.abs(gain).max() or 1.0)
    matrix = csr_array(
        (cost, (row.astype(np.int32), column.astype(np.int32))),
        shape=(len(rows), len(columns) + len(optional)),
    )
    matched, seconds = timed(lambda: min_weight_full_bipartite_matching(matrix))
    return _answer(problem, rows, columns, matched, seconds)


def _rows_and_columns(problem: Problem) -> tuple[Side, Side]:
    """The rows are the side with minimum loads, or else the smaller side."""
    rows, columns = sorted(
        (problem.left, problem.right), key=lambda side: (-side.minimum.sum(), len(side))
    )
    if max(rows.capacity.max(), columns.capacity.max()) > 1:
        raise UnsupportedError("an assignment solver takes capacities of 1 only")
    if columns.minimum.any() and rows.minimum.sum() < len(columns):
        raise UnsupportedError("an assignment solver takes minimum loads on one side only")
    return rows, columns


def _answer(
    problem: Problem, rows: Side, columns: Side, matched: tuple[Integers, Integers], seconds: float
) -> Answer:
    """Keeps the matched cells that are edges."""
    partner = np.full(len(rows), -1)
    partner[matched[0]] = matched[1]
    chosen = partner[rows.ends] == columns.ends
    return Answer(problem.left.ends[chosen], problem.right.ends[chosen], seconds)
