from playwright.sync_api import expect

from tests.browser.scenarios import shop

NAME, WEIGHT, QUANTITY, ROUTE = range(4)


def press(app, *keys):
    for key in keys:
        app.page.keyboard.press(key)


def test_an_edit_is_solved_again_and_can_be_undone_and_redone(app):
    app.type(0, QUANTITY, "40").solved(324)
    press(app, "Control+z")
    app.solved(307)
    expect(app.cell(0, QUANTITY)).to_have_text("20")
    app["redo"].click()
    app.solved(324)


def test_the_keyboard_alone_edits_cells(app):
    app.cell(0, NAME).focus()
    press(app, "ArrowRight", "ArrowRight")
    app.page.keyboard.type("40\n")
    expect(app.cell(1, QUANTITY)).to_be_focused()
    app.page.keyboard.type("999")
    press(app, "Escape")
    expect(app.cell(1, QUANTITY)).to_have_text("50")
    app.solved(324)
    press(app, "Tab", "Tab")
    expect(app.page.locator("#loop-length")).to_be_focused()
    app.page.keyboard.type("10\n")
    expect(app["status"]).to_contain_text("3,240 kg·m")


def test_a_bad_cell_is_marked_with_its_reason_and_the_rest_is_solved(app):
    app.type(2, QUANTITY, "12 pcs")
    expect(app.cell(2, QUANTITY)).to_have_attribute("aria-invalid", "true")
    expect(app["remarks"]).to_contain_text('Row 3, Quantity: "12 pcs" is not a number')
    app.solved(249)
    expect(app["status"]).to_contain_text("1 unfinished product left out")
    app.type(2, QUANTITY, "100").solved(307)
    expect(app["remarks"]).to_have_count(0)


def test_products_are_added_duplicated_and_deleted(app):
    app["add"].click()
    expect(app.cell(6, ROUTE).locator("input")).to_be_focused()
    app.page.keyboard.type("3-1-Paint\n")
    app.solved(308)
    assert "Paint" in app.ring_order()
    expect(app["notice-today"]).to_contain_text("put last in today's layout")
    press(app, "ArrowUp")
    app["duplicate"].click()
    expect(app.cell(7, NAME)).to_have_text("7 (2)")
    app.solved(309)
    app["delete"].click()
    app.cell(6, NAME).click()
    app["delete"].click()
    app.solved(307)
    assert app.ring_order() == list("31452")


def test_a_route_is_edited_one_step_at_a_time(app):
    app["sheet-steps"].click()
    expect(app.cell(3, ROUTE + 4)).to_have_text("3")
    app.type(3, ROUTE + 4, "").solved()
    expect(app["remarks"]).to_contain_text("twice in a row")
    app.type(3, ROUTE + 5, "2").solved()
    app["sheet-routes"].click()
    expect(app.cell(3, ROUTE)).to_have_text("2 › 4 › 1 › 4 › 4 › 2")


def test_routes_layout_and_rules_follow_a_renamed_or_deleted_machine(app):
    products = [{"name": "Shaft", "route": ["Saw", "Lathe", "Mill"]}]
    rules = [{"type": "before", "first": "Mill", "second": "Saw"}]
    app.upload(
        "cell.json", {"products": products, "rules": rules, "layout": ["Mill", "Saw", "Lathe"]}
    )
    app.solved(2)
    app["sheet-machines"].click()
    app.type(3, 0, "Mill")
    expect(app["remarks"]).to_contain_text('Another machine is named "Mill"')
    press(app, "Escape")
    app.type(0, 0, "<img src=x onerror=alert(1)>").solved(2)
    expect(app["order-today"]).to_have_text("Mill › <img src=x onerror=alert(1)> › Lathe")
    expect(app.page.locator("img")).to_have_count(0)
    app.cell(0, 0).click()
    app["delete"].click()
    app.solved(1)
    assert app.ring_order() == ["Lathe", "Mill"]
    app["add"].click()
    expect(app.cell(2, 0).locator("input")).to_be_focused()
    app.page.keyboard.type("Wash\n")
    expect(app["remarks"]).to_contain_text('No route visits "Wash"')


