from decimal import Decimal

import pytest

from placement_core.formats.number_text import parse_number
from placement_core.model.messages import InputError
from tests.core.formats.samples import CLEAN, notes, read, refusal, routes


def column(*cells):
    return "product\troute\n" + "".join(f"P{n}\t{cell}\n" for n, cell in enumerate(cells))


@pytest.mark.parametrize(
    "separator", [">", " > ", "->", " --> ", "→", "=>", ",", ", ", ";", "-", " - ", "–", " ", "/"]
)
@pytest.mark.parametrize("names", [("1", "2", "100"), ("Saw", "M2", "Пила")])
def test_steps_may_be_joined_by_any_usual_separator(separator, names):
    expected = [names, names[::-1], names[1:], names[:1]]
    assert routes(column(*map(separator.join, expected))) == list(map("|".join, expected))


TURNING = "Machine 4 - Turning & Milling"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([f"{TURNING} > QC 1", TURNING], [f"{TURNING}|QC 1", TURNING]),
        ([f"{TURNING}, QC 1", "Machine 7- Laser"], [f"{TURNING}|QC 1", "Machine 7- Laser"]),
        ([TURNING, "Machine 1 - Lapping"], [TURNING, "Machine 1 - Lapping"]),
        (["Drill, radial; Saw", "Drill, radial"], ["Drill, radial|Saw", "Drill, radial"]),
        (["Saw > Mill", "Quality Check", "X-Ray"], ["Saw|Mill", "Quality Check", "X-Ray"]),
        (["CNC-1 CNC-2 Saw", "Saw CNC-1"], ["CNC-1|CNC-2|Saw", "Saw|CNC-1"]),
        (["CNC-1 - CNC-2", "CNC-2"], ["CNC-1|CNC-2", "CNC-2"]),
        (["CNC-1-Saw-CNC-2", "CNC-2"], ["CNC-1|Saw|CNC-2", "CNC-2"]),
        (["Lathe 1-Lathe 2", "Lathe 2-Saw-Lathe 1"], ["Lathe 1|Lathe 2", "Lathe 2|Saw|Lathe 1"]),
        (
            ["Big Saw-Drill-Mill", "Mill-Big Saw-Drill"],
            ["Big Saw|Drill|Mill", "Mill|Big Saw|Drill"],
        ),
        (["Big Saw - Drill", "Drill - Big Saw"], ["Big Saw|Drill", "Drill|Big Saw"]),
        (["A > B > C", "C, A", "B-C-D", "B A"], ["A|B|C", "C|A", "B|C|D", "B|A"]),
        (["A > B, C", "C > B"], ["A|B|C", "C|B"]),
        (["[1, 2]", "['Saw', 'Big Saw']"], ["1|2", "Saw|Big Saw"]),
        (["1(5)-2(3.5)", "2(7)"], ["1|2", "2"]),
        (["CNC(1) > CNC(2)"], ["CNC(1)|CNC(2)"]),
        (["0-1-2-0", "0-2-0"], ["1|2", "2"]),
        (["Store > A > store", "STORE > B > A > Store"], ["A", "B|A"]),
        (["0-1-2-0", "2-0-1"], ["0|1|2|0", "2|0|1"]),
        (["CNC 1 > saw", "Saw > cnc1 > CNC  1"], ["CNC 1|saw", "saw|CNC 1|CNC 1"]),
    ],
)
def test_names_stay_whole_and_steps_come_apart(cells, expected):
    assert routes(column(*cells)) == expected


def test_the_reader_notes_what_it_merged_or_assumed():
    assert '"SAW" = "Saw"' in notes(column("Saw > Mill", "SAW"))
    assert "is the store" in notes(column("0-1-0"))
    assert "is read as a machine" in notes(column("0-1-2"))
    assert "look alike" in notes(column("C1 > С1"))
    assert "not converted" in notes("part,Weight (g),route\nA,5,X")
    assert 'from "Annual demand", not from "Batch size"' in notes(
        "part,Batch size,Annual demand,route\nA,5,900,X"
    )


def test_options_name_the_separator_and_the_store():
    assert routes(column("A-1 B", "B"), step_separator="-") == ["A|1 B", "B"]
    assert routes(column("A then B"), step_separator=" then ") == ["A|B"]
    assert routes(column("Dock>A>Dock", "B>Dock"), store="dock") == ["A", "B"]
    assert routes(column("0>A>0>B>0"), store="") == ["0|A|0|B|0"]


