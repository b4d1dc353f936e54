"""The entry points, one for each form of input."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._graph import read_edges, read_matrix
from ._loads import Loads
from ._request import Request
from ._result import Result
from ._run import run
from ._tables import read_frame, read_ranks, with_columns

Duplicates: TypeAlias = Literal["max", "min", "sum", "last"] | None


def solve(
    scores: Any,
    *,
    b_left: Loads = 1,
    b_right: Loads = 1,
    min_left: Loads = 0,
    min_right: Loads = 0,
    minimize: bool = False,
    most_pairs: bool = False,
    forbid: Any = None,
    force: Any = None,
    missing: float | None = None,
    cutoff: float | None = None,
    b_pair: Any = 1,
    groups_left: Any = None,
    groups_right: Any = None,
    group_b_left: Loads | None = None,
    group_b_right: Loads | None = None,
    group_min_left: Loads | None = None,
    group_min_right: Loads | None = None,
    same_group_left: int | None = None,
    same_group_right: int | None = None,
    from_group_left: Mapping[Any, int] | None = None,
    from_group_right: Mapping[Any, int] | None = None,
    keep: Any = None,
    even: Literal["left", "right"] | None = None,
    lottery: int | None = None,
    epsilon: float = 0.0,
    time_limit: float | None = None,
    threads: int = 0,
    algorithm: str = "scaled",
    trace: bool = False,
) -> Result:
    """Chooses the cells of greatest total score, with a limit on each row and each column.

    Args:
        scores: A 2-D array, a SciPy sparse matrix or array, or a pandas DataFrame. Rows are the
            left side. A masked cell, a cell that a sparse matrix does not store, and -inf (+inf
            when minimising) are no edge. A stored zero is an edge. NaN is an error.
        b_left: The most pairs a row may be in: one number, one per row, or a mapping or Series by
            label. `math.inf` is no limit.
        b_right: The same for columns.
        min_left: The fewest pairs a row must be in, in the same forms.
        min_right: The same for columns.
        minimize: Treat the scores as costs.
        most_pairs: Choose as many pairs as the loads allow, and the best such matching.
        forbid: Pairs that cannot be chosen: a list of (left, right) labels, a table of them, or a
            boolean mask of the scores' shape.
        force: Pairs that must be chosen, in the same forms. They count towards the loads.
        missing: The score of each pair that has none: masked, NaN or not stored.
        cutoff: Pairs with a worse score than this are no edges, unless they are forced.
        b_pair: How many times a pair can be used: one number, a matrix like the scores, or a
            mapping from (left, right) labels. `math.inf` is no limit. Loads count these units.
        groups_left: Each row's group, or None for none: one per row, or a mapping or Series by
            label.
        groups_right: The same for columns.
        group_b_left: The most that a group of rows takes in all: one number, or a mapping or
            Series by group.
        group_b_right: The same for groups of columns.
        group_min_left: The least that a group of rows takes in all, in the same forms.
        group_min_right: The same for groups of columns.
        same_group_left: The most that any column has from one group of rows.
        same_group_right: The most that any row has from one group of columns.
        from_group_left: Groups of rows, each with the least that every column has from it.
        from_group_right: Groups of columns, each with the least that every row has from it.
        keep: Pairs to keep as many of as possible, whatever their scores: an earlier result, the
            forms of `force`, or a mapping from pairs to amounts. Their vertices may have gone.
        even: The side whose loads are to have the least sum of squares. It implies `most_pairs`.
        lottery: A seed with which to draw among the best answers, by the labels and not by their
            order.
        epsilon: Accept an answer proven within this share of the optimum. 0 asks for the optimum.
        time_limit: Seconds after which to return the best answer so far, as "stopped".
        threads: How many threads to use; 0 is all cores. The pairs do not depend on it.
        algorithm: "scaled", "simplex", "greedy" or "b-suitor"; or, with an `epsilon`,
            "multiplicative", "ladder" or "additive".
        trace: Record each phase of the solve in the result.

    Raises:
        InfeasibleError: No matching meets the minimum loads. It is a ValueError.
        TimeoutError: The time limit came before any matching that meets the minimum loads and has
            the most pairs, if those are wanted.
        ValueError: An argument has a bad value or shape.
        TypeError: An argument has a bad type.
    """
    request = Request.among(locals())
    return run(read_matrix(scores, request), request)


def solve_edges(
    left: ArrayLike,
    right: ArrayLike,
    weights: ArrayLike,
    *,
    shape: tuple[int, int] | None = None,
    duplicates: Duplicates = None,
    b_left: Loads = 1,
    b_right: Loads = 1,
    min_left: Loads = 0,
    min_right: Loads = 0,
    minimize: bool = False,
    most_pairs: bool = False,
    forbid: Any = None,
    force: Any = None,
    missing: float | None = None,
    cutoff: float | None = None,
    b_pair: Any = 1,
    groups_left: Any = None,
    groups_right: Any = None,
    group_b_left: Loads | None = None,
    group_b_right: Loads | None = None,
    group_min_left: Loads | None = None,
    group_min_right: Loads | None = None,
    same_group_left: int | None = None,
    same_group_right: int | None = None,
    from_group_left: Mapping[Any, int] | None = None,
    from_group_right: Mapping[Any, int] | None = None,
    keep: Any = None,
    even: Literal["left", "right"] | None = None,
    lottery: int | None = None,
    epsilon: float = 0.0,
    time_limit: float | None = None,
    threads: int = 0,
    algorithm: str = "scaled",
    trace: bool = False,
) -> Result:
    """Solves a problem given as one entry per edge. The other arguments are those of `solve`.

    `b_pair` may also have an entry for each edge.

    Args:
        left: Each edge's left vertex: positions from 0, or strings, which become labels and are
            numbered in order of first appearance.
        right: Each edge's right vertex, likewise.
        weights: Each edge's score.
        shape: The numbers of left and right vertices. By default, the largest positions plus 1.
        duplicates: What to make of a pair given with different weights. By default, an error.
    """
    request = Request.among(locals())
    graph = read_edges(left, right, weights, shape, request)
    return run(replace(graph, duplicates=duplicates), request)


def solve_frame(
    frame: Any,
    left: Hashable,
    right: Hashable,
    weight: Hashable | None,
    *,
    duplicates: Duplicates = None,
    **options: Any,
) -> Result:
    """Solves a problem given as a table with one row per edge. `options` are those of `solve`.

    `b_pair`, `groups_left` and `groups_right` may also be the name of a column.

    Args:
        frame: A data frame of pandas, Polars or Arrow, or a mapping of names to columns.
        left: The name of the column of left labels. Labels have any type, and integers are labels
            too. Vertices are numbered in order of first appearance.
        right: The name of the column of right labels.
        weight: The name of the column of scores, or None if every edge scores 1.
        duplicates: What to make of a pair given with different weights. By default, an error.
    """
    request = with_columns(frame, left, right, Request(**options))
    graph = read_frame(frame, left, right, weight, request)
    return run(replace(graph, duplicates=duplicates), request)


def solve_ranks(
    choices: Any, *, chooser: Hashable | None = None, costs: Any = None, **options: Any
) -> Result:
    """Gives as many choosers as possible one of their choices, at the least total rank.

    Choosers are the left side. `options` are those of `solve`, but `minimize` and `most_pairs`
    are on unless set otherwise.

    Args:
        choices: Each chooser's choices, best first: a mapping or Series of lists, a list of lists,
            or a data frame with a column for each rank. A blank is skipped and moves no other
            choice up. A choice that is repeated has its best rank.
        chooser: The column of a data frame that names the choosers, unless its index does.
        costs: The cost of each rank, as a list or as a mapping from ranks, which count from 1. By
            default a rank is its own cost.
    """
    request = Request(**{"minimize": True, "most_pairs": True, **options})
    graph, ranks = read_ranks(choices, chooser, costs, request)
    result = run(graph, request)
    pairs = zip(result.left.tolist(), result.right.tolist(), strict=True)
    return replace(result, ranks=np.array([ranks.get(pair, 0) for pair in pairs], dtype=np.intp))
