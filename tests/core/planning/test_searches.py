"""Past the reach of brute force, the exact searches check one another."""

from dataclasses import replace
from itertools import islice

import pytest

from placement_core.jobs import Pause, run
from placement_core.model.rules import Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.planning import layers, pairs, plan, prefixes
from placement_core.result import evaluation_of
from placement_core.search.lp.model import Model, Solution
from tests.core.planning.floors import SEARCHES, allowed, moves, shop, use_search


def summary(scenario, max_moves):
    result = run(plan(scenario, max_moves=max_moves, all_optima=True))
    return result.status, result.turnover, result.worst_laps_bound, result.optima


@pytest.mark.parametrize("objective", ["turnover", "max_laps"])
@pytest.mark.parametrize("max_moves", [None, 5])
@pytest.mark.parametrize("rules", [0, 3, 5])
def test_the_searches_agree_on_ten_machines(monkeypatch, objective, max_moves, rules):
    scenario = replace(shop(10, seed=rules + (max_moves or 0), rules=rules), objective=objective)
    by_subsets = summary(scenario, max_moves)
    for name in SEARCHES[1:] if max_moves else SEARCHES[-1:]:
        with monkeypatch.context() as patch:
            use_search(patch, name)
            assert summary(scenario, max_moves) == by_subsets


def test_a_load_of_one_part_in_ten_to_the_twenty_decides_between_ties(each_search):
    scenario = shop(7, seed=3, rules=3)
    heavy = [Product(p.name, p.route, "1e15") for p in scenario.products[:5]]
    light = [Product(p.name, p.route, "1e-5", p.quantity) for p in scenario.products[5:]]
    scenario = replace(scenario, products=heavy + light)
    result = run(plan(scenario))
    assert (result.status, (0, result.turnover)) == ("optimal", min(allowed(scenario).values()))


def test_the_answer_stays_exact_when_highs_fails_on_every_solve(monkeypatch):
    def fail(model):
        yield Pause.WORKING
        middle = [(low + up) / 2 for low, up in zip(model.lower, model.upper, strict=True)]
        return Solution(-float("inf"), middle, [0.0] * len(model.rows), [0] * len(model.rows))

    monkeypatch.setattr(prefixes, "MOST_MACHINES", 0)
    monkeypatch.setattr(Model, "solve", fail)
    scenario = shop(4, seed=1, rules=1)
    result = run(plan(scenario))
    assert (result.status, (0, result.turnover)) == ("optimal", min(allowed(scenario).values()))


def test_twelve_machines_need_no_highs(monkeypatch):
    monkeypatch.delattr(Model, "solve")
    scenario = replace(shop(12, seed=1, rules=5), objective="max_laps")
    assert run(plan(scenario, max_moves=9, all_optima=True)).optima_complete


@pytest.mark.parametrize("max_moves", [None, 20])
def test_a_floor_too_large_to_prove_still_gets_better_layouts(monkeypatch, max_moves):
    monkeypatch.setattr(pairs, "MOST_PAIRS", 10)
    monkeypatch.setattr(layers, "MOST_MACHINES", 10)
    scenario = shop(40, seed=2, products=60, rules=5)
    steps = islice(plan(scenario, max_moves=max_moves), 170)
    first, *_, last = (step for step in steps if not isinstance(step, Pause))
    assert last.status == "feasible"
    assert last.lower_bound < last.turnover < first.turnover
    assert not evaluation_of(scenario, scenario.indices(last.order)).broken_rules
    assert moves(scenario, last.order) <= (max_moves or 40)


def test_the_same_seed_gives_the_same_layout():
    scenario = shop(20, seed=4, rules=5)
    assert run(plan(scenario, seed=7)) == run(plan(scenario, seed=7))


def test_a_limit_on_moves_that_costs_nothing_is_proved_in_few_steps():
    light = Product("Shaft", [9, 5, 11, 14, 7, 16, 5, 1, 10, 13], "0.009")
    heavy = Product("Frame", [4, 6, 2, 7, 9, 5], 10**6)
    scenario = Scenario([light, heavy], range(17), rules=[Pin("16", 14)], objective="max_laps")
    steps = islice(plan(scenario, max_moves=16), 1000)
    *_, last = (step for step in steps if not isinstance(step, Pause))
    assert (last.status, last.turnover) == ("optimal", run(plan(scenario)).turnover)
