"""`linear_sum_assignment` against SciPy's."""

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse

import bmatch

SHAPES = [(1, 1), (7, 7), (60, 60), (5, 30), (30, 5), (1, 9), (9, 1), (0, 0), (0, 4), (4, 0)]


def outcome(module, costs, maximize):
    try:
        rows, columns = module.linear_sum_assignment(costs, maximize=maximize)
    except TypeError as error:
        return TypeError, str(error)
    except ValueError as error:
        return ValueError, str(error)
    return rows.tolist(), columns.tolist(), rows.dtype, columns.dtype


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("forbidden", [0, 0.5, 0.85])
def test_the_same_assignment_or_infeasibility(shape, forbidden, maximize):
    for seed in range(10):
        random = np.random.default_rng(seed)
        costs = random.normal(size=shape) * 10.0 ** random.integers(-20, 20)
        costs[random.random(shape) < forbidden] = -np.inf if maximize else np.inf
        assert outcome(bmatch, costs, maximize) == outcome(scipy.optimize, costs, maximize)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("values", [[0], [-1, 0, 1], [1.001, 1.002, 1.5, 1e15]])
def test_the_same_total_among_ties(shape, values, maximize):
    costs = np.random.default_rng(1).choice(values, shape)
    rows, columns = bmatch.linear_sum_assignment(costs, maximize)
    best = costs[scipy.optimize.linear_sum_assignment(costs, maximize)].sum()
    assert costs[rows, columns].sum() == pytest.approx(best, rel=1e-12)
    assert np.all(np.diff(rows) > 0)
    assert len(rows) == len(set(columns)) == min(shape)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize(
    "costs",
    [
        5,
        None,
        [],
        [[]],
        [1, 2],
        np.zeros((2, 2, 2)),
        [[1, 2], [3]],
        [[np.nan]],
        [[np.inf]],
        [[-np.inf, 1]],
        [["a"]],
        [[1j]],
        np.array([[1j]]),
        np.array([[1]], dtype=object),
        [[True, False], [False, True]],
        [[10**30, 1], [2, 3]],
        [[1e307, 5e306], [2e306, -1e307]],
        np.ma.array([[1, 2], [2, 1]], mask=[[1, 0], [0, 0]]),
        pd.DataFrame([[1, 2.5], [2, 1]]),
        scipy.sparse.csr_array(np.eye(2)),
    ],
)
def test_the_same_treatment_of_odd_input(costs, maximize):
    assert outcome(bmatch, costs, maximize) == outcome(scipy.optimize, costs, maximize)
