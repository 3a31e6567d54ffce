"""The layouts that tie with the optimum: all of them up to a cap, or the nearest to today's."""

from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from placement_core.jobs import Job, Meter, Pause, Steps
from placement_core.model.flows import Order
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.incumbent import Standing
from placement_core.search.problem import Problem
from placement_core.search.schedule import until
from placement_core.search.ties import TieList

MOST_OPTIMA = 1_000

# The effort that a nearer tie is worth when nobody asked for one: by single moves, and in all.
_WORK_ON_SINGLE_MOVES, _WORK_ON_THE_NEAREST = 300_000, 800_000


class Ties(NamedTuple):
    """Optimal orders by their moves from today. The first may be proved the nearest of all."""

    orders: tuple[Order, ...]
    is_complete: bool = False
    is_nearest: bool = False


def ties(
    problem: Problem,
    optimum: Standing,
    moves: MoveLimit,
    most: int = MOST_OPTIMA,
    meter: Meter | None = None,
) -> Job[Ties]:
    known = TieList(problem, optimum, moves, meter or Meter())
    is_complete = is_nearest = False

    def listed() -> Ties:
        orders = sorted(known.moves_of, key=lambda order: (known.moves_of[order], order))
        return Ties(tuple(orders[:most]), is_complete, is_nearest or not known.fewest)

    def gather() -> Steps[None]:
        nonlocal is_complete, is_nearest
        yield from known.drift()
        yield from known.spread(most)
        is_complete = yield from known.complete(most)
        # If the list is cut, a nearer optimum may be among the rest.
        is_nearest = is_complete or (yield from known.approach())

    yield listed()
    # On a large floor this outlasts a short time limit, so the list is shown as it grows.
    shown, interval = (len(known.moves_of), known.fewest), 1 + problem.size // 50
    with closing(gather()) as pauses:
        for number, pause in enumerate(pauses):
            state = min(len(known.moves_of), most), known.fewest
            if state != shown and number % interval == 0:
                shown = state
                yield listed()
            yield pause
    yield listed()


def nearest_tie(
    problem: Problem, optimum: Standing, moves: MoveLimit, meter: Meter | None = None
) -> Job[Ties]:
    """Each tie nearer than the last that a short, counted effort finds."""
    meter = meter or Meter()
    began = meter.work
    known, shown = TieList(problem, optimum, moves, meter), problem.image(optimum.order, moves)

    def search() -> Steps[None]:
        yield Pause.WORKING
        yield from until(known.drift(), lambda: meter.work - began > _WORK_ON_SINGLE_MOVES)
        yield from until(known.approach(), lambda: meter.work - began > _WORK_ON_THE_NEAREST)
        yield Pause.WORKING

    with closing(search()) as pauses:
        for pause in pauses:
            if known.order != shown:
                shown = known.order
                yield Ties((shown,))
            if not known.fewest:
                return
            yield pause


def sites_taken(orders: Sequence[Sequence[str]]) -> dict[str, list[int]]:
    """The sites, from 1, that each machine has in any of these orders.

    >>> sites_taken([["Saw", "Mill", "Drill"], ["Mill", "Saw", "Drill"]])
    {'Saw': [1, 2], 'Mill': [1, 2], 'Drill': [3]}
    """
    sites: dict[str, list[int]] = {machine: [] for order in orders[:1] for machine in order}
    for site, machines in enumerate(zip(*orders, strict=True), 1):
        for machine in set(machines):
            sites[machine].append(site)
    return sites
