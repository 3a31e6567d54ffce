"""Links, reloads and tabs."""

import re

from playwright.sync_api import expect

from placement_core import read
from placement_core.formats.link import to_link
from tests.browser.app import App
from tests.browser.scenarios import shop


def link_of(app):
    expect(app["share-link"]).to_have_value(re.compile("#v1"))
    return app["share-link"].input_value()


def test_a_link_opens_in_a_fresh_profile_with_its_language_and_tab(app, new_app):
    app.type(0, 2, "40").solved(324)
    app["language"].click()
    app["tab-plan"].click()
    app["share"].click()
    link = link_of(app)
    expect(app["qr"]).to_be_visible()
    expect(app.page).to_have_url(link)
    assert read(link).products[0].quantity == 40

    other = new_app()
    other.page.goto(link)
    other.solved(324)
    expect(other["tab-plan"]).to_have_text("План")
    expect(other["tab-plan"]).to_have_attribute("aria-selected", "true")


def test_a_cut_link_says_so_and_shows_no_example(new_app, paper):
    fragment = to_link(paper)[:-20]
    app = new_app().open(fragment).solved(status="error")
    expect(app["notice-opening"]).to_contain_text("cut")
    assert app["turnover"].get_attribute("data-value") is None
    assert app.ring_order() == []
    assert app.page.url.endswith(fragment)
    app.page.get_by_role("button", name="Open the paper's example").click()
    app.solved(307)


def test_a_long_link_warns_and_offers_the_file(app):
    app.upload("long.json", shop(machines=8, products=300, steps=5)).solved()
    app["share"].click()
    expect(app["share-warning"]).to_contain_text("2,000")
    with app.page.expect_download() as download:
        app["share-file"].click()
    assert read(download.value.path()) == read(link_of(app))


def test_a_reload_keeps_bad_and_half_typed_cells(first_visit):
    app = first_visit
    app.type(2, 2, "12 pcs").solved(249)
    app.cell(1, 3).click()
    app.page.keyboard.type("3 > 1 > Lat")
    app.page.reload()
    expect(app.cell(1, 3).locator("input")).to_have_value("3 > 1 > Lat")
    expect(app.cell(2, 2)).to_have_text("12 pcs")
    app.solved(249).cell(1, 3).locator("input").press("t")
    app["recent"].click()
    expect(app["recent-entry"]).to_have_count(1)


def test_two_tabs_and_an_opened_link_each_keep_their_own_work(first_visit):
    app = first_visit
    app.type(0, 2, "40").solved(324)
    second = App(app.page.context.new_page(), app.url).open().solved(324)
    second.type(0, 2, "0").solved(282)
    app.page.reload()
    app.solved(324)
    app.page.evaluate(
        "link => { location.hash = link }", to_link(read("examples/gearbox-cell.json"))
    )
    expect(app.page.locator("#title")).to_have_value("Gearbox cell (made up)")
    app["recent"].click()
    expect(app["recent-entry"]).to_have_count(3)
    expect(app["recent-entry"].nth(1)).to_contain_text(re.compile(r"\(2\).*edited: 1, 0.25 × 0,"))
    expect(app["recent-entry"].nth(2)).to_contain_text("edited: 1, 0.25 × 40,")
    app["recent-entry"].nth(1).click()
    app.solved(282)
