from collections import Counter
from fractions import Fraction
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from placement_core import Costs, Product, Scenario
from placement_core.planning.moving_order import moving_order
from tests.core.planning.shops import shops
from tests.track_oracle import centres


def ground(scenario, order):
    """(machine, start, end) for each site."""
    halves = [Fraction((scenario.lengths or {}).get(machine, 1)) / 2 for machine in order]
    spots = centres(scenario, order)[0]
    return [(m, at - half, at + half) for m, at, half in zip(order, spots, halves, strict=True)]


@settings(max_examples=300)
@given(shops(9), st.integers(0, 10**6))
def test_the_tasks_lead_from_today_to_the_plan_and_never_put_one_machine_on_another(shop, seed):
    random = Random(seed)
    stock = shop.stock[: random.randint(len(shop.machines), len(shop.stock))]
    order = random.sample(stock, len(stock))
    before, after = ground(shop, shop.layout), ground(shop, order)
    standing, aside = set(before), Counter()
    for kind, machine, source, target in moving_order(shop, order):
        if source:
            assert before[source - 1][0] == machine
            assert before[source - 1] not in after
            standing.remove(before[source - 1])
        aside[machine] += {"park": 1, "put_back": -1}.get(kind, 0)
        assert aside[machine] >= 0
        assert shop.lengths or aside.total() <= 1
        if target:
            name, start, end = after[target - 1]
            assert name == machine
            assert all(end <= low or high <= start for _, low, high in standing)
            standing.add(after[target - 1])
    assert (standing, aside.total()) == (set(after), 0)


def test_the_machine_that_is_cheapest_to_move_is_the_one_parked():
    costs = Costs(move={"Furnace": 900, "Bench": 0, "Saw": 50})
    layout = ["Furnace", "Bench", "Saw"]
    shop = Scenario([Product("Pin", layout)], layout=layout, costs=costs)
    assert moving_order(shop, ["Saw", "Furnace", "Bench"]) == [
        ("park", "Bench", 2, None),
        ("move", "Furnace", 1, 2),
        ("move", "Saw", 3, 1),
        ("put_back", "Bench", None, 3),
    ]


def test_room_for_a_new_machine_is_made_from_the_far_end_with_no_parking():
    shop = Scenario([Product("Pin", [*"ABCD"])], layout="ABCD", copies={"A": 2})
    tasks = [(task.kind, task.machine) for task in moving_order(shop, "ABACD")]
    assert tasks == [("move", "D"), ("move", "C"), ("install", "A")]
