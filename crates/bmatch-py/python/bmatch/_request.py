"""The options that every entry point takes."""

import math
import operator
from collections.abc import Mapping
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any, Literal

import numpy as np

from ._loads import Loads


@dataclass(kw_only=True)
class Request:
    """The options of `solve`, with those that do not depend on the graph checked."""

    b_left: Loads = 1
    b_right: Loads = 1
    min_left: Loads = 0
    min_right: Loads = 0
    minimize: bool = False
    most_pairs: bool = False
    forbid: Any = None
    force: Any = None
    missing: float | None = None
    cutoff: float | None = None
    b_pair: Any = 1
    groups_left: Any = None
    groups_right: Any = None
    group_b_left: Loads | None = None
    group_b_right: Loads | None = None
    group_min_left: Loads | None = None
    group_min_right: Loads | None = None
    same_group_left: int | None = None
    same_group_right: int | None = None
    from_group_left: Mapping[Any, int] | None = None
    from_group_right: Mapping[Any, int] | None = None
    keep: Any = None
    even: Literal["left", "right"] | None = None
    lottery: int | None = None
    epsilon: float = 0.0
    time_limit: float | None = None
    threads: int = 0
    algorithm: str = "scaled"
    trace: bool = False

    @staticmethod
    def among(arguments: Mapping[str, Any]) -> "Request":
        """Picks the options out of all the arguments of a call."""
        return Request(**{field.name: arguments[field.name] for field in fields(Request)})

    def __post_init__(self) -> None:
        for name in ("minimize", "most_pairs", "trace"):
            setattr(self, name, _flag(name, getattr(self, name)))
        self.epsilon = _number("epsilon", self.epsilon)
        for name in ("missing", "cutoff", "time_limit"):
            if getattr(self, name) is not None:
                setattr(self, name, _number(name, getattr(self, name)))
        if not 0 <= operator.index(self.threads) <= 1024:
            raise ValueError(f"threads must be from 0 (all cores) to 1024, not {self.threads}")
        if self.even not in (None, "left", "right"):
            raise ValueError(f"even must be 'left' or 'right', not {self.even!r}")
        if self.lottery is not None:
            self.lottery = _seed(self.lottery)
        for name in ("missing", "cutoff"):
            value = getattr(self, name)
            if value not in (None, self.no_edge) and not math.isfinite(value):
                raise ValueError(f"{name} must be finite or {self.no_edge}, not {value}")

    @property
    def no_edge(self) -> float:
        """The score of a pair that can never be chosen."""
        return math.inf if self.minimize else -math.inf

    def finite(self, score: float | None) -> float | None:
        """Gives None for `no_edge`, which as a cutoff or a missing score changes no edge."""
        return None if score == self.no_edge else score


def _flag(name: str, value: object) -> bool:
    if not isinstance(value, int | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def _seed(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise TypeError(f"lottery must be a whole number, the seed of the draw, not {value!r}")
    if not 0 <= int(value) < 2**64:
        raise ValueError(f"lottery must be from 0 to 2^64 - 1, not {value}")
    return int(value)


def _number(name: str, value: object) -> float:
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large") from None
