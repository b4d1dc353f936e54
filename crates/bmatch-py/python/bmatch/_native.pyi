from collections.abc import Callable
from typing import Any, Literal, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._rules import Rules

__all__ = [
    "Contradiction",
    "Edges",
    "Fault",
    "Infeasible",
    "Overflow",
    "__version__",
    "assign_if_small",
    "from_arrays",
    "from_rows",
    "linear_sum_assignment",
    "set_general_assignment",
    "solve",
]

__version__: str

class Fault(ValueError): ...
class Contradiction(ValueError): ...
class Overflow(ValueError): ...
class Infeasible(ValueError): ...

@final
class Edges:
    @property
    def shape(self) -> tuple[int, int]: ...
    @property
    def dropped(self) -> bool: ...

@type_check_only
class Answer(TypedDict):
    left: NDArray[np.intp]
    right: NDArray[np.intp]
    weights: NDArray[np.float64]
    amounts: NDArray[np.int64]
    weight: float
    bound: float
    gap: float
    status: Literal["optimal", "approximate", "unproven", "stopped"]
    left_duals: NDArray[np.float64]
    right_duals: NDArray[np.float64]
    solve_seconds: float
    left_cut: NDArray[np.intp] | None
    right_cut: NDArray[np.intp] | None

def linear_sum_assignment(
    cost_matrix: ArrayLike, maximize: bool = False
) -> tuple[NDArray[np.intp], NDArray[np.intp]]: ...
def assign_if_small(
    costs: NDArray[Any], maximize: bool
) -> tuple[NDArray[np.intp], NDArray[np.intp]] | None: ...
def set_general_assignment(
    function: Callable[[ArrayLike, bool], tuple[NDArray[np.intp], NDArray[np.intp]]],
) -> None: ...
def from_rows(
    shape: tuple[int, int],
    starts: NDArray[Any],
    right: NDArray[Any],
    weights: NDArray[Any],
    minimize: bool,
) -> Edges: ...
def from_arrays(
    shape: tuple[int, int] | None,
    left: NDArray[Any],
    right: NDArray[Any],
    weights: NDArray[Any],
    minimize: bool,
) -> Edges: ...
def solve(
    scores: Edges | NDArray[Any],
    *,
    minimize: bool,
    capacities: tuple[int | NDArray[np.uint32], int | NDArray[np.uint32]],
    minimums: tuple[int | NDArray[np.uint32], int | NDArray[np.uint32]],
    duplicates: str | None = None,
    most_pairs: bool = False,
    forbid: NDArray[np.int64] | None = None,
    force: NDArray[np.int64] | None = None,
    missing: float | None = None,
    cutoff: float | None = None,
    rules: Rules | None = None,
    algorithm: str = "scaled",
    epsilon: float = 0.0,
    time_limit: float | None = None,
    threads: int = 0,
    trace: bool = False,
) -> tuple[
    Answer,
    list[tuple[str, float, int, float | None, float | None, float]],
    list[tuple[str, NDArray[np.float64], NDArray[np.int64]]],
    bool,
]: ...
