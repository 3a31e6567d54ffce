"""Every track, with and without lengths, copies, rules and money, against the brute force."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from placement_core import Product, Scenario, evaluate, solve
from placement_core.jobs import finish, run
from placement_core.model.floor import TRACKS
from placement_core.planning import plan
from placement_core.planning.backflow import backflow
from placement_core.planning.curve import saving_curve
from placement_core.planning.ranges import quantity_ranges
from tests import track_oracle as oracle
from tests.core.planning.floors import LIMITS
from tests.core.planning.shops import shops


def near(exact):
    """A figure that has no end is rounded to 15 digits."""
    return pytest.approx(float(exact), rel=1e-14, abs=0)


@given(shops(most_units=8), st.integers())
def test_a_layout_is_priced_as_the_walk_finds(scenario, seed):
    random = Random(seed)
    order = list(scenario.stock[: random.randint(len(scenario.machines), len(scenario.stock))])
    random.shuffle(order)
    layout, walked = evaluate(scenario, order), oracle.walk(scenario, order)
    assert (layout.turnover, layout.distance) == (walked.turnover, walked.distance)
    assert list(layout.trips.values()) == walked.trips
    assert list(layout.laps.values()) == walked.laps
    assert float(layout.turnover_kg_m) == near(walked.metres)
    assert float(layout.total_cost) == near(walked.total_cost)
    assert sorted(move.machine for move in layout.relocation.moves) == sorted(walked.moved)
    found = finish(backflow(scenario, scenario.indices(order)))
    assert found.returns + sum(step.cost for step in found.steps) == walked.turnover


@pytest.mark.parametrize("track", TRACKS)
@given(data=st.data(), max_moves=LIMITS)
def test_every_answer_is_true_and_the_last_is_the_optimum(track, data, max_moves):
    scenario, answers = data.draw(shops(track=track)), []
    layouts = oracle.allowed(scenario, max_moves)
    last = run(plan(scenario, max_moves=max_moves), on_answer=answers.append)
    assert last.status == ("optimal" if layouts else "infeasible")
    best = min((oracle.rank(scenario, walked) for walked in layouts.values()), default=None)
    for answer in answers if layouts else ():
        assert Fraction(answer.bound) <= best[1] * (1 + Fraction(1, 10**14))
        assert answer.turnover == layouts[answer.order].turnover >= answer.lower_bound
        if answer.status == "optimal":
            assert oracle.rank(scenario, layouts[answer.order]) == best
            assert answer.bound == answer.value


@given(shops(), LIMITS)
def test_all_optima_are_listed_with_mirror_images_and_turns_as_one(scenario, max_moves):
    layouts = oracle.allowed(scenario, max_moves)
    best = oracle.least(scenario, max_moves)
    optima = {order for order, walked in layouts.items() if oracle.rank(scenario, walked) == best}
    result = solve(scenario, max_moves=max_moves, all_optima=True)
    families = [_images(scenario, order) & optima for order in result.optima]
    assert result.optima_complete
    assert sorted(order for family in families for order in family) == sorted(optima)
    moves = [len(layouts[order].moved) for order in result.optima]
    assert moves == sorted(min(len(layouts[order].moved) for order in each) for each in families)


def _images(scenario, order):
    is_ring, has_store = scenario.track in ("loop", "two_way"), scenario.has_store
    if scenario.objective == "cost" or (scenario.track, scenario.objective) == ("loop", "turnover"):
        return {order}
    is_mirrored = scenario.track == "two_way" or not (is_ring or has_store)
    turns = range(len(order) if is_ring and not has_store else 1)
    return {way[t:] + way[:t] for way in [order, order[::-1]][: 1 + is_mirrored] for t in turns}


@given(shops())
def test_the_curve_has_the_optimum_for_every_limit(scenario):
    curve, layouts = run(saving_curve(scenario)), oracle.allowed(scenario)
    assert curve.is_complete
    for limit, point in curve.points.items():
        ranks = [oracle.rank(scenario, w) for w in layouts.values() if len(w.moved) <= limit]
        assert point.status == ("optimal" if ranks else "infeasible")
        if ranks:
            assert len(layouts[point.order].moved) <= limit
            assert oracle.rank(scenario, layouts[point.order]) == min(ranks)
            assert float(point.value) == near(min(ranks)[1])


@given(shops(most_units=4, rules=0).filter(lambda scenario: scenario.products))
def test_a_layout_is_best_to_the_ends_of_a_range_and_no_further(scenario):
    answer = run(quantity_ranges(scenario))

    def is_best(index, quantity):
        products = list(scenario.products)
        products[index] = replace(products[index], quantity=quantity)
        changed = replace(scenario, products=products)
        return oracle.rank(changed, oracle.walk(changed, answer.layout.order)) == oracle.least(
            changed
        )

    for found in answer.ranges[:2]:
        low, high = found.ends(6)
        assert is_best(found.product, low)
        assert is_best(found.product, 10**6 if high is None else high)
        assert not found.below or not is_best(found.product, low * 999 / 1000)
        assert not found.above or not is_best(
            found.product, high * 1001 / 1000 + type(high)("1e-3")
        )


@pytest.mark.parametrize("route", ["ABA", "AABA", "BAB", "ABAB", "AA"])
def test_a_copy_twice_in_a_row_and_at_either_end_of_a_route(route):
    for track in TRACKS:
        products = [Product("P", [*route]), Product("Q", [*"BCA"], 2)]
        scenario = Scenario(products, copies={"A": 2}, track=track)
        for order, walked in oracle.allowed(scenario).items():
            assert evaluate(scenario, order).turnover == walked.turnover
        assert (0, solve(scenario).turnover) == oracle.least(scenario)


def test_ten_kilograms_a_third_of_the_way_round_is_300_kg_m():
    scenario = Scenario(flows=[[0, 10, 0], [0, 0, 0], [0, 0, 0]], loop_length=90)
    layout = evaluate(scenario)
    assert (layout.turnover, layout.distance, layout.turnover_kg_m) == (0, 10, 300)


@pytest.mark.parametrize("track", ["two_way", "row", "line"])
def test_the_very_first_answer_on_a_long_track_has_a_bound(track):
    random, machines = Random(1), [f"M{number}" for number in range(300)]
    products = [Product(f"P{number}", random.sample(machines, 10)) for number in range(200)]
    steps = plan(Scenario(products, track=track))
    first = next(step for step in steps if getattr(step, "order", None))
    steps.close()
    assert 200 * 9 <= first.lower_bound < first.value
