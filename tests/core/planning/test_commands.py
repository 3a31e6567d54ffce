import json
import sys
from pathlib import Path

import pytest

from placement_core import api, jobs
from placement_core.cli import main
from placement_core.terminal import progress

PAPER = "examples/paper.json"
CLASH = ["--pin", "1", "1", "--before", "3", "4", "--before", "2", "1"]


@pytest.fixture
def ask(capsys):
    def ask(command, *options, code=0):
        assert main([command, PAPER, *options]) == code
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in options else out

    return ask


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_solve_prints_the_optimum_as_json(ask, method):
    answer = ask("solve", "--json", "--all", "--method", method)
    assert (answer["status"], answer["turnover"], answer["lower_bound"]) == ("optimal", 307, 307)
    assert answer["optima"] == [answer["order"]] == [list("31452")]
    assert list(answer["laps"].values()) == [5, 3, 5, 4, 3, 3]
    assert answer["optima_complete"]
    assert answer["seconds"] >= 0


def test_solve_sets_the_best_against_today(ask):
    out = ask("solve")
    assert "307 kg·laps, proved optimal" in out
    assert "27 (8.1%) less than today's 334" in out


def test_solve_lists_the_moves(ask):
    answer = ask("solve", "--json", "--max-moves", "2")
    assert (answer["turnover"], len(answer["moves"])) == (322, 2)
    assert {answer["order"][move["to"] - 1] == move["machine"] for move in answer["moves"]} == {
        True
    }


def test_solve_prices_the_rules(ask):
    answer = ask("solve", "--json", "--pin", "1", "1", "--avoid", "2", "1", "--each-rule")
    assert answer["order"][0] == "1"
    assert answer["without_rules"]["turnover"] == 307
    turnovers = [outcome["turnover"] for outcome in answer["without_each_rule"]]
    assert turnovers == [307, answer["turnover"]]


def test_the_objective_is_a_flag(ask):
    answer = ask("solve", "--json", "--objective", "max_laps")
    assert (answer["worst_laps"], answer["worst_laps_bound"], answer["turnover"]) == (4, 4, 327)


def test_a_conflict_is_named(ask):
    assert ask("solve", "--json", *CLASH, code=1)["conflict"] == [
        {"type": "pin", "machine": "1", "site": 1},
        {"type": "before", "first": "2", "second": "1"},
    ]


@pytest.mark.parametrize("command", ["solve", "moves", "ranges", "backflow", "certify"])
@pytest.mark.parametrize("form", [["--json"], ["--lang", "en"], ["--lang", "ru"]])
def test_every_command_answers_or_exits_1_with_no_layout(ask, command, form):
    assert ask(command, *form, "--objective", "max_laps", "--adjacent", "1", "2")
    assert ask(command, *form, *CLASH, code=1)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["solve", "--pin", "Saw", "1"], '"Saw" is not one of the machines'),
        (["solve", "--pin", "1", "9"], "no site 9"),
        (["solve", "--avoid", "1", "last"], '"last" is not a site'),
        (["moves", "--max-moves", "-1"], "most moves is -1"),
        (["certify", "--time-limit", "nan"], "time limit"),
        (["certify", PAPER], "the scenario itself"),
        (["ranges", "--product", "Gear"], '"Gear" is not one of the products'),
        (["verify", "nowhere.json"], "cannot be read"),
        (["verify", "LICENSE"], "is not JSON"),
    ],
)
def test_bad_input_exits_2_with_its_reason(capsys, options, reason):
    assert main([options[0], PAPER, *options[1:]]) == 2
    assert reason in capsys.readouterr().err


def test_the_curve_the_ranges_and_the_backward_steps_come_as_json(ask):
    points = ask("moves", "--json")["points"]
    assert [point["saving"] for point in points] == [0, 0, 12, 25, 25, 27]
    (found,) = ask("ranges", "--json", "--product", "3")["ranges"]
    assert (found["low"], found["high"], found["below"]) == (80, 300, list("53124"))
    today = ask("backflow", "--json", "--today")
    assert today["returns"] + sum(step["cost"] for step in today["steps"]) == 334


def test_a_written_certificate_verifies_until_it_is_altered(ask, tmp_path):
    path = tmp_path / "certificate.json"
    ask("certify", str(path))
    assert ask("verify", str(path), "--json")["optimal"]
    path.write_text(path.read_text().replace('"307"', '"308"'))
    assert "rejected" in ask("verify", str(path), code=1)


def test_a_certificate_that_repeats_a_key_is_rejected(ask, tmp_path):
    path = tmp_path / "certificate.json"
    ask("certify", str(path))
    path.write_text(path.read_text().replace("{", '{"turnover": "1",', 1))
    assert '"turnover" twice' in ask("verify", str(path), "--json", code=1)["reason"]


def test_the_least_turnover_is_not_called_optimal_under_max_laps(ask, capsys, tmp_path):
    certificate, scenario = tmp_path / "certificate.json", tmp_path / "scenario.json"
    ask("certify", str(certificate))
    paper = json.loads(Path(PAPER).read_text(encoding="utf-8"))
    scenario.write_text(json.dumps({**paper, "objective": "max_laps"}))
    assert main(["verify", str(scenario), str(certificate), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["turnover"], answer["lower_bound"], answer["optimal"]) == (307, 307, False)


def test_ctrl_c_keeps_the_best_layout(ask, monkeypatch):
    def interrupted(job, time_limit, on_answer):
        jobs.run(job, 0, on_answer)
        raise KeyboardInterrupt

    monkeypatch.setattr(api, "run", interrupted)
    answer = ask("solve", "--json", "--max-moves", "3")
    assert (answer["status"], answer["turnover"]) == ("feasible", 334)


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(capsys, monkeypatch, is_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    monkeypatch.setattr(progress, "_SECONDS_BETWEEN_LINES", 0)
    main(["solve", PAPER])
    assert ("best 307, bound 307" in capsys.readouterr().err) == is_terminal
