"""Tracks, copies, metres and money in the terminal. The figures are worked out in the comments."""

import re
from dataclasses import replace

import pytest

from placement_core import Costs, Product, Scenario, read
from placement_core.cli import main

# 1,000 kg. As a line today it goes 10 + 3 + 4 + 4 + 5 = 26 m, and at best 2 + 3 + 4 + 4 + 7 = 20 m.
SHAFT = Product("Shaft", ["Saw", "Check", "Lathe", "Check"], weight=2, quantity=500)
BARE = Scenario([SHAFT], ["Saw", "Check", "Lathe"])
LINE = replace(
    BARE,
    track="line",
    lengths={"Saw": 4, "Check": 2, "Lathe": 6},
    layout=("Lathe", "Check", "Saw"),
)
PRICED = replace(LINE, costs=Costs(0.1, 3, move={"Lathe": 900}, buy=50, currency="€"))
MONEY = "total_cost", "outlay", "saving", "net_saving", "payback"


def picked(answer, *keys):
    return [answer[key] for key in keys]


@pytest.mark.parametrize(
    ("track", "turnover", "distance", "words"),
    [
        ("loop", 2000, 8000, "2,000 kg·laps"),
        ("two_way", 6000, 6000, "6,000 kg·places"),
        ("row", 6000, 6000, "6,000 kg·places"),
        ("line", 6000, 6000, "6,000 kg·places"),
    ],
)
def test_each_track_is_priced_in_its_own_unit(terminal, track, turnover, distance, words):
    answer = terminal(BARE, f"evaluate --track {track} --json")
    assert picked(answer, "turnover", "distance", "turnover_kg_m") == [turnover, distance, None]
    assert words in terminal(BARE, f"evaluate --track {track}")


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("objective", ["turnover", "distance", "cost"])
@pytest.mark.parametrize(
    "line",
    ["solve --all", "solve --pin Saw 2 --each-rule", "evaluate", "moves", "ranges", "backflow"],
)
def test_no_command_speaks_of_laps_off_the_loop(terminal, line, objective, language):
    line += f" --copies Check 2 --objective {objective} --lang {language}"
    assert re.findall(r"(?i)\blaps?\b|backward|вит[ко]|обратн", terminal(PRICED, line)) == []
    assert terminal(PRICED, f"{line} --json")


def test_only_an_objective_adds_its_bound(terminal):
    assert not {"distance_bound", "total_cost_bound", *MONEY} & set(terminal(LINE, "solve --json"))
    assert terminal(LINE, "solve --objective distance --json")["distance_bound"] == 20000
    assert terminal(PRICED, "solve --objective cost --json")["total_cost_bound"] == 6900


def test_the_busiest_stretch_is_named(terminal):
    # Lathe – Check is crossed three times: out to the saw, back to the lathe, and out again.
    assert terminal(LINE, "evaluate --json")["busiest_stretch"] == {
        "from": 1,
        "to": 2,
        "load": 3000,
    }
    assert "busiest stretch is Lathe – Check, with 3,000 kg" in terminal(LINE, "evaluate")
    assert "Every stretch of it carries 2,000 kg" in terminal(BARE, "solve --length 1")
    assert "stretch" not in terminal(BARE, "solve")


def test_copies_have_names_shares_and_steps(terminal):
    order = "--copies Check 3 --order Saw,Check,Lathe,Check,Check"
    assert terminal(BARE, f"evaluate {order} --json")["copy_use"] == [
        {"machine": "Check", "site": 2, "visits": 500, "steps": {"Shaft": [2]}},
        {"machine": "Check", "site": 4, "visits": 500, "steps": {"Shaft": [4]}},
        {"machine": "Check", "site": 5, "visits": 0, "steps": {}},
    ]
    text = terminal(BARE, f"evaluate {order}")
    assert re.search(r"Check #2 +4 +50  Shaft \(4\)", text)
    assert "No product uses Check #3.\nCapacity is not modelled" in text


def test_a_copy_beyond_todays_is_a_purchase(terminal):
    answer = terminal(PRICED, "solve --copies Check 2 --json")
    assert picked(answer, "purchases", "outlay") == [[{"machine": "Check", "site": 4}], 950]
    assert "900 € to move and 50 € to buy" in terminal(PRICED, "solve --copies Check 2")


def test_with_costs_an_answer_has_its_outlay_saving_and_payback(terminal):
    for line in "solve", "evaluate --order Saw,Check,Lathe":
        assert picked(terminal(PRICED, f"{line} --json"), *MONEY) == [6900, 900, 600, 900, 1.5]
        assert "It saves 600 € a period, and pays back in 1.5 periods." in terminal(PRICED, line)
    assert "600 € a year, and pays back in 1.5 years" in terminal(PRICED, "solve --period year")


def test_payback_is_counted_in_the_period_that_was_named(terminal):
    assert "payback is in periods." in terminal(PRICED, "moves")
    assert "payback is in months." in terminal(PRICED, "moves --period month")
    assert "окупаемость — в годах." in terminal(PRICED, "moves --period year --lang ru")


