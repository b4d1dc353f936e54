"""Assignment solvers: SciPy's three, lap's two, and that of OR-Tools.

Each imports its own package, since a run's time limit counts the whole process.
"""

from typing import Any

import numpy as np

from copies import Assignment, as_assignment
from integers import whole_gains
from protocol import Answer, Integers, Problem, Reals, UnsupportedError, timed

MAX_DENSE_CELLS = 400_000_000


def scipy_dense(problem: Problem) -> Answer:
    from scipy.optimize import linear_sum_assignment

    unit = as_assignment(problem)
    cost = _dense_costs(unit, square=False)
    (_, partner), seconds = timed(lambda: linear_sum_assignment(cost))
    return problem.answer(unit.edges(partner), seconds)


def lapjv(problem: Problem) -> Answer:
    import lap

    unit = as_assignment(problem)
    cost = _dense_costs(unit, square=True)
    cost = _below_one(cost, np.abs(unit.gain).max())
    cost[np.isinf(cost)] = 2.0 * len(cost)
    (partner, _), seconds = timed(lambda: lap.lapjv(cost, return_cost=False))
    return problem.answer(unit.edges(partner), seconds)


def lapmod(problem: Problem) -> Answer:
    import lap

    unit = as_assignment(problem)
    row, column, gain, size = _perfect(unit)
    # It refuses negative costs.
    cost = max(gain.max(), 0.0) - gain
    cost = _below_one(cost, cost.max())
    order = np.lexsort((column, row))
    starts = np.searchsorted(row[order], np.arange(size + 1))
    arrays = cost[order], starts.astype(np.uint32), column[order].astype(np.uint32)
    (partner, _), seconds = timed(lambda: lap.lapmod(size, *arrays, return_cost=False))
    return problem.answer(unit.edges(partner), seconds)


def _below_one(cost: Reals, largest: float) -> Reals:
    """lap takes 1e6 for infinity, so costs are brought below 1, by a power of two to be exact."""
    scaled: Reals = np.ldexp(cost, -np.frexp(largest)[1])
    return scaled


def _dense_costs(unit: Assignment, *, square: bool) -> Reals:
    """A matrix in which every row is to be matched. One that is optional has a way out at no cost."""
    unit.require_free_columns()
    rows, columns = unit.rows, unit.columns
    # With no minimums an absent edge is the way out; otherwise that takes spare columns.
    optional = unit.optional_rows() if unit.has_minimums() else np.empty(0, dtype=np.int64)
    width = len(columns) + len(optional)
    height = width if square else len(rows)
    if height * width > MAX_DENSE_CELLS:
        raise UnsupportedError(f"a dense matrix of {height} by {width} is too large")
    cost = np.full((height, width), np.inf if unit.has_minimums() else 0.0)
    cost[optional, len(columns) :] = 0.0
    cost[len(rows) :] = 0.0
    cost[rows.ends, columns.ends] = -unit.gain
    return cost


def scipy_sparse(problem: Problem) -> Answer:
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    unit = as_assignment(problem)
    unit.require_free_columns()
    # Each optional row gets a column of its own, at no gain.
    optional = unit.optional_rows()
    gain = np.concatenate([unit.gain, np.zeros(len(optional))])
    row = np.concatenate([unit.rows.ends, optional])
    column = np.concatenate([unit.columns.ends, len(unit.columns) + np.arange(len(optional))])
    # SciPy reads a cost of 0 as no edge. Shifting all above it rounds the small ones, so costs that
    # are all positive stay as they are.
    cost = -gain if gain.max() < 0 else gain.max() - gain + (np.abs(gain).max() or 1.0)
    matrix = _sparse(cost, row, column, (len(unit.rows), len(unit.columns) + len(optional)))
    (_, partner), seconds = timed(lambda: min_weight_full_bipartite_matching(matrix))
    return problem.answer(unit.edges(partner), seconds)


def hopcroft_karp(problem: Problem) -> Answer:
    from scipy.sparse.csgraph import maximum_bipartite_matching

    if problem.has_minimums() or problem.gain.min() < problem.gain.max():
        raise UnsupportedError("Hopcroft-Karp takes equal weights only, and no minimum loads")
    unit = as_assignment(problem)
    shape = (len(unit.rows), len(unit.columns))
    matrix = _sparse(unit.gain, unit.rows.ends, unit.columns.ends, shape)
    partner, seconds = timed(lambda: maximum_bipartite_matching(matrix, perm_type="column"))
    return problem.answer(unit.edges(partner), seconds)


def _sparse(values: Reals, row: Integers, column: Integers, shape: tuple[int, int]) -> Any:
    from scipy.sparse import csr_array

    return csr_array((values, (row.astype(np.int32), column.astype(np.int32))), shape=shape)


def or_tools(problem: Problem) -> Answer:
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    unit = as_assignment(problem)
    row, column, gain, size = _perfect(unit)
    # It multiplies the costs by the rows plus one, and allows for prices that fall three times
    # the rows as far. Gains of both signs make costs of twice the limit.
    whole, note = whole_gains(gain, 2**60 // (size + 1) ** 2)
    solver = SimpleLinearSumAssignment()
    order = np.argsort(row, kind="stable")
    # With costs of both signs, its bound on the prices can call a feasible problem infeasible.
    solver.add_arcs_with_cost(row[order], column[order], whole.max() - whole[order])
    status, seconds = timed(solver.solve)
    if status != solver.OPTIMAL:
        raise RuntimeError(f"OR-Tools ended with {status.name}")
    partner = np.array([solver.right_mate(vertex) for vertex in range(len(unit.rows))])
    return problem.answer(unit.edges(partner), seconds, note)


def _perfect(unit: Assignment) -> tuple[Integers, Integers, Reals, int]:
    """The edges' rows, columns and gains, and the side, of a problem that has to match everyone.

    Unless it is one already, the graph is set beside its mirror image, and a vertex with no minimum
    may be matched to its own image. Each half of an optimum of the two is an optimum.
    """
    rows, columns = unit.rows, unit.columns
    if len(rows) == len(columns) and len(unit.optional_rows()) == 0:
        return rows.ends, columns.ends, unit.gain, len(rows)
    free_rows, free_columns = (np.flatnonzero(side.minimum == 0) for side in (rows, columns))
    row = [rows.ends, len(rows) + columns.ends, free_rows, len(rows) + free_columns]
    column = [columns.ends, len(columns) + rows.ends, len(columns) + free_rows, free_columns]
    gain = [unit.gain, unit.gain, np.zeros(len(free_rows) + len(free_columns))]
    size = len(rows) + len(columns)
    return np.concatenate(row), np.concatenate(column), np.concatenate(gain), size
