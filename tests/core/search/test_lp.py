from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from placement_core.jobs import Meter, finish
from placement_core.search.lp import model as lp
from placement_core.search.lp.duality import UNIT, Row, refutation, safe_bound
from placement_core.search.lp.native import NativeAdapter

small = st.integers(-3, 3)
limits = st.none() | small
rows = st.builds(Row, st.just(range(4)), st.lists(small, min_size=4, max_size=4), limits, limits)


def holds(row, point):
    value = sum(factor * point[column] for column, factor in row.terms())
    return (row.lower is None or value >= row.lower) and (row.upper is None or value <= row.upper)


def test_a_model_follows_every_kind_of_change(probe):
    story = [
        (["add_rows", []], [0, [0, 0, 0]]),
        (["add_rows", [[[0, 1], None, 1], [[1, 2], [2, -1], None, 0]]], [3, [1, 0, 0]]),
        (["set_bounds", [[0, [0, 0]]]], None),
        (["delete_rows", [1]], [5, [0, 1, 0]]),
        (["set_costs", [3, 5, -4]], [1, [0, 1, 1]]),
        (["add_columns", [1], [2], [9]], [3, [0, 1, 1, 2]]),
        (["add_rows", [[[3], [2], 5, 5]]], [4, [0, 1, 1, 2.5]]),
        (["add_rows", [[[], None, 1]]], None),
    ]
    changes, answers = zip(*story, strict=True)
    assert probe("linear_program", [3, 5, 4], changes) == list(answers)


@pytest.mark.parametrize("large", [10**9, 10**17, 10**40, 10**400])
def test_the_bound_is_exact_to_the_last_digit_of_huge_costs(probe, large):
    costs = [large + 2, large + 1, large + 3, 7, 5]
    cover = [[[0, 1, 2], None, 1], [[3, 4], None, 1]]
    answers = probe("linear_program", costs, [["add_rows", cover], ["set_bounds", [[1, [0, 0]]]]])
    assert answers == [[large + 6, [0, 1, 0, 0, 1]], [large + 7, [1, 0, 0, 0, 1]]]


@given(st.lists(small, min_size=4, max_size=4), st.lists(st.tuples(rows, st.floats(-4, 4))), small)
def test_any_duals_give_a_true_bound_and_settle_only_true_columns(costs, weighted, cutoff):
    chosen = [row for row, _ in weighted[:3]]
    duals = [int(dual * UNIT) for _, dual in weighted[:3]]
    bound = safe_bound(costs, [0] * 4, [1] * 4, chosen, duals)
    for point in product([0, 1], repeat=4):
        if all(holds(row, point) for row in chosen):
            cost = sum(map(int.__mul__, costs, point))
            assert bound.value <= cost
            assert cost >= cutoff or all(point[at] == high for at, high in bound.settled(cutoff))
            assert not refutation([0] * 4, [1] * 4, chosen, duals)


@pytest.mark.parametrize("large", [0, 10**40])
def test_the_scales_of_rows_show_in_no_answer(large):
    with finish(lp.open_model(Meter(), [large + 3, large + 5, 4])) as model:
        model.add_rows([Row([2], upper=1), Row([0, 1], lower=1)], [4, 1 / 64])
        model.add_rows([Row([0, 2], [-1, 2], lower=1)], [8])
        model.delete_rows([0])
        solution = finish(model.solve())
        assert solution.row_values == pytest.approx([1, 1])
        assert model.bound(solution).value == large + 7
        model.add_rows([Row([1, 2], upper=0)], [1 / 2])
        assert finish(model.solve()) is None


def test_a_long_solve_pauses_and_ends_at_the_same_optimum(monkeypatch):
    monkeypatch.setattr(lp, "_SLICE", 1)
    with finish(lp.open_model(Meter(), [1] * 401)) as model:
        model.add_rows([Row([at, (at + 1) % 401], lower=1) for at in range(401)])
        assert len(list(model.solve())) > 3
        assert model.bound(finish(model.solve())).value == 201


@pytest.mark.parametrize("status", [4, 8])
def test_a_failure_or_a_false_claim_of_highs_gives_a_weak_bound_not_a_wrong_one(
    monkeypatch, status
):
    monkeypatch.setattr(NativeAdapter, "run", lambda _: (status, 0))
    with finish(lp.open_model(Meter(), [3, -5])) as model:
        model.add_rows([Row([0], lower=1)])
        assert model.bound(finish(model.solve())).value == -5
