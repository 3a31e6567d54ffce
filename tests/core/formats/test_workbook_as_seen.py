"""Merged cells, hidden rows and formulas are read as the workbook's owner sees them."""

import pytest

from tests.core.formats.packages import cells, merges, package, parts, sheet, zipped
from tests.core.formats.samples import notes, read, refusal, routes

STEPS = ["Part", "Qty", "Op 10", "Op 20"]
TO_BE_CALCULATED = '<calcPr fullCalcOnLoad="1"/>'
ZERO = "<c><f>3+4</f><v>0</v></c>"


def merged(rows, *areas):
    return package(sheet(rows, after=merges(*areas)))


def quantities(content):
    return [product.quantity for product in read(content).scenario.products]


def order(quantity, remark=None, **shared):
    rows = [["Part", "Qty", "Route", "Remark"], ["Pin", 5, "Saw, Mill"]]
    return package(sheet([*rows, ["Hub", quantity, "Mill, Saw", remark]]), **shared)


def test_a_merged_cell_holds_for_every_row_that_it_covers():
    content = merged(
        [STEPS, ["Pin", 2, "Saw", "Mill"], ["Peg", None, "Old", "Drill"]], "B2:B3", "C2:C3"
    )
    assert (routes(content), quantities(content)) == (["Saw|Mill", "Saw|Drill"], [2, 2])
    assert "B2:B3, C2:C3" in notes(content)


def test_a_merge_across_counts_in_a_tables_body_but_not_in_a_title_or_a_heading():
    rows = [["Cell A"], ["Step", "Pin", "Peg"], ["Rough work"], [1, "Saw"], [2, "Mill", "Drill"]]
    assert cells(merged(rows, "A1:C1", "A3:C3", "B4:C4")) == [
        *(["Cell A"], ["Step", "Pin", "Peg"], ["Rough work"]),
        *(["1", "Saw", "Saw"], ["2", "Mill", "Drill"]),
    ]


def test_a_form_whose_every_cell_is_a_block_is_one_plain_table():
    rows = [["From", None, "To", None, "Flow"], [], ["A", None, "B", None, 5], []]
    rows += [["B", None, "A", None, 2], []]
    blocks = [f"{a}{top}:{b}{top + 1}" for a, b in ("AB", "CD", "EF") for top in (1, 3, 5)]
    assert read(merged(rows, *blocks)).scenario.flows == ((0, 5), (2, 0))


def test_a_flow_merged_over_two_lines_of_remarks_counts_once():
    rows = [["From", "To", "Flow", "Remark"], ["A", "B", 5, "by day"], [None] * 3 + ["by night"]]
    content = merged([*rows, ["B", "A", 2]], "A2:A3", "B2:B3", "C2:C3")
    assert read(content).scenario.flows == ((0, 5), (2, 0))


def test_a_product_merged_over_its_operations_owns_them():
    rows = [["Part", "Qty", "Step", "Machine"], ["Pin", 4, 10, "Saw"], [None, None, 20, "Mill"]]
    content = merged([*rows, ["Hub", 3, 10, "Mill"]], "A2:A3", "B2:B3")
    assert (routes(content), quantities(content)) == (["Saw|Mill", "Mill"], [4, 3])


def test_a_heading_merged_over_two_rows_is_no_product():
    rows = [["Part", "Qty", "Operations"], [None, None, 1, 2], ["Pin", 4, "Saw", "Mill"]]
    content = merged([*rows, ["Hub", 3, "Mill", "Saw"]], "A1:A2", "B1:B2", "C1:D1")
    assert (routes(content), quantities(content)) == (["Saw|Mill", "Mill|Saw"], [4, 3])


def test_captions_merged_along_a_matrix_are_no_machines():
    rows = [[None, None, "To"], [None, None, "A", "B", "C"], ["From", "A", 0, 5, 1]]
    content = merged([*rows, [None, "B", 2, 0, 0], [None, "C", 0, 3, 0]], "C1:E1", "A3:A5")
    assert read(content).scenario.flows == ((0, 5, 1), (2, 0, 0), (0, 3, 0))


