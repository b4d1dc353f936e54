"""Every adapter against brute force. Run with: python -m unittest discover experiments/peers"""

import itertools
import random
import tempfile
import unittest
from collections import Counter
from pathlib import Path

import numpy as np

import assignment
import flow
from main import PEERS, solve
from protocol import Problem, Side, UnsupportedError

WEIGHTS = (
    lambda rng: float(rng.randint(-3, 9)),
    lambda rng: rng.randint(1, 10) / 2,
    lambda rng: rng.uniform(-0.3, 1),
    lambda rng: float(rng.randint(10**7, 10**8)),
    lambda rng: 2.0,
)


class Case:
    def __init__(self, seed):
        rng = random.Random(seed)
        self.sizes = rng.randint(1, 3), rng.randint(1, 4)
        self.loads = []
        for size in self.sizes:
            top = rng.choice([1, 1, 3])
            floor = rng.choice([0, 0, 0, 0.5, 1])
            capacities = [rng.randint(rng.random() > 0.1, top) for _ in range(size)]
            self.loads.append(
                [(sum(rng.random() < floor for _ in range(b)), b) for b in capacities]
            )
        draw = rng.choice(WEIGHTS)
        pairs = itertools.product(*map(range, self.sizes))
        density = rng.choice([0.7, 1])
        self.edges = {pair: draw(rng) for pair in pairs if rng.random() < density}
        self.sign = rng.choice([1, 1, -1])

    def text(self):
        sense = "maximize" if self.sign > 0 else "minimize"
        lines = ["bmatch-problem 1", f"{self.sizes[0]} {self.sizes[1]} {len(self.edges)} {sense}"]
        lines += [f"{low} {high}" for side in self.loads for low, high in side]
        lines += [f"{i} {j} {weight!r}" for (i, j), weight in self.edges.items()]
        return "\n".join(lines) + "\n"

    def gain(self, pairs):
        """What the pairs gain, or None if they break a load."""
        for side, loads in enumerate(self.loads):
            degree = Counter(pair[side] for pair in pairs)
            if any(not low <= degree[v] <= high for v, (low, high) in enumerate(loads)):
                return None
        return self.sign * sum(self.edges[pair] for pair in pairs)

    def optimum(self):
        sizes = range(len(self.edges) + 1)
        subsets = (subset for k in sizes for subset in itertools.combinations(self.edges, k))
        return max((g for g in map(self.gain, subsets) if g is not None), default=None)


def ring(size, weight):
    """A cycle with two perfect matchings, of which the second is better by `weight`.

    Along each half of the cycle one of them keeps gaining, so the prices lie many weights apart.
    """
    ones, rows = np.ones(size, dtype=np.int64), np.arange(size)
    first = np.where(rows < size // 2, weight, 0.0)
    second = np.where(rows < size // 2 - 1, 0.0, weight)
    left = Side(ones, ones, np.concatenate([rows, rows]))
    right = Side(ones, ones, np.concatenate([rows, (rows + 1) % size]))
    return Problem(left, right, np.concatenate([first, second]))


class PeersTest(unittest.TestCase):
    def test_cost_scaling_survives_prices_that_lie_far_apart(self):
        for adapter in (flow.or_tools, flow.lemon_cost_scaling, assignment.or_tools):
            for size, weight in [(2, 2.0**58), (500, 2.0**46)]:
                with self.subTest(adapter=adapter, size=size):
                    answer = adapter(ring(size, weight))
                    self.assertEqual(((answer.right - answer.left) % size).tolist(), [1] * size)

    def test_lemon_is_given_coarser_costs_along_a_path_that_overflows_it(self):
        ones, rows = np.ones(3000, dtype=np.int64), np.arange(3000)
        left = Side(ones, ones, np.concatenate([rows, rows[1:]]))
        right = Side(ones, ones, np.concatenate([rows, rows[:-1]]))
        gain = np.concatenate([-1e12 * ones, 1e12 * ones[1:]])
        answer = flow.lemon_cost_scaling(Problem(left, right, gain))
        self.assertEqual(answer.right.tolist(), answer.left.tolist())
        self.assertEqual(len(answer.left), 3000)

    def test_an_overflow_is_not_avoided_by_rounding_the_weights_away(self):
        with self.assertRaisesRegex(UnsupportedError, "could overflow"):
            assignment.or_tools(ring(50_000, np.pi))

    def test_or_tools_takes_an_assignment_with_weights_of_both_signs(self):
        left = Side(np.array([0]), np.array([1]), np.array([0, 0]))
        right = Side(np.array([0, 1]), np.array([1, 1]), np.array([0, 1]))
        answer = assignment.or_tools(Problem(left, right, np.array([2.0, -2.0])))
        self.assertEqual(answer.right.tolist(), [1])

    def test_every_peer_keeps_its_promise(self):
        solved = Counter()
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        problem, answer = folder / "problem", folder / "answer"
        for seed in range(500):
            case = Case(seed)
            optimum = case.optimum()
            if optimum is None:
                continue
            problem.write_text(case.text())
            for name, peer in PEERS.items():
                with self.subTest(peer=name, seed=seed):
                    solve(peer, problem, answer)
                    lines = [line.split() for line in answer.read_text().splitlines()]
                    if lines[0][0] == "unsupported":
                        continue
                    pairs = [tuple(map(int, line)) for line in lines if line[0].isdigit()]
                    promised = optimum / 2 if name == "b-suitor" else optimum
                    self.assertEqual(len(pairs), len(set(pairs)))
                    self.assertGreaterEqual(case.gain(pairs), promised - 1e-9)
                    solved[name] += 1
        for name in PEERS:
            self.assertGreater(solved[name], 10, name)
