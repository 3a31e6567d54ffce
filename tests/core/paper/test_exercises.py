from itertools import product

import pytest

from placement_core.jobs import finish
from placement_core.model.messages import InputError
from placement_core.paper import explain
from placement_core.paper.dice import Dice
from placement_core.paper.exercises import DIFFICULTIES, Settings, make_exercise, make_variants
from tests.oracle import optima

KINDS = [
    (machines, products, revisits, difficulty)
    for (machines, products), revisits, difficulty in product(
        [(3, 2), (3, 12), (4, 2), (4, 12), (5, 4), (6, 2), (7, 3), (8, 4)],
        (True, False),
        DIFFICULTIES,
    )
    if machines > 3 or difficulty == "single"
]


def test_the_dice_give_splitmix64s_known_sequence():
    dice = Dice(0)
    assert [dice.below(2**64) for _ in range(2)] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]


@pytest.mark.parametrize(
    ("settings", "frozen"),
    [
        (Settings(1), "21321 0.8x30, 35321 0.4x60, 4313125 0.2x20, 4341515 0.2x15, 35421"),
        (
            Settings(2026, 6, 3, False, "false-candidate"),
            "135264 0.8x20, 1543 0.6x10, 431652 1.5x20, 365142",
        ),
    ],
)
def test_a_seed_gives_the_same_exercise_for_good(settings, frozen):
    scenario = finish(make_exercise(settings)).scenario
    rows = [f"{''.join(p.route)} {p.weight}x{p.quantity}" for p in scenario.products]
    assert ", ".join([*rows, "".join(scenario.today)]) == frozen


@pytest.mark.parametrize(("machines", "products", "revisits", "difficulty"), KINDS)
def test_an_exercise_is_of_the_kind_asked_for(machines, products, revisits, difficulty):
    scenario = finish(make_exercise(Settings(3, machines, products, revisits, difficulty))).scenario
    routes = {p.route for p in scenario.products}
    assert (len(set().union(*routes)), len(routes)) == (machines, products)
    assert any(len(set(route)) < len(route) for route in routes) == revisits
    assert all(p.load == int(p.load) for p in scenario.products)
    working = explain(scenario, scenario.indices(scenario.today))
    assert working.improving_moves
    assert len(working.quasi_optimal) in ({1} if difficulty == "single" else {2, 3})
    if machines < 8:
        assert optima(scenario)[1] == {working.quasi_optimal[0]}


def test_variants_differ_and_each_has_the_seed_that_makes_it():
    settings = Settings(seed=999_999_990, machines=3, products=2, revisits=False)
    variants = finish(make_variants(settings, 100))
    assert len({variant.scenario.products for variant in variants}) == 100
    assert all(finish(make_exercise(variant.settings)) == variant for variant in variants)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"machines": 3, "difficulty": "false-candidate"}, "Use four machines or more"),
        ({"machines": 8, "products": 3}, "Use at least 4 products"),
        ({"machines": 9}, "number of machines must be a whole number from 3 to 8"),
        ({"seed": -1}, "The seed must be"),
        ({"products": None}, "number of products must be"),
        ({"difficulty": "hard"}, "not a difficulty"),
    ],
)
def test_impossible_settings_are_explained(settings, words):
    with pytest.raises(InputError, match=words):
        Settings(**settings)