def test_a_matrix_is_edited_as_flows(app):
    app.upload("flows.json", {"machines": ["<b>A", "B"], "flows": [[0, 5], [2, 0]]}).solved(2)
    expect(app.page.get_by_role("columnheader", name="<b>A")).to_be_visible()
    app.type(1, 1, "7").solved(5)
    assert app.ring_order() == ["B", "<b>A"]


def test_merging_machines_of_a_matrix_adds_their_flows_exactly(app):
    flows = [[0, 9, 0.1], [9, 0, 0.2], [0.4, 0.3, 0]]
    app.upload("flows.json", {"machines": ["A", "B", "C"], "flows": flows}).solved("9.3")
    app["sheet-machines"].click()
    app.type(0, 0, "B").solved("0.3")["sheet-flows"].click()
    expect(app.cell(0, 2)).to_have_text("0.3")
    expect(app.cell(1, 1)).to_have_text("0.7")


def test_a_merge_keeps_pins_on_their_spots_and_drops_rules_that_lose_their_sense(app):
    rules = [
        {"type": "pin", "machine": "Wash", "site": 4},
        {"type": "before", "first": "Cutter", "second": "Saw"},
        {"type": "adjacent", "first": "Cutter", "second": "Mill"},
        {"type": "adjacent", "first": "Mill", "second": "Saw"},
    ]
    products = [{"name": "Shaft", "route": ["Cutter", "Mill", "Saw", "Wash"]}]
    layout = ["Cutter", "Mill", "Saw", "Wash"]
    app.upload("cell.json", {"products": products, "rules": rules, "layout": layout}).solved(1)
    app["sheet-machines"].click()
    app.type(0, 0, "Saw").solved(2)
    expect(app["notice-merged"]).to_contain_text("2 rules no longer applied")
    expect(app["order-today"]).to_have_text("Mill › Saw › Wash")
    app["tab-plan"].click()
    expect(app["rule"]).to_contain_text(["stands on site 3 (as today)", "side by side"])
    app["notice-merged"].get_by_role("button", name="Undo").click()
    expect(app.solved(1)["rule"]).to_have_count(4)


def test_no_heading_is_clipped_in_either_language_or_on_a_phone(app):
    clipped = """all => all.filter(title => title.scrollWidth > title.clientWidth)
        .map(title => title.textContent)"""
    for width, product in ((1366, "Product"), (1366, "Изделие"), (390, "Изделие")):
        app.page.set_viewport_size({"width": width, "height": 768})
        titles = app.page.locator(".tabulator-col-title")
        if (width, product) == (1366, "Изделие"):
            app["language"].click()
        expect(titles).to_contain_text([product, "шт." if width == 390 else ""])
        assert titles.evaluate_all(clipped) == []


def test_a_thousand_products_keep_only_the_rows_in_sight(app):
    app.upload("many.json", shop(machines=8, products=1000, steps=5))
    expect(app.cell(0, NAME)).to_have_text("Part 1")
    before = app.solved()["turnover"].get_attribute("data-value")
    app.cell(0, NAME).focus()
    press(app, "Control+ArrowDown")
    expect(app.cell(999, NAME)).to_be_focused()
    assert app.page.locator(".tabulator-row").count() < 40
    app.type(999, QUANTITY, "5000")
    expect(app["turnover"]).not_to_have_attribute("data-value", before)
    expect(app.cell(999, QUANTITY)).to_have_text("5,000")
    for tab in ("plan", "products"):
        app[f"tab-{tab}"].click()
    expect(app.cell(999, QUANTITY)).to_be_in_viewport()
    app.cell(1000, ROUTE).click()
    app.page.keyboard.type("M1 > M2\nM2 > M3\nM3 > M4\n")
    expect(app.page.locator(".grid-foot")).to_contain_text("1,003 products · 8 machines")
    expect(app.cell(1003, ROUTE)).to_be_in_viewport()
