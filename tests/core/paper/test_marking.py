"""Marking, on the paper's example, whose answers are known."""

from decimal import Decimal

import pytest

from placement_core.jobs import finish
from placement_core.model.scenario import Product, Scenario
from placement_core.paper import marking
from placement_core.paper.working import work_out

BEST = (0, 3, 1, 4, 5, 2)


@pytest.fixture(scope="module")
def working(paper):
    return finish(work_out(paper))


def outcome(mark):
    return mark.hint.key.removeprefix("exercise.hint_") if mark.hint else mark.verdict


@pytest.mark.parametrize(("given", "expected"), [(3, "right"), (2, "last_lap"), (7, "laps")])
def test_laps_one_short_point_to_the_return(working, given, expected):
    assert outcome(marking.mark_laps(working, 0, Decimal(given))) == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [(38, "right"), (58, "transposed"), (28, "repeated"), (4, "counted"), (1, "load")],
)
def test_a_wrong_load_gets_the_hint_for_its_slip(working, given, expected):
    assert outcome(marking.mark_load(working, 4, 1, Decimal(given))) == expected


def test_an_empty_cell_is_right_only_for_zero(working):
    assert marking.mark_load(working, 0, 1, None).verdict == "right"
    missing = marking.mark_load(working, 4, 1, None)
    assert missing.verdict == "missing"
    assert "38" not in str(missing.hint)
    assert str(missing.solution) == "Products 1, 3, 4 make the step 4→1: 5 + 10 + 10 + 13 = 38."


@pytest.mark.parametrize(
    ("given", "expected"),
    [(334, "right"), (387, "upper_triangle"), (246, "store_column"), (379, "not_arranged")],
)
def test_a_wrong_turnover_gets_the_hint_for_its_slip(working, given, expected):
    assert outcome(marking.mark_turnover(working, Decimal(given))) == expected


@pytest.mark.parametrize(
    ("given", "expected"), [(20, "right"), (-20, "sign"), (30, "carried"), (9, "increment")]
)
def test_a_slip_carried_from_q_into_delta_is_named(working, given, expected):
    own_q = {(1, 4): Decimal(58), (4, 1): Decimal(28)}
    assert outcome(marking.mark_increment(working, 1, 4, Decimal(given), own_q)) == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("31452", "right"),
        ("53124", "false_candidate"),
        ("15324", "row"),
        ("", "branching"),
        ("31451", "scenario.machine_twice"),
        ("3145", "scenario.left_out"),
    ],
)
def test_a_wrong_layout_is_told_why(working, given, expected):
    assert outcome(marking.mark_layout(working, list(given), BEST)) == expected


def test_any_optimal_layout_is_right():
    tied = finish(work_out(Scenario([Product("1", ["1"]), Product("2", ["2"])])))
    assert marking.mark_layout(tied, ["2", "1"], best=(0, 1, 2)).verdict == "right"
