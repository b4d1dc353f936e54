"""The answer to a problem."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._labels import Labels

if TYPE_CHECKING:
    import pandas
    import scipy.sparse


class Phase(NamedTuple):
    """One phase of a solve, as it ended.

    Attributes:
        kind: What the phase did, in a word.
        epsilon: The epsilon that it worked to, which is 0 in an exact phase.
        work: The work done since the solve began, in units of about one edge read.
        weight: The weight of the matching, if it meets the minimum loads.
        bound: The bound that the dual values prove, if it was computed.
        seconds: The time since the solve began.
    """

    kind: str
    epsilon: float
    work: int
    weight: float | None
    bound: float | None
    seconds: float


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
        status: "optimal", "approximate" (within `gap`), "unproven" (`gap` is over the `epsilon`
            that was asked for), or "stopped" by the time limit.
        left_duals: Each row's dual value. With `right_duals` they prove `bound`.
        right_duals: Each column's dual value.
        solve_seconds: The time from edges in memory to the certified answer.
        left_cut: With `most_pairs`, the rows of the cut that proves that no matching is larger, as
            positions. `bound` is then a bound on the largest matchings.
        right_cut: The cut's columns.
        ranks: From `solve_ranks`, each pair's rank from 1, or 0 if it is not among the choices.
        trace: With `trace`, the phases of the solve in order.
    """

    left: NDArray[np.intp]
    right: NDArray[np.intp]
    left_labels: NDArray[Any]
    right_labels: NDArray[Any]
    weights: NDArray[np.float64]
    weight: float
    bound: float
    gap: float
    status: Literal["optimal", "approximate", "unproven", "stopped"]
    left_duals: NDArray[np.float64]
    right_duals: NDArray[np.float64]
    solve_seconds: float
    left_cut: NDArray[np.intp] | None = None
    right_cut: NDArray[np.intp] | None = None
    ranks: NDArray[np.intp] | None = None
    trace: tuple[Phase, ...] = ()
    _sides: tuple[Labels, Labels] = (Labels(), Labels())
    _headings: tuple[Hashable, Hashable, Hashable] = ("left", "right", "weight")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of left and right vertices in the problem."""
        return len(self.left_duals), len(self.right_duals)

    @property
    def left_vertices(self) -> NDArray[Any]:
        """The label of each left position."""
        return self._sides[0].take(np.arange(self.shape[0]))

    @property
    def right_vertices(self) -> NDArray[Any]:
        """The label of each right position."""
        return self._sides[1].take(np.arange(self.shape[1]))

    @property
    def left_unmatched(self) -> NDArray[Any]:
        """The labels of the left vertices that are in no pair."""
        return np.delete(self.left_vertices, self.left)

    @property
    def right_unmatched(self) -> NDArray[Any]:
        """The labels of the right vertices that are in no pair."""
        return np.delete(self.right_vertices, self.right)

    def to_sparse(self) -> "scipy.sparse.csr_array":
        """Gives a matrix of the problem's shape that stores each pair's score. Needs SciPy."""
        import scipy.sparse

        return scipy.sparse.csr_array((self.weights, (self.left, self.right)), shape=self.shape)

    def to_frame(self) -> "pandas.DataFrame":
        """Gives one row per pair: its two labels, its weight, and any rank. Needs pandas.

        The columns have the names that the input gave them, or else `left`, `right` and `weight`.
        """
        import pandas

        names, columns = [*self._headings], [self.left_labels, self.right_labels, self.weights]
        if self.ranks is not None:
            names, columns = [*names, "rank"], [*columns, self.ranks]
        return pandas.DataFrame(dict(enumerate(columns))).set_axis(names, axis=1)

    def __repr__(self) -> str:
        return (
            f"Result(status={self.status!r}, pairs={len(self.left)}, weight={self.weight:.12g}, "
            f"bound={self.bound:.12g}, gap={self.gap:.2g}, shape={self.shape})"
        )
