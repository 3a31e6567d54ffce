"""What the Method and Practice tabs are sent."""

import random
from decimal import Decimal
from math import factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from placement_core.jobs import run
from placement_core.model.scenario import Product, Scenario
from placement_core.page import method, practice
from placement_core.paper import explain
from placement_core.paper.labels import machine_labels
from tests.oracle import walk
from tests.strategies import scenarios


def random_line(machines, products, steps=8):
    rng = random.Random(machines)
    routes = ([rng.randrange(machines) for _ in range(steps)] for _ in range(products))
    made = [
        Product(f"Part {j}", route, "0.5", rng.randint(1, 60)) for j, route in enumerate(routes)
    ]
    return Scenario(made, range(machines))


def lesson(scenario):
    return run(method.lesson(scenario, list(scenario.today)))


def members(scenario):
    return explain(scenario, range(len(scenario.machines))).quasi_optimal


@given(scenarios(most_machines=5))
def test_a_lessons_laps_turnover_and_moves_match_the_brute_force(scenario):
    walked = {order: (turnover, laps) for order, turnover, laps in walk(scenario)}
    view = lesson(scenario)
    assert (view["turnover"], [p["laps"] for p in view["products"]]) == walked[scenario.today]
    above = (cell for k, row in enumerate(view["sheets"]["deltaP"]["cells"]) for cell in row[k:])
    assert sum(map(Decimal, above)) == view["u"]
    for move in view["condition"]["moves"]:
        assert walked[move["order"]][0] == view["turnover"] - move["saving"]


def test_the_heaviest_steps_are_those_below_the_diagonal(paper):
    assert lesson(paper)["heaviest"][:4] == [(3, 1, 60), (2, 3, 50), (2, 0, 40), (4, 1, 38)]


def test_blocks_of_a_large_matrix_keep_its_total():
    view = lesson(random_line(200, 300))
    cells = view["sheets"]["qP"]["cells"]
    assert (view["block"], len(cells), view["parts"]) == (4, 51, None)
    assert sum(Decimal(cell) for row in cells for cell in row) == view["c"]
    assert view["condition"]["count"] > len(view["condition"]["moves"]) == 14


def test_a_long_route_is_cut_to_the_stretch_that_holds_the_step():
    scenario = Scenario([Product("Wafer", [*"AB" * 100, "C", *"AB" * 100])])
    (wafer,) = run(method.makers(scenario, list("ABC"), 2, 3))
    assert wafer["route"][5:7] == (2, 3)
    assert (wafer["cutBefore"], wafer["cutAfter"], wafer["laps"]) == (True, True, 200)


def test_a_collapsed_tree_counts_the_members_below_each_node():
    scenario = random_line(8, 9)
    layouts = [(0, *(int(name) + 1 for name in order)) for order in members(scenario)]
    assert run(method.tree(scenario))["whole"] is None
    shown = run(method.branches(scenario, list(layouts[0])))
    assert len(shown) == 1 + sum(range(9))
    for node in shown:
        below = [layout for layout in layouts if layout[: len(node["prefix"])] == node["prefix"]]
        assert node["members"] == len(below)


def test_a_tree_past_the_pages_limit_can_still_be_opened(monkeypatch):
    monkeypatch.setattr(method, "MOST_NODES", 500)
    scenario = random_line(14, 15)
    view = run(method.tree(scenario))
    assert "limit of 500 nodes" in str(view["excuse"])
    assert view["layouts"] == {"digits": str(factorial(14)), "power": 0}
    assert {node["members"] for node in run(method.branches(scenario, [0]))} == {None}


def test_growth_is_m_for_the_routes_without_the_quieter_machines(paper):
    rows = run(method.growth(paper))
    for row, busiest in zip(rows, ["32", "325", "3254", "32541"], strict=True):
        routes = {p: [step for step in p.route if step in busiest] for p in paper.products}
        cut = Scenario(Product(p.name, route, p.load) for p, route in routes.items() if route)
        assert (row["machines"], row["members"]) == (len(busiest), len(members(cut)))


@given(st.lists(st.text("Gri01 -.", min_size=1, max_size=6), unique=True, max_size=12))
def test_labels_differ_from_each_other_and_from_the_store(names):
    assert len({"0", *machine_labels(names)}) == len(names) + 1


@pytest.mark.parametrize(
    ("typed", "language", "verdict"),
    [
        ("-68", "en", "right"),
        (" − 68,0", "ru", "right"),
        ("68", "en", "wrong"),
        ("", "en", "missing"),
    ],
)
def test_a_typed_answer_may_use_any_minus_sign(typed, language, verdict):
    # Exercise 1 has Q[1][2] = 4 and Q[2][1] = 72.
    marks = run(practice.mark({"seed": 1}, {"increments.1.2": typed}, language))
    assert marks["increments.1.2"].verdict == verdict


def test_an_answer_that_is_no_number_is_told_so_and_keeps_its_solution():
    mark = run(practice.mark({"seed": 1}, {"loads.0.1": "12 kg"}, "en"))["loads.0.1"]
    assert (mark.verdict, mark.hint.key) == ("wrong", "number.not_a_number")
    assert "the cell is 0" in str(mark.solution)
