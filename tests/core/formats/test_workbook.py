import io
import zipfile
from datetime import datetime
from decimal import Decimal

import pytest

from tests.core.formats.samples import SHOP, notes, read, refusal, routes, workbook

HEADER = ["Part", "Weight", "Qty", "Route"]
ROWS = [[p.name, float(p.weight), int(p.quantity), ",".join(p.route)] for p in SHOP]


def edited(content, member, old, new):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(result, "w") as target:
        assert old in source.read(member)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new if name == member else old))
    return result.getvalue()


def test_the_sheet_with_the_routes_is_found_among_others():
    content = workbook(
        Cover=[["Routing study"], ["Saw > Mill means a move"]],
        Machines=[["Machine", "Available"], ["Saw", 2]],
        Routes=[["Cell A"], [], [None, *HEADER], *([None, *row] for row in ROWS)],
    )
    reading = read(content)
    assert reading.scenario.products == SHOP
    assert str(reading.details).startswith('Sheet "Routes"')


def test_a_second_sheet_of_routes_is_named_and_can_be_chosen():
    content = workbook(Old=[HEADER, *ROWS], New=[HEADER, ROWS[1]])
    assert 'were not read: "New"' in notes(content)
    assert routes(content, sheet="new") == routes(content, sheet="2") == ["Mill|Saw"]
    assert 'The sheets are: "Old", "New"' in refusal(content, sheet="Next")


def test_weights_and_demand_are_taken_from_their_own_sheet():
    steps = [[p.name, n, machine] for p in SHOP for n, machine in enumerate(p.route)]
    routing = [["Part", "Step", "Machine"], *steps]
    parts = [HEADER[:3], *(row[:3] for row in reversed(ROWS))]
    assert read(workbook(Parts=parts, Routing=routing)).scenario.products == SHOP
    assert '"Shaft" has no weight' in refusal(workbook(Parts=parts[:-1], Routing=routing))


def test_a_workbooks_numbers_are_exact_and_never_ambiguous():
    content = workbook(Routes=[HEADER, ["A", 0.1 + 0.2, 1.125, 6], ["B", 1, 1, "6,7"]])
    product = read(content).scenario.products[0]
    assert (product.weight, product.quantity, product.route) == (Decimal("0.3"), 1.125, ("6",))


def test_a_log_goes_by_its_date_cells():
    rows = [[1, "B", datetime(2024, 2, 1, 8)], [1, "A", datetime(2024, 1, 2, 9)]]
    assert routes(workbook(Log=[["Case", "Machine", "Start"], *rows])) == ["A|B"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["B", 1, 1, datetime(2003, 1, 2)], '(cell D3), product "B": "2003-01-02" is a date'),
        (["B", 1, 1, 1.4], "turned into a number"),
        (["B", datetime(2024, 5, 1), 1, "1-2"], "is a date, not a number"),
        (["B", "=B2*2", 1, "1-2"], "no saved result"),
        (["B", True, 1, "1-2"], '"TRUE" is not a number'),
    ],
)
def test_a_cell_that_excel_rewrote_or_never_worked_out_is_refused(row, cause):
    assert cause in refusal(workbook(Routes=[HEADER, ["A", 1, 1, "1-2-3-4"], row]))


def test_a_formula_is_read_by_its_saved_result():
    content = workbook(Routes=[HEADER, ["A", "=2*3", 1, "X"]])
    content = edited(content, "xl/worksheets/sheet1.xml", b"<v />", b"<v>6</v>")
    assert read(content).scenario.products[0].weight == 6


def test_a_wrongly_stated_size_does_not_cut_the_sheet():
    content = edited(
        workbook(Routes=[HEADER, *ROWS]), "xl/worksheets/sheet1.xml", b"A1:D4", b"A1:D2"
    )
    assert read(content).scenario.products == SHOP


def test_xml_entities_and_cut_workbooks_are_refused():
    content = workbook(Routes=[HEADER, *ROWS])
    entity = b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet'
    assert "damaged" in refusal(edited(content, "xl/worksheets/sheet1.xml", b"<worksheet", entity))
    assert "damaged" in refusal(content[:-40])
