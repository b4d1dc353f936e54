"""How often each pair may be used, from a number, a matrix, a column or a mapping."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import is_pandas, is_sparse
from ._graph import Graph
from ._labels import Labels
from ._loads import default_of, from_series, read_load, whole_loads
from ._messages import listing
from ._pairs import locate, mapped_pairs

_NAME = "b_pair"


def read_pair_capacities(stated: Any, graph: Graph) -> tuple[int, NDArray[np.int64]]:
    """Gives the usual capacity, and rows of two positions and a capacity for the other pairs."""
    if is_pandas(stated, "Series") and stated.index.nlevels == 2:
        stated = from_series(_NAME, stated)
    if isinstance(stated, Mapping):
        pairs = mapped_pairs(_NAME, stated)
        ends = locate(_NAME, pairs, graph, "warn" if graph.from_table else "refuse")
        rows = np.column_stack([ends, whole_loads(_NAME, list(stated.values()))])
        return read_load(_NAME, default_of(stated, 1)), rows[np.all(ends >= 0, axis=1)]
    if is_sparse(stated):
        _expect_matrix(stated.shape, graph)
        cells = stated.tocoo(copy=True)
        cells.sum_duplicates()
        return 0, _rows(cells.row, cells.col, whole_loads(_NAME, cells.data))
    if is_pandas(stated, "DataFrame"):
        _expect_matrix(graph.scores.shape, graph)
        stated = _aligned(stated, graph)
    units = whole_loads(_NAME, stated)
    if units.ndim == 0:
        return int(units), np.empty((0, 3), dtype=np.int64)
    if units.ndim == 1 and graph.entries is not None:
        if len(units) != len(graph.entries[0]):
            count = len(graph.entries[0])
            raise ValueError(f"{_NAME} must have a value for each of {count}, not {len(units)}")
        # An edge that is repeated may repeat its capacity.
        return 1, np.unique(_rows(*graph.entries, units), axis=0)
    _expect_matrix(units.shape, graph)
    rows, columns = np.nonzero(units != 1)
    return 1, _rows(rows, columns, units[rows, columns])


def _rows(left: NDArray[Any], right: NDArray[Any], units: NDArray[Any]) -> NDArray[np.int64]:
    return np.column_stack([column.astype(np.int64) for column in (left, right, units)])


def _expect_matrix(shape: tuple[int, ...], graph: Graph) -> None:
    if graph.from_table or (graph.entries is not None and graph.left.values is not None):
        raise TypeError(f"{_NAME} must be a number, a column or a mapping of pairs, not a matrix")
    if shape != graph.scores.shape:
        raise ValueError(f"{_NAME} has the shape {shape}, not {graph.scores.shape}")


def _aligned(frame: Any, graph: Graph) -> Any:
    """The frame's cells in the order of the graph's labels."""

    def order(index: Any, labels: Labels, count: int) -> Any:
        vertices = list(labels.all(count))
        if index.tolist() == vertices:
            return np.arange(count)
        if index.has_duplicates:
            raise ValueError(f"{_NAME} repeats {listing(index[index.duplicated()].tolist())}")
        if lacking := [label for label in vertices if label not in index]:
            raise ValueError(f"{_NAME} has no value for {listing(lacking)}")
        return index.get_indexer(vertices)

    rows, columns = graph.scores.shape
    places = order(frame.index, graph.left, rows), order(frame.columns, graph.right, columns)
    return frame.to_numpy()[np.ix_(*places)]
