"""Quantities, groups, kept pairs, even loads and the lottery."""

import itertools
import math
import pickle
from collections import Counter

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import bmatch
from bmatch import Change, Limit

SCORES = pd.DataFrame([[9, 8], [7, 6], [1, 2]], index=["Ann", "Bo", "Cy"], columns=["P", "Q"])
SCHOOLS = {"Ann": "north", "Bo": "north", "Cy": "south"}


def amounts(result):
    pairs = zip(result.left_labels.tolist(), result.right_labels.tolist(), strict=True)
    return dict(zip(pairs, result.amounts.tolist(), strict=True))


def test_random_mixes_against_exhaustive_search():
    plans = np.array(list(itertools.product(range(3), repeat=6))).reshape(-1, 3, 2)
    outcomes = Counter()
    for seed in range(200):
        random = np.random.default_rng(seed)
        scores, b_pair = random.integers(-2, 9, (3, 2)), random.integers(0, 3, (3, 2))
        groups, kept = random.permutation(["a", "a", "b"]), random.integers(0, 3, (3, 2))
        b, most, least, same, wanted = (
            random.integers(*r) for r in [(2, 5), (2, 6), [2], (1, 4), [2]]
        )
        is_kept, is_even, is_turned = random.random(3) < 0.5

        shares = np.stack([plans[:, groups == group].sum(axis=1) for group in "ab"], axis=1)
        rows, totals = plans.sum(axis=2), shares.sum(axis=2)
        allowed = (plans <= b_pair).all(axis=(1, 2)) & (shares <= same).all(axis=(1, 2))
        allowed &= (rows <= b).all(axis=1) & (plans.sum(axis=1) <= 3).all(axis=1)
        allowed &= ((least <= totals) & (totals <= most)).all(axis=1)
        allowed &= (shares[:, 0] >= wanted).all(axis=1)
        values = np.column_stack(
            [
                is_even * rows.sum(axis=1),
                is_kept * np.minimum(plans, kept).sum(axis=(1, 2)),
                is_even * -(rows**2).sum(axis=1),
                (plans * scores).sum(axis=(1, 2)),
            ]
        ).tolist()
        answers = {plans[k].tobytes(): values[k] for k in np.flatnonzero(allowed)}

        side, other = ("right", "left") if is_turned else ("left", "right")
        turn = np.transpose if is_turned else np.asarray
        options = {
            f"b_{side}": b,
            f"b_{other}": 3,
            f"groups_{side}": groups,
            f"group_b_{side}": most,
            f"group_min_{side}": least,
            f"same_group_{side}": same,
            f"from_group_{side}": {"a": wanted},
            "b_pair": turn(b_pair),
            "keep": dict(np.ndenumerate(turn(kept))) if is_kept else None,
            "even": side if is_even else None,
            "lottery": seed if seed % 2 else None,
        }
        outcomes[bool(answers)] += 1
        if not answers:
            with pytest.raises(bmatch.InfeasibleError) as caught:
                bmatch.solve(turn(scores), **options)
            assert {it.demand > it.supply for it in caught.value.bottlenecks} == {True}, seed
            continue
        result = bmatch.solve(turn(scores), **options)
        plan = turn(result.to_sparse(amounts=True).toarray()).astype(plans.dtype)
        assert answers.get(plan.tobytes()) == max(answers.values()), seed
        assert (result.weight, result.status) == ((plan * scores).sum(), "optimal")
        assert getattr(result, f"{side}_loads").tolist() == plan.sum(axis=1).tolist()
    assert min(outcomes.values()) > 20


@pytest.mark.parametrize(
    "b_pair",
    [
        [[2, 0], [1, 1], [1, 3]],
        pd.DataFrame([[3, 1], [0, 2], [1, 1]], index=["Cy", "Ann", "Bo"], columns=["Q", "P"]),
        scipy.sparse.csr_array([[2, 0], [1, 1], [1, 3]]),
        {("Ann", "P"): 2, ("Ann", "Q"): 0, ("Cy", "Q"): 3},
        pd.Series({("Ann", "P"): 2, ("Ann", "Q"): 0, ("Cy", "Q"): 3}),
    ],
)
def test_each_form_of_pair_capacities(b_pair):
    result = bmatch.solve(SCORES, b_left=9, b_right=9, b_pair=b_pair)
    assert result.to_sparse(amounts=True).toarray().tolist() == [[2, 0], [1, 1], [1, 3]]
    assert result.weight == 38


