from decimal import Decimal

from hypothesis import given

from placement_core.model.scenario import Product, Scenario
from placement_core.result import evaluation_of
from tests.oracle import walk
from tests.strategies import scenarios


def test_the_papers_layout_turns_over_334(paper):
    today = evaluation_of(paper, paper.indices(paper.today))
    assert today.turnover == 334
    assert list(today.laps.values()) == [3, 4, 5, 3, 5, 3]


@given(scenarios(most_machines=4))
def test_every_layout_costs_what_walking_the_routes_costs(scenario):
    for order, turnover, laps in walk(scenario):
        layout = evaluation_of(scenario, scenario.indices(order))
        assert (layout.turnover, list(layout.laps.values())) == (turnover, laps)


def test_turnover_keeps_more_digits_than_decimals_default_precision():
    products = [Product("dust", ["A"], "1e-20"), Product("ship", ["A"], "1e20", 3)]
    layout = evaluation_of(Scenario(products, loop_length="0.5"), [0])
    assert layout.turnover == Decimal("300000000000000000000.00000000000000000001")
    assert layout.turnover_kg_m == Decimal("150000000000000000000.000000000000000000005")


def test_a_matrix_has_no_store_and_no_diagonal():
    scenario = Scenario.from_matrix([[-9, 5], ["0.5", 9]])
    assert evaluation_of(scenario, [0, 1]).turnover == Decimal("0.5")
    assert evaluation_of(scenario, [1, 0]).turnover == 5
