from dataclasses import FrozenInstanceError, replace
from decimal import Decimal

import numpy as np
import pytest

from placement_core import Adjacent, InputError, Pin, Product, Scenario

SHAFT = Product("Shaft", ["Saw", "Mill"])


@pytest.mark.parametrize("field", ["weight", "quantity"])
@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (-1, "negative"),
        (float("nan"), "not a finite"),
        (float("inf"), "not a finite"),
        ("sNaN", "not a finite"),
        ("12 pcs", "not a number"),
        (True, "not a number"),
        (None, "not a number"),
        ("1_000", "not a number"),
        ("1e999999999", "out of range"),
        ("0." + "1" * 41, "significant digits"),
    ],
)
def test_a_bad_number_names_its_product_field_and_cause(field, value, cause):
    with pytest.raises(InputError, match=f'Product "Shaft", {field}: .*{cause}'):
        Product("Shaft", ["Saw"], **{field: value})


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Product("Shaft", []), '"Shaft" has an empty route'),
        (lambda: Product("Shaft", "Saw > Mill"), "list of machines"),
        (lambda: Product(" ", ["Saw"]), "has no name"),
        (lambda: Scenario([]), "no products"),
        (lambda: Scenario([SHAFT, SHAFT]), 'Two products are named "Shaft"'),
        (lambda: Scenario([Product("Shaft", ["Saw", ""])]), '"Shaft", route: A machine has no'),
        (lambda: Scenario([SHAFT], ["Saw"]), '"Shaft", route: "Mill" is not one of the machines'),
        (lambda: Scenario([SHAFT], ["Saw", "Mill", "Saw"]), '"Saw" is listed twice'),
        (lambda: Scenario([SHAFT], layout=["Mill"]), 'layout: "Saw" is left out'),
        (lambda: Scenario([SHAFT], loop_length=0), "length is zero"),
        (lambda: Scenario([SHAFT], objective="speed"), '"speed" is not an objective'),
        (lambda: Scenario([SHAFT], rules=[Pin("Saw", 3)]), "Rule 1: There is no site 3"),
        (lambda: Scenario([SHAFT], rules=[Adjacent("Saw", "Saw")]), "two different machines"),
        (lambda: Scenario([Product("Long", range(1001))]), "more than 1,000 machines"),
        (lambda: Scenario.from_matrix([[0, 1], [2]]), "must be square"),
        (lambda: Scenario.from_matrix(np.zeros(3)), "square matrix"),
        (lambda: Scenario.from_matrix(np.array([[0, -1], [2, 0]])), 'from "1" to "2": -1 is neg'),
    ],
)
def test_a_bad_scenario_says_where_and_why(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_a_repeated_machine_is_merged_and_an_idle_one_kept_each_with_a_note():
    scenario = Scenario([Product("Shaft", ["Saw", "Saw", "Mill"])], ["Saw", "Mill", "Wash"])
    assert scenario.products[0].steps == ("Saw", "Mill")
    merged, idle = map(str, scenario.notes)
    assert '"Shaft" visits the same machine twice in a row' in merged
    assert 'No route visits "Wash"' in idle


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_a_numpy_float_means_the_decimal_that_it_prints_as(kind):
    assert Scenario.from_matrix(np.array([[0, 0.1], [0, 0]], kind)).flows[0][1] == Decimal("0.1")
    assert Product("Shaft", np.array([3, 1]), kind(0.1), np.int64(30)).load == 3


def test_a_rule_takes_numpy_integers_but_no_fractional_site():
    assert vars(Pin(np.int64(3), np.int64(1))) == {"machine": "3", "site": 1}
    assert type(Pin("Saw", np.int64(1)).site) is int
    with pytest.raises(InputError, match="no site"):
        Scenario([SHAFT], rules=[Pin("Saw", 1.5)])


def test_a_scenario_is_a_frozen_value(paper):
    assert replace(paper) == paper
    assert hash(replace(paper)) == hash(paper)
    with pytest.raises(FrozenInstanceError):
        paper.title = "Another"
