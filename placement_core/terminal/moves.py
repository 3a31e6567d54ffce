"""Show what moving only a few machines saves: the best layout for each number of moves."""

from argparse import ArgumentParser, Namespace
from decimal import Decimal

from placement_core.costs.relocation import moves_to
from placement_core.model.decimals import subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_laps
from placement_core.planning import wording
from placement_core.planning.curve import Curve, saving_curve
from placement_core.result import Outcome, todays_turnover
from placement_core.terminal.order import tell_if_listed
from placement_core.terminal.output import show, show_json
from placement_core.terminal.planning_options import (
    add_max_moves_argument,
    add_planning_arguments,
    load_with_rules,
)
from placement_core.terminal.progress import follow
from placement_core.terminal.solve_text import show_table


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    add_max_moves_argument(parser)


def run(arguments: Namespace) -> int:
    scenario, language = load_with_rules(arguments), arguments.lang
    tell_if_listed(scenario, arguments)
    job = saving_curve(scenario, seed=arguments.seed, up_to=arguments.max_moves)
    curve = follow(job, wording.curve_in_words, arguments.time_limit, language)
    today = todays_turnover(scenario)
    if arguments.json:
        points = [_point(scenario, limit, best, today) for limit, best in curve.points.items()]
        show_json({"today": today, "points": points, "complete": curve.is_complete})
    else:
        _show_curve(scenario, curve, today, language)
    return 0 if any(best.order for best in curve.points.values()) else 1


def _point(scenario: Scenario, limit: int, best: Outcome, today: Decimal) -> dict[str, object]:
    return {
        "max_moves": limit,
        **best.to_document(scenario.objective),
        "saving": None if best.turnover is None else subtract(today, best.turnover),
        "moves": [move.to_document() for move in moves_to(scenario, best.order)],
    }


def _show_curve(scenario: Scenario, curve: Curve, today: Decimal, language: str) -> None:
    start = in_laps(today, scenario.load_unit)
    show(say("solve.today_is" if scenario.layout else "solve.listed_is", turnover=start), language)
    saving = say("solve.saves" if scenario.layout else "solve.below_listed")
    with_laps = scenario.objective == "max_laps"
    laps: list[Message | str | int] = [say("solve.worst_laps")] if with_laps else []
    rows: list[list[Message | str | int | Decimal]] = [
        [say("solve.most_moves"), *laps, say("terminal.turnover"), saving, say("solve.proof")]
    ]
    for limit, best in curve.points.items():
        laps = [best.worst_laps or ""] if with_laps else []
        turnover = best.turnover
        figures = ("", "") if turnover is None else (turnover, subtract(today, turnover))
        rows.append([limit, *laps, *figures, wording.proof_in_words(best)])
    show_table(rows, language)
    show("\n" + say("solve.moves_hint").text(language), language)
