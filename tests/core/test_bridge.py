import json
import subprocess
import sys
from decimal import Decimal

import pytest

from placement_core.page import layout
from placement_core.page.bridge import Bridge
from placement_core.result import Result
from tests.browser.scenarios import too_hard


def typed(text, language="en"):
    return {"typed": text, "language": language}


def draft(*routes, **fields):
    products = [
        {"name": str(number), "weight": "1", "quantity": "1", "route": route}
        for number, route in enumerate(routes, 1)
    ]
    return {"version": 1, "machines": ["Saw", "Mill"], "products": products, **fields}


def send(bridge, **request):
    return json.loads(bridge.serve(json.dumps(request)))


def check(document):
    return send(Bridge(), call="draft.check", scenario={"draft": document})["answer"]


def test_typed_cells_settle_and_a_new_machine_joins_todays_layout():
    document = draft(typed("saw -> Wash"), layout=["Mill", "Saw"], loop_length=typed("1,5", "ru"))
    answer = check(document)
    assert [cell["value"] for cell in answer["settled"]] == [["Saw", "Wash"], "1.5"]
    assert (answer["layout"], answer["implied"]) == (["Mill", "Saw", "Wash"], ["Wash"])
    assert answer["overview"]["today"]["turnoverKgM"] == "1.5"


def test_an_implied_machine_goes_with_its_last_mention_but_a_listed_one_stays():
    assert check(draft(["Saw"], implied=["Mill"]))["machines"] == ["Saw"]
    assert check(draft(["Saw"]))["machines"] == ["Saw", "Mill"]


@pytest.mark.parametrize(
    ("field", "content", "key"),
    [
        ("name", "1", "scenario.product_twice"),
        ("name", "", "scenario.blank_name"),
        ("route", [], "scenario.empty_route"),
        ("route", typed("x" * 201), "scenario.long_name"),
        ("weight", typed("-2"), "number.negative"),
    ],
)
def test_a_bad_cell_is_named_and_only_its_product_is_left_out(field, content, key):
    document = draft(["Saw"], ["Mill"])
    document["products"][1][field] = content
    answer = check(document)
    [problem] = answer["problems"]
    assert (problem["row"], problem["field"], problem["message"]["key"]) == (1, field, key)
    assert answer["overview"]["products"] == ["1"]


def test_a_rule_that_outlived_its_site_is_reported_and_not_applied():
    answer = check(draft(["Saw"], rules=[{"type": "pin", "machine": "Saw", "site": 3}]))
    assert [problem["part"] for problem in answer["problems"]] == ["rules"]
    assert answer["overview"]["today"]["brokenRules"] == []


def test_other_requests_are_served_between_a_jobs_slices():
    bridge = Bridge()
    assert not send(bridge, call="layout.solve", id=1, scenario={"draft": too_hard()})["done"]
    small = {"draft": draft(["Saw", "Mill"])}
    reply = send(
        bridge, call="layout.evaluate", arguments={"order": ["Mill", "Saw"]}, scenario=small
    )
    assert reply["answer"]["turnover"] == "2"
    assert not send(bridge, resume=1)["done"]
    assert send(bridge, drop=1)["done"]


def test_answers_that_are_slow_to_price_are_thinned_out_but_the_last_is_sent(monkeypatch, paper):
    found = [
        Result(scenario=paper, status="unknown", lower_bound=Decimal(bound)) for bound in range(9)
    ]
    monkeypatch.setattr("placement_core.page.layout.plan", lambda *_, **__: iter(found))
    clock = iter([0, 0, *[10] * 20])
    monkeypatch.setattr(layout, "perf_counter", lambda: next(clock))
    assert [step()["bound"] for step in layout.solve(paper) if callable(step)] == [0, 8]


def test_an_error_crosses_unworded_with_its_numbers_marked():
    reply = send(Bridge(), call="links.read", arguments={"text": "#v7.eJwDAAAAAAE"})
    assert reply["error"]["key"] == "link.newer"
    assert reply["error"]["parameters"]["known"] == {"number": "1"}


def test_the_page_solves_the_papers_example_without_numpy_or_highs():
    script = (
        "import sys; sys.modules['numpy'] = sys.modules['highspy'] = None\n"
        "from tools.examples import examples_for_the_page\n"
        "print(examples_for_the_page()['opening']['best']['layout']['turnover'])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "307"


@pytest.mark.parametrize("call", ["draft.read_draft", "layout.overview", "bridge.Bridge", "os.x"])
def test_only_marked_functions_can_be_called(call):
    assert send(Bridge(), call=call)["error"]["key"] == "page.fault"


def test_lack_of_memory_is_worded_as_such(monkeypatch):
    def exhaust(document):
        raise MemoryError

    monkeypatch.setattr("placement_core.page.bridge.read_draft", exhaust)
    reply = send(Bridge(), call="draft.check", scenario={"draft": draft(["Saw"])})
    assert reply["error"]["key"] == "page.no_memory"


def test_a_patch_is_applied_only_to_the_draft_that_it_was_made_from():
    bridge, first = Bridge(), draft(["Saw"], ["Mill"])
    send(bridge, call="draft.check", scenario={"draft": first, "number": 1})
    patch = {"head": first, "part": "products", "runs": [{"start": 1, "stop": 2}]}
    late = {"patch": patch, "base": 2, "number": 3}
    assert send(bridge, call="draft.check", scenario=late) == {"needs": "draft"}
    reply = send(bridge, call="draft.check", scenario={**late, "base": 1})
    assert reply["answer"]["overview"]["products"] == ["2"]
