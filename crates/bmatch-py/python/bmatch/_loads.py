"""Capacities and minimum loads, from numbers, arrays or mappings."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._graph import is_pandas, real_array
from ._labels import Labels, listing

Loads: TypeAlias = ArrayLike | Mapping[Any, float]

# No degree reaches this, so any larger load means the same.
_UNLIMITED = 2**32 - 1


def read_loads(name: str, loads: Any, labels: Labels, count: int) -> int | NDArray[np.uint32]:
    """Gives the argument `name` as one load for all `count` vertices, or as one for each."""
    if is_pandas(loads, "Series"):
        if loads.index.has_duplicates:
            repeated = loads.index[loads.index.duplicated()].unique().tolist()
            raise ValueError(f"{name} repeats {listing(repeated)}")
        loads = loads.to_dict()
    if isinstance(loads, Mapping):
        loads = _in_vertex_order(name, loads, labels, count)
    values = real_array(name, loads).astype(np.float64)
    if values.shape not in ((), (count,)):
        raise ValueError(f"{name} must be one number or {count}, not of shape {values.shape}")
    wrong = np.flatnonzero(~(values >= 0) | (values != np.floor(values)))
    if wrong.size:
        where = f" for {listing(labels.names(wrong[:1].tolist()))}" if values.ndim else ""
        value = values.flat[wrong[0]]
        raise ValueError(f"{name} must be whole and not negative, but is {value:g}{where}")
    whole: NDArray[np.uint32] = np.minimum(values, _UNLIMITED).astype(np.uint32)
    return whole if values.ndim else int(whole)


def _in_vertex_order(name: str, loads: Mapping[Any, Any], labels: Labels, count: int) -> list[Any]:
    vertices = labels.all(count)
    known = set(vertices)
    if unknown := [label for label in loads if label not in known]:
        raise ValueError(f"{name} names {listing(unknown)}, not found on that side")
    values, missing = [], []
    for label in vertices:
        try:
            # Looked up, not tested for, so that a defaultdict can supply the rest.
            values.append(loads[label])
        except KeyError:
            missing.append(label)
    if missing:
        raise ValueError(f"{name} has no value for {listing(missing)}")
    return values
