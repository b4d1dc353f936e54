"""One side's groups and their limits, from arrays or mappings."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_list
from ._labels import Labels, is_blank
from ._loads import from_series, look_up, named_labels, read_load, read_loads
from ._messages import listing
from ._request import Request

_LIMITS = ("group_b", "group_min", "same_group", "from_group")


class Grouping(NamedTuple):
    """Groups by number, as the native module reads them.

    Attributes:
        of: Each vertex's group, or -1.
        same: The most that a vertex of the other side takes from one group.
        wanted: Groups, each with the least that such a vertex takes from it.
    """

    labels: Labels
    size: int
    of: NDArray[np.int64]
    capacity: int | NDArray[np.uint32]
    minimum: int | NDArray[np.uint32]
    same: int | None
    wanted: list[tuple[int, int]]


def read_groups(side: str, request: Request, vertices: Labels, count: int) -> Grouping | None:
    name = f"groups_{side}"
    stated = from_series(name, getattr(request, name))
    limits = {f"{key}_{side}": getattr(request, f"{key}_{side}") for key in _LIMITS}
    if stated is None:
        if given := [key for key, limit in limits.items() if limit is not None]:
            raise ValueError(f"{given[0]} needs {name}")
        return None
    numbers: dict[Hashable, int] = {}
    of = [
        -1 if is_blank(group) or group == "" else numbers.setdefault(group, len(numbers))
        for group in _each_vertex(name, stated, vertices, count)
    ]
    # A directory may list people who take no part, and the limits may then name their groups.
    listed = set(stated.values()) if isinstance(stated, Mapping) else set()
    for key, limit in limits.items():
        named = named_labels(limit)
        if unknown := [group for group in named if group not in numbers and group not in listed]:
            raise ValueError(f"{key} names {listing(unknown)}, not found in {name}")
        for group in named:
            numbers.setdefault(group, len(numbers))

    labels, size = Labels.of(list(numbers)), len(numbers)
    (b_key, most), (min_key, least), (same_key, same), (from_key, wanted) = limits.items()
    wanted = {} if wanted is None else from_series(from_key, wanted)
    if not isinstance(wanted, Mapping):
        raise TypeError(f"{from_key} must map groups to numbers, not be {wanted!r}")
    return Grouping(
        labels,
        size,
        np.array(of, dtype=np.int64),
        read_loads(b_key, np.inf if most is None else most, labels, size),
        read_loads(min_key, 0 if least is None else least, labels, size),
        None if same is None else read_load(same_key, same),
        [(numbers[group], read_load(from_key, units)) for group, units in wanted.items()],
    )


def _each_vertex(name: str, groups: Any, vertices: Labels, count: int) -> list[Any]:
    if isinstance(groups, Mapping):
        return look_up(name, groups, vertices.all(count))
    if isinstance(groups, str | bytes | set | frozenset) or not np.iterable(groups):
        raise TypeError(f"{name} must give each vertex's group, not be {groups!r}")
    if len(listed := as_list(groups)) != count:
        raise ValueError(f"{name} must have a group for each of {count}, not {len(listed)}")
    return listed
