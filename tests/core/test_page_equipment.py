"""Tracks, copies, lengths and costs, from the page's draft to what it draws."""

from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from placement_core import Product, Scenario, evaluate
from placement_core.formats.link import from_link
from placement_core.model.floor import TRACKS
from placement_core.page.bridge import Bridge
from placement_core.page.layout import priced
from tests.core.test_bridge import check, draft, send, typed


def test_a_link_carries_all_that_the_draft_holds_and_nothing_of_a_machine_that_has_gone():
    fields = {
        "track": "line",
        "layout": ["Mill", "Saw"],
        "copies": {"Saw": 2},
        "lengths": {"Saw": "4", "Mill": "6.5"},
        "store_length": "8",
        "costs": {"per_kg_m": "0.002", "move": {"Saw": "1200"}, "currency": "€"},
        "objective": "cost",
    }
    document = draft(["Saw", "Mill"], **{**fields, "copies": {"Saw": 2, "Gone": 3}})
    link = send(Bridge(), call="links.write", scenario={"draft": document})["answer"]
    opened = send(Bridge(), call="links.read", arguments={"text": link})["answer"]
    assert {key: opened[key] for key in fields} == fields
    assert from_link(link).objective == "cost"


def test_one_typed_length_becomes_the_default_for_the_rest():
    answer = check(draft(["Saw", "Mill"], lengths={"Mill": typed("2,5", "ru")}, track="row"))
    assert [(cell["part"], cell["value"]) for cell in answer["settled"]] == [
        ("machines", "2.5"),
        ("default_length", "2.5"),
    ]
    assert answer["overview"]["today"]["turnover"] == "7.5"


@pytest.mark.parametrize("text", ["0", "-2", "long"])
def test_a_bad_length_is_named_and_the_default_stands_in(text):
    answer = check(draft(["Saw", "Mill"], lengths={"Saw": "3", "Mill": typed(text)}))
    [problem] = answer["problems"]
    assert (problem["part"], problem["row"], problem["field"]) == ("machines", 1, "length")
    assert answer["overview"]["today"]["places"]["lengths"] == ["3", "3"]


def test_the_objective_cost_gives_way_to_turnover_while_it_lacks_todays_layout():
    answer = check(draft(["Saw"], objective="cost", costs={"per_kg_m": "1"}, loop_length="9"))
    assert [problem["part"] for problem in answer["problems"]] == ["objective"]
    assert answer["overview"]["objective"] == "turnover"


def test_a_copy_has_its_share_of_the_pieces_and_its_steps_as_the_route_numbers_them():
    products = [Product("Shaft", [*"AABA"], 9, 1), Product("Pin", [*"AB"], 1, 2)]
    layout = priced(evaluate(Scenario(products, layout="AB", copies={"A": 3}), "ABAA"))
    assert layout["labels"] == ["A #1", "B", "A #2", "A #3"]
    assert [(copy["site"], copy["percent"], copy["callers"]) for copy in layout["copies"]] == [
        (1, 75, [{"product": "Shaft", "steps": [1]}, {"product": "Pin", "steps": [1]}]),
        (3, 25, [{"product": "Shaft", "steps": [4]}]),
        (4, 0, []),
    ]
    assert (layout["versusToday"]["staying"], layout["versusToday"]["bought"]) == ([1, 2], [3, 4])


def random_shop(random, track):
    machines = [*"ABCDE"]
    lengths = random.choice([None, {name: random.randint(1, 9) / 2 for name in machines}])
    fields = {"track": track, "lengths": lengths, "store_length": lengths and random.randint(0, 3)}
    if random.random() < 0.5:
        rows = [[random.randint(0, 4) for _ in machines] for _ in range(7)]
        store = random.choice([{}, {"from_store": rows[5], "to_store": rows[6]}])
        return Scenario(machines=machines, flows=rows[:5], **store, **fields)
    products = [Product(str(n), random.choices(machines, k=5), 0.5, n) for n in range(1, 5)]
    return Scenario(products, machines, copies=random.choice([None, {"B": 2, "D": 2}]), **fields)


@pytest.mark.parametrize("track", TRACKS)
def test_the_chords_walked_stop_by_stop_load_the_stretches_and_add_up_to_the_distance(track):
    random = Random(track)
    for _ in range(60):
        scenario = random_shop(random, track)
        evaluation = evaluate(scenario, random.sample(scenario.stock, len(scenario.stock)))
        layout = priced(evaluation)
        span = layout["places"]["span"]
        spots = [0, *layout["places"]["centres"], span]
        last = len(scenario.stock) + (track == "line" and scenario.has_store)
        stops = list(range(not scenario.has_store, last + 1))
        loads, distance = Counter(), Decimal()
        for chord in layout["chords"]:
            start, end = chord["from"], chord["to"]
            if chord["backward"] and track != "loop":
                start, end = end, start
            while start != end:
                following = stops[(stops.index(start) + 1) % len(stops)]
                loads[start, following] += chord["load"]
                distance += chord["load"] * ((spots[following] - spots[start] + span) % span)
                start = following
        assert distance == evaluation.distance
        shown = {(each["from"], each["to"]): each["load"] for each in layout["stretches"]}
        assert +Counter(shown) == loads if shown else set(loads.values()) == {layout["turnover"]}
        assert all(
            each["busiest"] == (each["load"] == max(loads.values())) for each in layout["stretches"]
        )
