"""Maximum weight bipartite b-matching, with a certificate for every answer.

>>> import bmatch
>>> result = bmatch.solve([[4, 1, 3], [2, 0, 5]], b_left=2)
>>> result.left.tolist(), result.right.tolist(), result.weight
([0, 0, 1], [0, 1, 2], 10.0)
"""

from ._assignment import linear_sum_assignment
from ._errors import Bottleneck, InfeasibleError
from ._limits import Limit
from ._loads import with_default
from ._native import __version__
from ._result import Change, Phase, Result, Stage
from ._solve import solve, solve_edges, solve_frame, solve_ranks

__all__ = [
    "Bottleneck",
    "Change",
    "InfeasibleError",
    "Limit",
    "Phase",
    "Result",
    "Stage",
    "__version__",
    "linear_sum_assignment",
    "solve",
    "solve_edges",
    "solve_frame",
    "solve_ranks",
    "with_default",
]
