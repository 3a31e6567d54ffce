import json
import re

import pytest
from playwright.sync_api import expect

from placement_core.formats.scenario_json import to_document
from placement_core.jobs import run
from placement_core.planning import plan
from placement_core.proof.verify import verify
from placement_core.terminal.output import to_json
from tests.core.planning.floors import shop


@pytest.fixture
def planner(app):
    app["tab-plan"].click()
    app["plan-rules"].click()
    return app


def add_rule(app, machine, kind, other):
    app["rule-machine"].select_option(machine)
    app["rule-kind"].select_option(kind)
    app["rule-site" if kind in ("pin", "avoid") else "rule-other"].select_option(other)
    app["rule-add"].click()


def section(app, name, phase="finished"):
    app[f"plan-{name}"].click()
    expect(app["plan-job"]).to_have_attribute("data-phase", phase)


def test_a_click_on_the_ring_keeps_a_machine_where_it_is_today_and_a_conflict_is_named(planner):
    planner.machine("1").click(force=True)
    expect(planner["pin-here"]).to_contain_text("Pin it to site 2")
    assert planner.serious_violations() == []
    expect(planner["pin-today"]).to_be_focused()
    planner.page.keyboard.press("Enter")
    planner.solved()
    expect(planner["rule"]).to_contain_text(['"1" stands on site 1 (as today)'])
    expect(planner["rules-cost"]).to_contain_text("with none, the best is 307")
    planner["view-best"].click()
    assert planner.ring_order()[0] == "1"

    add_rule(planner, "3", "adjacent", "4")
    add_rule(planner, "2", "before", "1")
    planner.solved(status="infeasible")
    expect(planner["conflict"]).to_contain_text("The 2 marked rules cannot hold together")
    marked = planner["rule"].filter(has_text="in conflict")
    expect(marked).to_contain_text(['"1" stands on site 1', '"2" comes before "1"'])
    assert planner.serious_violations() == []

    marked.last.get_by_role("button").click()
    planner.solved()["view-today"].click()
    expect(planner["rule"].filter(has_text="broken in the drawing")).to_contain_text("side by side")
    planner.machine("1").click(force=True)
    planner["pin-free"].click()
    expect(planner["rule"]).to_have_count(1)

    planner["rule"].get_by_role("button", name="Remove").click()
    planner["objective-max_laps"].check()
    planner.solved(327)
    expect(planner["worst-laps"]).to_contain_text("4 in the best layout, 5 today")


def test_a_point_on_the_curve_shows_its_layout_and_its_moves(planner):
    section(planner, "moves")
    planner["point-3"].click()
    expect(planner["trial"]).to_have_attribute("data-value", "309")
    expect(planner["chosen-point"]).to_contain_text("a saving of 25, or 7.5% (proved)")
    expect(planner["moves"].locator("tbody tr")).to_have_text(
        [re.compile(r"\s+".join(move)) for move in ("113", "332", "521")], use_inner_text=True
    )
    assert planner.ring_order() == list("53124")
    planner.page.keyboard.press("ArrowLeft")
    expect(planner["trial"]).to_have_attribute("data-value", "322")
    assert planner.serious_violations() == []


def test_ranges_backward_steps_and_the_certificate_lead_to_the_ring(planner, paper):
    section(planner, "ranges", "idle")
    planner["plan-run"].click()
    planner["ranges"].get_by_role("button", name="300").click()
    expect(planner["trial"]).to_contain_text('Best just above 300 of "3"')
    assert planner.ring_order() == list("34152")
    assert planner.serious_violations() == []

    planner["view-best"].click()
    planner["plan-backflow"].click()
    expect(planner["plan-answer"]).to_contain_text("8 backward steps cost 219 of the 307")
    planner["backflow"].get_by_role("button", name="2 → 3").click()
    expect(planner["ring"].locator(".chord.backward.lit")).to_have_count(1)
    assert planner.serious_violations() == []

    section(planner, "proof")
    expect(planner["coverage"]).to_contain_text("These cycles alone force 307")
    with planner.page.expect_download() as download:
        planner["export-certificate"].click()
    verify(paper, json.loads(download.value.path().read_text(encoding="utf-8")))
    assert planner.serious_violations() == []

    planner["tab-products"].click()
    planner.type(0, 2, "21").solved()["tab-plan"].click()
    planner["plan-ranges"].click()
    expect(planner["plan-answer"]).to_have_class("stale")
    expect(planner["plan-job"]).to_contain_text("out of date")


def test_ties_are_stepped_through_from_the_nearest(planner):
    products = [{"name": "Shaft", "route": ["Saw", "Mill"]}]
    planner.upload("ties.json", {"machines": ["Mill", "Saw", "Idle"], "products": products})
    planner.solved(1)
    section(planner, "ties")
    expect(planner["ties"]).to_contain_text("exactly 3 optimal layouts")
    expect(planner["tie-sites"].locator(".plan-spans")).to_have_text(["1–2", "2–3", "1–3"])
    planner["tie-next"].click()
    expect(planner["trial"]).to_contain_text("Optimum 2")
    assert planner.serious_violations() == []


def test_a_larger_floor_is_proved_under_rules_and_its_curve_can_be_stopped(planner):
    scenario = shop(30, seed=1, products=25, rules=5)
    planner.upload("shop.json", to_json(to_document(scenario)))
    planner.solved(run(plan(scenario)).turnover)
    section(planner, "moves", "idle")
    planner["plan-run"].click()
    expect(planner["point-10"]).to_have_class(re.compile(" (feasible|optimal)"))
    planner["stop"].click()
    expect(planner["plan-job"]).to_have_attribute("data-phase", "cut")
    expect(planner["plan-answer"]).not_to_have_class("stale")
