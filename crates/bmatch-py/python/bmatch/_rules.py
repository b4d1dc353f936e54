"""Quantities, groups and the further objectives, as the native module reads them."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._graph import Graph
from ._groups import Grouping, read_groups
from ._keep import Kept
from ._labels import Labels
from ._limits import SIDES
from ._messages import listing
from ._quantities import read_pair_capacities
from ._request import Request


class Rules(NamedTuple):
    """The rules by position. A pair is a row of two positions and a number of units."""

    pair_capacity: int
    pair_capacities: NDArray[np.int64]
    groups: tuple[Grouping | None, Grouping | None]
    keep: NDArray[np.int64] | None
    even: int | None
    lottery: int | None
    lottery_labels: tuple[list[str] | None, list[str] | None]

    def needs_pairs(self) -> bool:
        """Whether these rules ask for pairs, whatever they cost."""
        groupings = (grouping for grouping in self.groups if grouping is not None)
        return self.even is not None or any(np.any(it.minimum) or it.wanted for it in groupings)


def read_rules(graph: Graph, request: Request, kept: Kept | None) -> Rules:
    rows, columns = graph.scores.shape
    is_drawn = request.lottery is not None
    return Rules(
        *read_pair_capacities(request.b_pair, graph),
        groups=(
            read_groups("left", request, graph.left, rows),
            read_groups("right", request, graph.right, columns),
        ),
        keep=None if kept is None else kept.rows,
        even=None if request.even is None else SIDES.index(request.even),
        lottery=request.lottery,
        lottery_labels=(_texts(graph.left), _texts(graph.right)) if is_drawn else (None, None),
    )


def _texts(labels: Labels) -> list[str] | None:
    if labels.values is None:
        return None
    texts = [str(label) for label in labels.values.tolist()]
    if shared := [text for text, times in Counter(texts).items() if times > 1]:
        raise ValueError(f"a lottery draws by label, and several vertices have {listing(shared)}")
    return texts
