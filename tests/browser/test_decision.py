"""From a shop to a decision: an extra machine, money, the options, and the report."""

import io
import re
from dataclasses import replace

from openpyxl import load_workbook
from playwright.sync_api import expect
from pypdf import PdfReader

from placement_core import read, solve
from placement_core.jobs import run
from placement_core.planning.copies import rank_copies
from tests.browser.scenarios import shop
from tools.environment import ROOT

GEARBOX = ROOT / "examples" / "gearbox-cell.json"


def section(app, name):
    app["tab-plan"].click()
    app[f"plan-{name}"].click()


def finished(app):
    expect(app["plan-job"]).to_have_attribute("data-phase", "finished")


def enter(app, field, text):
    app[field].fill(text)
    app.page.keyboard.press("Tab")


def printed(app):
    """The text of each page, once the page's own Print has asked the browser for them."""
    app.page.evaluate("window.hasPrinted = false; window.print = () => (hasPrinted = true); null")
    app.page.keyboard.press("Control+p")
    app.page.wait_for_function("hasPrinted")
    pages = PdfReader(io.BytesIO(app.page.pdf(format="Letter"))).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def workbook(app):
    with app.page.expect_download() as download:
        app["report-workbook"].click()
    return load_workbook(io.BytesIO(download.value.path().read_bytes()))


def test_a_copy_is_ranked_shown_adopted_and_reopened_from_its_link(app, new_app, paper):
    ranking = run(rank_copies(paper)).candidates
    (machine,), turnover = ranking[0].added, ranking[0].outcome.turnover
    section(app, "copies")
    finished(app)
    expect(app["candidate"].locator(".extra-saving small")).to_have_text(
        [str(candidate.saving) for candidate in ranking]
    )
    expect(app["candidate"].locator(".extra-proof")).to_have_text(["proved"] * 5)
    app["candidate"].first.click()
    expect(app["verdict"].locator("strong")).to_have_text(str(turnover))
    assert {f"{machine} #1", f"{machine} #2"} <= set(app.ring_order())
    assert app.serious_violations() == []

    app["adopt-copy"].click()
    expect(app.solved(turnover)["verdict"]).to_contain_text("proved optimal")
    expect(app["share-link"]).to_have_value(re.compile("#v1"))
    link = app["share-link"].input_value()
    assert read(link).copies == {machine: 2}
    assert read(link).layout == paper.layout
    reopened = new_app().open(link.removeprefix(app.url)).solved(turnover)
    assert f"{machine} #2" in reopened.ring_order()

    app["notice-adopted"].get_by_role("button", name="Undo").click()
    app.solved(307)["extra-several"].click()
    finished(app)
    app["added-1"].click()
    expect(app["verdict"]).to_contain_text(f"{turnover} kg·laps, proved best with 1 extra machine")
    app.page.keyboard.press("ArrowRight")
    expect(app["ring"].locator("[data-machine]")).to_have_count(7)


def test_the_pdf_and_the_workbook_of_an_opened_file_are_of_the_chosen_plan(app):
    scenario = read(GEARBOX)
    best, plan = solve(scenario), solve(scenario, max_moves=2)
    assert best.turnover < plan.turnover
    app.upload("gearbox.json", GEARBOX.read_bytes()).solved(best.turnover)
    section(app, "moves")
    finished(app)
    app["point-2"].click()
    expect(app["verdict"]).to_contain_text(f"{plan.turnover:,} kg·laps, proved best within 2 moves")
    order = app.ring_order()

    section(app, "money")
    enter(app, "haul-price", "dear")
    expect(app["haul-price-problem"]).to_contain_text('The cost of hauling: "dear" is not a number')
    for field, text in ("haul-price", "500"), ("cost-currency", "€"), ("price-move", "150"):
        enter(app, field, text)
    app["cost-period"].select_option("year")
    costs = {"per_kg_m": "0.005", "move": 150}
    saving = solve(replace(scenario, costs=costs), max_moves=2).money.saving
    payoff = f"It costs 300 €, saves {saving:,.0f} € a year"
    for part in "payoff", "recommendation":
        expect(app[part]).to_contain_text(payoff)
    app.solved()
    assert app.serious_violations() == []

    app["to-report"].click()
    expect(app["tasks"].locator("li")).to_have_count(3)
    tasks = app["tasks"].locator("li").all_inner_texts()
    (page,) = printed(app)
    sentence = re.search(r"Move 2 machines: .*? kg·laps\.", page)[0]
    assert sentence.endswith(f"to {plan.turnover:,} kg·laps.")
    proof = "Proved: no layout with at most 2 machines moved hauls less."
    for text in payoff, proof, *tasks, "a tonne 100 m costs 500 €":
        assert text in page
    book = workbook(app)
    assert book["Summary"]["A2"].value == sentence
    assert [row[4] for row in book["Moves"].values][1:] == tasks
    assert [row[1] for row in book["Layout"].values][-len(order) :] == order

    app["appendix-products"].check()
    first, *others = printed(app)
    assert first == page
    assert scenario.products[0].name in others[0]


