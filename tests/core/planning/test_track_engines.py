"""Each engine for the other tracks on its own, against the brute force and against each other."""

from dataclasses import replace
from itertools import islice
from random import Random

import pytest
from hypothesis import given

from placement_core import Product, Scenario, solve
from placement_core.costs.row import Row
from placement_core.jobs import Meter, Pause, finish, run
from placement_core.planning import plan
from placement_core.planning.posing import Shop
from placement_core.search import portfolio
from placement_core.search.engines import diameters, enumeration, first_layout, subsets
from placement_core.search.engines.row_bound.betweenness import Betweenness
from tests import track_oracle as oracle
from tests.core.planning.floors import LIMITS, shop
from tests.core.planning.shops import random_shop, shops


def by_engine(engine, scenario, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(portfolio, "ENGINES", [first_layout, engine])
        return run(plan(scenario, **options))


@given(shops(5, track="two_way", copies=0).filter(lambda s: len(s.machines) > 3), LIMITS)
def test_diameters_alone_prove_a_two_way_loop(scenario, max_moves):
    result, least = (
        by_engine(diameters, scenario, max_moves=max_moves),
        oracle.least(scenario, max_moves),
    )
    assert result.status == ("optimal" if least else "infeasible")
    assert not least or oracle.rank(scenario, oracle.walk(scenario, result.order)) == least


@pytest.mark.parametrize(
    ("track", "engine"), [("two_way", diameters), ("row", subsets), ("line", subsets)]
)
def test_the_engines_list_the_same_optima_as_enumeration(monkeypatch, track, engine):
    for seed in range(12):
        scenario = random_shop(seed, 6 + seed % 2, track=track, copies=0)
        own = by_engine(engine, scenario, all_optima=True)
        with monkeypatch.context() as patch:
            patch.setattr(Row, "is_over_prefixes", False)
            plain = by_engine(enumeration, scenario, all_optima=True)
        assert (own.status, own.value, own.optima) == (plain.status, plain.value, plain.optima)


@pytest.mark.parametrize("track", ["row", "line"])
def test_the_semidefinite_bound_is_true_and_close(track):
    for seed in range(12):
        scenario = random_shop(seed, 9, track=track, copies=0, objective="distance", rules=0)
        if seed % 3 == 0 and scenario.products:
            heavy = Product("Heavy", scenario.machines[:3], "1e28")
            scenario = replace(scenario, products=[*scenario.products, heavy])
        row, best = Shop(scenario).haul, scenario.indices(solve(scenario).order)
        relaxation = Betweenness(row, Meter())
        finish(relaxation.start(range(9), Random(seed)))
        for _ in range(3):
            assert (bound := finish(relaxation.bound())) <= row.price(best)
            for _ in range(15):
                finish(relaxation.improve())
        assert 100 * bound >= (85 if seed % 3 else 50) * row.price(best)


@pytest.mark.parametrize("track", ["two_way", "row", "line"])
def test_a_floor_too_large_to_prove_gets_a_better_layout_and_a_real_bound(track):
    scenario = replace(shop(24, seed=2, products=30), track=track)
    first, *_, last = (s for s in islice(plan(scenario), 80) if not isinstance(s, Pause))
    assert last.status == "feasible"
    assert 100 * last.bound > (33 if track == "two_way" else 85) * last.turnover
    assert last.bound < last.turnover < first.turnover


def test_a_row_with_no_flow_at_all_is_proved_at_once():
    result = solve(Scenario(flows=[[0] * 25] * 25, track="row"))
    assert (result.status, result.turnover) == ("optimal", 0)
