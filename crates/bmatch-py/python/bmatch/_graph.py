"""From the user's matrix or arrays to what the native module solves.

A contiguous matrix of floats is solved where it lies. Edges are copied once, by the native module.
"""

import operator
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import (
    LIMIT,
    contiguous_floats,
    expect_dimensions,
    index_array,
    is_pandas,
    is_sparse,
    real_array,
    split_mask,
    unmasked,
)
from ._labels import Labels, naming_faults
from ._native import Edges, from_arrays, from_rows
from ._request import Request


@dataclass(frozen=True)
class Graph:
    """A matrix, or edges that one solve will use up, and what the solve needs to know about them.

    Attributes:
        missing: The score of the pairs that the edges leave out, if these are still to be added.
        skipped: Rows of (left, right) that were listed as no edge, and so are not missing.
        headings: The names of the left, right and weight columns.
        from_table: Whether a vertex is known only if it has an edge, so that others may exist.
        entries: The two positions of each edge, if the user listed the edges one by one.
    """

    scores: Edges | NDArray[Any]
    left: Labels
    right: Labels
    duplicates: str | None = None
    missing: float | None = None
    skipped: NDArray[np.int64] | None = None
    headings: tuple[Hashable, Hashable, Hashable] = ("left", "right", "weight")
    from_table: bool = False
    entries: tuple[NDArray[Any], NDArray[Any]] | None = None


def read_matrix(scores: Any, request: Request) -> Graph:
    if is_sparse(scores):
        expect_dimensions("scores", scores, 2)
        return replace(_read_sparse(scores, request), duplicates="sum")
    left = right = Labels()
    if is_pandas(scores, "DataFrame"):
        left, right = Labels(scores.index), Labels(scores.columns)
        scores = _frame_values(scores)
    scores, mask = split_mask(scores)
    values = real_array("scores", scores)
    expect_dimensions("scores", values, 2)
    if request.missing is not None:
        values = np.where(
            _unlisted(values, mask), request.missing, values.astype(np.float64, copy=False)
        )
    elif mask is not None:
        values = np.where(mask, request.no_edge, values)
    return Graph(contiguous_floats(values), left, right)


def read_edges(left: Any, right: Any, weights: Any, shape: Any, request: Request) -> Graph:
    left, left_labels = _ends("left", left)
    right, right_labels = _ends("right", right)
    if shape is not None:
        if left_labels.values is not None or right_labels.values is not None:
            raise ValueError("shape applies only when left and right are positions")
        shape = _shape(shape)
    graph = from_entries(
        (left, right), ("weights", weights), (left_labels, right_labels), shape, request
    )
    return replace(graph, entries=(left, right))


def from_entries(
    ends: tuple[NDArray[Any], NDArray[Any]],
    named_weights: tuple[str, Any],
    labels: tuple[Labels, Labels],
    shape: tuple[int, int] | None,
    request: Request,
) -> Graph:
    """Makes a graph of each entry's two positions and its weight."""
    name, weights = named_weights
    weights, mask = split_mask(weights)
    weights = real_array(name, weights)
    expect_dimensions(name, weights, 1)
    absent = mask if request.missing is None else _unlisted(weights, mask)
    scores = weights if absent is None else np.where(absent, np.float64(request.no_edge), weights)
    with naming_faults(*labels):
        edges = from_arrays(shape, *ends, scores, request.minimize)
    missing, skipped = request.finite(request.missing), None
    if missing is not None and absent is not None and edges.dropped:
        width = edges.shape[1]
        cells = ends[0].astype(np.int64) * width + ends[1].astype(np.int64)
        is_edge = scores != request.no_edge
        never = np.setdiff1d(cells[~is_edge & ~absent], cells[is_edge])
        skipped = np.column_stack(np.divmod(never, width))
    return Graph(edges, *labels, missing=missing, skipped=skipped)


def _unlisted(values: NDArray[Any], mask: NDArray[np.bool_] | None) -> NDArray[np.bool_]:
    blank: NDArray[np.bool_] = np.isnan(values)
    return blank if mask is None else np.logical_or(blank, mask)


def _frame_values(frame: Any) -> Any:
    dtypes = set(frame.dtypes.tolist())
    if all(isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in dtypes):
        return frame.to_numpy()
    values = np.empty(frame.shape, order="F")
    for position, (label, column) in enumerate(frame.items()):
        values[:, position] = real_array(f"column {label!r}", column)
    return values


def _read_sparse(matrix: Any, request: Request) -> Graph:
    shape, unlabelled = _shape(matrix.shape), (Labels(), Labels())
    if matrix.format == "csr" and request.missing is None:
        starts, right = index_array(matrix.indptr), index_array(matrix.indices)
        scores = real_array("scores", matrix.data)
        with naming_faults(*unlabelled):
            graph = Graph(from_rows(shape, starts, right, scores, request.minimize), *unlabelled)
    else:
        matrix = _diagonal_entries(matrix) if matrix.format == "dia" else matrix.tocoo(copy=False)
        ends = index_array(matrix.row), index_array(matrix.col)
        graph = from_entries(ends, ("scores", matrix.data), unlabelled, shape, request)
    if isinstance(graph.scores, Edges) and graph.scores.dropped and not matrix.has_canonical_format:
        # An infinite entry forbids its whole cell, so repeated entries must be added up first.
        matrix = matrix.copy()
        matrix.sum_duplicates()
        return _read_sparse(matrix, request)
    return graph


def _diagonal_entries(matrix: Any) -> Any:
    """Converts to coordinates by way of the entries' numbers, since SciPy would drop zeros."""
    numbers = np.arange(1, matrix.data.size + 1).reshape(matrix.data.shape)
    entries = type(matrix)((numbers, matrix.offsets), shape=matrix.shape).tocoo()
    entries.data = matrix.data.ravel()[entries.data - 1]
    return entries


def _shape(shape: Any) -> tuple[int, int]:
    counts = [operator.index(count) for count in shape]
    if len(counts) != 2 or not all(0 <= count <= LIMIT for count in counts):
        raise ValueError(f"shape must be two counts from 0 to {LIMIT}, not {shape}")
    return counts[0], counts[1]


def _ends(name: str, ends: Any) -> tuple[NDArray[Any], Labels]:
    """Gives one end of every edge as positions: integers as they are, text in order of arrival."""
    array = unmasked(name, ends)
    expect_dimensions(name, array, 1)
    if array.dtype.kind in "iu" or array.size == 0:
        return index_array(array), Labels()
    positions: dict[str, int] = {}
    numbered = [positions.setdefault(label, len(positions)) for label in array.tolist()]
    for label in positions:
        if not isinstance(label, str):
            advice = "solve_frame takes labels of any type"
            raise TypeError(f"{name} must hold integers or strings, not {label!r}; {advice}")
    return np.array(numbered, dtype=np.int64), Labels.of(list(positions))
