"""Opening, pasting and exporting, through the page."""

import json
from xml.etree import ElementTree

from openpyxl import load_workbook
from playwright.sync_api import expect

from placement_core import read
from tests.core.formats.samples import workbook

# Whichever of the two machines comes first, one product makes a second lap: 2·3 + 10 at best.
RUSSIAN = "Деталь;Масса, кг;Кол-во;Маршрут\nВал;0,5;20;Пила-Фреза\nОсь;1;3;Фреза-Пила\n"


def paste(app, row, column, text):
    app.cell(row, column).click()
    app.page.evaluate(
        """text => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            document.activeElement.dispatchEvent(
                new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
        }""",
        text,
    )


def exported(app, kind, folder):
    app["export"].click()
    with app.page.expect_download() as download:
        app[f"export-{kind}"].click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path


def test_a_clear_file_is_solved_at_once_and_a_bad_one_leaves_it_alone(app):
    app.upload("цех.csv", RUSSIAN.encode("cp1251")).solved(16)
    expect(app["notice-reading"]).to_contain_text(
        "2 products on 2 machines. First: Вал, 20 × 0.5 kg, Пила › Фреза."
    )
    expect(app["notice-reading"]).not_to_contain_text("Windows-1251")
    expect(app["import-dialog"]).to_have_count(0)
    for content, cause in [
        (b"\x89PNG\r\n\x1a\n\0\0", "not a table"),
        ('{"version": 1, "prodcts": []}', 'Did you mean "products"'),
    ]:
        app.upload("bad", content)
        expect(app["notice-opening"]).to_contain_text(cause)
        expect(app.cell(0, 0)).to_have_text("Вал")

    drag = app.page.evaluate_handle(
        """() => {
            const transfer = new DataTransfer();
            transfer.items.add(new File(["2\\n0 5\\n4 0"], "matrix"));
            return transfer;
        }"""
    )
    app.page.dispatch_event("main", "dragenter", {"dataTransfer": drag})
    expect(app["drop-target"]).to_be_visible()
    app.page.dispatch_event("main", "drop", {"dataTransfer": drag})
    app.solved(4)
    expect(app["drop-target"]).to_have_count(0)


def test_an_unclear_file_opens_the_dialog_where_the_user_settles_it(app):
    app.upload("doubt.csv", "part;qty;route\nA;1,250;X > Y")
    expect(app["import-outcome"]).to_contain_text("1250 or 1.25")
    expect(app["import-dialog"].locator(".fault")).to_have_text("1,250")
    expect(app["import-confirm"]).to_be_disabled()
    assert app.serious_violations() == []
    app["import-cancel"].click()
    expect(app["turnover"]).to_have_attribute("data-value", "307")

    app["notice-opening"].get_by_role("button", name="Choose how").click()
    app["import-decimal"].select_option(".")
    app["import-confirm"].click()
    app.solved(1250)


def test_an_unbelievable_reading_opens_the_dialog_on_its_cell_with_a_way_out(app):
    app.upload("ops.csv", "Part,Op,Machine\nA,1,Saw\nA,2,2.5\nB,1,2.5\nB,2,Saw")
    expect(app["import-dialog"].locator(".fault")).to_have_text("2.5")
    app["import-way"].click()
    expect(app["import-outcome"]).to_contain_text("read as you chose")
    app["import-confirm"].click()
    app.solved(3)


def test_a_file_in_another_code_page_reaches_the_choice_of_encoding(app):
    app.upload("цех.csv", RUSSIAN.encode("cp866"))
    app["import-encoding"].select_option("CP866")
    expect(app["import-outcome"]).to_contain_text("Пила › Фреза")
    app["import-confirm"].click()
    app.solved(16)

    app.upload("korea.csv", "Part,Qty,Route\nA,7,조립 > 포장".encode("cp949"))
    app["import-way"].filter(has_text="CP949").click()
    expect(app["import-outcome"]).to_contain_text("조립 › 포장")
    app["import-confirm"].click()
    app.solved(7)


