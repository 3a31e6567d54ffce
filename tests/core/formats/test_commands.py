import json

import pytest

from placement_core import read
from placement_core.cli import main
from tests.core.formats.samples import CLEAN, SHOP


@pytest.fixture
def shop(tmp_path):
    path = tmp_path / "shop.csv"
    path.write_text(CLEAN)
    return str(path)


@pytest.mark.parametrize("name", ["out.json", "out.CSV", "out.tsv", "out.xlsx"])
def test_convert_writes_what_reads_back(shop, tmp_path, name):
    assert main(["convert", shop, str(tmp_path / name), "--lang", "ru"]) == 0
    assert read(tmp_path / name).products == SHOP


@pytest.mark.parametrize(
    ("name", "cause"), [("out.doc", "which format"), ("no/out.csv", "written")]
)
def test_convert_refuses_what_it_cannot_write(shop, tmp_path, capsys, name, cause):
    assert main(["convert", shop, str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["shop.csv"]


def test_a_printed_link_is_a_file_to_the_other_commands(shop, capsys):
    assert main(["link", shop, "--base", "https://example.org/loop/"]) == 0
    link = capsys.readouterr().out.strip()
    assert link.startswith("https://example.org/loop/#v1.")
    assert main(["evaluate", link, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["laps"] == {"Shaft": 2, "Gear": 2, "Pin": 1}


def test_a_doubt_names_the_flag_that_settles_it(tmp_path, capsys):
    path = tmp_path / "doubt.csv"
    path.write_text("part;qty;Spare;route\nA;1,250;7;X")
    assert main(["evaluate", str(path)]) == 2
    assert "--decimal point" in capsys.readouterr().err
    for flags, turnover in ((["--decimal", "comma"], 1.25), (["--column", "quantity=Spare"], 7)):
        assert main(["evaluate", str(path), "--json", *flags]) == 0
        assert json.loads(capsys.readouterr().out)["turnover"] == turnover
