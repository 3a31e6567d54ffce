"""The Method tab: the paper's examples 1 to 8 as they are displayed, and other kinds of line."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.app import App
from tests.browser.lessons import at_step, cut_off, go, random_line


@pytest.fixture(scope="module")
def lecture(browser, site_url):
    """One page on the paper's example, for the tests that leave it as they found it."""
    app = App.fresh(browser, site_url).open("?tab=method").solved()
    yield app
    app.page.context.close()
    assert app.faults == []


@pytest.fixture
def method(app):
    app["tab-method"].click()
    return app


def cell(app, matrix, source, target):
    return app[f"matrix-{matrix}"].locator(f'[data-cell="{source} {target}"]')


def texts(locator):
    return [" ".join(text.replace("−", "-").split()) for text in locator.all_inner_texts()]


def rows(app, matrix):
    return texts(app[f"matrix-{matrix}"].locator("tbody tr, tfoot tr"))


def test_example_1_a_cell_of_d_lights_its_steps_and_its_chord(lecture):
    go(lecture, 1)
    expected = {(4, 1): "1,3,3,4", (2, 4): "1,1,1,4", (1, 4): "2,3,4,5", (2, 3): "2,5,5"}
    for step, products in {**expected, (0, 3): "2,6"}.items():
        expect(cell(lecture, "d", *step)).to_have_text(products)
    cell(lecture, "d", 4, 1).hover()
    routes = lecture["routes"].locator("tbody tr")
    expect(routes.first).to_contain_text("0→5→2→4→1→2→4→2→4→0")
    assert [row.locator(".arrow.lit").count() for row in routes.all()] == [1, 0, 2, 1, 0, 0]
    expect(lecture["ring"].locator(".chord.lit title")).to_contain_text(["38"])


def test_example_2_laps_are_counted_below_the_diagonal_beside_the_spiral(lecture):
    go(lecture, 2)
    expect(lecture["method-layout"]).to_contain_text("P = (0, 1, 5, 3, 2, 4)")
    expect(lecture["counted-laps"]).to_have_text(["3", "4", "5", "3", "5", "3"])
    for product, laps in (("1", 3), ("3", 5)):
        lecture["method"].get_by_role("button", name=product, exact=True).click()
        expect(lecture["matrix-dP"].locator(".below mark")).to_have_text([product] * laps)
        expect(lecture["ring"].locator(".spiral")).to_have_attribute("data-trip", str(laps))
    go(lecture, 4)
    expect(lecture["ring"].locator(".chord").first).to_be_attached()
    expect(lecture["ring"].locator(".spiral")).to_have_count(0)


def test_example_3_q_has_equal_row_and_column_sums(lecture):
    go(lecture, 3)
    loads = lecture["product-loads"].locator("td:last-child")
    expect(loads).to_have_text(["5", "20", "10", "13", "15", "25"])
    assert rows(lecture, "q") == [
        "Store 0 0 13 45 10 20 88",
        "1 0 5 10 58 35 108",
        "2 40 0 50 28 25 143",
        "3 20 60 60 13 10 163",
        "4 18 38 20 13 20 109",
        "5 10 10 45 45 0 110",
        "Σ 88 108 143 163 109 110",
    ]
    cell(lecture, "q", 4, 1).hover()
    expect(lecture["readout"]).to_have_text("4 → 1: 5 + 10 + 10 + 13 = 38 kg.")
    expect(lecture["matrix-d"].locator("td.lit")).to_have_text("1,3,3,4")


def test_example_4_the_shaded_triangle_sums_to_334(lecture):
    go(lecture, 4)
    assert sum(map(int, texts(lecture["matrix-qP"].locator("td.below")))) == 334
    expect(lecture["turnover-found"]).to_contain_text("G = 334 kg·laps")


def test_examples_5_and_6_formula_8_skips_the_zero_rectangle(lecture):
    go(lecture, 5)
    assert rows(lecture, "delta") == [
        "Store 0 0 -27 25 -8 10 0",
        "1 0 5 -50 20 25 0",
        "2 27 -5 -10 8 -20 0",
        "3 -25 50 10 0 -35 0",
        "4 8 -20 -8 0 20 0",
        "5 -10 -25 20 35 -20 0",
        "Σ 0 0 0 0 0 0",
    ]
    skipped = list(map(int, texts(lecture["matrix-deltaP"].locator("td.skipped"))))
    assert (len(skipped), sum(skipped)) == (9, 0)
    expect(lecture["formula-8"]).to_have_text("C = 721, U = 53, G = (721 − 53)/2 = 334")


def test_example_7_each_negative_sum_is_outlined_and_a_click_makes_its_move(lecture):
    go(lecture, 6)
    assert texts(lecture["move"]) == [
        "Move 1 after 3: saves 25 25 - 50 = -25",
        "Move 1 after 2: saves 20 25 - 50 + 5 = -20",
        "Move 3 before 1: saves 15 35 - 50 = -15",
        "Move 4 before 5: saves 12 8 + 0 - 20 = -12",
    ]
    expect(lecture["matrix-deltaP"].locator(".outline.end")).to_have_count(4)
    lecture["move"].first.click()
    expect(lecture["condition"]).to_contain_text("G = 309. No running sum is negative")
    assert lecture.ring_order() == list("53124")
    lecture["start-again"].click()
    expect(lecture["condition"]).to_contain_text("G = 334. 4 running sums")


