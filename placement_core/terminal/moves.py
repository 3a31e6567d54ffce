"""Show what moving only a few machines saves: the best layout for each number of moves."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping

from placement_core.model.decimals import ZERO, subtract
from placement_core.model.messages import Message, say
from placement_core.model.units import in_objective
from placement_core.planning import wording
from placement_core.planning.curve import Curve, saving_curve
from placement_core.result import Evaluation, Outcome, evaluation_of
from placement_core.terminal import money_text
from placement_core.terminal.layout_json import money_document, purchases_document
from placement_core.terminal.order import tell_if_listed
from placement_core.terminal.output import Cell, note, show, show_json, show_table
from placement_core.terminal.planning_options import (
    add_max_moves_argument,
    add_planning_arguments,
    load_with_rules,
)
from placement_core.terminal.progress import follow
from placement_core.terminal.solve_text import objective_heading, readable


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    add_max_moves_argument(parser)


def run(arguments: Namespace) -> int:
    scenario, language = load_with_rules(arguments), arguments.lang
    tell_if_listed(scenario, arguments)
    job = saving_curve(scenario, seed=arguments.seed, up_to=arguments.max_moves)
    curve = follow(job, wording.curve_in_words, arguments.time_limit, language)
    today = evaluation_of(scenario, scenario.indices(scenario.today))
    layouts = {
        limit: evaluation_of(scenario, scenario.indices(best.order))
        for limit, best in curve.points.items()
        if best.order
    }
    if arguments.json:
        for request in money_text.request_for_money(scenario):
            note(request, language)
        points = [
            {"max_moves": limit, **_point(best, layouts.get(limit), today)}
            for limit, best in curve.points.items()
        ]
        peak = {"peak": _peak(layouts)} if scenario.costs else {}
        show_json(
            {"today": today.turnover, "points": points, "complete": curve.is_complete, **peak}
        )
    else:
        _show_curve(curve, layouts, today, language)
    return 0 if layouts else 1


def _peak(layouts: Mapping[int, Evaluation]) -> int | None:
    """The lowest limit with the largest net saving."""
    nets = {limit: layout.money.net_saving for limit, layout in layouts.items() if layout.money}
    return max(sorted(nets), key=nets.__getitem__, default=None)


def _point(best: Outcome, layout: Evaluation | None, today: Evaluation) -> dict[str, object]:
    document = best.to_document(today.scenario.objective)
    if layout is None:
        return document | {"saving": None, "moves": []}
    document["saving"] = subtract(today.turnover, layout.turnover)
    document["moves"] = [move.to_document() for move in layout.relocation.moves]
    return document | purchases_document(layout) | money_document(layout, "period_saving")


def _show_curve(
    curve: Curve, layouts: Mapping[int, Evaluation], today: Evaluation, language: str
) -> None:
    scenario, before, peak = today.scenario, today.value or ZERO, _peak(layouts)
    show(_start_in_words(today), language)
    with_laps, with_saving = scenario.objective == "max_laps", scenario.objective != "cost"
    header: list[Cell] = [say("solve.most_moves"), *[say("solve.worst_laps")] * with_laps]
    header.append(objective_heading(scenario))
    header += [say("solve.saves" if scenario.layout else "solve.below_listed")] * with_saving
    header += money_text.money_headings(scenario)
    rows = []
    for limit, best in curve.points.items():
        row: list[Cell] = [limit, *[best.worst_laps or ""] * with_laps]
        if best.value is not None:
            row += [readable(best.value, scenario), *[subtract(before, best.value)] * with_saving]
            if money := layouts[limit].money:
                row += money_text.money_cells(money)
        row += [""] * (len(header) - len(row))
        mark = say("terminal.peak") if limit == peak else ""
        rows.append([*row, wording.proof_in_words(best), mark])
    show_table([[*header, say("solve.proof"), ""], *rows], language)
    show("", language)
    for sentence in money_text.money_legend(scenario):
        show(sentence, language)
    if peak is not None:
        show(_peak_in_words(layouts[peak]), language)
        for sentence in money_text.free_of_charge(layouts[peak]):
            show(sentence, language)
    show(say("solve.moves_hint"), language)


def _start_in_words(today: Evaluation) -> Message:
    scenario = today.scenario
    figure = in_objective(readable(today.value or ZERO, scenario), scenario)
    if scenario.objective not in ("distance", "cost"):
        return say("solve.today_is" if scenario.layout else "solve.listed_is", turnover=figure)
    key = "terminal.named_today" if scenario.layout else "terminal.named_listed"
    return say(key, name=objective_heading(scenario), figure=figure)


def _peak_in_words(layout: Evaluation) -> Message:
    scenario = layout.scenario
    if not any(layout.relocation):
        return say("terminal.no_peak", over=money_text.periods_of(scenario))
    net = money_text.cash(layout.money.net_saving if layout.money else ZERO, scenario)
    return say("terminal.peak_is", net=net, count=len(layout.relocation.moves))
