"""Measures what converting to and from Python adds to a solve of a million edges.

Run it with the package, SciPy and pandas installed:

    python crates/bmatch-py/benches/conversion.py

Conversion is the time of the whole call less the result's `solve_seconds`. Each figure is the
median of the repeats, taken in rotation after one round of warming up. The exit code is 1 if
conversion adds more than 20% in any case.
"""

import argparse
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas
import scipy.sparse

import bmatch

LIMIT = 0.2


def cases() -> dict[str, Callable[..., bmatch.Result]]:
    """Gives each form of input, for a dense problem and a sparse one."""
    random = np.random.default_rng(1)
    topics = random.exponential(size=(2, 1000, 20)) ** 2
    topics /= np.linalg.norm(topics, axis=2, keepdims=True)
    dense = np.ceil(1e6 * np.einsum("it,jt->ij", *topics))
    names = [f"P{number}" for number in range(1000)]
    dense_forms = {
        "float64": dense,
        "float64, Fortran order": np.asfortranarray(dense),
        "float32": dense.astype(np.float32),
        "int64": dense.astype(np.int64),
        "5% masked": np.ma.array(dense, mask=random.random(dense.shape) < 0.05),
        "DataFrame": pandas.DataFrame(dense, index=names, columns=names),
    }

    side = 50_000
    left, right = np.divmod(random.choice(side * side, 1_000_000, replace=False), side)
    weights = random.integers(1, 1_000_001, left.size).astype(np.float64)
    sparse = scipy.sparse.coo_array((weights, (left, right)), shape=(side, side))

    calls: dict[str, Callable[..., bmatch.Result]] = {}
    for name, scores in dense_forms.items():
        calls[f"dense, {name}"] = partial(bmatch.solve, scores, b_left=3, b_right=4)
    for form in ("csr", "csc", "coo"):
        calls[f"sparse, {form}"] = partial(bmatch.solve, sparse.asformat(form), b_left=5, b_right=5)
    calls["sparse, arrays"] = partial(bmatch.solve_edges, left, right, weights, b_left=5, b_right=5)
    return calls


def measure(call: Callable[..., bmatch.Result], threads: int) -> tuple[float, float]:
    """Gives the seconds spent solving, and converting."""
    started = time.perf_counter()
    result = call(threads=threads)
    return result.solve_seconds, time.perf_counter() - started - result.solve_seconds


def main() -> int:
    parser = argparse.ArgumentParser(description="Times conversion against the solve.")
    parser.add_argument("--repeats", type=int, default=9)
    parser.add_argument("--threads", type=int, default=0)
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")

    calls = cases()
    rounds = [
        {name: measure(call, options.threads) for name, call in calls.items()}
        for _ in range(options.repeats + 1)
    ]
    print("| Input | Solve (ms) | Conversion (ms) | Added |\n|---|--:|--:|--:|")
    worst = 0.0
    for name in calls:
        samples = [times[name] for times in rounds[1:]]
        solve, conversion = map(statistics.median, zip(*samples, strict=True))
        worst = max(worst, conversion / solve)
        print(f"| {name} | {1e3 * solve:.1f} | {1e3 * conversion:.1f} | {conversion / solve:.1%} |")
    print(f"\nConversion adds at most {worst:.1%}; the limit is {LIMIT:.0%}.")
    return int(worst > LIMIT)


if __name__ == "__main__":
    sys.exit(main())
