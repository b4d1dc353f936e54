"""NetworKit's b-Suitor, a half-approximation."""

import networkit
import numpy as np

from protocol import Answer, Problem, UnsupportedError, timed


def b_suitor(problem: Problem) -> Answer:
    if problem.has_minimums():
        raise UnsupportedError("b-Suitor has no minimum loads")
    left, right = problem.left, problem.right
    networkit.setNumberOfThreads(1)
    graph = networkit.GraphFromCoo(
        (problem.gain, (left.ends, right.ends + len(left))),
        n=len(left) + len(right),
        weighted=True,
    )
    # A vertex of capacity 0 has no edges left, and NetworKit expects at least 1.
    capacity = np.maximum(np.concatenate([left.capacity, right.capacity]), 1)
    matcher = networkit.matching.BSuitorMatcher(graph, capacity.tolist())
    _, seconds = timed(matcher.run)

    partners = matcher.getBMatching().getMatches()[: len(left)]
    pairs = [(i, j - len(left)) for i, chosen in enumerate(partners) for j in chosen]
    ends = np.array(pairs, dtype=np.int64).reshape(-1, 2)
    return Answer(ends[:, 0], ends[:, 1], seconds)
