"""The Practice tab: an exercise from start to finish, and the pages that a lecturer prints."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from placement_core.jobs import finish
from placement_core.paper.exercises import Settings, make_exercise
from tests.oracle import optima, walk


@pytest.fixture
def practice(new_app):
    app = new_app().open("?tab=practice")
    expect(app["practice"]).to_have_attribute("aria-busy", "false")
    return app


def field(app, key):
    return app.page.locator(f'[data-answer="{key}"]')


def answers_by_hand(scenario):
    """Each task's cells, worked out without the paper's method."""
    turnover, laps = next(rest for order, *rest in walk(scenario) if order == scenario.today)
    loads = {}
    for product in scenario.products:
        for step in pairwise([0, *map(int, product.route), 0]):
            loads[step] = loads.get(step, 0) + product.load
    (best,) = optima(scenario)[1]
    pairs = {tuple(sorted(step)) for step in loads}
    return {
        "laps": {f"laps.{j}": count for j, count in enumerate(laps)},
        "loads": {f"loads.{k}.{r}": load for (k, r), load in loads.items()},
        "increments": {
            f"increments.{k}.{r}": loads.get((k, r), 0) - loads.get((r, k), 0) for k, r in pairs
        },
        "turnover": {"turnover": turnover},
        "layout": {f"layout.{site}": machine for site, machine in enumerate(best, 1)},
    }


def test_an_exercise_is_completed_with_one_wrong_answer_corrected(practice):
    practice["exercise-seed"].fill("7")
    practice["exercise-machines"].select_option(label="4")
    practice["exercise-difficulty"].select_option(label="A false candidate in M")
    scenario = finish(make_exercise(Settings(7, 4, difficulty="false-candidate"))).scenario
    expect(practice["practice"]).to_have_attribute("aria-busy", "false")
    expect(practice.page.locator(".exercise-route")).to_have_text(
        [" → ".join(product.route) for product in scenario.products]
    )

    for task, cells in answers_by_hand(scenario).items():
        expect(practice[f"task-{task}"]).to_have_attribute("aria-pressed", "true")
        for key, value in cells.items():
            field(practice, key).fill(str(value))
        if task == "laps":
            field(practice, "laps.1").fill(str(cells["laps.1"] - 1))
            practice["check"].click()
            expect(practice["feedback"]).to_contain_text("1 cell is wrong")
            expect(practice.page.locator(".task [aria-invalid]")).to_have_count(1)
            expect(field(practice, "laps.1")).to_have_attribute("aria-invalid", "true")
            expect(practice["hint"]).to_contain_text("back to the store")
            expect(practice["solution"]).to_have_count(0)
            practice["reveal"].click()
            expect(practice["solution"]).to_contain_text(f"{cells['laps.1']} lap")
            field(practice, "laps.1").fill(str(cells["laps.1"]))
        expect(practice["complete"]).to_have_count(0)
        practice["check"].click()
        expect(practice["feedback"]).to_have_text("Right.")
        practice["check"].click()
    expect(practice["complete"]).to_be_visible()

    practice.page.reload()
    expect(practice["complete"]).to_be_visible()
    practice["work-through"].click()
    practice.solved(optima(scenario)[0])
    expect(practice["method-layout"]).to_contain_text(", ".join(scenario.today))


def test_cells_work_by_keyboard_and_impossible_settings_are_explained(practice):
    practice["task-loads"].click()
    field(practice, "loads.0.1").press("ArrowDown")
    expect(field(practice, "loads.2.1")).to_be_focused()
    practice.page.keyboard.type("5")
    practice.page.keyboard.press("Enter")
    expect(practice["hint"]).to_contain_text("Q[2][1]")
    for scheme in ("light", "dark"):
        practice.page.emulate_media(color_scheme=scheme)
        assert practice.serious_violations() == []

    practice["exercise-machines"].select_option(label="3")
    practice["exercise-difficulty"].select_option(label="A false candidate in M")
    expect(practice["settings-problem"]).to_contain_text("Use four machines or more")


def test_variants_print_a_page_each_and_the_key_solves_them(practice):
    page = practice.page
    page.evaluate("() => { window.print = () => {}; }")
    practice["exercise-machines"].select_option(label="8")
    practice["exercise-products"].select_option(label="12")
    expect(practice["practice"]).to_have_attribute("aria-busy", "false")
    practice["variant-count"].fill("3")
    practice["print-variants"].click()
    expect(page.locator(".handout h2")).to_have_text(["Variant 1", "Variant 2", "Variant 3"])
    assert len(set(page.locator(".handout .statement").all_text_contents())) == 3
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 3

    practice["exercise-machines"].select_option(label="5")
    expect(practice["practice"]).to_have_attribute("aria-busy", "false")
    practice["print-key"].click()
    least, (best,) = optima(finish(make_exercise(Settings(3, 5, 12))).scenario)
    expect(page.locator(".handout.key").nth(2)).to_contain_text(
        f"The optimum is {', '.join(best)}, with G = {least} "
    )
