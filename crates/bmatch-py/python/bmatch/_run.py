"""One solve: from a graph and a request, through the native module, to a result."""

from dataclasses import replace
from typing import Any

import numpy as np

from ._errors import Bottleneck, InfeasibleError
from ._graph import Graph
from ._keep import read_kept
from ._labels import Labels, naming_faults
from ._limits import Names
from ._loads import read_loads
from ._messages import warn
from ._native import Contradiction, Infeasible, Overflow, solve
from ._pairs import read_pairs
from ._request import Request
from ._result import Phase, Result, Stage
from ._rules import read_rules


def run(graph: Graph, request: Request) -> Result:
    rows, columns = graph.scores.shape
    b_left = read_loads("b_left", request.b_left, graph.left, rows)
    b_right = read_loads("b_right", request.b_right, graph.right, columns)
    min_left = read_loads("min_left", request.min_left, graph.left, rows)
    min_right = read_loads("min_right", request.min_right, graph.right, columns)
    forbid = read_pairs("forbid", request.forbid, graph)
    if graph.skipped is not None:
        forbid = np.concatenate([forbid, graph.skipped])
    kept = None if request.keep is None else read_kept(request.keep, graph)
    rules = read_rules(graph, request, kept)
    left_groups, right_groups = (Labels() if it is None else it.labels for it in rules.groups)
    names = Names((graph.left, graph.right), (left_groups, right_groups), (rows, columns))
    try:
        with naming_faults(graph.left, graph.right):
            answer, phases, stages, has_quantities = solve(
                graph.scores,
                minimize=request.minimize,
                capacities=(b_left, b_right),
                minimums=(min_left, min_right),
                duplicates=graph.duplicates,
                most_pairs=request.most_pairs,
                forbid=forbid,
                force=read_pairs("force", request.force, graph),
                missing=graph.missing,
                cutoff=request.finite(request.cutoff),
                rules=rules,
                algorithm=request.algorithm,
                epsilon=request.epsilon,
                time_limit=request.time_limit,
                threads=request.threads,
                trace=request.trace,
            )
    except Overflow as error:
        raise ValueError(str(error)) from None
    except Contradiction as error:
        row, least, most = error.args
        [limit] = names.limits([row])
        raise ValueError(f"{limit} has a minimum of {least}, above its limit of {most}") from None
    except Infeasible as error:
        raise _explained(names, *error.args) from None
    needs_pairs = request.most_pairs or np.any(min_left) or np.any(min_right) or rules.needs_pairs()
    if request.minimize and rows and columns and not needs_pairs and kept is None:
        advice = "set min_left or min_right, or most_pairs"
        warn(f"with no minimum load only negative costs are chosen; {advice}")
    result = Result(
        left_labels=graph.left.take(answer["left"]),
        right_labels=graph.right.take(answer["right"]),
        trace=tuple(Phase(*phase) for phase in phases),
        stages=tuple(Stage(*stage, names) for stage in stages),
        _sides=(graph.left, graph.right),
        _shape=(rows, columns),
        _headings=graph.headings,
        _has_quantities=has_quantities,
        **answer,
    )
    return result if kept is None else replace(result, changes=kept.changes(result))


def _explained(names: Names, facts: Any, found: Any, has_stages: bool) -> InfeasibleError:
    side, vertices, demand, neighbours, supply, reserved = facts
    own, other = names.vertices if side == "left" else names.vertices[::-1]
    # Labelled all at once, as there may be a bottleneck for every vertex.
    limits = iter(names.limits(row for it in found for row, _ in (*it[0], *it[2])))
    bottlenecks = [
        Bottleneck(
            {next(limits): units for _, units in needs},
            forced,
            {next(limits): units for _, units in capacities},
            pairs,
        )
        for needs, forced, capacities, pairs in found
    ]
    error = InfeasibleError(
        side, own.names(vertices), demand, other.names(neighbours), supply, reserved, bottlenecks
    )
    error._is_plain = not has_stages
    return error
