import json

import pytest

from placement_core.cli import main
from placement_core.formats.layout_list import read_listing
from placement_core.formats.twins import near_twins
from placement_core.model.messages import InputError
from tests.core.formats.samples import CLEAN, workbook

MACHINES = ["Saw", "Big Lathe", "Mill"]
TODAY = ("Mill", "Saw", "Big Lathe")


def layout_from(content, machines):
    listing = read_listing(content, machines, is_layout=True)
    return listing.fields["layout"], listing.notes


@pytest.mark.parametrize(
    "text",
    [
        "Mill,Saw,Big Lathe",
        "mill > SAW > big lathe",
        "Mill\tSaw\tBig Lathe\r\n",
        "Mill\nSaw\nBig Lathe\n",
        "Store → Mill → Saw → Big Lathe → Store",
        "Machine\nMill\nSaw\nBig Lathe",
        "Saw,2\nBig Lathe,3\nMill,1",
        "Cell A\n\nNo.;Machine;Length;Site\n1;Saw;3;2\n2;Big Lathe;1;3\n3;Mill;2;1",
        "Место;Станок\n0;Склад\n30;Big Lathe\n10;Mill\n20;Saw",
        "Machine,Bay\nBig Lathe,Bay 10\nSaw,Bay 9\nMill,Bay 2",
        "Site,2,3,1\nMachine,Saw,Big Lathe,Mill",
        "Site,Machine,Site today\n1,Saw,2\n2,Big Lathe,3\n3,Mill,1",
    ],
)
def test_a_list_or_a_table_of_sites_gives_todays_layout(text):
    assert layout_from(text.encode(), MACHINES) == (TODAY, [])


@pytest.mark.parametrize("text", ["3,1,2", "Site,Machine\n2,1\n1,3\n3,2", "1,3\n2,1\n3,2"])
def test_numbered_machines_are_told_from_their_sites(text):
    assert layout_from(text.encode(), ["1", "2", "3"])[0] == ("3", "1", "2")


def test_a_workbooks_sites_are_found_and_its_idle_machines_named():
    sites = [["Machine", "Site"], ["Saw", 2], ["Oven", 3], ["Big Lathe", 4], ["Mill", 1]]
    layout, (note,) = layout_from(workbook(Cover=[["Saw"]], Floor=sites), MACHINES)
    assert layout == TODAY
    assert '"Oven"' in str(note)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Mil,Saw,Big Lathe", '"Mil"'),
        ("Mill\nSaw", '"Big Lathe"'),
        ("Mill,Saw,Mill,Big Lathe", "twice"),
        ("Machine,Site\nSaw,1\nMill,1\nBig Lathe,2", "Site 1 is in cell B2 too"),
        ("Machine,Site\nSaw,1\nMill,\nBig Lathe,2", "cell B3"),
        ("Machine,Site\nSaw,C4\nMill,A1\nBig Lathe,B2", '"C4" is not a site'),
        ("Dear all,\nsee the plan", "No list of the machines"),
        ("", "No list of the machines"),
    ],
)
def test_a_list_that_is_not_each_machine_once_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        layout_from(text.encode(), MACHINES)


def test_the_layout_flag_takes_a_list_or_a_file(tmp_path, capsys):
    shop, sites = tmp_path / "shop.csv", tmp_path / "sites.csv"
    shop.write_text(CLEAN)
    sites.write_text("Machine,Site\nSaw,2\nLathe,3\nMill,1")
    for given in ("Mill,Saw,Lathe", str(sites)):
        assert main(["evaluate", str(shop), "--layout", given, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["order"] == ["Mill", "Saw", "Lathe"]
    assert main(["solve", str(shop), "--layout", "Mill,Saw"]) == 2
    assert '"Lathe"' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("slip", "name"),
    [
        ("Mil", "Mill"),
        ("Lahte 2", "Lathe 2"),
        ("Grindr", "Grinder"),
        ("Lathr", "Lathe"),
        ("Сверлилный", "Сверлильный"),
        ("CNC-01", "CNC1"),
        ("С1", "C1"),
    ],
)
def test_a_slip_of_a_name_is_its_near_twin(slip, name):
    assert near_twins([name, "Saw", slip, name]) == [(slip, name)]


@pytest.mark.parametrize(
    "names",
    [
        "M1,M2,M11,M12,1,11",
        "Lathe,Lathe 1,Lathe 2,Lathe 12",
        "Mill,Mill A,Mill B,MillC,Mill II,Mill III",
        "MILL,MILLA,MILLB,MILLA",
        "VMC,HMC,Milling,Filling,Drill,Mill",
        "Forming,Forging,Forming,Forging",
    ],
)
def test_machines_of_a_series_or_of_other_trades_are_no_twins(names):
    assert near_twins(names.split(",")) == []
