"""Forced and forbidden pairs, from lists, tables or masks."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_list, is_pandas, is_sparse, unmasked
from ._graph import Graph
from ._labels import Labels
from ._messages import listing, warn
from ._tables import headings_of

# What to do about a label that is no vertex.
Unknown: TypeAlias = Literal["refuse", "warn", "ignore"]


def read_pairs(name: str, pairs: Any, graph: Graph) -> NDArray[np.int64]:
    """Gives the argument `name` as rows of two positions."""
    if pairs is None:
        return np.empty((0, 2), dtype=np.int64)
    if is_mask(pairs):
        return _cells(name, pairs, graph)
    # A table need not list everybody, so a pair that it has no vertex for is as good as forbidden.
    lenient = graph.from_table and name == "forbid"
    ends = locate(name, two_columns(name, pairs, graph), graph, "warn" if lenient else "refuse")
    known: NDArray[np.int64] = ends[np.all(ends >= 0, axis=1)]
    return known


def is_mask(pairs: Any) -> bool:
    return is_sparse(pairs) or (isinstance(pairs, np.ndarray) and pairs.dtype == bool)


def locate(name: str, labels: tuple[Any, Any], graph: Graph, unknown: Unknown) -> NDArray[np.int64]:
    """Gives left and right labels as rows of two positions, with -1 for one that is unknown."""
    sides = zip(("left", "right"), labels, graph.scores.shape, strict=True)
    return np.column_stack(
        [
            _positions(name, side, column, getattr(graph, side), count, unknown)
            for side, column, count in sides
        ]
    )


def mapped_pairs(name: str, pairs: Mapping[Any, Any]) -> tuple[Any, Any]:
    """Gives the left and the right labels of a mapping's keys."""
    for pair in pairs:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise TypeError(f"{name} must map (left, right) to a number, but has the key {pair!r}")
    return [pair[0] for pair in pairs], [pair[1] for pair in pairs]


def _cells(name: str, mask: Any, graph: Graph) -> NDArray[np.int64]:
    if graph.from_table:
        raise TypeError(f"{name} must list pairs of labels; a mask needs a matrix of scores")
    if mask.shape != graph.scores.shape:
        raise ValueError(f"{name} is a mask of shape {mask.shape}, not {graph.scores.shape}")
    cells = mask if is_sparse(mask) else unmasked(name, mask)
    return np.column_stack(cells.nonzero()).astype(np.int64)


def two_columns(name: str, pairs: Any, graph: Graph) -> tuple[Any, Any]:
    if is_pandas(pairs, "DataFrame") and pairs.size and all(t.kind == "b" for t in pairs.dtypes):
        rows, columns = pairs.to_numpy(dtype=bool, na_value=False).nonzero()
        return pairs.index[rows], pairs.columns[columns]
    if (headings := headings_of(pairs)) is not None:
        left, right = graph.headings[:2]
        if left in headings and right in headings:
            return pairs[left], pairs[right]
        if isinstance(pairs, Mapping):
            raise TypeError(
                f"{name} must list pairs; for a mapping of left to right, pass its items()"
            )
        if len(headings) != 2 or headings[0] == right or headings[1] == left:
            raise ValueError(
                f"{name} must have just a left and a right column, or {left!r} and {right!r}"
            )
        return pairs[headings[0]], pairs[headings[1]]
    if isinstance(pairs, np.ndarray):
        if pairs.shape == graph.scores.shape and pairs.size and np.isin(pairs, (0, 1)).all():
            raise TypeError(f"{name} holds only 0 and 1: give a mask as bool, or pairs as a list")
        if pairs.shape[1:] == (2,):
            return pairs[:, 0], pairs[:, 1]
    if isinstance(pairs, tuple) and len(pairs) == 2 and isinstance(pairs[0], np.ndarray):
        raise TypeError(f"{name} must list pairs; for rows and columns, pass zip(rows, columns)")
    if not np.iterable(pairs):
        raise TypeError(f"{name} must list pairs or be a boolean mask, not {pairs!r}")
    listed = list(pairs)
    for pair in listed:
        is_pair = isinstance(pair, tuple | list | np.ndarray) and len(pair) == 2
        if not is_pair or all(isinstance(end, bool | np.bool_) for end in pair):
            raise TypeError(f"{name} must list pairs or be a boolean array, but holds {pair!r}")
    return [pair[0] for pair in listed], [pair[1] for pair in listed]


def _positions(
    name: str, side: str, column: Any, labels: Labels, count: int, policy: Unknown
) -> NDArray[np.int64]:
    vertices, wanted = labels.all(count), as_list(column)
    places = {label: position for position, label in enumerate(vertices)}
    if len(places) < count:
        times = Counter(vertices)
        if shared := [label for label in dict.fromkeys(wanted) if times[label] > 1]:
            raise ValueError(f"{name} names {listing(shared)}, which several {side} vertices share")
    if unknown := [label for label in dict.fromkeys(wanted) if label not in places]:
        message = f"{name} names {listing(unknown)}, not found on the {side} side"
        if policy == "refuse":
            raise ValueError(message)
        if policy == "warn":
            warn(message)
    return np.array([places.get(label, -1) for label in wanted], dtype=np.int64)
