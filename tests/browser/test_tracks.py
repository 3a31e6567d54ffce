"""Other tracks than the one-way loop, machines of real length, and copies."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from placement_core import evaluate, read, solve
from tests.browser.app import middle

NAME, LENGTH, COPIES, SITE_TODAY = range(4)

CELL = {
    "version": 2,
    "products": [{"name": "Shaft", "quantity": 10, "route": ["Saw", "Check", "Lathe", "Check"]}],
    "layout": ["Saw", "Check", "Lathe"],
}


def choose(app, track):
    app["track"].click()
    app[f"track-{track}"].click()
    expect(app["ring"]).to_have_attribute("data-track", track)
    return app.solved()


def trial_is(app, scenario, order):
    expect(app["trial"]).to_have_attribute("data-value", f"{evaluate(scenario, order).turnover:f}")


def download(app, kind):
    app["export"].click()
    with app.page.expect_download() as saved:
        app[f"export-{kind}"].click()
    return saved.value.path()


@pytest.mark.parametrize("track", ["two_way", "row", "line"])
def test_each_track_is_solved_dragged_keyed_played_and_exported(app, paper, track):
    scenario = replace(paper, track=track)
    choose(app, track).solved(solve(scenario).turnover)
    expect(app["verdict"]).to_contain_text("kg·places")
    app["view-today"].click()
    trial_is(app.drag("1", onto="3"), scenario, "53124")
    app.page.get_by_role("slider", name="1", exact=True).press("End")
    trial_is(app, scenario, "53241")
    assert app.ring_order() == list("53241")

    layout = evaluate(scenario, "53241")
    app["results-stretches"].click()
    loads = [f"{scenario.integer_flows.decimal(load)}" for load in layout.walk.stretch_loads()]
    expect(app["stretches-table"].locator("td.number")).to_have_text(loads)
    expect(app["busiest"]).to_contain_text(f"{max(map(int, loads))} kg")
    assert app.serious_violations() == []
    texts = [*ElementTree.parse(download(app, "svg")).getroot().itertext()]
    assert {*loads, *paper.machines, "Store"} <= set(texts)
    assert download(app, "png").read_bytes().startswith(b"\x89PNG")

    app["ring-product"].select_option("1")
    expect(app["ring"].locator(".lap-count")).to_have_text(f"{layout.trips['2']} places")
    app["play"].click()
    expect(app["ring"].locator(".lap-count")).to_contain_text("of 7")


def test_a_line_is_to_scale_with_forward_flows_above_and_backward_ones_below(app):
    app.example("frame-line").solved()
    expect(app["ring"]).to_have_attribute("data-track", "line")
    top = app["ring"].locator(".tile").first.bounding_box()["y"]
    foot = middle(app["ring"].locator(".ticks"))[1]
    ends = "all => all.map(a => a.getBoundingClientRect()).map(box => [box.top, box.bottom])"
    assert max(end for _, end in app["ring"].locator(".forward .line").evaluate_all(ends)) < top + 5
    assert min(end for end, _ in app["ring"].locator(".backward .line").evaluate_all(ends)) > foot

    bar = app["ring"].locator(".scale-bar")
    pixels = bar.locator("path").evaluate("path => path.getBBox().width")
    app["view-today"].click()
    apart = middle(app.machine("Welding"))[0] - middle(app.machine("Tube saw"))[0]
    metres = apart / pixels * float(bar.get_attribute("data-metres"))
    assert metres == pytest.approx(7 / 2 + 3 + 5 + 8 / 2, rel=0.01)

    app["tab-plan"].click()
    app["plan-backflow"].click()
    app["backflow"].get_by_role("button", name="Paint booth → Oven").hover()
    expect(app["ring"].locator(".chord.lit")).to_have_count(1)
    expect(app["ring"].locator(".machine.lit")).to_have_count(2)


def test_lengths_are_typed_pasted_and_opened_and_the_default_is_owned_up_to(app):
    app.upload("cell.json", {**CELL, "track": "line"}).solved(60)["sheet-machines"].click()
    app.type(0, LENGTH, "4").solved(200)
    expect(app["verdict"]).to_contain_text("piece·m")
    expect(app["status"]).to_contain_text("2 lengths assumed")
    expect(app.cell(2, LENGTH)).to_have_text("4")
    app["share"].click()
    expect(app.page.get_by_role("dialog")).to_contain_text("no length of their own: 2.")
    app.page.keyboard.press("Escape")
    app.type(1, LENGTH, "0")
    expect(app["remarks"]).to_contain_text("Row 2, Length, m")
    expect(app["status"]).to_contain_text("2 lengths assumed")
    app.page.keyboard.press("ArrowUp")
    app.paste("2\n6\n").solved(200)
    expect(app["status"]).not_to_contain_text("assumed")
    app.page.keyboard.press("Home")
    app.paste("Lathe\t8\nSaw\t1\n").solved(210)
    app.upload("lengths.csv", "Machine,Length\nSaw,2\nCheck,2\nLathe,2\n").solved(100)
    app.type(0, NAME, "Cutter").solved(100)
    expect(app["status"]).not_to_contain_text("assumed")
    app["remove-lengths"].click()
    app.solved(60)


def test_copies_are_named_shared_out_moved_and_kept(app):
    app.upload("cell.json", CELL).solved(20)["sheet-machines"].click()
    app.type(1, COPIES, "2").solved(10)
    expect(app["verdict"]).to_contain_text("moving no machine and buying 1")
    assert app.ring_order() == ["Saw", "Check #1", "Lathe", "Check #2"]
    app["results-copies"].click()
    rows = app["copies-table"].locator("tbody tr")
    expect(rows).to_have_text(
        [re.compile(r"#1.*50%\s*Shaft: step 2", re.S), re.compile(r"#2.*to buy.*step 4", re.S)]
    )
    expect(app.page.get_by_text("Capacity is not modelled")).to_be_visible()
    assert app.serious_violations() == []
    rows.last.get_by_role("button").click()
    expect(app["ring"].locator(".spiral")).to_have_attribute("data-sites", "1 2 3 4")

    app.page.get_by_role("slider", name="Check #2").press("ArrowLeft")
    app.page.keyboard.press("ArrowLeft")
    expect(app["unused-copies"]).to_contain_text("Check #2")
    expect(app.page.get_by_role("slider", name="Check #1")).to_be_focused()
    app.drag("Check #1", onto="Lathe")
    expect(app["trial"]).to_have_attribute("data-value", "10")
    app["adopt"].click()
    expect(app.solved(10).cell(1, SITE_TODAY)).to_have_text("2, 4")

    choose(app, "line").type(2, LENGTH, "3").solved(120)
    app["share"].click()
    expect(app["share-link"]).to_have_value(re.compile("#v1"))
    shared = read(app["share-link"].input_value())
    assert (shared.track, shared.copies, shared.lengths["Saw"]) == ("line", {"Check": 2}, 3)
    app.page.reload()
    expect(app.solved(120)["status"]).to_contain_text("2 lengths assumed")


def test_an_empty_page_draws_the_track_that_is_chosen(app):
    app.example("blank")["track"].click()
    app["track-line"].click()
    expect(app["ring"].locator(".end-store")).to_have_text(["Store", "Exit"])


def test_on_a_phone_each_part_of_the_results_shows_and_nothing_overflows(app):
    app.example("mould-shop")["language"].click()
    app.solved().page.set_viewport_size({"width": 390, "height": 844})
    app["sheet-machines"].click()
    for part in ("stretches", "copies", "laps"):
        app[f"results-{part}"].click()
        expect(app[f"{part}-table"]).to_be_visible()
        assert app.page.evaluate("document.documentElement.scrollWidth") == 390


def test_the_method_and_the_certificate_say_what_they_need_and_offer_it(app):
    app.upload("cell.json", {**CELL, "track": "line", "copies": {"Check": 2}}).solved(50)
    app["tab-plan"].click()
    app["plan-proof"].click()
    expect(app["plain-only"]).to_contain_text("stand in a line, and some have copies")
    app["tab-method"].click()
    expect(app["plain-only"]).to_contain_text("The paper's method is for a one-way loop")
    app["make-plain"].click()
    expect(app.solved(20)["matrix-d"]).to_be_visible()
    app["notice-plain"].get_by_role("button", name="Undo").click()
    expect(app.solved(50)["plain-only"]).to_be_visible()


def test_an_unbalanced_matrix_is_judged_by_distance_when_that_is_the_objective(app):
    flows = [[0, 1, 9], [0, 0, 2], [0, 0, 0]]
    app.upload("flows.json", {"machines": [*"ABC"], "flows": flows}).solved(0)
    app["tab-plan"].click()
    app["plan-rules"].click()
    app["objective-distance"].check()
    expect(app["verdict"]).to_contain_text("15 kg·places, proved optimal")
    app["tab-products"].click()
    app.page.locator("#loop-length").fill("10.0001")
    app.page.keyboard.press("Enter")
    expect(app["status"]).to_contain_text("≈ 50 kg·m")
