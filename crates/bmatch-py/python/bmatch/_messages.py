"""The wording and the place of messages."""

import inspect
import warnings
from collections.abc import Callable, Hashable, Sequence

_MOST_NAMED = 5


def listing(names: Sequence[Hashable], spell: Callable[[object], str] = repr) -> str:
    """Lists names as in "'a', 'b' and 'c'", cutting a long list short."""
    words = [spell(name) for name in names[:_MOST_NAMED]]
    if len(names) > _MOST_NAMED:
        words.append(f"{len(names) - _MOST_NAMED} more")
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]


def warn(message: str) -> None:
    """Warns at the user's own call, however deep in the package this is."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("bmatch."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
