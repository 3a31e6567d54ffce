from itertools import combinations

import pytest
from playwright.sync_api import expect

from placement_core import evaluate
from tests.browser.app import middle
from tests.browser.scenarios import too_hard


def test_dragging_a_machine_prices_the_layout_before_it_is_dropped(app):
    app["view-today"].click()
    mouse, target = app.page.mouse, middle(app.machine("3"))
    mouse.move(*middle(app.machine("1")))
    mouse.down()
    mouse.move(*target, steps=6)
    expect(app["trial"]).to_have_attribute("data-value", "309")
    mouse.up()
    assert app.ring_order() == list("53124")
    app.solved(307)
    app.page.get_by_role("button", name="Make it today's").click()
    expect(app["verdict"]).to_contain_text("less than today's 309")


def test_the_keyboard_chooses_and_moves_a_machine(app, paper):
    app["ring"].locator('[tabindex="0"]').focus()
    for key in ("ArrowDown", "ArrowRight", "ArrowRight"):
        app.page.keyboard.press(key)
    expect(app["trial"]).to_have_attribute("data-value", str(evaluate(paper, "34512").turnover))
    expect(app.page.get_by_role("slider", name="1", exact=True)).to_be_focused()
    assert app.ring_order() == list("34512")


def test_backward_flows_are_dashed_and_a_products_spiral_turns_once_a_lap(app):
    backward = app["ring"].locator(".backward .line")
    expect(backward).to_have_count(8)
    assert "none" not in backward.evaluate_all(
        "all => all.map(a => getComputedStyle(a).strokeDasharray)"
    )
    app["laps-table"].get_by_role("button", name="2", exact=True).click()
    expect(app["ring"].locator(".lap-count")).to_have_text("3 laps")
    expect(app["ring"].locator(".stop")).to_have_count(7)
    app["play"].click()
    expect(app["ring"].locator(".lap-count")).to_have_text("Lap 2 of 3")


@pytest.mark.parametrize("width", [1366, 390])
def test_long_names_neither_overlap_nor_leave_the_ring(app, width):
    app.page.set_viewport_size({"width": width, "height": 768})
    for size in (6, 31, 105):
        names = [f"Machine {number} - Turning & Milling" for number in range(size)]
        app.upload("names.json", {"products": [{"name": "Part", "route": names}]})
        expect(app["ring"].locator("[data-machine]")).to_have_count(size)
        frame = app["ring"].bounding_box()
        boxes = (
            app["ring"]
            .locator(".name")
            .evaluate_all("all => all.map(text => text.getBoundingClientRect().toJSON())")
        )
        assert len(boxes) >= size
        assert all(
            frame["x"] - 2 <= b["left"] and b["right"] <= frame["x"] + frame["width"] + 2
            for b in boxes
        )
        for one, other in combinations(boxes, 2):
            apart = one["right"] <= other["left"] or other["right"] <= one["left"]
            assert apart or abs(one["y"] - other["y"]) >= 8.9
    assert app.page.evaluate("document.documentElement.scrollWidth") == width


def test_a_machine_moves_while_the_solver_is_busy(app):
    hard = too_hard()
    app.upload("hard.json", {**hard, "layout": hard["machines"]})
    expect(app["status"]).to_contain_text("none below")
    app["view-today"].click()
    app.page.get_by_role("slider", name="M1", exact=True).press("End")
    expect(app["trial"]).to_be_visible()
    assert app.ring_order()[-1] == "M1"
    app.solved(status="solving")


def test_a_hundred_machines_fit_the_pane_and_one_is_found_zoomed_and_moved(app):
    names = [f"Tool {number}" for number in range(1, 106)]
    app.upload("fab.json", {"products": [{"name": "Lot", "route": names}]}).solved(1)
    expect(app["ring"].locator(".name")).to_have_count(105)
    expect(app["ring"]).to_be_in_viewport(ratio=0.99)
    for _ in range(3):
        app["zoom-in"].click()
    expect(app.machine("Tool 80")).not_to_be_in_viewport()
    app["find-machine"].press_sequentially("tool80")
    expect(app["found"]).to_have_text("Site 80")
    expect(app.machine("Tool 80")).to_be_in_viewport()
    assert app.serious_violations() == []
    for key in ("Enter", "ArrowRight"):
        app.page.keyboard.press(key)
    expect(app["trial"]).to_have_attribute("data-value", "2")
    app["zoom-fit"].click()
    expect(app["ring"].locator(".name")).to_have_count(105)
    expect(app["ring"]).to_be_in_viewport(ratio=0.99)