def test_pair_capacities_with_a_default_or_by_edge():
    loads = {"b_left": 10**8, "b_right": math.inf}
    b_pair = bmatch.with_default({("Ann", "P"): 5}, math.inf)
    expected = {("Ann", "P"): 5, ("Ann", "Q"): 10**8 - 5}
    assert amounts(bmatch.solve(SCORES[:1], b_pair=b_pair, **loads)) == expected
    edges = ["Ann"] * 3, ["P", "Q", "P"], [9, 8, 9]
    assert amounts(bmatch.solve_edges(*edges, b_pair=[5, math.inf, 5], **loads)) == expected
    with pytest.raises(ValueError, match=r"different values for the pair \('Ann', 'P'\)"):
        bmatch.solve_edges(*edges, b_pair=[5, 1, 1])


def test_a_table_gives_rules_in_its_columns():
    table = SCORES.stack().rename_axis(["who", "paper"]).reset_index(name="amount")
    table = table.assign(school=table["who"].map(SCHOOLS), most=2)
    options = {"b_left": 4, "b_right": 4, "b_pair": "most", "groups_left": "school"}
    result = bmatch.solve_frame(table, "who", "paper", "amount", same_group_left=3, **options)
    frame = result.to_frame()
    assert frame.columns.tolist() == ["who", "paper", "amount", "units"]
    assert frame["units"].tolist() == [2, 2, 1, 1, 1, 1]
    again = bmatch.solve_frame(table, "who", "paper", "amount", keep=frame, **options)
    assert again.changes == ()
    table.loc[0, "school"] = "south"
    with pytest.raises(ValueError, match="puts 'Ann' in both 'south' and 'north'"):
        bmatch.solve_frame(table, "who", "paper", "amount", **options)


@pytest.mark.parametrize(
    "groups",
    [
        ["north", "north", None],
        pd.Series({"Cy": np.nan, "Di": "east", "Bo": "north", "Ann": "north"}),
        bmatch.with_default({"Ann": 7, "Bo": 7}, None),
    ],
)
def test_each_form_of_groups(groups):
    result = bmatch.solve(SCORES, b_left=2, b_right=2, groups_left=groups, same_group_left=1)
    assert result.left_loads.tolist() == [2, 0, 2]
    assert result.shape == (3, 2)


def test_each_form_of_keep_lists_the_changes():
    earlier = bmatch.solve(SCORES, force=[("Cy", "P")])
    assert (earlier.changes, earlier.stages, earlier.amounts.tolist()) == (None, (), [1, 1])
    pairs = [("Ann", "Q"), ("Cy", "P")]
    for keep in (earlier, earlier.to_frame(), pairs, iter(pairs), [(*it, 1) for it in pairs]):
        result = bmatch.solve(SCORES.drop("Ann").iloc[::-1], keep=keep)
        assert result.changes == (Change("Ann", "Q", 1, 0), Change("Bo", "Q", 0, 1))
    for keep in (SCORES.isin([8, 1]), SCORES.isin([8, 1]).to_numpy(), earlier.to_sparse()):
        assert list(amounts(bmatch.solve(SCORES, keep=keep))) == pairs
    assert len(bmatch.solve(SCORES, keep=[]).changes) == 2
    with pytest.warns(UserWarning, match=r"no pair of this problem's vertices.*\('P', 'Ann'\)"):
        bmatch.solve(SCORES, keep=[("P", "Ann")])


def test_a_lottery_goes_by_the_labels_and_gives_equal_chances():
    winners = Counter()
    for seed in range(300):
        draws = [
            amounts(bmatch.solve_ranks(dict.fromkeys(order, ("lab", "desk")), lottery=seed))
            for order in ("abc", "cab")
        ]
        assert draws[0] == draws[1]
        winners.update(who for who, what in draws[0] if what == "lab")
    assert all(70 < winners[who] < 130 for who in "abc")


