"""The explanation of a problem that has no answer."""

from collections.abc import Hashable, Sequence
from typing import Literal, NamedTuple

from ._limits import Limit
from ._messages import listing


class Bottleneck(NamedTuple):
    """Minimums that together ask for more than can reach them.

    Attributes:
        needs: The minimums that cannot all be met.
        forced: The units of forced pairs that add to the demand.
        capacities: The capacities that are used up. Raising any other does not help.
        pairs: The units from pairs that are used up to their own capacity.
    """

    needs: dict[Limit, int]
    forced: int
    capacities: dict[Limit, int]
    pairs: int

    @property
    def demand(self) -> int:
        return sum(self.needs.values()) + self.forced

    @property
    def supply(self) -> int:
        return sum(self.capacities.values()) + self.pairs

    def __str__(self) -> str:
        wanting = [listing(list(self.needs), str)] if self.needs else []
        wanting += ["forced pairs"] if self.forced else []
        giving = [f"the limit on {listing(list(self.capacities), str)}"] if self.capacities else []
        giving += ["pairs that are used in full"] if self.pairs else []
        demand = f"{self.demand} needed by {' and '.join(wanting)}"
        if not giving:
            return f"{demand}, but no pair can give any"
        return f"{demand}, but only {self.supply} allowed by {' and '.join(giving)}"


class InfeasibleError(ValueError):
    """No matching meets the minimum loads.

    Attributes:
        side: "left" or "right", the side whose minimums cannot be met.
        vertices: Labels, or else positions, of vertices on that side that ask for too much.
        demand: The sum of their minimum loads.
        neighbours: The vertices on the other side that they are joined to.
        supply: The most that those neighbours can give them, which is less than `demand`.
        reserved: The number of forced pairs that those neighbours have with other vertices.
        bottlenecks: Every shortfall, and the limits that cause it. With quantities or groups, this
            is the whole reason and the attributes above are not.
    """

    _is_plain = True

    def __init__(
        self,
        side: Literal["left", "right"],
        vertices: list[Hashable],
        demand: int,
        neighbours: list[Hashable],
        supply: int,
        reserved: int = 0,
        bottlenecks: Sequence[Bottleneck] = (),
    ) -> None:
        super().__init__(side, vertices, demand, neighbours, supply)
        self.side = side
        self.vertices = vertices
        self.demand = demand
        self.neighbours = neighbours
        self.supply = supply
        self.reserved = reserved
        self.bottlenecks = list(bottlenecks)

    def __str__(self) -> str:
        if not self._is_plain:
            if not self.bottlenecks:
                return "the minimum loads cannot be met"
            more = len(self.bottlenecks) - 1
            return f"{self.bottlenecks[0]}{f'; and {more} more in bottlenecks' if more else ''}"
        names = listing(self.vertices)
        if len(self.vertices) == 1:
            need, have, their = f"vertex {names} needs {self.demand}", "it has", "its"
        else:
            need, have, their = f"vertices {names} need {self.demand} in all", "they have", "their"
        if not self.neighbours:
            return f"{self.side} {need}, but {have} no edges"
        noun = "neighbour" if len(self.neighbours) == 1 else "neighbours"
        offer = f"{their} only {noun} {listing(self.neighbours)} can take {self.supply}"
        besides = f", besides {self.reserved} forced with others" if self.reserved else ""
        return f"{self.side} {need}, but {offer}{besides}"


class InfeasibleCostError(InfeasibleError):
    """The same facts under SciPy's message."""

    def __str__(self) -> str:
        return "cost matrix is infeasible"
