"""From the user's matrix or arrays to the native module's edges.

Arrays of the usual dtypes pass through untouched: the native module copies them once.
"""

import operator
import sys
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._labels import Labels, naming_faults

_NATIVE_WEIGHTS = ("float64", "float32", "int64", "int32", "int16", "int8", "uint8")
_NATIVE_INDICES = ("int64", "int32", "uint64", "uint32")
# The most edges, and the most vertices on a side.
_LIMIT = 2**31 - 1


@dataclass(frozen=True)
class Graph:
    """Edges that one solve will use up, and what the solve needs to know about them."""

    edges: _native.Edges
    left: Labels
    right: Labels
    duplicates: str | None = None


def is_pandas(value: object, kind: str) -> bool:
    """Tests for a pandas type without importing pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def read_matrix(scores: Any, minimize: bool, threads: int) -> Graph:
    sparse = sys.modules.get("scipy.sparse")
    left = right = Labels()
    if is_pandas(scores, "DataFrame"):
        left, right = Labels(scores.index), Labels(scores.columns)
        scores = _frame_values(scores)
    with naming_faults(left, right):
        if sparse is not None and sparse.issparse(scores):
            return Graph(_sparse_edges(scores, minimize), left, right, duplicates="sum")
        mask = None
        if np.ma.isMaskedArray(scores):
            mask = np.ma.getmaskarray(scores) if np.ma.is_masked(scores) else None
            scores = scores.filled(0) if scores.dtype == object else scores.data
        values = real_array("scores", scores)
        _expect_dimensions("scores", values, 2)
        return Graph(_native.from_dense(values, mask, minimize, threads), left, right)


def read_edges(
    left: Any, right: Any, weights: Any, shape: Any, minimize: bool, duplicates: str | None
) -> Graph:
    left, left_labels = _ends("left", left)
    right, right_labels = _ends("right", right)
    if shape is not None:
        if left_labels.values is not None or right_labels.values is not None:
            raise ValueError("shape applies only when left and right are positions")
        shape = _shape(shape)
    present = ~np.ma.getmaskarray(weights) if np.ma.is_masked(weights) else None
    weights = real_array("weights", weights if present is None else weights.filled(0))
    _expect_dimensions("weights", weights, 1)
    if present is not None:
        weights = np.where(present, weights.astype(np.float64), np.inf if minimize else -np.inf)
    with naming_faults(left_labels, right_labels):
        edges = _native.from_arrays(shape, left, right, weights, minimize)
    return Graph(edges, left_labels, right_labels, duplicates)


def real_array(name: str, values: Any) -> NDArray[Any]:
    """Gives `values` as an array that the native module can read, if they are real numbers."""
    array = _unmasked(name, values)
    if array.size > _LIMIT:
        raise ValueError(f"{name} has {array.size} entries, past the limit of {_LIMIT}")
    if array.dtype == object:
        for value in array.flat:
            if not isinstance(value, Real | Decimal | np.bool_):
                raise TypeError(f"{name} must hold real numbers, not {type(value).__name__}")
    elif array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    try:
        with np.errstate(over="raise", under="ignore"):
            return _readable(array, _NATIVE_WEIGHTS)
    except (OverflowError, FloatingPointError):
        raise ValueError(f"{name} holds a number too large for float64") from None


def _unmasked(name: str, values: Any) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked values")
    return np.asarray(values)


def _readable(array: NDArray[Any], dtypes: tuple[str, ...]) -> NDArray[Any]:
    """Converts to the first of `dtypes`, unless the array is one of them, and aligned."""
    if array.flags.aligned and array.dtype in dtypes:
        return array
    return array.astype(dtypes[0])


def _expect_dimensions(name: str, array: Any, dimensions: int) -> None:
    if array.ndim != dimensions:
        raise ValueError(f"{name} must be {dimensions}-dimensional, not of shape {array.shape}")


def _frame_values(frame: Any) -> Any:
    dtypes = set(frame.dtypes.tolist())
    if all(isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in dtypes):
        return frame.to_numpy()
    values = np.empty(frame.shape, order="F")
    for position, (label, column) in enumerate(frame.items()):
        if column.dtype.kind in "biuf":
            # pandas.NA becomes NaN, which is then reported with its cell.
            values[:, position] = column.to_numpy(dtype=np.float64, na_value=np.nan)
        else:
            values[:, position] = real_array(f"column {label!r}", column)
    return values


def _sparse_edges(matrix: Any, minimize: bool) -> _native.Edges:
    _expect_dimensions("scores", matrix, 2)
    shape = _shape(matrix.shape)
    if matrix.format == "csr":
        starts, right = (_readable(a, _NATIVE_INDICES) for a in (matrix.indptr, matrix.indices))
        edges = _native.from_rows(shape, starts, right, real_array("scores", matrix.data), minimize)
    else:
        matrix = _diagonal_entries(matrix) if matrix.format == "dia" else matrix.tocoo(copy=False)
        left, right = (_readable(a, _NATIVE_INDICES) for a in (matrix.row, matrix.col))
        edges = _native.from_arrays(shape, left, right, real_array("scores", matrix.data), minimize)
    if edges.dropped and not matrix.has_canonical_format:
        # An infinite entry forbids its whole cell, so repeated entries must be added up first.
        matrix = matrix.copy()
        matrix.sum_duplicates()
        return _sparse_edges(matrix, minimize)
    return edges


def _diagonal_entries(matrix: Any) -> Any:
    """Converts to coordinates by way of the entries' numbers, since SciPy would drop zeros."""
    numbers = np.arange(1, matrix.data.size + 1).reshape(matrix.data.shape)
    entries = type(matrix)((numbers, matrix.offsets), shape=matrix.shape).tocoo()
    entries.data = matrix.data.ravel()[entries.data - 1]
    return entries


def _shape(shape: Any) -> tuple[int, int]:
    counts = [operator.index(count) for count in shape]
    if len(counts) != 2 or not all(0 <= count <= _LIMIT for count in counts):
        raise ValueError(f"shape must be two counts from 0 to {_LIMIT}, not {shape}")
    return counts[0], counts[1]


def _ends(name: str, ends: Any) -> tuple[NDArray[Any], Labels]:
    """Gives one end of every edge as positions: integers as they are, text in order of arrival."""
    array = _unmasked(name, ends)
    _expect_dimensions(name, array, 1)
    if array.dtype.kind in "iu" or array.size == 0:
        return _readable(array, _NATIVE_INDICES), Labels()
    positions: dict[str, int] = {}
    numbered = [positions.setdefault(label, len(positions)) for label in array.tolist()]
    for label in positions:
        if not isinstance(label, str):
            raise TypeError(f"{name} must hold integers or strings, not {label!r}")
    return np.array(numbered, dtype=np.int64), Labels(np.array(list(positions), dtype=object))
