from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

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


def test_flows_that_do_not_balance_ride_only_part_of_the_loop():
    scenario = Scenario(machines="ABC", flows=[[0, 10, 0], [0] * 3, [0] * 3], loop_length=90)
    metres = [evaluation_of(scenario, order).turnover_kg_m for order in ([0, 1, 2], [1, 0, 2])]
    assert metres == [300, 600]
    assert evaluation_of(scenario, [0, 1, 2]).turnover == 0
    assert [note.key for note in scenario.notes] == ["scenario.unbalanced"]


def test_flows_that_balance_have_no_note():
    assert not Scenario.from_matrix([[0, 4, 0], [0, 0, 4], [4, 0, 0]]).notes


@given(
    st.lists(st.integers(0, 9), min_size=16, max_size=16), st.booleans(), st.permutations([0, 1, 2])
)
def test_a_matrix_travels_the_metres_that_walking_the_loop_gives(cells, has_store, order):
    rows = [cells[at : at + 4] for at in range(0, 16, 4)]
    store = (
        {"from_store": rows[3][:3], "to_store": [row[3] for row in rows[:3]]} if has_store else {}
    )
    scenario = Scenario(flows=[row[:3] for row in rows[:3]], loop_length=60, **store)
    loop = [3, *order] if has_store else order
    places = sum(
        rows[a][b] * ((loop.index(b) - loop.index(a)) % len(loop)) for a in loop for b in loop
    )
    assert evaluation_of(scenario, order).turnover_kg_m == places * 60 // len(loop)


def test_metres_with_no_end_are_rounded_to_fifteen_digits():
    scenario = Scenario(flows=[[0, 1, 0], [0] * 3, [0] * 3], loop_length=100)
    assert evaluation_of(scenario, [0, 1, 2]).turnover_kg_m == Decimal("33.3333333333333")
