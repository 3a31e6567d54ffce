from itertools import islice, pairwise

import pytest
from hypothesis import given

from placement_core.jobs import run
from placement_core.search.engines.ordering import cycle_cuts
from placement_core.search.incumbent import Standing
from tests import oracle
from tests.core.search.problems import LOADS, cost_of, least_cost, ordering, tournament
from tests.strategies import scenarios


@given(scenario=scenarios(most_machines=7))
def test_the_proved_order_is_one_of_the_brute_force_optima(probe, scenario):
    flows = scenario.integer_flows
    order, cost, bound = probe("standings", flows.between)[-1]
    least, optima = oracle.optima(scenario)
    assert cost == bound
    assert flows.decimal(flows.returns + bound) == least
    assert scenario.names(order) in optima


@pytest.mark.parametrize("loads", LOADS)
@pytest.mark.parametrize("density", [0.3, 1.0])
def test_subsets_find_the_least_cost(loads, density):
    for seed in range(6):
        matrix = tournament(11, loads, seed, density)
        order, cost, bound, *_ = run(ordering(matrix))
        assert cost_of(matrix, order) == cost == bound == least_cost(matrix)


@pytest.mark.parametrize("loads", LOADS)
def test_every_standing_is_true_and_better_than_the_last(probe, loads):
    matrix = tournament(24, loads, seed=1, density=0.7)
    standings = probe("standings", matrix)
    assert all(cost == cost_of(matrix, order) for order, cost, _ in standings)
    for (_, cost, bound), (_, next_cost, next_bound) in pairwise(standings):
        assert bound <= next_bound <= next_cost <= cost
        assert next_cost - next_bound < cost - bound
    assert standings[-1][1] == standings[-1][2]


def test_the_same_seed_takes_the_same_path(probe):
    matrix = tournament(26, "units", seed=2, density=0.5)
    assert probe("standings", matrix, 5) == probe("standings", matrix, 5)


def test_every_seed_proves_the_same_cost():
    matrix = tournament(26, "hundreds", seed=3)
    assert len({run(ordering(matrix, seed=seed)).bound for seed in range(4)}) == 1


def test_the_start_comes_first_and_stays_if_it_is_optimal():
    matrix = tournament(22, "units", seed=4, density=0.3)
    optimum = run(ordering(matrix, seed=1))
    job = ordering(matrix, seed=2, start=optimum.order)
    assert next(job)[:2] == optimum[:2]
    assert run(job) == optimum


@pytest.mark.parametrize("size", [0, 1, 5])
def test_flows_on_the_diagonal_cost_nothing(size):
    matrix = [[7 * (tail == head) for head in range(size)] for tail in range(size)]
    assert run(ordering(matrix)) == Standing(tuple(range(size)), 0, 0)


def test_a_chain_of_cells_costs_the_sum_of_its_cells():
    cells = [tournament(9, "hundreds", seed) for seed in range(12)]
    matrix = [
        [
            cells[tail // 9][tail % 9][head % 9] if tail // 9 == head // 9 else int(tail > head)
            for head in range(108)
        ]
        for tail in range(108)
    ]
    order, _, bound, *_ = run(ordering(matrix))
    assert cost_of(matrix, order) == bound == sum(map(least_cost, cells))


def test_only_problems_past_classroom_size_wait_for_highs(in_pyodide):
    assert in_pyodide("requests_for_highs", tournament(16, "units", seed=0)) == 0
    assert in_pyodide("requests_for_highs", tournament(24, "hundreds", seed=0)) == 2


@pytest.mark.parametrize("most_rows", [10, 150])
def test_the_search_goes_on_and_claims_no_proof_when_the_lp_is_too_large(monkeypatch, most_rows):
    matrix = tournament(26, "hundreds", seed=3)
    least = run(ordering(matrix)).cost
    monkeypatch.setattr(cycle_cuts, "MOST_ROWS", most_rows)
    steps = list(islice(ordering(matrix), 1000))
    last = [step for step in steps if isinstance(step, Standing)][-1]
    assert len(steps) == 1000
    assert last.bound < last.cost == least
