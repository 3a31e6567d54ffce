import json
from decimal import Decimal

import pytest

from placement_core.cli import main
from placement_core.formats.layout_list import read_listing
from placement_core.model.messages import InputError
from placement_core.page import files
from tests.core.formats.samples import CLEAN, notes, read, workbook

MACHINES = ["Saw", "Lathe", "Mill"]
LENGTHS = {"Saw": 4, "Lathe": Decimal("6.5"), "Mill": 2}


def listed(text, **given):
    listing = read_listing(text.encode(), MACHINES, **given)
    assert all(note.text("ru") for note in listing.notes)
    return listing.fields


@pytest.mark.parametrize(
    "text",
    [
        "Machine,Length\nSaw,4\nLathe,6.5\nMill,2",
        "Cell A\n\nNo.;Станок;Длина, мм;Ширина, мм\n1;saw;4 000;900\n2;Lathe;6500;1\n3;Mill;2000;7",
        "\tLength\nMill\t200 cm\nSaw\t4 m\nLathe\t6,5m\nTotal\t12,5",
        "Machine,Max part length,Length (m),Location\nSaw,9,4,H 1\nLathe,1,6.5,H 1\nMill,1,2,H 1",
        "Machine,Saw,Lathe,Mill\nLength,4,6.5,2",
        "Saw,4\nLathe,6.5\nMill,2",
        "Machine,Length\nSaw,4\nOven,\nLathe,6.5\nMill,2\nStore,",
    ],
)
def test_a_list_of_lengths_gives_them_in_metres_and_no_layout(text):
    assert listed(text) == {"lengths": LENGTHS}


def test_the_stores_row_gives_its_length_and_feet_convert_exactly():
    fields = listed("Machine,Length in feet\nStore,20\nSaw,10\nLathe,10\nMill,1")
    assert (fields["store_length"], fields["lengths"]["Mill"]) == (
        Decimal("6.096"),
        Decimal("0.3048"),
    )


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("Machine,Copies\nMill,2", {"copies": {"Mill": 2}}),
        ("Станок;Кол-во, шт\nSaw;1\nLathe;\nMill;3 шт", {"copies": {"Saw": 1, "Mill": 3}}),
        (
            "Site,Machine\n1,Mill\n2,Saw\n4,Mill\n3,Lathe",
            {"copies": {"Mill": 2}, "layout": ("Mill", "Saw", "Lathe", "Mill")},
        ),
        (
            'Machine,No. of machines,Site\nSaw,,2\nLathe,,3\nMill,2,"1,4"',
            {"copies": {"Mill": 2}, "layout": ("Mill", "Saw", "Lathe", "Mill")},
        ),
    ],
)
def test_copies_are_counted_or_stand_at_several_sites(text, fields):
    assert listed(text) == fields


def test_a_layout_names_a_machine_twice_only_if_it_has_a_copy():
    assert listed("Mill,Saw,Mill,Lathe", copies={"Mill": 2}, is_layout=True) == {
        "layout": ("Mill", "Saw", "Mill", "Lathe")
    }
    with pytest.raises(InputError, match="twice"):
        listed("Mill,Saw,Mill,Lathe", is_layout=True)