def test_example_8_the_tree_keeps_the_papers_prefixes_and_grows_node_by_node(lecture):
    go(lecture, 7)
    kept = lecture["tree"].locator(".node:not(.dropped)")
    prefixes = kept.evaluate_all("all => all.map(n => n.dataset.node.replaceAll(' ', '').slice(1))")
    levels = "1 3 5 / 15 31 53 / 314 531 532 / 3145 5312 / 31452 53124"
    assert set(prefixes) == {"", *levels.replace("/", "").split()}
    lecture["tree"].locator('[data-node="0 5 3 4"]').click()
    expect(lecture["node"]).to_contain_text("the column of 4 reaches −20")
    assert texts(lecture["node"].locator("tbody tr")) == ["Store 0 10 25 -8", "5 35 -20", "3 0"]
    lecture["grow"].click()
    lecture["next-node"].click()
    lecture["next-node"].click()
    expect(lecture["tree"].locator(".node")).to_have_count(3)
    expect(lecture["node"]).to_contain_text("the row of 0 reaches −27")
    lecture["grow"].click()


def test_example_8_m_has_two_members_and_the_optimum_goes_on_the_ring(lecture):
    go(lecture, 8)
    assert texts(lecture["member"]) == [
        "(0, 3, 1, 4, 5, 2) 107 307 ★ optimal",
        "(0, 5, 3, 1, 2, 4) 103 309 false candidate",
    ]
    expect(lecture["members-size"]).to_contain_text("M holds 2 layouts out of 5! = 120")
    expect(lecture["growth"].locator("tbody tr")).to_have_count(4)
    assert lecture.ring_order() == list("31452")
    go(lecture, 4)
    assert lecture.ring_order() == list("15324")


def test_arrow_keys_walk_the_steps_but_inside_a_matrix_its_cells(lecture):
    go(lecture, 2)
    lecture.page.keyboard.press("ArrowRight")
    expect(lecture["method"]).to_have_attribute("data-step", "3")
    expect(lecture["method"].locator("math")).to_have_count(2)
    lecture["matrix-q"].locator('td[tabindex="0"]').focus()
    lecture.page.keyboard.press("ArrowRight")
    expect(lecture["readout"]).to_have_text("Store → 2: 13 kg.")
    expect(lecture["method"]).to_have_attribute("data-step", "3")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_step_has_a_serious_accessibility_violation(lecture, scheme):
    lecture.page.emulate_media(color_scheme=scheme)
    for step in range(1, 9):
        go(lecture, step)
        assert lecture.serious_violations() == []


def test_every_step_is_all_in_view_on_a_laptop(lecture):
    for step in range(1, 9):
        go(lecture, step)
        assert cut_off(lecture) == []


def test_the_other_tabs_get_the_ring_back_as_they_left_it(lecture):
    go(lecture, 2)
    assert lecture.ring_order() == list("15324")
    lecture["tab-products"].click()
    expect(lecture["ring"]).to_have_attribute("data-view", "best")
    expect(lecture["ring"].locator(".spiral")).to_have_count(0)
    lecture["tab-method"].click()
    at_step(lecture, 2)


def test_the_printed_report_has_all_eight_steps(lecture):
    go(lecture, 1)
    lecture.page.emulate_media(media="print")
    report = lecture.page.locator(".report .method")
    expect(report.locator("section")).to_have_count(8)
    expect(report).to_contain_text("The optimum is 3, 1, 4, 5, 2")
    lecture.page.emulate_media(media="screen")


def test_the_steps_follow_an_edit_and_say_what_a_scenario_lacks(method):
    go(method, 4)
    method["tab-products"].click()
    method.type(0, 2, "40")
    method["tab-method"].click()
    expect(method["turnover-found"]).to_contain_text("G = 349 kg·laps")

    method.upload("flows.json", {"machines": ["Lathe", "Grinder"], "flows": [[0, 2], [5, 0]]})
    expect(method["turnover-found"]).to_contain_text("G = 5 ")
    go(method, 1)
    expect(method["caveat"]).to_contain_text("there is no matrix D")
    go(method, 6)
    expect(method["caveat"]).to_contain_text("do not balance")
    expect(method["move"]).to_contain_text("Move Lathe after Grinder: saves 3")

    pin = {"type": "pin", "machine": "A", "site": 2}
    method.upload("pin.json", {"products": [{"name": "P", "route": ["A", "B"]}], "rules": [pin]})
    for step in (6, 7, 8):
        go(method, step)
        expect(method["caveat"]).to_contain_text("does not take rules")
    expect(method["solvers-answer"]).to_contain_text("optimal, with G = 2 piece·laps")

    # This scenario has neither weights nor a layout.
    for step in range(1, 6):
        go(method, step)
        expect(method["method"]).to_contain_text("The listed order")
        assert not re.search(r"today|\bkg", method["method"].inner_text(), re.IGNORECASE)


def test_a_larger_line_gets_a_collapsed_tree_then_heat_maps_and_a_plain_statement(method):
    go(method, 7)
    method.upload("eight.json", random_line(8))
    expect(method["levels"]).to_be_visible()
    method["tree"].locator(".node.dropped").first.click()
    expect(method["node"]).to_contain_text("Dropped")

    method.upload("forty.json", random_line(40))
    expect(method["tree-summary"]).to_contain_text("up to 30 machines, and there are 40")
    go(method, 8)
    expect(method["members-size"]).to_contain_text("40! = 8.16·10⁴⁷")
    go(method, 3)
    method["matrix-q"].get_by_role("application").press("ArrowRight")
    expect(method["readout"]).to_contain_text("Store → Workstation 1 - turning & milling")
    assert method.serious_violations() == []
    go(method, 2)
    method["find-product"].press_sequentially("t 37")
    expect(method["laps-found"]).to_contain_text("Part 37")
    go(method, 1)
    method["matrix-d"].get_by_role("application").press("ArrowDown")
    assert method.serious_violations() == []
