"""The names of vertices, in messages and results."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native

_MOST_NAMED = 5


@dataclass(frozen=True)
class Labels:
    """One side's labels: a pandas index, an array, or None where vertices go by position."""

    values: Any = None

    def all(self, count: int) -> Sequence[Hashable]:
        return range(count) if self.values is None else self.values.tolist()

    def take(self, positions: NDArray[np.intp]) -> NDArray[Any]:
        return positions if self.values is None else np.asarray(self.values[positions])

    def names(self, positions: Sequence[int]) -> list[Hashable]:
        return list(positions) if self.values is None else self.values[list(positions)].tolist()


def listing(names: Sequence[Hashable]) -> str:
    """Lists names as in "'a', 'b' and 'c'", cutting a long list short."""
    words = [repr(name) for name in names[:_MOST_NAMED]]
    if len(names) > _MOST_NAMED:
        words.append(f"{len(names) - _MOST_NAMED} more")
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]


@contextmanager
def naming_faults(left: Labels, right: Labels) -> Iterator[None]:
    """Turns the native module's faults, which know only positions, into errors with labels."""
    try:
        yield
    except _native.Fault as fault:
        template, *positions = fault.args
        names = [
            "" if position is None else listing(side.names([position]))
            for side, position in zip((left, right), positions, strict=True)
        ]
        raise ValueError(template.format(left=names[0], right=names[1])) from None
