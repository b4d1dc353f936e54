"""A stand-in for SciPy's assignment solver.

The function itself is native. It answers a small matrix of floats, and sends all else here.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import contiguous_floats
from ._errors import InfeasibleCostError
from ._native import (
    Fault,
    Infeasible,
    Overflow,
    assign_if_small,
    linear_sum_assignment,
    set_general_assignment,
    solve,
)

__all__ = ["linear_sum_assignment"]

# A power of two, so exact, and small enough for the solver to add up any matrix.
_SHRINK = 2.0**-40


def _assign(cost_matrix: ArrayLike, maximize: bool) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    if hasattr(cost_matrix, "__array__") and not isinstance(cost_matrix, np.generic):
        costs = np.asarray(cost_matrix)
        if costs.dtype != np.float32:
            costs = costs.astype(np.float64, casting="safe", copy=False)
    else:
        costs = np.asarray(cost_matrix, dtype=np.float64)
    if costs.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {costs.ndim} array")
    costs = contiguous_floats(costs)
    if assignment := assign_if_small(costs, maximize):
        return assignment
    minimums = (1, 0) if costs.shape[0] <= costs.shape[1] else (0, 1)
    try:
        answer, *_ = solve(costs, minimize=not maximize, capacities=(1, 1), minimums=minimums)
    except Fault:
        raise ValueError("matrix contains invalid numeric entries") from None
    except Infeasible as error:
        raise InfeasibleCostError(*error.args[0]) from None
    except Overflow:
        with np.errstate(under="ignore"):
            return _assign(costs * _SHRINK, maximize)
    return answer["left"], answer["right"]


set_general_assignment(_assign)
