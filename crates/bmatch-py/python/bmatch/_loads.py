"""Capacities and minimum loads, from numbers, arrays or mappings."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import is_pandas, real_array
from ._labels import Labels
from ._messages import listing

Loads: TypeAlias = ArrayLike | Mapping[Any, float]

# The library takes this for no limit.
_UNLIMITED = 2**32 - 1


class _WithDefault(dict[Hashable, Any]):
    default: Any

    def __missing__(self, label: Hashable) -> Any:
        return self.default


def with_default(loads: Any, default: Any) -> Mapping[Hashable, Any]:
    """Gives loads or groups by label, from a mapping or a Series, and `default` for the rest."""
    if not isinstance(by_label := from_series("loads", loads), Mapping):
        raise TypeError(f"loads must be a mapping or a Series, not {type(loads).__name__}")
    completed = _WithDefault(by_label)
    completed.default = default
    return completed


def named_labels(loads: Any) -> list[Hashable]:
    return list(loads.keys()) if isinstance(loads, Mapping) or is_pandas(loads, "Series") else []


def read_loads(name: str, loads: Any, labels: Labels, count: int) -> int | NDArray[np.uint32]:
    """Gives the argument `name` as one load for all `count` vertices, or as one for each."""
    loads = from_series(name, loads)
    if isinstance(loads, Mapping):
        loads = _in_vertex_order(name, loads, labels, count)
    values = real_array(name, loads)
    if values.shape not in ((), (count,)):
        raise ValueError(f"{name} must be one number or {count}, not of shape {values.shape}")
    return whole_loads(name, values, labels) if values.ndim else read_load(name, values)


def read_load(name: str, load: Any) -> int:
    whole = whole_loads(name, load)
    if whole.ndim:
        raise ValueError(f"{name} must be one number, not of shape {whole.shape}")
    return int(whole)


def whole_loads(name: str, loads: Any, labels: Labels | None = None) -> NDArray[np.uint32]:
    """Gives numbers of any shape as loads. A wrong one is named by its place among `labels`."""
    values = real_array(name, loads).astype(np.float64)
    wrong = np.flatnonzero(~(values >= 0) | (values != np.floor(values)))
    if wrong.size:
        where = "" if labels is None else f" for {listing(labels.names(wrong[:1].tolist()))}"
        value = values.flat[wrong[0]]
        raise ValueError(f"{name} must be whole and not negative, but is {value:g}{where}")
    return np.asarray(np.minimum(values, _UNLIMITED), dtype=np.uint32)


def default_of(loads: Mapping[Any, Any], otherwise: float) -> Any:
    """Gives the value that a mapping supplies for the keys that it lacks."""
    if isinstance(loads, defaultdict) and loads.default_factory is not None:
        return loads.default_factory()
    return loads.default if isinstance(loads, _WithDefault) else otherwise


def from_series(name: str, loads: Any) -> Any:
    if not is_pandas(loads, "Series"):
        return loads
    if loads.index.has_duplicates:
        repeated = loads.index[loads.index.duplicated()].unique().tolist()
        raise ValueError(f"{name} repeats {listing(repeated)}")
    return loads.to_dict()


def _in_vertex_order(name: str, loads: Mapping[Any, Any], labels: Labels, count: int) -> list[Any]:
    vertices = labels.all(count)
    known = set(vertices)
    if unknown := [label for label in loads if label not in known]:
        raise ValueError(f"{name} names {listing(unknown)}, not found on that side")
    return look_up(name, loads, vertices)


def look_up(name: str, loads: Mapping[Any, Any], vertices: Sequence[Hashable]) -> list[Any]:
    if isinstance(loads, defaultdict):
        # Looking a label up would add it to the user's own.
        loads = loads.copy()
    values, missing = [], []
    for label in vertices:
        try:
            # Looked up, not tested for, so that a defaultdict can supply the rest.
            values.append(loads[label])
        except KeyError:
            missing.append(label)
    if missing:
        raise ValueError(f"{name} has no value for {listing(missing)}; with_default gives one")
    return values
