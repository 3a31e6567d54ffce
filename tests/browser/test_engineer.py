"""An engineer's own shop, from an empty page, with real keys."""

import re

from playwright.sync_api import expect

OF_TODAY = re.compile("today|saving|kg", re.IGNORECASE)
LINE = {"products": [{"name": "Shaft", "quantity": 10, "route": ["Saw", "Lathe", "Mill"]}]}


def enter(app, text):
    """Playwright would put a tab into the text, where a person presses the key."""
    first, *others = text.split("\t")
    app.page.keyboard.type(first)
    for part in others:
        app.page.keyboard.press("Tab")
        app.page.keyboard.type(part)


def test_an_engineer_goes_from_an_empty_page_to_a_plan(app):
    keys = app.page.keyboard
    app["examples"].click()
    app["example-blank"].click()
    expect(app.cell(0, 3).locator("input")).to_be_focused()
    keys.type("Saw > Mill\nLathe > Mill\n")
    keys.press("Home")
    enter(app, "Shaft\t\t50\tMil > Saw > Lathe\nPin\t\t20\tLathe > Saw\n")
    app.solved(92)
    expect(app["verdict"]).to_have_text("92 piece·laps, proved optimal")
    expect(app.cell(1, 3)).to_have_text("Lathe › Mill")
    expect(app.cell(4, 0).locator("input")).to_be_focused()

    expect(app["twins"]).to_contain_text('"Mil" and "Mill" look alike')
    assert app.serious_violations() == []
    app["merge-twins"].press("Enter")
    app.solved(94)
    assert app.ring_order() == ["Mill", "Saw", "Lathe"]

    app.cell(4, 3).click()
    app.paste("Cap\t0.1\t2000\tSaw > Mill\r\n")
    expect(app.cell(4, 0)).to_have_text("Cap")
    expect(app.solved(342)["verdict"]).to_have_text("342 kg·laps, proved optimal")

    app["give-today"].press("Enter")
    keys.type("Lathe, Mill")
    keys.press("Control+Enter")
    expect(app["today-problem"]).to_contain_text("Saw")
    assert app.serious_violations() == []
    enter(app, ", saw\t\n")
    expect(app["verdict"]).to_contain_text("less than today's 523, moving 3 machines")

    app["tab-products"].press("End")
    keys.press("ArrowLeft")
    app.page.get_by_role("slider", name="Saw").press("Enter")
    expect(app["pin-today"]).to_contain_text("On site 3")
    keys.press("Enter")
    expect(app["rule"]).to_contain_text(['"Saw" stands on site 3 (as today)'])
    app.solved(523)
    expect(app["verdict"]).to_contain_text("moving no machine")


def test_with_no_layout_or_weights_nothing_speaks_of_today_or_kilograms(app):
    app.upload("line.json", {"machines": ["Mill", "Lathe", "Saw"], **LINE}).solved(10)
    for part in ("verdict", "laps-table", "ring"):
        expect(app[part]).not_to_contain_text(OF_TODAY)
    expect(app.page.locator(".tabulator-header")).not_to_contain_text(OF_TODAY)
    app["tab-plan"].click()
    expect(app["worst-laps"]).not_to_contain_text(OF_TODAY)
    for section in ("ties", "backflow", "proof", "ranges", "moves"):
        app[f"plan-{section}"].click()
        if section in ("ranges", "moves"):
            app["plan-run"].click()
        expect(app["plan-answer"]).not_to_contain_text(OF_TODAY)
    app["point-2"].click()
    expect(app["chosen-point"]).to_contain_text("20 less than in the listed order")
    app.page.emulate_media(media="print")
    expect(app.page.locator(".report")).to_contain_text("hauling comes to 10 piece·laps")
    expect(app.page.locator(".report")).not_to_contain_text(OF_TODAY, use_inner_text=True)


def test_todays_layout_is_the_listed_order_a_sheet_or_a_dragged_ring(app):
    app.upload("line.json", {"machines": ["Mill", "Lathe", "Saw"], **LINE}).solved(10)
    app["confirm-listed"].click()
    expect(app["verdict"]).to_contain_text("66.7% less than today's 30, moving 2 machines")

    app["change-today"].click()
    sheet = b"Machine,Site\nSaw,2\nMill,3\nLathe,1\n"
    app["today-file"].set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": sheet})
    expect(app["order-today"]).to_have_text("Lathe › Saw › Mill")

    app["change-today"].click()
    app["today-forget"].click()
    app.solved()["add-today"].click()
    app["today-arrange"].click()
    expect(app["trial"]).to_have_text("Listed order: 30 piece·laps")
    app.page.get_by_role("slider", name="Saw").press("Home")
    expect(app["trial"]).to_have_attribute("data-value", "20")
    expect(app["verdict"]).not_to_contain_text("today")
    app["adopt"].click()
    expect(app["order-today"]).to_have_text("Saw › Mill › Lathe")


def test_a_pasted_line_of_a_csv_is_a_whole_row_and_an_ambiguous_number_is_spelled_out(app):
    app.cell(6, 3).click()
    app.paste("Cap;0.5;40;3 > 1")
    expect(app.cell(6, 0)).to_have_text("Cap")
    app.solved(327).cell(7, 3).click()
    app.paste("Lid\t1\t2,000\t3 > 1")
    expect(app["notice-reading"]).to_contain_text("is taken as 2000")
    app.solved(2327)
