"""The engines past the reach of brute force, and when things go wrong."""

from dataclasses import replace
from itertools import islice

import pytest

from placement_core.jobs import Pause, run
from placement_core.model.rules import Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.planning import plan
from placement_core.result import evaluation_of
from placement_core.search.engines import subsets
from placement_core.search.lp import pairs
from placement_core.search.lp.model import Model, Solution
from tests.core.planning.floors import SEARCHES, allowed, moves, shop, use_search
from tests.subset_oracle import least_turnover


@pytest.mark.parametrize(
    ("size", "rules", "max_moves", "searches"),
    [
        (17, 4, None, ["subsets", "pairs"]),
        (16, 0, 4, ["subsets", "exchanges"]),
        (15, 3, 7, ["subsets", "exchanges"]),
        (14, 4, 12, ["subsets", "pairs"]),
    ],
)
def test_each_engine_agrees_with_a_table_of_every_subset(size, rules, max_moves, searches):
    scenario = shop(size, seed=size, products=size, rules=rules)
    least = least_turnover(scenario, max_moves)
    for name in [None, *searches]:
        with pytest.MonkeyPatch.context() as patch:
            if name:
                use_search(patch, name)
            result = run(plan(scenario, max_moves=max_moves))
        assert (result.status, result.turnover) == ("optimal", least)


@pytest.mark.parametrize(("size", "rules", "max_moves"), [(13, 0, 11), (13, 3, 6), (15, 2, None)])
def test_the_worst_laps_agree_with_a_table_of_every_subset(size, rules, max_moves):
    short = shop(size, seed=size, products=40, steps=2, rules=rules)
    long = [Product(f"L{p.name}", p.route, 1, 0) for p in shop(size, 1, 2, steps=12).products]
    scenario = replace(short, products=[*short.products, *long], objective="max_laps")
    result = run(plan(scenario, max_moves=max_moves))
    worst = result.worst_laps_bound
    assert (result.status, result.turnover) == (
        "optimal",
        least_turnover(scenario, max_moves, worst),
    )
    assert least_turnover(scenario, max_moves, worst - 1) is None


@pytest.mark.parametrize("objective", ["turnover", "max_laps"])
@pytest.mark.parametrize(("rules", "max_moves"), [(0, 5), (3, None), (5, 5)])
def test_the_engines_list_the_same_ties_on_ten_machines(objective, rules, max_moves):
    scenario = replace(shop(10, seed=rules + (max_moves or 0), rules=rules), objective=objective)
    results = []
    for name in SEARCHES:
        with pytest.MonkeyPatch.context() as patch:
            use_search(patch, name)
            results.append(run(plan(scenario, max_moves=max_moves, all_optima=True)))
    assert results[0].optima_complete
    assert results == results[:1] * len(SEARCHES)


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

    use_search(monkeypatch, "pairs")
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
    monkeypatch.setattr(subsets, "_MOST_MACHINES_ON_A_BUDGET", 10)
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