def test_a_file_of_sites_becomes_todays_layout_and_keeps_the_products(app):
    app.upload("sites.csv", "Machine,Site\n1,2\n2,5\n3,1\n4,3\n5,4")
    expect(app["notice-today"]).to_contain_text("today's layout")
    app.solved(307)
    assert app.page.evaluate("loopLayout.state.draft.layout") == list("31452")


def test_a_pasted_list_of_machines_gives_lengths_and_copies_in_one_step_of_undo(app):
    app.upload("shop.csv", "Part,Qty,Route\nA,20,Saw > Mill\nB,5,Mill > Saw").solved(30)
    paste(app, 0, 0, "Machine\tLength, mm\tCopies\nMill\t2500\t2\nSaw\t4000\t")
    app.solved(25)
    draft = app.page.evaluate("loopLayout.state.draft")
    assert (draft["lengths"], draft["copies"]) == ({"Mill": "2.5", "Saw": "4"}, {"Mill": 2})
    assert not draft.get("layout")

    app.upload("machines.csv", "Machine,Length\nSaw,4\nMill,0")
    expect(app["notice-opening"]).to_contain_text('"Mill": 0 is not a length')
    app["undo"].click()
    app.solved(30)


def test_stop_ends_the_reading_of_a_large_file_and_leaves_the_work_alone(app):
    rows = (f"P{n % 40_000},{n // 40_000},M{n % 997}" for n in range(900_000))
    app.upload("large.csv", "\n".join(["Part,Step,Machine", *rows]))
    expect(app["import-progress"]).to_contain_text("large.csv")
    app["import-stop"].click()
    expect(app["import-progress"]).to_have_count(0)
    expect(app["notice-opening"]).to_have_count(0)
    app.solved(307)
    app.upload("small.csv", RUSSIAN).solved(16)


def test_another_sheet_and_other_columns_can_be_chosen(app):
    header = ["Part", "Qty", "Next year", "Route"]
    book = workbook(Old=[header, ["A", 5, 6, "X,Y"]], New=[header, ["A", 7, 8, "X,Y,X"]])
    app.upload("plan.xlsx", book).solved(5)
    app["notice-reading"].get_by_role("button", name="Change how").click()
    app["import-sheet"].select_option("New")
    expect(app["import-outcome"]).to_contain_text("X › Y › X")
    app["import-role-C"].select_option("quantity")
    expect(app["import-role-B"]).to_have_value("")
    app["import-confirm"].click()
    app.solved(16)


def test_a_pasted_block_grows_the_grid_and_is_one_step_of_undo(app):
    paste(app, 0, 0, "".join(f"P{n}\t0,5\t4\tBig Saw, Mill, Big Saw\r\n" for n in range(8)))
    app.solved(32)
    assert app.ring_order() in (["Big Saw", "Mill"], ["Mill", "Big Saw"])
    paste(app, 7, 2, "10\tMill\r\nmany\tMill\r\n")
    app.solved(33)
    expect(app.cell(8, 2)).to_contain_text("many")
    for turnover in (32, 307):
        app.page.keyboard.press("Control+z")
        app.solved(turnover)

    paste(app, 1, 1, RUSSIAN.replace(";", "\t"))
    app.solved(16)
    app["notice-reading"].get_by_role("button", name="Keep the earlier").click()
    app.solved(323)


def test_every_export_holds_the_scenario_and_keeps_names_as_text(app, tmp_path):
    names = ["=1+1", "<img src=x onerror=alert(1)>"]
    scenario = {"title": "Cell A", "products": [{"name": "@A", "weight": 1.125, "route": names}]}
    app.upload("cell.json", scenario).solved(1.125)
    original = tmp_path / "original.json"
    original.write_text(json.dumps({"version": 1, **scenario}))
    for kind in ("json", "csv", "xlsx"):
        assert read(exported(app, kind, tmp_path)) == read(original)
    layout = load_workbook(tmp_path / "Cell-A.xlsx")["Layout"]
    assert ("This layout is", "proved optimal") in [row[:2] for row in layout.values]
    assert "=1+1" in "".join(ElementTree.parse(exported(app, "svg", tmp_path)).getroot().itertext())
    assert exported(app, "png", tmp_path).read_bytes().startswith(b"\x89PNG")
