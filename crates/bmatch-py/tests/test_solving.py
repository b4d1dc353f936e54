"""Answers against SciPy's LP solver, and the behaviour of a running solve."""

import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
import scipy.optimize

import bmatch

# A call that takes minutes or more: bidders outbid each other in steps of a billionth.
ENDLESS = {"algorithm": "multiplicative", "epsilon": 1e-9}
CONTENDED = np.ones((400, 100))


def linear_program(scores, lower, upper, minimize):
    rows, columns = np.indices(scores.shape).reshape(2, -1)
    incidence = np.vstack([np.eye(len(scores))[:, rows], np.eye(scores.shape[1])[:, columns]])
    sign = 1 if minimize else -1
    loads = scipy.optimize.LinearConstraint(incidence, lower, upper)
    cells = scipy.optimize.Bounds(0, ~scores.mask.ravel())
    found = scipy.optimize.milp(sign * scores.data.ravel(), constraints=loads, bounds=cells)
    return sign * found.fun if found.success else None


@pytest.mark.filterwarnings("ignore:with no minimum load")
@pytest.mark.parametrize("seed", range(80))
def test_the_optimum_and_its_proof(seed):
    random = np.random.default_rng(seed)
    rows, columns = shape = random.integers(1, 12, 2)
    scores = np.ma.array(random.normal(size=shape), mask=random.random(shape) < 0.2)
    upper = random.integers(1, 4, rows + columns)
    lower = random.integers(0, upper + 1) * (random.random(upper.shape) < 0.4)
    minimize = seed % 2 == 1
    options = {"b_left": upper[:rows], "b_right": upper[rows:], "minimize": minimize}
    options |= {"min_left": lower[:rows], "min_right": lower[rows:]}

    optimum = linear_program(scores, lower, upper, minimize)
    if optimum is None:
        with pytest.raises(bmatch.InfeasibleError):
            bmatch.solve(scores, **options)
        return
    result = bmatch.solve(scores, **options)
    assert result.status == "optimal"
    assert result.weight == pytest.approx(optimum, abs=1e-6)
    assert result.weights.tolist() == scores[result.left, result.right].tolist()
    loads = np.bincount(np.r_[result.left, rows + result.right], minlength=rows + columns)
    assert np.all((lower <= loads) & (loads <= upper))

    best = np.minimum if minimize else np.maximum
    duals = np.r_[result.left_duals, result.right_duals]
    upper = np.minimum(upper, np.r_[scores.count(axis=1), scores.count(axis=0)])
    surplus = (scores - result.left_duals[:, None] - result.right_duals).filled(0)
    bound = best(upper * duals, lower * duals).sum() + best(surplus, 0).sum()
    assert result.bound == pytest.approx(bound, abs=1e-9)


@pytest.mark.parametrize(
    ("algorithm", "promise"),
    [
        ("scaled", 0.9),
        ("multiplicative", 0.9),
        ("ladder", 0.9),
        ("additive", 0.9),
        ("greedy", 0.5),
        ("b-suitor", 0.5),
    ],
)
def test_each_algorithm_keeps_its_promise(algorithm, promise):
    scores = np.random.default_rng(1).random((40, 30))
    optimum = bmatch.solve(scores, b_left=2, b_right=3).weight
    result = bmatch.solve(scores, b_left=2, b_right=3, algorithm=algorithm, epsilon=0.1)
    assert promise * optimum <= result.weight < optimum < result.bound
    assert result.status == "approximate"
    assert result.gap == pytest.approx(1 - result.weight / result.bound)


def test_the_simplex_goes_on_to_the_optimum():
    scores = np.random.default_rng(1).random((40, 30))
    result = bmatch.solve(scores, b_left=2, b_right=3, algorithm="simplex", epsilon=0.1)
    assert result.weight == pytest.approx(bmatch.solve(scores, b_left=2, b_right=3).weight, 1e-12)
    assert result.status == "optimal"


def test_threads_do_not_change_the_pairs():
    scores = np.random.default_rng(1).integers(0, 50, (600, 500))
    one, four = (bmatch.solve(scores, b_left=2, threads=threads) for threads in (1, 4))
    np.testing.assert_array_equal([one.left, one.right], [four.left, four.right])


def test_a_time_limit_gives_the_best_answer_so_far():
    result = bmatch.solve(CONTENDED, time_limit=0.05, **ENDLESS)
    assert result.status == "stopped"
    assert result.weight <= 100 <= result.bound
    assert bmatch.solve([[1]], time_limit=np.inf).status == "optimal"


def test_a_time_limit_before_any_feasible_answer():
    with pytest.raises(TimeoutError, match="minimum loads"):
        bmatch.solve(np.ones((900, 900)), b_left=9, b_right=9, min_left=9, time_limit=0)


def test_ctrl_c_from_a_thread_that_needs_the_interpreter_lock():
    # The timer's thread can raise the signal only if the solve has released the lock.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    finished = []

    def interrupted(*_):
        raise KeyboardInterrupt

    def solve():
        timer.start()
        finished.append(bmatch.solve(CONTENDED, **ENDLESS))

    previous = signal.signal(signal.SIGINT, interrupted)
    try:
        with pytest.raises(KeyboardInterrupt):
            solve()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert not finished
    assert bmatch.solve([[1]]).weight == 1


def test_only_numpy_is_imported():
    code = "import bmatch, sys; bmatch.solve([[1]], b_left={0: 1}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in modules
    assert not {"scipy", "pandas"} & set(modules)
