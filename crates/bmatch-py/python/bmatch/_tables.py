"""Graphs from tables whose cells hold labels: one row for each edge, or for each chooser."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_list, is_pandas, real_array
from ._graph import Graph, from_entries
from ._labels import Labels, is_blank, number_labels
from ._loads import named_labels, with_default
from ._messages import listing, warn
from ._request import Request


def headings_of(frame: Any) -> list[Hashable] | None:
    """The column names of a table of pandas, Polars or Arrow, or of a mapping of columns."""
    if isinstance(frame, Mapping):
        return list(frame)
    if isinstance(frame, np.ndarray):
        return list(frame.dtype.names) if frame.dtype.names else None
    names = getattr(frame, "column_names", None) or getattr(frame, "columns", None)
    return None if names is None else list(names)


def read_frame(
    frame: Any, left: Hashable, right: Hashable, weight: Hashable | None, request: Request
) -> Graph:
    if left == right:
        raise ValueError(f"left and right both name the column {left!r}")
    rows, row_labels = number_labels(f"column {left!r}", _column(frame, left))
    columns, column_labels = number_labels(f"column {right!r}", _column(frame, right))
    weights = np.ones(len(rows)) if weight is None else _column(frame, weight)
    named_weights = f"column {weight!r}", weights
    graph = _labelled((rows, columns), named_weights, (row_labels, column_labels), request)
    headings = left, right, "weight" if weight is None else weight
    return replace(graph, headings=headings, entries=(rows, columns))


def with_columns(frame: Any, left: Hashable, right: Hashable, request: Request) -> Request:
    """Replaces each rule that is the name of a column by what that column says."""
    found: dict[str, Any] = {}
    if isinstance(request.b_pair, str):
        found["b_pair"] = as_list(_column(frame, request.b_pair))
    for name, vertices in (("groups_left", left), ("groups_right", right)):
        if isinstance(heading := getattr(request, name), str):
            groups: dict[Hashable, Hashable] = {}
            columns = as_list(_column(frame, vertices)), as_list(_column(frame, heading))
            for vertex, group in zip(*columns, strict=True):
                if (
                    not is_blank(group)
                    and group != ""
                    and groups.setdefault(vertex, group) != group
                ):
                    both = listing([groups[vertex], group])
                    raise ValueError(f"column {heading!r} puts {vertex!r} in both {both}")
            found[name] = with_default(groups, None)
    return replace(request, **found)


def read_ranks(
    choices: Any, chooser: Hashable | None, costs: Any, request: Request
) -> tuple[Graph, dict[tuple[int, int], int]]:
    """Gives the graph of ranked choices, and the rank of each edge by its two positions."""
    choosers, lists = _choosers_and_lists(choices, chooser)
    numbers, left = number_labels("the list of choosers", choosers)
    if len(left) < len(numbers):
        repeated = [left[number] for number in np.flatnonzero(np.bincount(numbers) > 1)]
        raise ValueError(f"choices has more than one row for {listing(repeated)}")
    right: dict[Hashable, int] = {}
    ranks: dict[tuple[int, int], int] = {}
    for row, wishes in enumerate(lists):
        if isinstance(wishes, str | bytes | Mapping | set | frozenset):
            raise TypeError(f"the choices of {left[row]!r} must be a list in order, not {wishes!r}")
        for rank, choice in enumerate(as_list(wishes) if np.iterable(wishes) else [wishes], 1):
            if not is_blank(choice) and choice != "":
                # A column of integers with a blank in it arrives as floats.
                label = int(choice) if isinstance(choice, float) and choice.is_integer() else choice
                ranks.setdefault((row, right.setdefault(label, len(right))), rank)
    ends = np.array(list(ranks), dtype=np.int64).reshape(-1, 2)
    weights = _rank_costs(costs, list(ranks.values()))
    graph = _labelled((ends[:, 0], ends[:, 1]), ("costs", weights), (left, list(right)), request)
    return replace(
        graph, headings=("chooser" if chooser is None else chooser, "choice", "cost")
    ), ranks


def _choosers_and_lists(choices: Any, chooser: Hashable | None) -> tuple[Any, list[Any]]:
    if chooser is not None:
        choosers = _column(choices, chooser)
        names = [name for name in headings_of(choices) or [] if name != chooser]
        columns = [as_list(_column(choices, name)) for name in names]
        if not columns:
            raise ValueError(f"choices has no column besides {chooser!r}")
        return choosers, columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))
    if isinstance(choices, Mapping) or is_pandas(choices, "Series"):
        return list(choices.keys()), [wishes for _, wishes in choices.items()]
    if (headings := headings_of(choices)) is not None:
        # Without this, a column of names would be read as everybody's first choice.
        if not is_pandas(choices, "DataFrame") or _is_unlabelled(choices.index):
            raise ValueError(
                f"set chooser to the column that names who chooses: {listing(headings)}"
            )
        return choices.index, list(choices.itertuples(index=False, name=None))
    lists = as_list(choices)
    return range(len(lists)), lists


def _is_unlabelled(index: Any) -> bool:
    return index.name is None and index.dtype.kind in "iu"


def _rank_costs(costs: Any, ranks: list[int]) -> NDArray[Any]:
    if costs is None:
        return np.array(ranks, dtype=np.float64)
    by_rank = dict(costs.items() if hasattr(costs, "items") else enumerate(as_list(costs), 1))
    if 0 in by_rank:
        raise ValueError("costs has a value for rank 0, but ranks count from 1")
    if lacking := sorted(set(ranks) - set(by_rank)):
        raise ValueError(f"costs has no value for rank {listing(lacking)}")
    return real_array("costs", [by_rank[rank] for rank in ranks])


def _column(frame: Any, name: Hashable) -> Any:
    headings = headings_of(frame)
    if headings is None:
        raise TypeError(
            f"expected a data frame or a mapping of columns, not {type(frame).__name__}"
        )
    if headings.count(name) > 1:
        raise ValueError(f"there is more than one column {name!r}")
    if name in headings:
        return frame[name]
    if is_pandas(frame, "DataFrame") and name is not None and name in frame.index.names:
        return frame.index.get_level_values(name).to_series()
    raise ValueError(
        f"there is no column {name!r}, only {listing(headings) if headings else 'none'}"
    )


def _labelled(
    ends: tuple[NDArray[Any], NDArray[Any]],
    named_weights: tuple[str, Any],
    labels: tuple[list[Hashable], list[Hashable]],
    request: Request,
) -> Graph:
    """Makes the graph, in which a label that only the loads name is a vertex with no edges."""
    for side, known in zip(("left", "right"), labels, strict=True):
        for name in (f"b_{side}", f"min_{side}"):
            if named := named_labels(getattr(request, name)):
                present = set(known)
                if extra := [label for label in dict.fromkeys(named) if label not in present]:
                    warn(f"{name} names {listing(extra)}, which no listed pair has")
                    known.extend(extra)
    sides, shape = (Labels.of(labels[0]), Labels.of(labels[1])), (len(labels[0]), len(labels[1]))
    return replace(from_entries(ends, named_weights, sides, shape, request), from_table=True)
