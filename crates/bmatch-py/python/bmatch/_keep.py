"""The pairs of an earlier answer, and what a new one changes."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_list, is_pandas
from ._graph import Graph
from ._loads import from_series, whole_loads
from ._messages import warn
from ._pairs import is_mask, locate, mapped_pairs, read_pairs, two_columns
from ._result import Change, Result, amount_heading
from ._tables import headings_of

_NAME = "keep"


@dataclass(frozen=True)
class Kept:
    """The earlier pairs.

    Attributes:
        rows: Two positions and an amount, for the pairs whose vertices are both still there.
        amounts: The amount of every pair, by its labels.
    """

    rows: NDArray[np.int64]
    amounts: Mapping[tuple[Hashable, Hashable], int]

    def changes(self, result: Result) -> tuple[Change, ...]:
        pairs = zip(as_list(result.left_labels), as_list(result.right_labels), strict=True)
        before, after = self.amounts, dict(zip(pairs, result.amounts.tolist(), strict=True))
        both = (
            Change(*pair, before.get(pair, 0), after.get(pair, 0)) for pair in {**before, **after}
        )
        return tuple(change for change in both if change.before != change.after)


def read_kept(stated: Any, graph: Graph) -> Kept:
    left, right, units = _columns(stated, graph)
    left, right = as_list(left), as_list(right)
    units = whole_loads(_NAME, np.ones(len(left)) if units is None else units)
    ends = locate(_NAME, (left, right), graph, "ignore")
    is_known = np.all(ends >= 0, axis=1)
    if left and not is_known.any():
        warn(f"{_NAME} has no pair of this problem's vertices; its first is {left[0], right[0]!r}")
    amounts: Counter[tuple[Hashable, Hashable]] = Counter()
    for *pair, amount in zip(left, right, units.tolist(), strict=True):
        amounts[pair[0], pair[1]] += amount
    return Kept(np.column_stack([ends, units])[is_known], amounts)


def _columns(stated: Any, graph: Graph) -> tuple[Any, Any, Any]:
    """The left labels, the right labels, and the amounts if any are given."""
    if isinstance(stated, Result):
        return stated.left_labels, stated.right_labels, stated.amounts
    if is_mask(stated):
        rows, columns = read_pairs(_NAME, stated, graph).T
        return graph.left.take(rows), graph.right.take(columns), None
    if is_pandas(stated, "Series") and stated.index.nlevels == 2:
        stated = from_series(_NAME, stated)
    if isinstance(stated, Mapping) and all(isinstance(key, tuple) for key in stated):
        return *mapped_pairs(_NAME, stated), list(stated.values())
    if (headings := headings_of(stated)) is not None:
        heading = amount_heading(graph.headings)
        return *two_columns(_NAME, stated, graph), stated[heading] if heading in headings else None
    if np.iterable(stated) and not isinstance(stated, tuple | np.ndarray):
        stated = list(stated)
        if stated and all(isinstance(row, tuple | list) and len(row) == 3 for row in stated):
            left, right, units = zip(*stated, strict=True)
            return left, right, units
    return *two_columns(_NAME, stated, graph), None