def test_the_order_of_the_rows_is_a_layout_only_where_one_is_asked_for():
    text = "Machine,Length\nMill,2\nSaw,4\nLathe,6.5"
    assert listed(text, is_layout=True) == {"lengths": LENGTHS, "layout": ("Mill", "Saw", "Lathe")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Machine,Length\nSaw,4\nLathe,\nMill,2", 'cell B3.*"Lathe": It is missing'),
        ("Machine,Length\nSaw,4\nMill,2\nLathe", 'cell B4.*"Lathe": It is missing'),
        ("Machine,Length\nSaw,4\nMill,2", 'no length for "Lathe"'),
        ("Machine,Length\nSaw,4\nLathe,0\nMill,2", 'cell B3.*"Lathe": 0 is not a length'),
        ("Machine,Length\nSaw,4\nLathe,-3 m\nMill,2", 'cell B3.*"Lathe": -3 m is not a length'),
        ("Machine,Length\nSaw,4\nLathe,4x2\nMill,2", 'cell B3.*"4x2" is not a number'),
        ("Machine,Length\nSaw,4000\nLathe,6500\nMill,900", "Put the unit in the header"),
        ("Machine,Length\nSaw,4\nLahte,3\nMill,2", 'cell A3.*"Lahte" is not one of the machines'),
        ("Machine,Length\nSaw,4\nLathe,3\nMill,2\nSaw,4", 'cell A5.*"Saw" is listed twice'),
        ("Machine,Length,Site\nSaw,4,1\nLathe,3,2\nMill,2,3\nSaw,5,4", "B5.*another length"),
        ("Machine,Copies\nSaw,1.5", 'cell B2.*"Saw".*not a count'),
        ("Machine,Copies\nSaw,0", "not a count"),
        ("Saw,10\nLathe,30\nMill,20", "Head them Site, Length or Copies"),
        ("No.,Machine,Power\n1,Saw,4\n2,Lathe,7\n3,Mill,9", "Head them Site, Length or Copies"),
    ],
)
def test_a_fault_in_a_list_is_named_with_its_cell_and_its_machine(text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        listed(text)
    assert files.read(text.encode(), machines=MACHINES) == {"error": caught.value.message}


ROUTES = [line.split(",") for line in CLEAN.splitlines()]


def test_a_sheet_of_machines_beside_the_routes_equips_the_shop():
    rows = [["Machine", "Length, m", "Copies", "Site"], ["Saw", 4, 1, 2], ["Lathe", 6.5, 2, "3, 4"]]
    shop = read(workbook(Machines=[*rows, ["Mill", 2, 2, 1]], Routes=ROUTES))
    assert shop.scenario.lengths == LENGTHS
    assert shop.scenario.copies == {"Lathe": 2, "Mill": 2}
    assert shop.scenario.layout == ("Mill", "Saw", "Lathe", "Lathe")
    assert 'yet to be bought: "Mill"' in " ".join(map(str, shop.notes))


def test_beside_the_routes_a_faulty_or_vague_column_is_named_and_the_others_still_count():
    text = f"{CLEAN}\nMachine,Length,Qty,Site\nSaw,4,2,2\nLathe,0,1,3\nMill,2,1,1"
    shop = read(text).scenario
    assert (shop.lengths, shop.copies, shop.layout) == (None, {}, ("Mill", "Saw", "Lathe"))
    assert '"Lathe": 0 is not a length' in notes(text)
    assert '"Qty" is not used' in notes(text)


@pytest.mark.parametrize(
    ("sheet", "label", "cells"),
    [
        ("Floor", "Best site", "2 3 1"),
        ("Proposed layout", "Site", "2 3 1"),
        ("Floor", "Position X", "2 30 14"),
        ("Floor", "Location", "A1 C4 B2"),
    ],
)
def test_a_plan_or_coordinates_are_not_todays_layout(sheet, label, cells):
    sites = [["Machine", label], *zip(MACHINES, cells.split(), strict=True)]
    assert read(workbook(Routes=ROUTES, **{sheet: sites})).scenario.layout is None


def test_the_page_takes_a_list_for_its_machines_or_as_its_first_ones():
    text = "Machine\tLength\nSaw\t4\nLathe\t6.5\nMill\t2"
    assert files.paste(text, "routes", 0, MACHINES, "en")["whole"]
    assert files.read(text.encode(), machines=MACHINES)["listing"]["lengths"] == LENGTHS
    assert files.read(text.encode(), machines=[])["listing"]["machines"] == MACHINES


def test_figures_pasted_beside_names_fill_the_sheets_columns():
    assert files.paste("saw\t4\t2\nOven\t6,5", "machines", 0, MACHINES, "en") == {
        "names": ["Saw", "Oven"],
        "lengths": {"Saw": 4, "Oven": Decimal("6.5")},
        "copies": {"Saw": 2},
        "notes": [],
    }


def test_the_flags_add_a_list_a_track_and_copies_to_the_file(tmp_path, capsys):
    shop, machines, out = (tmp_path / name for name in ("shop.csv", "machines.csv", "out.json"))
    shop.write_text(CLEAN)
    machines.write_text("Machine,Length,Copies\nSaw,4,3\nLathe,6.5,2\nMill,2,1")
    convert = ["convert", str(shop), str(out), "--machines", str(machines), "--track", "row"]
    assert main([*convert, "--copies", "saw", "2", "--layout", "Saw,Lathe,Mill,Saw"]) == 0
    written = json.loads(out.read_text())
    assert (written["track"], written["copies"]) == ("row", {"Saw": 2, "Lathe": 2})
    assert (written["lengths"], written["layout"]) == (LENGTHS, ["Saw", "Lathe", "Mill", "Saw"])
    assert main([*convert, "--copies", "Oven", "2"]) == 2
    assert '"Oven" is not one of the machines' in capsys.readouterr().err