def test_hidden_rows_and_columns_count_with_a_note():
    xml = sheet([STEPS, ["Pin", 2, "Saw", "Mill"], ["Peg", 1, "Mill", "Saw"], []])
    xml = xml.replace("<row>", '<row hidden="0">', 2).replace("<row>", '<row hidden="1">')
    columns = '<cols><col min="4" max="16384" hidden="true"/></cols><sheetData>'
    content = package(xml.replace("<sheetData>", columns))
    assert routes(content) == ["Saw|Mill", "Mill|Saw"]
    assert "Row 3 is hidden" in notes(content)
    assert "like the others: D." in notes(content)


def test_a_hidden_sheet_yields_to_a_visible_one_and_is_named_if_read():
    members = parts(*(sheet([["Part", "Route"], ["Pin", route]]) for route in ("A, B", "B, A")))
    book = members["xl/workbook.xml"].replace('name="S1"', 'name="S1" state="hidden"')
    content = zipped({**members, "xl/workbook.xml": book})
    assert routes(content) == ["B|A"]
    assert '"S1" is hidden' in notes(content, sheet="S1")


@pytest.mark.parametrize(
    ("formula", "settings"),
    [
        ("<c><f>3+4</f></c>", "<calcPr/>"),
        ("<c><f>3+4</f><v/></c>", "<calcPr/>"),
        ('<c t="str"><f>3+4</f></c>', "<calcPr/>"),
        ('<c><f t="shared" si="0"/></c>', "<calcPr/>"),
        (ZERO, TO_BE_CALCULATED),
        (ZERO, '<calcPr calcMode="manual" calcOnSave="0"/>'),
        ("<c><f>3+4</f><v>0.0</v></c>", ""),
    ],
)
def test_a_formula_never_calculated_is_refused_only_where_it_is_used(formula, settings):
    told = refusal(order(formula, settings=settings))
    assert "cell B3" in told
    assert "no saved result" in told
    assert quantities(order(7, remark=formula, settings=settings)) == [5, 7]


def test_a_calculated_zero_or_blank_is_believed():
    assert quantities(order(ZERO)) == [5, 0]
    blank = '<c t="str"><f>""</f><v/></c>'
    assert routes(package(sheet([STEPS, ["Pin", 1, "Saw", "Mill"], ["Peg", 1, "Saw", blank]]))) == [
        *("Saw|Mill", "Saw")
    ]


def test_a_result_that_may_be_stale_is_read_with_a_note():
    content = order("<c><f>3+4</f><v>7</v></c>", settings=TO_BE_CALCULATED)
    assert quantities(content) == [5, 7]
    assert "out of date" in notes(content)


def test_every_cell_of_an_array_never_calculated_is_marked():
    array = '<c><f t="array" ref="A1:A2">B1:B2</f><v>0</v></c>'
    (first,), (second,) = cells(package(sheet([[array], [0]]), settings=TO_BE_CALCULATED))
    assert first == second != "0"


@pytest.mark.parametrize(
    "rows",
    [
        [["Part", "Qty", "Route"], ["Pin", ZERO, "Saw, Mill"], ["Hub", ZERO, "Mill, Saw"]],
        [["Part", "Route"], ["Pin", ZERO], ["Hub", ZERO]],
        [["Part", "Route"], [ZERO, "Saw, Mill"], ["Hub", "Mill, Saw"]],
        [STEPS, ["Pin", 1, "Saw", ZERO], ["Hub", 1, "Mill", "Saw"]],
        [["Part", "Step", "Machine"], ["Pin", ZERO, "Saw"], ["Pin", ZERO, "Mill"]],
        [["Case", "Start", "Machine"], ["Pin", ZERO, "Saw"], ["Pin", ZERO, "Mill"]],
        [["From", "To", "Flow"], ["A", "B", ZERO], ["B", "A", ZERO]],
        [[None, "A", "B"], ["A", 0, ZERO], ["B", 4, 0]],
        [[None, "A", "B"], ["A", ZERO, ZERO], ["B", ZERO, ZERO]],
    ],
)
def test_no_shape_of_table_takes_a_placeholder_for_a_value(rows):
    assert "no saved result" in refusal(package(sheet(rows), settings=TO_BE_CALCULATED))


def test_an_error_cell_is_refused_only_where_it_is_used():
    error = '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'
    assert "#DIV/0!" in refusal(order(error))
    assert quantities(order(7, remark=error)) == [5, 7]
