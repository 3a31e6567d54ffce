"""The Practice tab's calls: an exercise, the marks for its answers, and variants to print."""

from collections.abc import Callable
from dataclasses import asdict
from decimal import Decimal
from functools import partial
from typing import Any

from placement_core.formats.number_text import parse_number
from placement_core.formats.scenario_json import to_document
from placement_core.jobs import Job, Pause, Steps
from placement_core.model.messages import InputError
from placement_core.page.calls import call
from placement_core.page.method_lesson import View, lesson_view
from placement_core.page.method_tree import tree_view
from placement_core.paper import marking
from placement_core.paper.branching import Tree, grow, nodes
from placement_core.paper.exercises import RANGES, Exercise, Settings, make_exercise, make_variants
from placement_core.paper.working import Working, work_out

_MINUS_SIGNS = ("-", "\N{MINUS SIGN}", "\N{EN DASH}")

# The exercise on screen, so that marking it again need not draw it again.
_solved: dict[Settings, tuple[Working, Tree]] = {}


@call("practice.exercise")
def exercise(settings: dict[str, Any]) -> Job[View]:
    """The statement alone: the answers stay here until they are asked for."""
    chosen = Settings(**settings)
    working, _ = yield from _solve(chosen)
    limits = {name: [allowed[0], allowed[-1]] for name, allowed in RANGES.items()}
    yield {**_statement(Exercise(chosen, working.scenario)), "limits": limits}


@call("practice.mark")
def mark(settings: dict[str, Any], answers: dict[str, str], language: str) -> Job[View]:
    """A mark for every cell, keyed like the answers: `laps.0`, `loads.4.1`, `turnover`,
    `increments.1.4`, and `layout` for the cells `layout.1` and up together."""
    working, tree = yield from _solve(Settings(**settings))
    stations = range(len(working.q))

    def marked(key: str, judge: Callable[[Decimal | None], marking.Mark]) -> marking.Mark:
        try:
            return judge(_number(answers.get(key, ""), language))
        except InputError as error:
            # No answer is a half, so this fetches the solution even for a cell that may be empty.
            return marking.Mark("wrong", error.message, judge(Decimal("0.5")).solution)

    def own_load(k: int, r: int) -> Decimal | None:
        try:
            return _number(answers.get(f"loads.{k}.{r}", ""), language)
        except InputError:
            return None

    own_q = {(k, r): own_load(k, r) for k in stations for r in stations if k != r}
    judges: dict[str, Callable[[Decimal | None], marking.Mark]] = {
        "turnover": partial(marking.mark_turnover, working)
    }
    for j in range(len(working.scenario.products)):
        judges[f"laps.{j}"] = partial(marking.mark_laps, working, j)
    for k, r in own_q:
        judges[f"loads.{k}.{r}"] = partial(marking.mark_load, working, k, r)
        if k < r:
            judges[f"increments.{k}.{r}"] = partial(
                marking.mark_increment, working, k, r, own_q=own_q
            )
    order = [answers.get(f"layout.{site}", "").strip() for site in stations[1:]]
    yield {
        **{key: marked(key, judge) for key, judge in judges.items()},
        "layout": marking.mark_layout(working, order, tree.ranked()[0].layout),
    }


@call("practice.variants")
def variants(settings: dict[str, Any], count: int, solved: bool) -> Job[list[View]]:
    """Sheets for a class; if `solved`, each with its working for the answer key."""
    sheets = []
    for variant in (yield from make_variants(Settings(**settings), count)):
        sheet = _statement(variant)
        if solved:
            working, tree = yield from _work_through(variant)
            sheet["lesson"] = yield from lesson_view(working, working.today)
            sheet["tree"] = tree_view(working, tree)
            sheet["kept"] = [node.prefix for node in nodes(working.delta) if not node.dropped_by]
        sheets.append(sheet)
        yield Pause.WORKING
    yield sheets


def _statement(made: Exercise) -> View:
    scenario = made.scenario
    return {
        "settings": asdict(made.settings),
        "document": to_document(scenario),
        "layout": scenario.today,
        "products": scenario.products,
    }


def _solve(settings: Settings) -> Steps[tuple[Working, Tree]]:
    if settings not in _solved:
        solution = yield from _work_through((yield from make_exercise(settings)))
        _solved.clear()
        _solved[settings] = solution
    return _solved[settings]


def _work_through(made: Exercise) -> Steps[tuple[Working, Tree]]:
    working = yield from work_out(made.scenario)
    tree = Tree.bare(made.settings.machines)
    yield from grow(working.delta, tree)
    return working, tree


def _number(text: str, language: str) -> Decimal | None:
    text = text.strip()
    if text.startswith(_MINUS_SIGNS) and text[1:].strip():
        return parse_number(text[1:], language).copy_negate()
    return parse_number(text, language) if text else None
