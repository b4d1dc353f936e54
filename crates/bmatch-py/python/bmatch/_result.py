"""The answer to a problem."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._labels import Labels
from ._limits import Limit, Names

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


class Change(NamedTuple):
    """A pair whose amount differs from that in `keep`. An amount of 0 is no pair."""

    left: Hashable
    right: Hashable
    before: int
    after: int


@dataclass(frozen=True, eq=False)
class Stage:
    """The proof that one objective is at its best, given those before it.

    Attributes:
        objective: "most-pairs", "kept", "even", "weight" or "lottery".
        values: Dual values, as gains. A limit's is the exact sum of its entries, if it has any.
    """

    objective: str
    values: NDArray[np.float64] = field(repr=False)
    _rows: NDArray[np.int64] = field(repr=False)
    _names: Names = field(repr=False)

    @cached_property
    def limits(self) -> list[Limit]:
        """The limit that each of `values` belongs to."""
        return self._names.limits(self._rows.tolist())


def amount_heading(headings: tuple[Hashable, ...]) -> str:
    """The name of the column of amounts, beside the input's own columns."""
    return "units" if "amount" in headings else "amount"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The chosen pairs, sorted by left position and then right, with the proof of their quality.

    Attributes:
        left: Each pair's row, as a position.
        right: Each pair's column, as a position.
        left_labels: Each pair's row label, or its position if the input has no labels.
        right_labels: Each pair's column label, or its position if the input has no labels.
        weights: Each pair's score.
        amounts: How many times each pair is used, which is 1 without `b_pair`.
        weight: The sum of `weights`, each times its amount.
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
        stages: With quantities, limits on groups, `keep`, `even` or `lottery`, the proof of each
            objective in order. The dual values above are then empty, and there is no cut.
        changes: With `keep`, the pairs whose amounts differ from it.
        ranks: From `solve_ranks`, each pair's rank from 1, or 0 if it is not among the choices.
        trace: With `trace`, the phases of the solve in order.
    """

    left: NDArray[np.intp]
    right: NDArray[np.intp]
    left_labels: NDArray[Any]
    right_labels: NDArray[Any]
    weights: NDArray[np.float64]
    amounts: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, dtype=np.int64))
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
    stages: tuple[Stage, ...] = ()
    changes: tuple[Change, ...] | None = None
    _shape: tuple[int, int] | None = None
    _has_quantities: bool = False
    _sides: tuple[Labels, Labels] = (Labels(), Labels())
    _headings: tuple[Hashable, Hashable, Hashable] = ("left", "right", "weight")

    def __post_init__(self) -> None:
        if not len(self.amounts):
            object.__setattr__(self, "amounts", np.ones(len(self.left), dtype=np.int64))

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of left and right vertices in the problem."""
        return self._shape or (len(self.left_duals), len(self.right_duals))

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

    @property
    def left_loads(self) -> NDArray[np.int64]:
        """The load of each left position: the sum of its pairs' amounts."""
        return np.bincount(self.left, self.amounts, self.shape[0]).astype(np.int64)

    @property
    def right_loads(self) -> NDArray[np.int64]:
        """The load of each right position."""
        return np.bincount(self.right, self.amounts, self.shape[1]).astype(np.int64)

    def to_sparse(self, *, amounts: bool = False) -> "scipy.sparse.csr_array":
        """Gives a matrix of the problem's shape with each pair's score or amount. Needs SciPy."""
        import scipy.sparse

        values = self.amounts if amounts else self.weights
        return scipy.sparse.csr_array((values, (self.left, self.right)), shape=self.shape)

    def to_frame(self) -> "pandas.DataFrame":
        """Gives one row per pair: its two labels, its weight, any amount and rank. Needs pandas.

        The columns have the names that the input gave them, or else `left`, `right` and `weight`.
        """
        import pandas

        names, columns = [*self._headings], [self.left_labels, self.right_labels, self.weights]
        if self._has_quantities:
            names, columns = [*names, amount_heading(self._headings)], [*columns, self.amounts]
        if self.ranks is not None:
            names, columns = [*names, "rank"], [*columns, self.ranks]
        return pandas.DataFrame(dict(enumerate(columns))).set_axis(names, axis=1)

    def __repr__(self) -> str:
        return (
            f"Result(status={self.status!r}, pairs={len(self.left)}, weight={self.weight:.12g}, "
            f"bound={self.bound:.12g}, gap={self.gap:.2g}, shape={self.shape})"
        )
