"""The Practice tab's calls: an exercise, the marks for its answers, and variants to print."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from decimal import Decimal
from functools import partial
from typing import TypedDict, cast

from placement_core.formats.number_text import parse_number
from placement_core.formats.scenario_json import to_document
from placement_core.jobs import Job, Pause, Steps
from placement_core.model.messages import InputError
from placement_core.page.calls import call
from placement_core.page.document import DraftDocument
from placement_core.page.method_lesson import lesson_view
from placement_core.page.method_shapes import Lesson, LessonTree
from placement_core.page.method_tree import tree_view
from placement_core.paper import marking
from placement_core.paper.branching import Tree, grow, nodes
from placement_core.paper.exercises import (
    RANGES,
    Difficulty,
    Exercise,
    Settings,
    make_exercise,
    make_variants,
)
from placement_core.paper.matrices import Layout
from placement_core.paper.working import Working, work_out

_MINUS_SIGNS = ("-", "\N{MINUS SIGN}", "\N{EN DASH}")

# The exercise on screen, so that marking it again need not draw it again.
_solved: dict[Settings, tuple[Working, Tree]] = {}


class ExerciseSettings(TypedDict):
    seed: int
    machines: int
    products: int
    revisits: bool
    difficulty: Difficulty


class ExerciseProduct(TypedDict):
    name: str
    weight: Decimal
    quantity: Decimal
    route: Sequence[str]


class ExerciseStatement(TypedDict):
    settings: ExerciseSettings
    layout: Sequence[str]
    products: list[ExerciseProduct]


class OpenExercise(ExerciseStatement):
    """`limits` has the least and the most for each setting that is a number, and for `variants`."""

    document: DraftDocument
    limits: dict[str, tuple[int, int]]


class SolvedExercise(ExerciseStatement):
    """`kept` has the prefixes that the tree keeps."""

    lesson: Lesson
    tree: LessonTree
    kept: list[Layout]


@call("practice.exercise")
def exercise(settings: ExerciseSettings) -> Job[OpenExercise]:
    """The statement alone: the answers stay here until they are asked for."""
    chosen = Settings(**settings)
    working, _ = yield from _solve(chosen)
    limits = {name: (allowed[0], allowed[-1]) for name, allowed in RANGES.items()}
    document = cast(DraftDocument, to_document(working.scenario))
    yield {**_statement(Exercise(chosen, working.scenario)), "document": document, "limits": limits}


@call("practice.mark")
def mark(
    settings: ExerciseSettings, answers: dict[str, str], language: str
) -> Job[dict[str, marking.Mark]]:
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
def variants(settings: ExerciseSettings, count: int) -> Job[list[ExerciseStatement]]:
    """Sheets for a class."""
    made = yield from make_variants(Settings(**settings), count)
    yield [_statement(variant) for variant in made]


@call("practice.answer_key")
def answer_key(settings: ExerciseSettings, count: int) -> Job[list[SolvedExercise]]:
    """The same variants, each with its working."""
    solved: list[SolvedExercise] = []
    for variant in (yield from make_variants(Settings(**settings), count)):
        working, tree = yield from _work_through(variant)
        lesson = yield from lesson_view(working, working.today)
        kept = [node.prefix for node in nodes(working.delta) if not node.dropped_by]
        solved.append(
            {
                **_statement(variant),
                "lesson": lesson,
                "tree": tree_view(working, tree),
                "kept": kept,
            }
        )
        yield Pause.WORKING
    yield solved


def _statement(made: Exercise) -> ExerciseStatement:
    settings, scenario = made
    return {
        "settings": cast(ExerciseSettings, asdict(settings)),
        "layout": scenario.today,
        "products": [
            {
                "name": each.name,
                "weight": each.weight,
                "quantity": each.quantity,
                "route": each.route,
            }
            for each in scenario.products
        ],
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
