"""The program for quantities and groups against brute force."""

import itertools
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(__file__).parent / ".venv" / "bin" / "bmatch-lemon-rules"
NO_LIMIT = -1


class Case:
    def __init__(self, seed):
        rng = random.Random(seed)
        self.sizes = rng.choice([(2, 3), (3, 2), (1, 4), (4, 1)])
        counts = [rng.randint(0, 2) for _ in self.sizes]

        def limit(top, needy, limited):
            most = rng.randint(1, top)
            least = rng.randint(1, most) if rng.random() < needy else 0
            return least, most if rng.random() < limited else NO_LIMIT

        self.vertices = [
            [(*limit(3, 0.15, 1), rng.randint(-1, count - 1)) for _ in range(size)]
            for size, count in zip(self.sizes, counts, strict=True)
        ]
        self.groups = [
            [(*limit(4, 0.2, 0.5), *limit(2, 0.15, 0.6)) for _ in range(count)] for count in counts
        ]
        pairs = [pair for pair in itertools.product(*map(range, self.sizes)) if rng.random() < 0.9]
        self.edges = {pair: (rng.randint(-3, 9), rng.choice([1, 2, NO_LIMIT])) for pair in pairs}
        self.sign = rng.choice([1, 1, -1])

    def text(self):
        rows = [
            ("bmatch-problem", 2),
            (*self.sizes, len(self.edges), "maximize" if self.sign > 0 else "minimize"),
            map(len, self.groups),
            *itertools.chain(*self.vertices, *self.groups),
            *(pair + edge for pair, edge in self.edges.items()),
        ]
        return "".join(" ".join(map(str, row)) + "\n" for row in rows)

    def limits(self):
        """Each limit's pairs, least and most."""
        yield from (([pair], 0, most) for pair, (_, most) in self.edges.items())
        for side, vertices in enumerate(self.vertices):
            for vertex, (least, most, _) in enumerate(vertices):
                yield [pair for pair in self.edges if pair[side] == vertex], least, most
            for group, (least, most, *share) in enumerate(self.groups[side]):
                pairs = [pair for pair in self.edges if vertices[pair[side]][2] == group]
                yield pairs, least, most
                for vertex in range(self.sizes[1 - side]):
                    yield [pair for pair in pairs if pair[1 - side] == vertex], *share

    def gains(self):
        """The gain of each feasible tuple of the edges' amounts."""
        limits, gains = list(self.limits()), {}
        choices = (range(4 if most == NO_LIMIT else most + 1) for _, most in self.edges.values())
        for amounts in itertools.product(*choices):
            of = dict(zip(self.edges, amounts, strict=True))
            loads = ((sum(map(of.get, pairs)), least, most) for pairs, least, most in limits)
            if all(least <= load and not 0 <= most < load for load, least, most in loads):
                gains[amounts] = self.sign * sum(self.edges[p][0] * n for p, n in of.items())
        return gains


class LemonRulesTest(unittest.TestCase):
    def test_it_finds_the_optimum_from_either_side(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        problem, answer = folder / "problem", folder / "answer"
        cases = [(seed, case, case.gains()) for seed in range(150) for case in [Case(seed)]]
        feasible = [case for case in cases if case[2]]
        self.assertGreater(len(feasible), 60)
        for (seed, case, gains), side in itertools.product(feasible, ["left", "right"]):
            with self.subTest(seed=seed, side=side):
                problem.write_text(case.text())
                pivots = ["block", "candidates", "altering"][seed % 3]
                arcs = ["mixed", "ordered"][seed % 2]
                subprocess.run([PROGRAM, side, pivots, arcs, problem, answer], check=True)
                lines = [line.split() for line in answer.read_text().splitlines()]
                rows = [[*map(int, line), 1] for line in lines if line[0].isdigit()]
                amounts = {(row[0], row[1]): row[2] for row in rows}
                found = tuple(amounts.get(pair, 0) for pair in case.edges)
                self.assertEqual(gains.get(found), max(gains.values()))
