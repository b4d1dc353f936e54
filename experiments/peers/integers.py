"""Whole weights, for the peers that take no others."""

import numpy as np

from protocol import Integers, Reals, UnsupportedError

# Scales that may make every weight whole: halves, and up to six decimals.
EXACT_SCALES = (1, 2, 10, 100, 10**3, 10**4, 10**5, 10**6)
ROUNDED_BITS = 40
# After rounding to fewer bits than this, an answer would not count as exact.
LEAST_BITS = 30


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
    if bits < LEAST_BITS:
        raise UnsupportedError(f"on a graph of this size, costs above {limit} could overflow")
    whole = np.rint(gain / largest * 2.0**bits)
    return whole.astype(np.int64), f"takes integer costs only: weights rounded to {bits} bits"