def test_the_stage_of_the_weight_proves_it():
    result = bmatch.solve(SCORES, b_left=2, b_right=2, groups_left=SCHOOLS, same_group_left=1)
    [stage] = pickle.loads(pickle.dumps(result)).stages
    duals = Counter()
    for limit, value in zip(stage.limits, stage.values, strict=True):
        duals[limit] += value
    bound = sum(max(value, 0) * (1 if limit.group else 2) for limit, value in duals.items())
    for (who, paper), score in SCORES.stack().items():
        limits = Limit("left", who), Limit("right", paper), Limit("right", paper, SCHOOLS[who])
        bound += max(0, score - sum(duals[limit] for limit in limits))
    assert (stage.objective, bound, result.weight) == ("weight", 20, 20)
    stages = bmatch.solve(SCORES, keep=result, even="left", lottery=0).stages
    assert [it.objective for it in stages] == ["most-pairs", "kept", "even", "weight", "lottery"]


def test_bottlenecks_have_labels():
    options = {"b_left": 2, "b_right": 3, "min_right": {"P": 3, "Q": 0}}
    with pytest.raises(bmatch.InfeasibleError) as caught:
        bmatch.solve(SCORES, groups_left=SCHOOLS, same_group_left=1, **options)
    error = pickle.loads(pickle.dumps(caught.value))
    [bottleneck] = error.bottlenecks
    assert bottleneck.needs == {Limit("right", "P"): 3}
    assert bottleneck.capacities[Limit("right", "P", "north")] == 1
    assert (bottleneck.demand, bottleneck.supply) == (3, 2)
    assert str(error).startswith("3 needed by right vertex 'P', but only 2 allowed by")
    with pytest.raises(bmatch.InfeasibleError) as caught:
        bmatch.solve(SCORES[:2], **options)
    assert caught.value.bottlenecks == [({Limit("right", "P"): 3}, 0, {}, 2)]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"b_pair": 1.5}, "whole"),
        ({"b_pair": "any"}, "real numbers"),
        ({"b_pair": [1, 2, 3]}, "shape"),
        ({"b_pair": {"Ann": 2}}, "has the key 'Ann'"),
        ({"b_pair": {("Di", "P"): 2}}, "names 'Di'"),
        ({"b_pair": SCORES[:2]}, "no value for 'Cy'"),
        ({"b_pair": 0, "force": [("Bo", "P")]}, r"\('Bo', 'P'\) has a b_pair of 0"),
        ({"same_group_left": 1}, "needs groups_left"),
        ({"groups_left": "abc"}, "each vertex's group"),
        ({"groups_left": ["a"]}, "each of 3"),
        ({"groups_left": {"Ann": "a"}}, "no value for 'Bo' and 'Cy'"),
        ({"groups_left": SCHOOLS, "group_b_left": {"north": 1}}, "no value for 'south'"),
        ({"groups_left": SCHOOLS, "from_group_left": {"west": 1}}, "names 'west'"),
        ({"groups_left": SCHOOLS, "from_group_left": 1}, "map groups"),
        ({"groups_left": SCHOOLS, "same_group_left": [1, 2]}, "one number"),
        ({"groups_left": SCHOOLS, "group_b_left": 1, "group_min_left": 2}, "group 'north' has"),
        ({"keep": 3}, "must list pairs"),
        ({"keep": {("Ann", "P"): -1}}, "not negative"),
        ({"even": True}, "'left' or 'right'"),
        ({"lottery": True}, "seed"),
        ({"lottery": -1}, "from 0"),
        ({"lottery": 1, "algorithm": "greedy"}, "lottery"),
    ],
)
def test_a_bad_rule_is_refused(options, words):
    with pytest.raises((TypeError, ValueError), match=words):
        bmatch.solve(SCORES, **options)


def test_a_lottery_needs_labels_that_differ():
    with pytest.raises(ValueError, match="several vertices have 'P'"):
        bmatch.solve(SCORES.set_axis(["P", "P"], axis=1), lottery=1)
