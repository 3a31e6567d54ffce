from dataclasses import replace

from hypothesis import given, settings

from placement_core.costs.relocation import moves_to
from placement_core.jobs import run
from placement_core.planning.curve import saving_curve
from placement_core.planning.rule_costs import rule_costs
from tests.core.planning.floors import LIMITS, allowed, floors, moves


def rank(outcome):
    return outcome.worst_laps or 0, outcome.turnover


@settings(max_examples=40)
@given(floors())
def test_every_point_is_true_and_ends_as_the_optimum_for_its_limit(each_search, scenario):
    ranks, curves = allowed(scenario), []
    best = [
        min((ranks[order] for order in ranks if moves(scenario, order) <= limit), default=None)
        for limit in range(len(scenario.machines) + 1)
    ]
    last = run(saving_curve(scenario), on_answer=curves.append)
    assert last.is_complete
    assert list(last.points) == list(range(best.index(best[-1]) + 1))
    for curve in curves:
        for limit, point in curve.points.items():
            assert point.status != "infeasible" or best[limit] is None
            if point.order:
                assert moves(scenario, point.order) <= limit
                assert ranks[point.order] == rank(point)
                assert point.lower_bound <= best[limit][1]
                assert point.status != "optimal" or rank(point) == best[limit]


def test_the_curve_can_be_cut_short(paper):
    curve = run(saving_curve(paper, up_to=3))
    assert curve.is_complete
    assert [point.turnover for point in curve.points.values()] == [334, 334, 322, 309]


@given(floors())
def test_the_moves_lead_from_today_to_the_layout(scenario):
    floor = list(scenario.today)
    listed = moves_to(scenario, scenario.machines)
    for machine, source, target in listed:
        assert scenario.today[source - 1] == machine
        floor[target - 1] = machine
    assert tuple(floor) == scenario.machines
    assert len(listed) == moves(scenario, floor)


@settings(max_examples=30)
@given(floors(), LIMITS)
def test_rule_costs_are_the_optima_with_rules_dropped(each_search, scenario, max_moves):
    if not (ranks := allowed(scenario, max_moves)):
        return
    costs = run(rule_costs(scenario, scenario.indices(min(ranks)), max_moves=max_moves))
    rules = scenario.rules
    variants = [(), *(rules[:at] + rules[at + 1 :] for at in range(len(rules)))]
    for outcome, kept in zip((costs.free, *costs.without), variants, strict=True):
        assert outcome.status == "optimal"
        assert rank(outcome) == min(allowed(replace(scenario, rules=kept), max_moves).values())
