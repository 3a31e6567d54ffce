"""The Practice tab: saved answers, the cells, and the pages that a lecturer prints."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from placement_core.jobs import finish
from placement_core.paper.exercises import Settings, make_exercise
from tests.browser.lessons import at_exercise, cut_off, field
from tests.oracle import optima

SAVED_V1 = json.loads(Path(__file__).with_name("practice_answers_v1.json").read_text("utf-8"))


@pytest.fixture
def practice(new_app):
    app = new_app().open("?tab=practice")
    expect(app["practice"]).to_have_attribute("aria-busy", "false")
    return app


def test_answers_saved_by_the_first_release_open_whole(new_app):
    app = new_app()
    app.page.add_init_script(
        f"""if (!sessionStorage.seeded)
            for (const [key, value] of Object.entries({json.dumps(SAVED_V1)}))
                localStorage.setItem(key, JSON.stringify(value));
        sessionStorage.seeded = true"""
    )
    app.open("?tab=practice")
    at_exercise(app, 4071, 4, 3, False, "false-candidate")
    assert_attempt_is_whole(app, "4071-4-3-false-false-candidate")
    app.open("?seed=1")
    at_exercise(app, 1)
    assert_attempt_is_whole(app, "1-5-4-true-single")
    expect(app["complete"]).to_be_visible()


def assert_attempt_is_whole(app, name):
    saved = SAVED_V1[f"loop-layout:practice:{name}"]
    expect(app[f"task-{saved['task']}"]).to_have_attribute("aria-pressed", "true")
    shown, done = {}, []
    for task in ("laps", "loads", "increments", "turnover", "layout"):
        app[f"task-{task}"].click()
        cells = app.page.locator("[data-answer]")
        shown |= dict(cells.evaluate_all("all => all.map(c => [c.dataset.answer, c.value])"))
        done += [task] * app[f"task-{task}"].locator(".done").count()
    assert {key: text for key, text in shown.items() if text} == saved["answers"]
    assert done == saved["done"]


def test_cells_work_by_keyboard_and_impossible_settings_are_explained(practice):
    practice.solved(307)
    expect(practice["turnover"]).to_be_hidden()
    expect(practice["ring"]).to_have_count(0)
    practice["task-loads"].click()
    assert cut_off(practice) == []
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
