from fractions import Fraction

import pytest
from hypothesis import given, settings

from placement_core.jobs import run
from placement_core.model.messages import InputError
from placement_core.model.scenario import Product, Scenario
from placement_core.planning.ranges import quantity_ranges
from tests.core.planning.floors import LIMITS, allowed, floors, shop
from tests.oracle import walk


def check_against_every_layout(scenario, max_moves):
    ranks = allowed(scenario, max_moves)
    answer = run(quantity_ranges(scenario, max_moves=max_moves))
    assert answer.is_complete
    if not ranks:
        assert (answer.layout.status, answer.ranges) == ("infeasible", ())
        return
    worst, least = ranks[answer.layout.order]
    assert (worst, least) == min(ranks.values())
    assert sorted(found.product for found in answer.ranges) == list(range(len(scenario.products)))
    laps = {order: counts for order, _, counts in walk(scenario)}
    rivals = {order: turnover for order, (most, turnover) in ranks.items() if most == worst}
    for found in answer.ranges:
        product, own = scenario.products[found.product], laps[answer.layout.order][found.product]
        ends = {1: [], -1: []}
        for order, turnover in rivals.items():
            if fewer := own - laps[order][found.product]:
                change = (turnover - least) / (fewer * Fraction(product.weight))
                ends[1 if fewer > 0 else -1].append(
                    (Fraction(product.quantity) + change, fewer, order)
                )
        assert found.high == min((at for at, _, _ in ends[1]), default=None)
        assert found.low == max([0, *(at for at, _, _ in ends[-1])])
        # Of those that cross at an end, the steepest is the best just past it.
        for end, heir, side in ((found.high, found.above, 1), (found.low or None, found.below, -1)):
            slopes = {order: side * fewer for at, fewer, order in ends[side] if at == end}
            assert slopes.get(heir) == max(slopes.values(), default=None)
            assert (heir is None) == (end is None)


@settings(max_examples=40)
@given(floors(), LIMITS)
def test_ranges_end_where_the_first_rival_takes_over(each_search, scenario, max_moves):
    check_against_every_layout(scenario, max_moves)


@pytest.mark.parametrize("rules", [0, 3])
def test_ranges_are_exact_among_many_rivals(each_search, rules):
    check_against_every_layout(shop(7, seed=rules, products=8, rules=rules), None)


def test_a_weightless_product_may_have_any_quantity():
    scenario = Scenario([Product("Shaft", list("AB")), Product("Label", list("BA"), weight=0)])
    label = run(quantity_ranges(scenario, products=[1])).ranges[0]
    assert (label.low, label.high, label.below, label.above) == (0, None, None, None)


def test_shown_ends_lie_within_the_range(paper):
    found = run(quantity_ranges(paper, products=[4])).ranges[0]
    assert (found.low, str(found.ends(4)[0])) == (Fraction(65, 3), "21.67")


def test_shown_ends_never_leave_out_todays_quantity():
    there, back = (Product(route, list(route), 1, "1234.5678") for route in ("AB", "BA"))
    ends = [found.ends(6) for found in run(quantity_ranges(Scenario([there, back]))).ranges]
    assert ends == [(there.quantity, None), (0, back.quantity)]


def test_a_matrix_has_no_quantities():
    with pytest.raises(InputError, match="no products"):
        run(quantity_ranges(Scenario.from_matrix([[0, 1], [2, 0]])))
