"""Only a given layout is "today", and only given weights are kilograms."""

import json
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from placement_core import Product, Scenario, read
from placement_core.cli import main
from placement_core.formats.report import to_report
from placement_core.formats.scenario_json import to_json

# As listed it makes 2 × 1 + 5 × 2 = 12 piece·laps, and with Mill ahead of Saw 2 × 2 + 5 = 9.
BARE = Scenario(
    [Product("Pin", ["Saw", "Mill", "Drill"], quantity=2), Product("Hub", ["Mill", "Saw"], 1, 5)],
    loop_length=10,
)
PLACED = replace(BARE, layout=("Saw", "Mill", "Drill"))
FROM_THE_LIST = [
    "evaluate",
    "explain",
    "moves",
    "solve --max-moves 2",
    "solve --all",
    "ranges --max-moves 2",
    "backflow --today",
]
OTHERS = [
    "solve",
    "solve --objective max_laps",
    "solve --pin Saw 1 --each-rule",
    "solve --method paper",
    "ranges",
    "backflow",
    "certify",
]
CLAIMS = re.compile("today|saving|kg|сейчас|текущ|экономи|кг", re.IGNORECASE)


@pytest.fixture
def ask(tmp_path, capsys):
    def ask(scenario, line, *more):
        (tmp_path / "shop.json").write_text(to_json(scenario))
        command, *options = line.split()
        assert main([command, str(tmp_path / "shop.json"), *options, *map(str, more)]) == 0
        return capsys.readouterr().out

    return ask


def rows_of(path):
    return [row for sheet in load_workbook(path) for row in sheet.values]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("line", FROM_THE_LIST + OTHERS)
def test_no_command_speaks_of_today_or_kilograms_that_were_not_given(ask, line, language):
    assert CLAIMS.findall(ask(BARE, line, "--lang", language)) == []


@pytest.mark.parametrize("line", FROM_THE_LIST)
def test_a_default_that_falls_back_to_the_listed_order_says_so(ask, line):
    assert "starts from the listed order" in ask(BARE, line)
    assert "listed order" not in ask(PLACED, line)
    assert json.loads(ask(BARE, line, "--json"))


def test_solve_invites_a_layout_or_counts_the_moves_from_it(ask):
    assert "9 piece·laps (90 piece·m), proved" in (bare := ask(BARE, "solve"))
    assert "--layout A,B,C" in bare
    assert "move_count" not in json.loads(ask(BARE, "solve --json"))
    assert "3 (25%) less than today's 12.\nIt moves 2 of the 3 machines." in ask(PLACED, "solve")
    assert json.loads(ask(PLACED, "solve --json"))["move_count"] == 2
    assert "No machine moves." in ask(replace(BARE, layout=("Mill", "Saw", "Drill")), "solve")


def test_the_json_of_moves_still_counts_from_the_listed_order(ask):
    answer = json.loads(ask(BARE, "moves --json"))
    assert (answer["today"], answer["points"][-1]["saving"]) == (12, 3)


def test_a_certificate_is_checked_in_the_scenarios_unit(ask, tmp_path):
    ask(BARE, "certify", tmp_path / "proof.json")
    assert ask(BARE, "verify", tmp_path / "proof.json").count("9 piece·laps") == 2


@pytest.mark.parametrize("language", ["en", "ru"])
def test_no_sheet_speaks_of_today_or_kilograms_that_were_not_given(ask, tmp_path, language):
    ask(BARE, "convert", tmp_path / "solved.xlsx", "--lang", language)
    (tmp_path / "unsolved.xlsx").write_bytes(to_report(BARE, None, language))
    for name in ("solved.xlsx", "unsolved.xlsx"):
        text = str(rows_of(tmp_path / name))
        assert CLAIMS.findall(text) == []
        assert "--layout" in text


def test_the_report_sets_the_best_against_a_given_layout(ask, tmp_path):
    ask(PLACED, "convert", tmp_path / "out.xlsx")
    rows = {row[0]: row[1:] for row in rows_of(tmp_path / "out.xlsx")}
    labels = "Today, piece·laps", "Saving, piece·laps", "Turnover, piece·m", "Machines that move"
    assert [rows[label][0] for label in labels] == [12, 3, 90, 2]
    assert rows["Total"] == (None, None, 9, None, 12)


@pytest.mark.parametrize("layout", [None, ("Saw", "Mill", "Drill"), ("Drill", "Saw", "Mill")])
@pytest.mark.parametrize("flows", [None, [[0, 1, 0], [4, 0, 2], [0, 0, 0]]])
def test_an_export_keeps_the_layout_and_invents_none(ask, tmp_path, layout, flows):
    scenario = Scenario(() if flows else BARE.products, BARE.machines, flows=flows, layout=layout)
    assert read(ask(scenario, "link").strip()) == scenario
    for name in ("out.json", "out.csv", "out.tsv", "out.xlsx"):
        for language in ("en", "ru"):
            ask(scenario, "convert", tmp_path / name, "--lang", language)
            assert read(tmp_path / name) == scenario
