from collections import Counter
from fractions import Fraction

from hypothesis import given

from placement_core.jobs import finish
from placement_core.model.scenario import Scenario
from placement_core.planning.backflow import backflow
from tests.oracle import walk
from tests.strategies import scenarios


@given(scenarios())
def test_the_backward_steps_account_for_every_lap_but_the_last(scenario):
    order, turnover, laps = walk(scenario)[-1]
    found = finish(backflow(scenario, scenario.indices(order)))
    costs = [Fraction(step.cost) for step in found.steps]
    assert costs == sorted(costs, reverse=True)
    assert sum(costs) + Fraction(found.returns) == found.turnover == turnover
    made = Counter()
    for step in found.steps:
        assert sum(Fraction(share.cost) for share in step.products) == step.cost
        made.update({share.product: share.times for share in step.products})
    assert [1 + made[product.name] for product in scenario.products] == laps


def test_a_cut_list_has_the_dearest_steps_and_the_full_count():
    scenario = Scenario.from_matrix([[0, 0, 0], [4, 0, 0], [1, 9, 0]])
    found = finish(backflow(scenario, [0, 1, 2], most=2))
    assert [(s.source, s.target, s.cost) for s in found.steps] == [("3", "2", 9), ("2", "1", 4)]
    assert found.count == 3