@pytest.mark.parametrize(
    "damaged",
    ["01.02.2003", "1/2/2003", "2003-01-02", "1-2-2003", "2-Jan", "02.янв", "37623", "1.4"],
)
def test_a_route_that_excel_rewrote_is_refused_by_its_cell(damaged):
    message = refusal(column("1-2-3-4", damaged))
    assert "cell B3" in message
    assert "Excel" in message


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (
            "Nut,1,12 pcs,Saw",
            'Row 5, "quantity" (cell C5), product "Nut": "12 pcs" is not a number',
        ),
        ("Nut,-1,1,Saw", "-1 is negative"),
        ("Nut,NaN,1,Saw", "not a finite number"),
        ("Nut,inf,1,Saw", "not a finite number"),
        ("Nut,1e999999,1,Saw", "out of range"),
        ("Nut,1e99999999999999999999999,1,Saw", "cell B5"),
        (f"Nut,0.{'7' * 50},1,Saw", "significant digits"),
        ("Nut,,1,Saw", '(cell B5), product "Nut": The cell is empty'),
        ("Nut,05.янв,1,Saw", "is a date"),
        ("Nut,1,1,", 'Product "Nut" has an empty route'),
        ("Nut", 'Product "Nut" has an empty route'),
        ("Nut,1,1,>", 'Product "Nut" has an empty route'),
        ("Nut,1,1,#REF!", "spreadsheet error"),
        (",1,1,Saw", "has no name"),
        ("Gear,2,60,Mill > Saw", '"Gear" is in cell A3 too'),
        ("Nut,0,25,20,Saw > Mill", "beyond the last header"),
        ('"Nut,1,1,Saw\nBolt,1,1,Saw', "Row 5: a quote opens"),
        ('Nut,1,1,"Saw > Mi', "Row 5: a quote opens"),
        ('Nut,1,1,"Saw, big"', "one machine or several"),
        (f"Nut,1,1,{'x' * 300}", "longer than 200"),
    ],
)
def test_a_damaged_row_is_refused_with_its_cell_and_cause(row, cause):
    assert cause in refusal(CLEAN + row)


def test_a_return_to_the_store_midway_is_refused():
    assert "returns to the store" in refusal(column("0-1-0-2-0"))


def test_two_columns_for_one_amount_are_refused_unless_they_agree():
    assert 'B "Qty 2024", C "Qty 2025"' in refusal("part,Qty 2024,Qty 2025,route\nA,1,2,X")
    assert read("part,Qty,Quantity,route\nA,2,2,X").scenario.products[0].quantity == 2


@pytest.mark.parametrize(
    "table",
    [
        'part,qty,route\nA,"1,250",X\nB,20,X',
        "part;weight;route\nA;1,250;X",
        "part;qty;route\nA;1.250;X",
        "part;weight;qty;route\nA;0,5;1,250;X",
    ],
)
def test_a_number_that_reads_two_ways_is_refused_until_the_mark_is_given(table):
    assert "2), product" in refusal(table)
    assert "1250 or 1.25" in refusal(table)
    loads = {read(table, decimal=",").scenario.products[0].load}
    assert loads <= {Decimal("1.25"), Decimal("0.625"), Decimal(1250)}


@pytest.mark.parametrize(
    ("table", "load"),
    [
        ("part;weight;route\nA;1,250;X\nB;0,5;X", "1.25"),
        ('part,qty,route\nA,"1,250",X\nB,"1,000,000",X', "1250"),
        ("part,weight,route\nA,1.250,X", "1.25"),
        ("part;weight;route\nA;0,250;X", "0.25"),
        ("part;weight;route\nA;1.234,5;X", "1234.5"),
        ("part;qty;route\nA;1\u00a0250;X", "1250"),
        ("part;qty;route\nA;1,5E+03;X", "1500"),
        ("part,qty,total weight,route\nA,10,25,X", "25"),
    ],
)
def test_the_rest_of_the_file_settles_a_number(table, load):
    assert read(table).scenario.products[0].load == Decimal(load)


@pytest.mark.parametrize("text", ["", "1,2,3", "1 2", "12 kg", "1_000", "--1", ".", "1e", "١٢"])
def test_a_typed_cell_that_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text, "en")


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((e, "Пила №1") for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("utf-32", "Пила"),
        ("cp1251", "Токарный 16К20"),
        ("cp1251", "Т1"),
        ("cp1252", "Fräse Größe 2"),
        ("cp1252", "Ø 20"),
        ("cp1252", "Ébavurage à main"),
    ],
)
def test_the_encoding_is_found(encoding, name):
    assert routes(column(f"{name} > Saw").encode(encoding)) == [f"{name}|Saw"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b",,,\n,,,", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old XLS"),
        (b"<html><table>", "web page"),
        (column("Пила > Фреза").encode() + b"X\t\xff", "Line 3 is not valid UTF-8"),
    ],
)
def test_a_file_of_another_kind_is_named_for_what_it_is(content, cause):
    assert cause in refusal(content)
