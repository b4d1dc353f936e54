"""Peers that solve a min-cost flow: OR-Tools, and LEMON's two methods.

A unit runs from a source to a vertex, across an edge, and on to a sink; or it takes one arc past
the graph and gains nothing. A minimum load is a supply on one side and a demand on the other.
"""

from dataclasses import dataclass

import numpy as np

from protocol import Answer, Integers, Problem, Reals, timed

# Scales that may make every weight whole: halves, and up to six decimals.
EXACT_SCALES = (1, 2, 10, 100, 10**3, 10**4, 10**5, 10**6)
ROUNDED_BITS = 40


@dataclass(frozen=True)
class Network:
    """Arcs sorted by tail, then head. `edge` is an arc's edge of the problem, or -1."""

    supply: Integers
    tail: Integers
    head: Integers
    capacity: Integers
    cost: Integers
    edge: Integers
    note: str | None

    def answer(self, problem: Problem, flow: Integers, seconds: float) -> Answer:
        chosen = self.edge[(flow > 0) & (self.edge >= 0)]
        return Answer(problem.left.ends[chosen], problem.right.ends[chosen], seconds, self.note)


def whole_gains(gain: Reals, limit: int) -> tuple[Integers, str | None]:
    """The gains as integers of at most `limit`, with a note if that took rounding."""
    largest = float(np.abs(gain).max())
    for scale in EXACT_SCALES:
        if largest * scale > limit:
            break
        whole = np.rint(gain * scale)
        if np.array_equal(whole / scale, gain):
            return whole.astype(np.int64), None
    bits = min(ROUNDED_BITS, limit.bit_length() - 1)
    whole = np.rint(gain / largest * 2.0**bits)
    return whole.astype(np.int64), f"takes integer costs only: weights rounded to {bits} bits"


def network(problem: Problem) -> Network:
    # The side with less capacity bounds the flow, and the less there is to route the better.
    givers, takers = sorted((problem.left, problem.right), key=lambda side: side.capacity.sum())
    total = int(givers.capacity.sum())
    vertices = len(givers) + len(takers)
    sink, source = vertices, vertices + 1
    # Cost scaling multiplies costs by the number of nodes, and its prices need room above that.
    gain, note = whole_gains(problem.gain, 2**56 // max(vertices + 2, total))
    # Each unit takes one edge or the bypass, so this makes no cost negative and changes no choice.
    toll = max(int(gain.max()), 0)

    giver, taker = np.arange(len(givers)), np.arange(len(givers), vertices)
    spare = [side.capacity - side.minimum for side in (givers, takers)]
    tail = np.concatenate([givers.ends, np.full_like(giver, source), taker, [source]])
    head = np.concatenate([taker[takers.ends], giver, np.full_like(taker, sink), [sink]])
    capacity = np.concatenate([np.ones_like(gain), *spare, [total]])
    cost = np.concatenate([toll - gain, np.zeros(vertices, dtype=np.int64), [toll]])
    edge = np.concatenate([np.arange(len(gain)), np.full(vertices + 1, -1)])
    terminals = [takers.minimum.sum() - total, total - givers.minimum.sum()]
    supply = np.concatenate([givers.minimum, -takers.minimum, terminals])

    order = np.lexsort((head, tail))
    order = order[capacity[order] > 0]
    return Network(
        supply, tail[order], head[order], capacity[order], cost[order], edge[order], note
    )


def or_tools(problem: Problem) -> Answer:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    net = network(problem)
    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(net.tail, net.head, net.capacity, net.cost)
    solver.set_nodes_supplies(np.arange(len(net.supply)), net.supply)
    status, seconds = timed(solver.solve)
    if status != solver.OPTIMAL:
        raise RuntimeError(f"OR-Tools ended with {status.name}")
    return net.answer(problem, solver.flows(arcs), seconds)


def lemon_simplex(problem: Problem) -> Answer:
    return _lemon(problem, "lmcf")


def lemon_cost_scaling(problem: Problem) -> Answer:
    return _lemon(problem, "lmcf_cost_scaling")


def _lemon(problem: Problem, method: str) -> Answer:
    from pylmcf import pylmcf_cpp

    net = network(problem)
    arrays = [net.supply, net.tail, net.head, net.capacity, net.cost]
    # LEMON keeps flows in the type of its input, and narrow ones are kinder to the cache.
    if max(int(np.abs(array).max()) for array in arrays) < 2**30:
        arrays = [array.astype(np.int32) for array in arrays]
    flow, seconds = timed(lambda: getattr(pylmcf_cpp, method)(*arrays))
    return net.answer(problem, flow, seconds)