def test_the_curve_marks_its_peak_and_leaving_it_as_it_is_can_pay_best(app, paper):
    section(app, "money")
    expect(app["pays-best"]).to_be_disabled()
    for field, text in ("cost-length", "100"), ("haul-price", "1000"), ("price-move", "5"):
        enter(app, field, text)
    expect(app["bill"]).to_contain_text("hauling costs 334 a period")
    section(app, "moves")
    finished(app)
    expect(app["net-3"].get_by_test_id("peak")).to_be_visible()
    expect(app["about-peak"]).to_have_text("The net saving peaks at 3 moves, with 10.")

    section(app, "money")
    app["pays-best"].check()
    app.solved(309)["each-price"].click()
    for row in range(len(paper.machines)):
        enter(app, f"price-move-{row}", "50")
    expect(app.solved(334)["payoff"]).to_contain_text("Leave it as it is")
    app["remove-costs"].click()
    app.solved(307)


def test_an_option_that_hauls_more_is_said_to_lose_money(app):
    product = {"name": "Pin", "weight": 1, "quantity": 1, "route": ["A", "B", "A", "B"]}
    floor = {"track": "line", "layout": ["A", "B"], "lengths": {"A": 2, "B": 2}}
    scenario = {"version": 2, "machines": ["A", "B"], "products": [product], **floor}
    app.upload("shop.json", {**scenario, "costs": {"per_kg_m": 1}}).solved(8)
    section(app, "compare")
    finished(app)
    expect(app["option-track"].filter(has_text="Row")).to_contain_text("Loses 2 ")
    expect(app["option-track"].filter(has_text="One-way")).to_contain_text("Saves 0 ")


def test_an_option_on_another_track_is_the_plan_and_is_kept_by_name_in_the_link(app, paper):
    row = solve(replace(paper, track="row"))
    section(app, "compare")
    finished(app)
    expect(app["option-few_moves"]).to_have_attribute("data-value", str(309 * 6))
    expect(app["options-verdict"]).to_contain_text("for certain")
    app["option-track"].filter(has_text="Row").click()
    expect(app["verdict"]).to_contain_text(f"from 2,004 to {row.distance:,} kg·places")
    app["option-name"].fill("<b>Straight</b>")
    app.page.keyboard.press("Enter")
    expect(app["option-named"]).to_contain_text("<b>Straight</b>")
    expect(app["option-named"]).to_have_attribute("data-value", str(row.distance))
    finished(app)
    app["option-name"].fill("<b>Straight</b>")
    app["option-add"].click()
    expect(app.page.get_by_role("alert").filter(has_text="already an option")).to_be_visible()
    assert app.serious_violations() == []
    kept = read(app["share-link"].input_value())
    assert (kept.track, kept.options) == (
        "loop",
        (("<b>Straight</b>", (*app.ring_order(),), "row"),),
    )
    first, second, *_ = printed(app)
    assert "Change the track to a row" in first
    assert "Building a different track is not priced" in first
    assert "<b>Straight</b>" in second


def test_the_report_says_what_the_draft_filled_in_or_left_out(app):
    app.type(0, 2, "many").solved()
    app.page.evaluate("loopLayout.update({draft: {...loopLayout.state.draft, lengths: {1: '4'}}})")
    section(app, "money")
    enter(app, "price-move", "5")
    section(app, "report")
    expect(app["report-assumptions"]).to_contain_text("which take a default one: 4.")
    expect(app["report-assumptions"]).to_contain_text("wrong or unfinished: 1.")


def test_stop_keeps_a_comparison_that_is_not_proved(app):
    app.upload("shop.json", shop(machines=26, products=14, steps=6))
    expect(app["ring"].locator("[data-machine]")).to_have_count(26)
    section(app.solved(), "compare")
    expect(app.page.locator(".option[data-value]")).to_have_count(5)
    app["stop"].click()
    expect(app["plan-job"]).to_have_attribute("data-phase", "cut")
    expect(app["option-track"].first).to_contain_text("best found; bound")
