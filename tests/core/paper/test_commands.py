"""`placement explain` and `placement exercise`."""

import json
import re

import pytest

from placement_core import read
from placement_core.cli import main
from placement_core.formats.scenario_json import to_document
from placement_core.model.rules import Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.terminal.output import to_json
from tests.oracle import optima


@pytest.fixture
def command(capsys, tmp_path):
    """Runs a command, with a scenario in place of a file, and gives its exit code and output."""

    def run(*arguments):
        path = tmp_path / "scenario.json"
        words = []
        for argument in arguments:
            if isinstance(argument, Scenario):
                path.write_text(to_json(to_document(argument)), encoding="utf-8")
            words.append(str(path if isinstance(argument, Scenario) else argument))
        return main(words), *capsys.readouterr()

    return run


def headings(text):
    return re.findall(r"^(\d)\. .*\n-+$", text, re.MULTILINE)


def flowing(text):
    return " ".join(text.split())


def test_explain_prints_the_eight_steps_with_the_papers_numbers(command, paper):
    code, text, _ = command("explain", paper)
    assert (code, headings(text)) == (0, list("12345678"))
    for line in (
        "4 1,4 1,3,3,4 1,5 4 · 2",
        "Σ 88 108 143 163 109 110 721",
        "G = (721 − 53)/2 = 334",
        "Move 1 after 3 25",
        "5 3 4 × the column of 4 reaches -20",
        "M holds 2 layouts out of 5! = 120",
        "(0, 3, 1, 4, 5, 2) 107 307 optimal",
    ):
        assert line in flowing(text)


def test_explain_speaks_russian(command, paper):
    text = flowing(command("explain", paper, "--lang", "ru")[1])
    assert "В множестве M 2 расстановки из 5! = 120" in text
    assert not re.search("[a-z]{3}", text)


def test_explain_json_has_the_store_first_and_follows_the_order(command, paper):
    answer = json.loads(command("explain", paper, "--json")[1])
    assert answer["part_flows"][4][1] == ["1", "3", "3", "4"]
    assert answer["load_flows"][0] == [0, 0, 13, 45, 10, 20]
    assert answer["increments"][3] == [-25, 50, 10, 0, 0, -35]
    assert answer["improving_moves"][0] == {"machines": ["1"], "after": "3", "saving": 25}
    assert answer["quasi_optimal"] == [list("31452"), list("53124")]
    best = json.loads(command("explain", paper, "--json", "--order", "3,1,4,5,2")[1])
    assert (best["turnover"], best["improving_moves"]) == (307, [])


def test_explain_under_rules_says_why_it_stops_at_step_5(command, paper):
    ruled = Scenario(paper.products, rules=[Pin("1", 1)])
    code, text, _ = command("explain", ruled)
    assert (code, headings(text)) == (0, list("12345"))
    assert "does not take rules" in flowing(text)
    _, printed, notes = command("explain", ruled, "--json")
    assert json.loads(printed)["quasi_optimal"] is None
    assert "does not take rules" in notes


def test_explain_starts_a_matrix_at_step_3(command):
    text = command("explain", Scenario.from_matrix([[0, 2], [5, 0]], ["Lathe", "Grinder"]))[1]
    assert headings(text) == list("345678")
    assert "do not balance" in flowing(text)
    assert "G = (7 + 3)/2 = 5" in text
    assert "The optimum is Grinder, Lathe" in text


def test_explain_keeps_a_large_line_short(command):
    text = command("explain", Scenario([Product("Shaft", range(200, 0, -1))], range(1, 201)))[1]
    assert headings(text) == list("12345678")
    assert "The tree is too large" in flowing(text)
    assert len(text.splitlines()) < 250


def test_an_exercises_json_is_the_scenario_that_its_key_solves(command, tmp_path):
    settings = ("exercise", "--seed", 7, "--difficulty", "false-candidate")
    path = tmp_path / "exercise.json"
    path.write_text(command(*settings, "--json")[1], encoding="utf-8")
    least, (order,) = optima(read(path))
    assert f"The optimum is {', '.join(order)}, with G = {least} " in command(*settings, "--key")[1]


def test_variant_sheets_keep_their_seeds_for_the_key(command):
    settings = ("exercise", "--seed", 4071, "--variants", 3)
    sheets, key = command(*settings)[1], command(*settings, "--key")[1]
    assert re.findall(r"Variant (\d)", sheets) == ["1", "2", "3"]
    assert "407" not in sheets
    assert "variant 3 (seed 4073)" in key
    assert len(json.loads(command(*settings, "--json")[1])) == 3


def test_impossible_exercise_settings_exit_2(command):
    code, text, problem = command("exercise", "--variants", 0)
    assert (code, text) == (2, "")
    assert "from 1 to 100" in problem
