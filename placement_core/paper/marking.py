"""Marks a student's answers, and says what probably went wrong before it says what is right."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal, TypeAlias

from placement_core.model.flows import positions
from placement_core.model.messages import InputError, Message, say
from placement_core.paper import matrices
from placement_core.paper.condition import negative_sums
from placement_core.paper.working import Working

Verdict: TypeAlias = Literal["right", "wrong", "missing"]
Given: TypeAlias = Decimal | None
Cells: TypeAlias = Mapping[tuple[int, int], Given]


@dataclass(frozen=True)
class Mark:
    """`solution` gives the answer with its working. A right answer needs neither message."""

    verdict: Verdict
    hint: Message | None = None
    solution: Message | None = None


RIGHT = Mark("right")


def mark_laps(working: Working, j: int, given: Given) -> Mark:
    site = positions(working.today)
    route = matrices.closed_route(working.flows.routes[j])
    back = [f"{k}→{r}" for k, r in pairwise(route) if site[k] > site[r]]
    slips = {Decimal(len(back) - 1): say("exercise.hint_last_lap")}
    solution = say("exercise.solved_laps", steps=back, count=len(back))
    return _mark(given, Decimal(len(back)), slips, say("exercise.hint_laps"), solution)


def mark_load(working: Working, k: int, r: int, given: Given) -> Mark:
    """An empty cell of Q stands for zero, as it does on paper."""
    decimal, loads = working.flows.decimal, working.flows.loads
    products = working.d.get((k, r), ())
    step = f"{k}→{r}"
    slips = {
        decimal(working.q[r][k]): say("exercise.hint_transposed", step=step, reverse=f"{r}→{k}"),
        decimal(sum(loads[j] for j in set(products))): say("exercise.hint_repeated", step=step),
    }
    slips.pop(Decimal(0), None)
    if products:
        slips.setdefault(Decimal(len(products)), say("exercise.hint_counted"))
    if matrices.STORE in (k, r):
        hint = say(
            "exercise.hint_first" if k == matrices.STORE else "exercise.hint_last", step=step
        )
    else:
        hint = say("exercise.hint_load", step=step)
    load = decimal(working.q[k][r])
    terms = " + ".join(str(decimal(loads[j])) for j in products)
    solution = say(
        "exercise.solved_load" if products else "exercise.solved_no_load",
        step=step,
        count=len(set(products)),
        products=[working.scenario.products[j].name for j in dict.fromkeys(products)],
        sum=f"{terms} = {load}" if len(products) > 1 else load,
    )
    return _mark(given, load, slips, hint, solution, blank_is_zero=True)


def mark_turnover(working: Working, given: Given) -> Mark:
    decimal = working.flows.decimal
    turnover = matrices.turnover_from_loads(working.q, working.today)
    slips = {
        decimal(working.c - turnover): say("exercise.hint_upper_triangle"),
        decimal(turnover - working.flows.returns): say("exercise.hint_store_column"),
        decimal(matrices.turnover_from_loads(working.q, tuple(range(len(working.q))))): say(
            "exercise.hint_not_arranged"
        ),
    }
    laps = matrices.laps(working.d, working.today)
    terms = " + ".join(f"{decimal(load)}·{laps[j]}" for j, load in enumerate(working.flows.loads))
    solution = say("exercise.solved_turnover", terms=terms, turnover=decimal(turnover))
    return _mark(given, decimal(turnover), slips, say("exercise.hint_turnover"), solution)


def mark_increment(working: Working, k: int, r: int, given: Given, own_q: Cells) -> Mark:
    """`own_q` is the student's Q, so that a slip carried over from it is named as such."""
    decimal = working.flows.decimal
    increment = decimal(working.delta[k][r])
    cells = {"cell": f"[{k}][{r}]", "mirror": f"[{r}][{k}]"}
    slips = {-increment: say("exercise.hint_sign", **cells)}
    if own_q.get((k, r)) or own_q.get((r, k)):
        carried = (own_q.get((k, r)) or Decimal(0)) - (own_q.get((r, k)) or 0)
        slips[carried] = say("exercise.hint_carried", **cells)
    there, back = decimal(working.q[k][r]), decimal(working.q[r][k])
    solution = say("exercise.solved_increment", there=there, back=back, value=increment, **cells)
    hint = say("exercise.hint_increment", **cells)
    return _mark(given, increment, slips, hint, solution, blank_is_zero=True)


def mark_layout(working: Working, given: Sequence[str], best: matrices.Layout) -> Mark:
    """Any layout that costs as little as `best` is right."""
    scenario, decimal = working.scenario, working.flows.decimal
    least = matrices.turnover_from_loads(working.q, best)
    solution = say("exercise.solved_layout", order=working.names(best), turnover=decimal(least))
    if not any(given):
        return Mark("missing", say("exercise.hint_branching"), solution)
    try:
        layout = matrices.layout_of(scenario.indices(filter(None, given)))
    except InputError as error:
        return Mark("wrong", error.message, solution)
    turnover = matrices.turnover_from_loads(working.q, layout)
    if turnover == least:
        return RIGHT
    broken = max(negative_sums(working.delta, layout), key=lambda s: s.saving, default=None)
    if broken is None:
        hint = say("exercise.hint_false_candidate", turnover=decimal(turnover))
    else:
        key = "exercise.hint_row" if broken.line == "row" else "exercise.hint_column"
        hint = say(key, turnover=decimal(turnover), station=layout[broken.site])
    return Mark("wrong", hint, solution)


def _mark(
    given: Given,
    answer: Decimal,
    slips: Mapping[Decimal, Message],
    hint: Message,
    solution: Message,
    *,
    blank_is_zero: bool = False,
) -> Mark:
    """`slips` maps the results of common mistakes to the hints that name them."""
    if given == answer or (given is None and blank_is_zero and not answer):
        return RIGHT
    if given is None:
        return Mark("missing", hint, solution)
    return Mark("wrong", slips.get(given, hint), solution)
