"""Language, presentation, print and access, across the whole page."""

import pytest
from playwright.sync_api import expect

TABS = ("products", "method", "plan", "practice")


def test_the_language_comes_from_the_browser_with_its_numbers_and_plurals(new_app):
    app = new_app(locale="ru-RU").open().solved(307)
    expect(app["verdict"]).to_have_text(
        "307 кг·витков, оптимум доказан, на 8,1 % меньше нынешних 334; 5 переносов"
    )
    expect(app.page.locator(".grid-foot")).to_contain_text("6 изделий · 5 станков")
    app.type(0, 1, "0,5").solved(324).type(1, 2, "-1")
    expect(app["remarks"]).to_contain_text("отрицательное число")
    app["language"].click()
    expect(app["remarks"]).to_contain_text("is negative")
    expect(app.cell(0, 1)).to_have_text("0.5")
    expect(app.page.locator("html")).to_have_attribute("lang", "en")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_on_any_tab_or_dialog(app, scheme):
    app.page.emulate_media(color_scheme=scheme)
    for tab in TABS:
        app[f"tab-{tab}"].click()
        assert app.serious_violations() == [], tab
    app["tab-products"].click()
    app["examples"].click()
    app["example-furniture-shop"].click()
    app.solved().type(0, 2, "many").solved()
    for button in ("sheet-steps", "sheet-machines", "more", "share", "recent"):
        app[button].click()
        assert app.serious_violations() == [], button
        app.page.keyboard.press("Escape")


@pytest.mark.parametrize("size", [(1366, 768), (390, 844)])
def test_each_tab_opens_with_its_job_in_view(app, size):
    app.page.set_viewport_size({"width": size[0], "height": size[1]})
    jobs = {"plan": ["rule-add", "ring"], "products": ["verdict", "ring"]}
    for tab, parts in jobs.items():
        app[f"tab-{tab}"].click()
        for part in parts:
            expect(app[part]).to_be_in_viewport(ratio=0.99)
    app["tab-practice"].click()
    expect(app["exercise-seed"]).to_be_attached()
    for part in ("verdict", "turnover", "export", "add"):
        expect(app[part]).to_be_hidden()
    app.solved(307)


def test_presentation_mode_enlarges_the_type_and_puts_the_solver_away(app):
    usual = app["turnover"].bounding_box()["height"]
    app["present"].click()
    assert app["turnover"].bounding_box()["height"] >= 1.2 * usual
    assert app.page.evaluate("document.documentElement.scrollWidth") == 1366
    for control in ("stop", "time-limit"):
        expect(app[control]).to_be_hidden()


def test_the_printed_report_has_ring_verdict_and_tables_but_no_controls(app):
    app.page.emulate_media(media="print")
    for part in (
        app["ring"],
        app["verdict"],
        app.page.locator(".report").get_by_test_id("laps-table"),
    ):
        expect(part).to_be_visible()
    for control in ("share", "stop", "add", "tab-method"):
        expect(app[control]).to_be_hidden()
