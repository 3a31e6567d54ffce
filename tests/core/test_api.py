import pickle
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given

from placement_core import InputError, Product, Scenario, evaluate, read, solve
from tests.oracle import optima
from tests.strategies import scenarios

METHODS = pytest.mark.parametrize("method", ["auto", "paper"])


@METHODS
@given(scenario=scenarios())
def test_both_methods_prove_what_brute_force_finds(method, scenario):
    least, orders = optima(scenario)
    best = solve(scenario, method=method)
    assert (best.status, best.turnover, best.lower_bound) == ("optimal", least, least)
    assert best.order in orders
    assert best.laps == evaluate(scenario, best.order).laps


@METHODS
@pytest.mark.parametrize(
    ("products", "turnover"),
    [
        pytest.param([("A", 2, 3)], "6", id="one machine"),
        pytest.param([("ABC", 1, 1), ("AC", 2, 2)], "5", id="no backward flow"),
        pytest.param([("ABA", 5, 0)], "0", id="zero quantity"),
        pytest.param([("AABB", 1, 1)], "1", id="twice in a row"),
        pytest.param(
            [("AB", 10**6, 1), ("BA", 10**6, 1), ("BA", "0.001", 1)], "3000000.001", id="far apart"
        ),
    ],
)
def test_edge_cases_are_exact(method, products, turnover):
    scenario = Scenario(
        Product(str(number), list(route), weight, quantity)
        for number, (route, weight, quantity) in enumerate(products)
    )
    best = solve(scenario, method=method)
    assert (best.status, best.turnover) == ("optimal", Decimal(turnover))


def test_numpy_arrays_go_in_and_out():
    matrix = np.random.default_rng(1).integers(0, 50, (7, 7))
    scenario = Scenario.from_matrix(matrix)
    best = solve(scenario)
    order = best.permutation
    assert np.tril(matrix[np.ix_(order, order)], -1).sum() == best.turnover
    assert evaluate(scenario, order).order == best.order
    np.testing.assert_array_equal(scenario.to_matrix(), matrix - np.diag(matrix.diagonal()))


def test_whole_numbers_that_name_the_machines_are_names(paper):
    assert evaluate(paper, [3, 1, 4, 5, 2]).turnover == 307


def test_progress_only_improves_and_a_limit_leaves_a_true_bound():
    scenario = Scenario.from_matrix(np.random.default_rng(2).integers(0, 100, (70, 70)))
    seen = []
    best = solve(scenario, time_limit=0.3, on_progress=seen.append)
    assert best.status == "feasible"
    assert best.lower_bound < best.turnover == evaluate(scenario, best.order).turnover
    assert [step.turnover for step in seen] == sorted((s.turnover for s in seen), reverse=True)
    assert [step.lower_bound for step in seen] == sorted(step.lower_bound for step in seen)
    assert seen[-1] == best


@pytest.mark.parametrize(
    "options",
    [
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"max_moves": -1},
        {"method": "magic"},
        {"seed": None},
        {"method": "paper", "max_moves": 2},
        {"start": ["1", "2"]},
    ],
)
def test_an_unusable_option_is_refused(paper, options):
    with pytest.raises(InputError):
        solve(paper, **options)


def test_results_and_errors_cross_between_processes(paper):
    assert pickle.loads(pickle.dumps(solve(paper))) == solve(paper)
    with pytest.raises(InputError) as caught:
        evaluate(paper, ["9"])
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize("name", ["paper", "gearbox-cell", "furniture-shop", "circuit-board-plant"])
def test_an_example_is_the_same_problem_in_both_languages(name):
    english, russian = read(f"examples/{name}.json"), read(f"examples/ru/{name}.json")
    np.testing.assert_array_equal(english.to_matrix(), russian.to_matrix())
    assert evaluate(english).turnover == evaluate(russian).turnover
