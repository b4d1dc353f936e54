"""Peers that solve a min-cost flow: OR-Tools, and LEMON's two methods.

A unit runs from a source to a vertex, across an edge, and on to a sink; or it takes one arc past
the graph and gains nothing. A minimum load is a supply on one side and a demand on the other.

The network simplex does better with no source: each vertex of one side supplies its capacity, and
has its own arc past the graph for the units above its minimum.
"""

import subprocess
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

import lemon_program
from integers import whole_gains
from protocol import Answer, Integers, Problem, timed

# What LEMON's cost scaling multiplies costs by, besides the number of nodes.
LEMON_FACTOR = 16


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
        return problem.answer(self.edge[(flow > 0) & (self.edge >= 0)], seconds, self.note)


def network(problem: Problem, *, with_source: bool, limit: int = 2**63) -> Network:
    """The network of a problem, with gains that are at most `limit` once they are whole."""
    # The side with less capacity bounds the flow, and the less there is to route the better.
    givers, takers = sorted((problem.left, problem.right), key=lambda side: side.capacity.sum())
    total = int(givers.capacity.sum())
    vertices = len(givers) + len(takers)
    sink, source = vertices, vertices + 1
    # Cost scaling multiplies costs by the number of nodes, and its prices need room above that.
    gain, note = whole_gains(problem.gain, min(limit, 2**56 // max(vertices + 2, total)))
    # Each unit takes one edge or the bypass, so this makes no cost negative and changes no choice.
    toll = max(int(gain.max()), 0)

    giver, taker = np.arange(len(givers)), np.arange(len(givers), vertices)
    spare, room = (side.capacity - side.minimum for side in (givers, takers))
    unmet = takers.minimum.sum() - total
    # Each group of arcs has its tails, heads, capacities, costs and edges.
    groups: list[tuple[Integers | int, ...]] = [
        (givers.ends, taker[takers.ends], 1, toll - gain, np.arange(len(gain))),
        (taker, sink, room, 0, -1),
    ]
    if with_source:
        free = int(spare.sum())
        groups += [(source, giver, spare, 0, -1), (np.array([source]), sink, free, toll, -1)]
        supply = np.concatenate([givers.minimum, -takers.minimum, [unmet, free]])
    else:
        groups += [(giver, sink, spare, toll, -1)]
        supply = np.concatenate([givers.capacity, -takers.minimum, [unmet]])
    columns = zip(*(np.broadcast_arrays(*group) for group in groups), strict=True)
    tail, head, capacity, cost, edge = (np.concatenate(column) for column in columns)

    order = np.lexsort((head, tail))
    order = order[capacity[order] > 0]
    return Network(
        supply, tail[order], head[order], capacity[order], cost[order], edge[order], note
    )


def _without_overflow(problem: Problem, solve: Callable[[Network], Answer]) -> Answer:
    """Solves by cost scaling, and again with coarser costs for as long as its prices overflow.

    OR-Tools promises no overflow only for costs under 2^62 / nodes^2. That allows for a path through
    every node, and would round most large problems, so its header advises trying higher costs first.
    """
    net = network(problem, with_source=True)
    while True:
        try:
            return solve(net)
        except OverflowError:
            net = network(problem, with_source=True, limit=int(net.cost.max()) // 16)


def or_tools(problem: Problem) -> Answer:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    def solve(net: Network) -> Answer:
        solver = SimpleMinCostFlow()
        ends = net.tail, net.head
        arcs = solver.add_arcs_with_capacity_and_unit_cost(*ends, net.capacity, net.cost)
        solver.set_nodes_supplies(np.arange(len(net.supply)), net.supply)
        status, seconds = timed(solver.solve)
        if status == solver.BAD_COST_RANGE:
            raise OverflowError
        if status != solver.OPTIMAL:
            raise RuntimeError(f"OR-Tools ended with {status.name}")
        return net.answer(problem, solver.flows(arcs), seconds)

    return _without_overflow(problem, solve)


def lemon_simplex(problem: Problem) -> Answer:
    return _lemon(problem, network(problem, with_source=False), "simplex")


def lemon_cost_scaling(problem: Problem) -> Answer:
    def solve(net: Network) -> Answer:
        try:
            return _lemon(problem, net, "cost-scaling")
        except subprocess.CalledProcessError as failure:
            # LEMON does not look for an overflow, and crashes on one.
            if LEMON_FACTOR * int(net.cost.max()) * len(net.supply) ** 2 >= 2**62:
                raise OverflowError from failure
            raise

    return _without_overflow(problem, solve)


def _lemon(problem: Problem, net: Network, method: str) -> Answer:
    counts = np.array([len(net.supply), len(net.tail)])
    arrays = [counts, net.supply, net.tail, net.head, net.capacity, net.cost]
    output = lemon_program.run(method, np.concatenate(arrays, dtype=np.int64).tobytes())
    numbers = np.frombuffer(output, dtype=np.int64)
    return net.answer(problem, numbers[1:], int(numbers[0]) / 1e9)
