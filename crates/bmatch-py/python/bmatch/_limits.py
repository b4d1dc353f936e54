"""The limits that proofs and bottlenecks name."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ._labels import Labels

SIDES: tuple[Literal["left"], Literal["right"]] = ("left", "right")


class Limit(NamedTuple):
    """The load of a vertex, the total of a group, or with both a vertex's partners from a group.

    Attributes:
        side: The side of the vertex, or without one, of the group.
        vertex: The vertex's label, or None.
        group: The group's label, or None. With a vertex, it is a group of the other side.
    """

    side: Literal["left", "right"]
    vertex: Hashable = None
    group: Hashable = None

    def __str__(self) -> str:
        if self.group is None:
            return f"{self.side} vertex {self.vertex!r}"
        if self.vertex is None:
            return f"{self.side} group {self.group!r}"
        return f"{self.side} vertex {self.vertex!r} with group {self.group!r}"


@dataclass(frozen=True)
class Names:
    """The labels of each side's vertices, and of its groups."""

    vertices: tuple[Labels, Labels]
    groups: tuple[Labels, Labels]
    shape: tuple[int, int]

    def limits(self, rows: Iterable[Sequence[int]]) -> list[Limit]:
        """Labels the native module's rows of a side, a vertex and a group, in which -1 is none."""
        vertices = [self.vertices[side].all(self.shape[side]) for side in (0, 1)]
        groups = [labels.all(0) for labels in self.groups]
        return [
            Limit(
                SIDES[side],
                None if vertex < 0 else vertices[side][vertex],
                None if group < 0 else groups[side if vertex < 0 else 1 - side][group],
            )
            for side, vertex, group in rows
        ]
