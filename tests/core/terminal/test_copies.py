"""`placement copies`."""

import re
from dataclasses import replace

import pytest

from placement_core import Costs, Product, Scenario

# With one of each: 5 × 2 + 3 × 2 = 16 laps. A second saw spares 5 of them, and a second drill 3.
SHOP = Scenario(
    [Product("Pin", ["Saw", "Mill", "Saw"], 1, 5), Product("Hub", ["Drill", "Mill", "Drill"], 1, 3)]
)
PRICED = replace(SHOP, layout=SHOP.machines, loop_length=10, costs=Costs(1, 2, buy={"Saw": 90}))


def test_the_candidates_come_best_first(terminal):
    answer = terminal(SHOP, "copies --json")
    assert (answer["turnover"], answer["complete"]) == (16, True)
    assert [(c["machine"], c["saving"], c["status"]) for c in answer["candidates"]] == [
        ("Saw", 5, "optimal"),
        ("Drill", 3, "optimal"),
        ("Mill", 0, "optimal"),
    ]
    text = terminal(SHOP, "copies")
    assert re.search(r"Saw +11 +5 +31.[23]  proved", text)
    assert "Saw #2" in text
    assert "Capacity is not modelled" in text


def test_several_are_chosen_together(terminal):
    answer = terminal(SHOP, "copies --add 2 --json")
    assert (sorted(answer["added"]), answer["turnover"]) == (["Drill", "Saw"], 8)
    assert [each["saving"] for each in answer["by_count"]] == [5, 8]
    assert "Drill #2" in terminal(SHOP, "copies --add 2 --lang ru")


def test_by_cost_a_dear_machine_loses_its_place(terminal):
    best, second, _ = terminal(PRICED, "copies --objective cost --json")["candidates"]
    assert (best["machine"], best["total_cost"], best["period_saving"]) == ("Drill", 260, 30)
    assert (second["machine"], second["saving"], second["outlay"]) == ("Saw", 10, 90)
    assert "Payback" in terminal(PRICED, "copies --objective cost")


def test_it_says_when_no_copy_saves_anything(terminal):
    straight = Scenario([Product("Pin", ["Saw", "Mill"])], track="line")
    assert "No single extra machine saves anything." in terminal(straight, "copies")


@pytest.mark.parametrize("line", ["copies", "copies --add 2"])
def test_with_no_time_or_no_layout_it_exits_1(terminal, line):
    assert "no layout found yet" in terminal(SHOP, f"{line} --time-limit 0", code=1)
    assert not terminal(SHOP, f"{line} --time-limit 0 --json", code=1)["complete"]
    assert "no layout keeps" in terminal(SHOP, f"{line} --pin Saw 1 --pin Mill 1", code=1)


def test_a_matrix_and_a_bad_count_are_refused(terminal):
    assert "need routes" in terminal(Scenario(flows=[[0, 1], [2, 0]]), "copies", code=2)
    assert "whole number from 1" in terminal(SHOP, "copies --add 0", code=2)
