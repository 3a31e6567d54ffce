"""The engines for a limit on moves in a large shop, at sizes where the optimum is known."""

from itertools import islice
from random import Random

import pytest

from placement_core.jobs import Meter, finish, run
from placement_core.planning import plan
from placement_core.planning.posing import Shop
from placement_core.search.engines import move_cycles, subsets, swap_annealing
from placement_core.search.engines.subsets import outlook
from placement_core.search.engines.swap_annealing.swap_table import SwapTable
from placement_core.search.incumbent import Incumbent
from tests.core.planning.floors import shop, use_search
from tests.subset_oracle import least_turnover


def posed(scenario):
    posing = Shop(scenario)
    finish(posing.haul.prepare(Meter()))
    return posing


def test_the_table_of_swaps_follows_the_price():
    cost, random, today = posed(shop(12, seed=1)).haul, Random(0), tuple(range(12))
    table = SwapTable(cost, random.sample(today, 12), today)
    for _ in range(200):
        site, other = random.sample(today, 2)
        changes = {to: cost.swap_change(table.order, site, to) for to in today if to != site}
        within = [to for to, change in changes.items() if change <= 5 * (table.order[to] != to)]
        assert table.swaps_within(site, 5, 0) == within
        table.swap(site, other)
        assert table.price == cost.price(table.order)
        assert sorted(table.moved) == [at for at in today if table.order[at] != at]


@pytest.mark.parametrize(("rules", "most"), [(0, 4), (0, 9), (2, 7)])
def test_annealing_by_swaps_reaches_the_optimum_and_keeps_the_rules(rules, most):
    scenario = shop(13, seed=most, rules=rules)
    posing = posed(scenario)
    problem, best = posing.problem(most), Incumbent(posing.today, 10**9, is_found=False)
    steps = plan(scenario, max_moves=most)
    problem.offer(scenario.indices(run(steps, time_limit=0).order), best)
    list(islice(swap_annealing.bid(problem).work(best, Random(0), Meter()), 25))
    assert problem.keeps(best.order)
    assert best.cost == problem.cost.price(best.order)
    # Neighbours that must stay together cannot move by single swaps.
    assert 100 * best.cost <= (105 if rules else 100) * least_turnover(scenario, most)


def test_the_cycles_bound_uses_the_limit_and_holds_for_every_other(monkeypatch):
    monkeypatch.setattr(move_cycles, "_FEWEST_MACHINES", 1)
    for seed in range(3):
        scenario = shop(11, seed)
        posing, free = posed(scenario), least_turnover(scenario, None)
        for most in 2, 9, 8, 0, 5:
            best = Incumbent(posing.today, 10**9, is_found=False)
            finish(move_cycles.bid(posing.problem(most)).work(best, Random(0), Meter()))
            assert (free if most < 3 else 0) < best.bound <= least_turnover(scenario, most)


@pytest.mark.parametrize(("seed", "rules", "most"), [(0, 0, 5), (1, 0, 9), (2, 3, 8)])
def test_the_outlook_of_the_busy_machines_loses_no_optimum(monkeypatch, seed, rules, most):
    scenario = shop(13, seed, rules=rules)
    expected = run(plan(scenario, max_moves=most, all_optima=True))
    use_search(monkeypatch, "beam")
    monkeypatch.setattr(outlook, "BUSY", 8)
    monkeypatch.setattr(subsets, "WIDTHS", (1, 2, 50_000))
    result = run(plan(scenario, max_moves=most, all_optima=True))
    assert result.turnover == least_turnover(scenario, most)
    assert (result.optima_complete, result.optima) == (True, expected.optima)
