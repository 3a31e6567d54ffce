import json
import subprocess
import sys

import pytest

from placement_core.cli import COMMANDS, main

PAPER = "examples/paper.json"


def test_evaluate_prints_todays_layout_as_json(capsys):
    assert main(["evaluate", PAPER, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["order"], answer["turnover"]) == (list("15324"), 334)
    assert answer["laps"] == dict(zip("123456", [3, 4, 5, 3, 5, 3], strict=True))


def test_evaluate_takes_an_order_and_a_language(capsys):
    assert main(["evaluate", PAPER, "--order", "3, 1,4,5,2", "--lang", "ru"]) == 0
    assert "Грузооборот: 307 кг·витков" in capsys.readouterr().out


def test_an_order_may_quote_a_name_with_a_comma_and_names_cannot_steer_the_terminal(
    capsys, tmp_path
):
    products = [{"name": "\x1b[2JShaft", "route": ["Saw, big", "Mill"]}]
    (tmp_path / "cell.json").write_text(json.dumps({"version": 1, "products": products}))
    assert main(["evaluate", str(tmp_path / "cell.json"), "--order", 'Mill,"Saw, big"']) == 0
    printed = capsys.readouterr().out
    assert "Turnover: 2 piece·laps" in printed
    assert "\x1b" not in printed


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [([PAPER, "--order", "1,2,9"], '"9" is not one of the machines'), (["lost.csv"], "lost.csv")],
)
def test_bad_input_exits_2_with_the_cause_on_stderr(capsys, arguments, cause):
    assert main(["evaluate", *arguments]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert cause in printed.err


def test_python_dash_m_lists_every_command():
    usage = subprocess.check_output([sys.executable, "-m", "placement_core", "--help"], text=True)
    assert all(f"    {command} " in usage for command in COMMANDS)