def test_leaving_it_as_it_is_can_be_the_answer(terminal):
    assert "Leave it as it is" in terminal(PRICED, "solve --objective cost --move-cost 5000")
    assert "Leave it as it is" in terminal(PRICED, "moves --move-cost 5000")
    assert "net loss" in terminal(PRICED, "solve --move-cost 5000")
    assert "Leave it" not in terminal(PRICED, "solve --objective cost")


def test_the_curve_of_moves_marks_the_peak_of_the_net_saving(terminal):
    answer = terminal(PRICED, "moves --json")
    peak = next(point for point in answer["points"] if point["max_moves"] == answer["peak"])
    assert picked(peak, "saving", "period_saving", "net_saving") == [6000, 600, 900]
    assert max(point["net_saving"] for point in answer["points"]) == 900
    assert "peaks at 900 €" in terminal(PRICED, "moves")


@pytest.mark.parametrize(
    ("flags", "request_"),
    [
        ("--per-kg-m 1 --length 2", "--layout"),
        ("--per-kg-m 1 --layout Saw,Check,Lathe", "--loop-length"),
        ("--move-cost 1 --length 2 --layout Saw,Check,Lathe", "--per-kg-m"),
    ],
)
def test_what_money_lacks_is_asked_for(terminal, flags, request_):
    assert picked(terminal(BARE, f"solve {flags} --json"), *MONEY) == [None] * 5
    for command in "solve", "evaluate", "moves":
        assert re.search(
            f"cannot be worked out yet.*{request_}", terminal(BARE, f"{command} {flags}")
        )
    assert request_ in terminal(BARE, f"solve {flags} --objective cost", code=2)


def test_a_price_that_was_not_given_is_said_to_count_as_free(terminal):
    text = terminal(LINE, "solve --per-kg-m 1 --copies Check 2")
    assert "moves count as free" in text
    assert "No price was given for Check" in text
    assert "free" not in terminal(PRICED, "solve --copies Check 2")


def test_flags_make_the_same_scenario_as_a_file(terminal):
    flags = (
        "--track line --layout Lathe,Check,Saw --length saw=4 --length 2 --length Lathe=6 "
        "--per-kg-m 0.1 --periods 3 --move-cost Lathe=900 --buy-cost 50 --currency €"
    )
    assert read(terminal(replace(BARE, loop_length=70), f"link {flags}").strip()) == PRICED
    dearer = read(terminal(PRICED, "link --buy-cost Saw=70").strip()).costs
    assert dearer == replace(PRICED.costs, buy={"Saw": 70, "Check": 50, "Lathe": 50})


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--length 0", "--length 0: 0 is not a length"),
        ("--length Saw=-2", "--length Saw=-2"),
        ("--length Saw=2", 'no length for "Check", "Lathe"'),
        ("--length Mill=2", '"Mill" is not one of the machines'),
        ("--move-cost Saw=dear", "--move-cost Saw=dear"),
        ("--per-kg-m nan", "--per-kg-m"),
        ("--periods 0", "periods"),
        ("--length 2 --loop-length 9", "loop_length"),
        ("--track ring", '"ring" is not a track'),
        ("--copies Saw 0", 'copies of "Saw"'),
        ("--track row --objective max_laps", "max_laps"),
    ],
)
def test_a_bad_figure_is_named(terminal, flags, words):
    assert words in terminal(BARE, f"solve {flags}", code=2)


@pytest.mark.parametrize("flags", ["--track row", "--copies Check 2"])
@pytest.mark.parametrize("command", ["explain", "solve --method paper"])
def test_the_papers_method_offers_the_plain_loop(terminal, command, flags):
    assert re.search("paper's method.*--plain-loop", terminal(BARE, f"{command} {flags}", code=2))
    assert terminal(BARE, f"{command} {flags} --plain-loop --json")["turnover"] == 2000


def test_exercises_say_that_they_stay_on_the_papers_loop(capsys):
    assert main(["exercise", "--track", "row"]) == 2
    assert "one-way loop" in capsys.readouterr().err


def test_a_track_and_an_objective_change_together(terminal):
    by_laps = replace(BARE, objective="max_laps")
    assert terminal(by_laps, "solve --track row --objective distance --json")["distance"] == 6000


def test_convert_saves_the_flags_but_not_over_the_list_of_machines(terminal, tmp_path):
    listing, out = tmp_path / "machines.csv", tmp_path / "out.json"
    listing.write_text(text := "Machine,Length\nSaw,4\nCheck,2\nLathe,6\n")
    flags = f"--machines '{listing}' --length Saw=5 --per-kg-m 2"
    assert "not overwritten" in terminal(BARE, f"convert '{listing}' {flags}", code=2)
    assert listing.read_text() == text
    terminal(BARE, f"convert '{out}' {flags}")
    assert read(out) == replace(BARE, lengths={**LINE.lengths, "Saw": 5}, costs=Costs(2))
