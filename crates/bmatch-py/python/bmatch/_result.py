"""The answer to a problem."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas
    import scipy.sparse


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The chosen pairs, sorted by left position and then right, with the proof of their quality.

    Attributes:
        left: Each pair's row, as a position.
        right: Each pair's column, as a position.
        left_labels: Each pair's row label, or its position if the input has no labels.
        right_labels: Each pair's column label, or its position if the input has no labels.
        weights: Each pair's score.
        weight: The sum of `weights`.
        bound: No matching weighs more than this (or, when minimising, less).
        gap: `abs(bound - weight) / max(abs(bound), abs(weight))`.
        status: "optimal", "approximate" (within `gap`), or "stopped" by the time limit.
        left_duals: Each row's dual value. With `right_duals` they prove `bound`.
        right_duals: Each column's dual value.
        solve_seconds: The time from edges in memory to the certified answer.
    """

    left: NDArray[np.intp]
    right: NDArray[np.intp]
    left_labels: NDArray[Any]
    right_labels: NDArray[Any]
    weights: NDArray[np.float64]
    weight: float
    bound: float
    gap: float
    status: Literal["optimal", "approximate", "stopped"]
    left_duals: NDArray[np.float64]
    right_duals: NDArray[np.float64]
    solve_seconds: float

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of left and right vertices in the problem."""
        return len(self.left_duals), len(self.right_duals)

    def to_sparse(self) -> "scipy.sparse.csr_array":
        """Gives a matrix of the problem's shape that stores each pair's score. Needs SciPy."""
        import scipy.sparse

        return scipy.sparse.csr_array((self.weights, (self.left, self.right)), shape=self.shape)

    def to_frame(self) -> "pandas.DataFrame":
        """Gives one row per pair: `left` and `right` as labels, and `weight`. Needs pandas."""
        import pandas

        columns = {"left": self.left_labels, "right": self.right_labels, "weight": self.weights}
        return pandas.DataFrame(columns)

    def __repr__(self) -> str:
        return (
            f"Result(status={self.status!r}, pairs={len(self.left)}, weight={self.weight:.12g}, "
            f"bound={self.bound:.12g}, gap={self.gap:.2g}, shape={self.shape})"
        )
