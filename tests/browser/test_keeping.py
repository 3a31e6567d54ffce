"""Links, and work that is kept in the browser."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

from placement_core import read
from placement_core.formats.link import to_link
from tests.browser.app import App
from tests.browser.scenarios import shop

SAVED_V1 = json.loads((Path(__file__).parent / "saved_work_v1.json").read_text(encoding="utf-8"))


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


def test_a_reload_keeps_bad_and_half_typed_cells(app):
    app.type(2, 2, "12 pcs").solved(249)
    app.cell(1, 3).click()
    app.page.keyboard.type("3 > 1 > Lat")
    app.page.reload()
    expect(app.cell(1, 3).locator("input")).to_have_value("3 > 1 > Lat")
    expect(app.cell(2, 2)).to_have_text("12 pcs")
    app.solved(249)


def test_two_tabs_and_an_opened_link_each_keep_their_own_work(app):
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
    app["recent-entry"].nth(1).click()
    app.solved(282)


def test_full_storage_is_reported_and_the_address_keeps_the_work(app):
    app.page.evaluate(
        """() => { for (let size = 1 << 20, key = 0; size; ) {
            try { localStorage.setItem(key++, "x".repeat(size)) } catch { size >>= 1 } } }"""
    )
    app.type(0, 2, "40").solved(324)
    expect(app["notice-storage"]).to_contain_text("full")
    expect(app.page).to_have_url(link_of(app))
    app.page.reload()
    app.solved(324)


def test_blocked_storage_is_reported_and_the_page_goes_on(new_app):
    app = new_app()
    app.page.add_init_script(
        """for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(self, name,
            {get() { throw new DOMException("Access is denied", "SecurityError") }})"""
    )
    app.open().solved(307).type(0, 2, "40").solved(324)
    expect(app["notice-storage"]).to_contain_text("blocks storage")


def test_work_saved_in_format_1_opens_whole(new_app):
    app = new_app()
    app.page.add_init_script(
        f"""for (const [key, value] of Object.entries({json.dumps(SAVED_V1)}))
            localStorage.setItem(key, JSON.stringify(value))"""
    )
    app.open().solved(10)
    assert app.ring_order() == ["Mill", "Saw", "Lathe"]
    expect(app["status"]).to_contain_text("1,200 kg·m")
    expect(app.cell(1, 2)).to_have_text("12 pcs")
    expect(app.cell(1, 3).locator("input")).to_have_value("Saw > La")
