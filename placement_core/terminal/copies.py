"""Rank the machines by what one more of each would save, or find the best several to add."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace

from placement_core.model.decimals import ZERO, percent
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_objective
from placement_core.planning import wording
from placement_core.planning.copies import (
    Additions,
    Candidate,
    Ranking,
    add_copies,
    rank_copies,
    with_copies,
)
from placement_core.result import Evaluation, Outcome, evaluation_of
from placement_core.terminal import layout_text, money_text
from placement_core.terminal.layout_json import figures_document, money_document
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
    parser.add_argument(
        "--add",
        type=int,
        metavar="N",
        help="find the best N extra machines together, and what each smaller number saves",
    )


def run(arguments: Namespace) -> int:
    scenario, language = load_with_rules(arguments), arguments.lang
    if arguments.max_moves is not None:
        tell_if_listed(scenario, arguments)
    options = {"seed": arguments.seed, "max_moves": arguments.max_moves}
    answer: Ranking | Additions
    if arguments.add is None:
        answer = follow(rank_copies(scenario, **options), _progress, arguments.time_limit, language)
        best = answer.candidates[0]
    else:
        job = add_copies(scenario, arguments.add, **options)
        answer = follow(job, _progress, arguments.time_limit, language)
        best = answer.by_count[-1]
    if arguments.json:
        for request in money_text.request_for_money(scenario):
            note(request, language)
        show_json(_document(scenario, answer))
    else:
        _show(scenario, answer, best, language)
    return 0 if best.outcome.order else 1


def _rows(answer: Ranking | Additions) -> Sequence[Candidate]:
    return answer.candidates if isinstance(answer, Ranking) else answer.by_count


def _progress(answer: Ranking | Additions) -> Message:
    rows = _rows(answer)
    settled = sum(each.outcome.status in ("optimal", "infeasible") for each in rows)
    return say("terminal.copies_proved", proved=settled, total=len(rows))


def _layout(scenario: Scenario, candidate: Candidate) -> Evaluation | None:
    if not candidate.outcome.order:
        return None
    larger = with_copies(scenario, candidate.added)
    return evaluation_of(larger, larger.indices(candidate.outcome.order))


def _document(scenario: Scenario, answer: Ranking | Additions) -> dict[str, object]:
    def outcome(candidate: Candidate) -> dict[str, object]:
        savings = {"saving": candidate.saving, "most_saving": candidate.most_saving}
        layout = _layout(scenario, candidate) if scenario.costs else None
        money = money_document(layout, "period_saving") if layout else {}
        return candidate.outcome.to_document(scenario.objective) | savings | money

    shared = {
        "none_added": answer.base.to_document(scenario.objective),
        "complete": answer.is_complete,
    }
    if isinstance(answer, Ranking):
        ranked = [{"machine": each.added[0], **outcome(each)} for each in answer.candidates]
        return {"turnover": answer.base.turnover, **shared, "candidates": ranked}
    by_count = [{"added": each.added, **outcome(each)} for each in answer.by_count]
    layout = _layout(replace(scenario, costs=None, objective="turnover"), answer.by_count[-1])
    figures = figures_document(layout) if layout else {}
    return {**by_count[-1], **figures, **shared, "by_count": by_count}


def _show(scenario: Scenario, answer: Ranking | Additions, best: Candidate, language: str) -> None:
    base, is_ranking = answer.base, isinstance(answer, Ranking)
    show(_base_in_words(base, scenario), language)
    header: list[Cell] = [] if is_ranking else [say("terminal.how_many")]
    header.append(say("terminal.one_more" if is_ranking else "terminal.added"))
    header += [say("solve.worst_laps")] * (scenario.objective == "max_laps")
    header += [objective_heading(scenario), say("solve.saves"), "%"]
    header += money_text.money_headings(scenario)
    rows = []
    for count, candidate in enumerate(_rows(answer), 1):
        row: list[Cell] = [] if is_ranking else [count]
        row += [", ".join(candidate.added), *_figures(scenario, candidate, base)]
        blanks = [""] * (len(header) - len(row))
        rows.append([*row, *blanks, wording.proof_in_words(candidate.outcome)])
    show_table([[*header, say("solve.proof")], *rows], language)
    show("", language)
    for sentence in money_text.money_legend(scenario):
        show(sentence, language)
    if not answer.is_complete:
        show(say("terminal.copies_unproved"), language)
    if not (layout := _layout(scenario, best)):
        return
    is_no_gain = best.saving is not None and best.saving <= 0
    if is_ranking and is_no_gain and best.outcome.worst_laps == base.worst_laps:
        show(say("terminal.buy_none" if answer.is_complete else "terminal.buy_none_yet"), language)
        return
    show(say("terminal.best_with", machines=best.added), language)
    for sentence in money_text.free_of_charge(layout) if layout.money else ():
        show(sentence, language)
    layout_text.show_sites(layout, scenario.layout or (), language)
    layout_text.show_copies(layout, language)


def _base_in_words(base: Outcome, scenario: Scenario) -> Message:
    proof = wording.proof_in_words(base)
    if base.value is None:
        return say("terminal.none_added_has", proof=proof)
    figure = in_objective(readable(base.value, scenario), scenario)
    return say("terminal.none_added", figure=figure, proof=proof)


def _figures(scenario: Scenario, candidate: Candidate, base: Outcome) -> list[Cell]:
    outcome, saving = candidate.outcome, candidate.saving
    if outcome.value is None:
        return []
    cells: list[Cell] = [] if outcome.worst_laps is None else [outcome.worst_laps]
    cells.append(readable(outcome.value, scenario))
    if saving is None:
        cells += ["", ""]
    else:
        share = percent(saving.copy_abs(), base.value or ZERO)
        cells += [readable(saving, scenario), -share if saving < 0 else share]
    if scenario.costs and (layout := _layout(scenario, candidate)) and layout.money:
        cells += money_text.money_cells(layout.money)
    return cells
