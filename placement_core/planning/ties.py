"""All the optimal layouts up to a cap, and among all of them the nearest to today's."""

from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from heapq import heappop, heappush
from itertools import accumulate
from typing import NamedTuple

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Order
from placement_core.planning.descent import swap_change, swapped
from placement_core.planning.exact import TooLargeError, exact_search, is_small
from placement_core.planning.problem import Hunt, Meter, Problem
from placement_core.planning.search import Finding

MOST_OPTIMA = 1_000


class Ties(NamedTuple):
    """Optimal orders by their moves from today. The first may be proved the nearest of all."""

    orders: tuple[Order, ...]
    is_complete: bool = False
    is_nearest: bool = False


def ties(problem: Problem, optimum: Finding, most: int = MOST_OPTIMA) -> Job[Ties]:
    if problem.routes:
        problem = replace(problem, max_laps=optimum.worst)
    known = {optimum.order: problem.moves(optimum.order)}
    hunt = Hunt(problem, optimum.cost, optimum.cost)
    if hunt.wants(problem.today):
        known[problem.today] = 0

    def listed(is_complete: bool = False, is_nearest: bool = False) -> Ties:
        orders = sorted(known, key=lambda order: (known[order], order))[:most]
        return Ties(tuple(orders), is_complete, is_nearest or not known[orders[0]])

    yield listed()
    if not is_small(problem):
        # On a large floor this outlasts a short time limit, so the list is shown as it grows.
        shown, interval = (len(known), min(known.values())), 1 + problem.size // 50
        for number, pause in enumerate(_spread(problem, known, most)):
            state = shown if number % interval else (min(len(known), most), min(known.values()))
            yield pause if state == shown else listed()
            shown = state
        yield listed()
    with suppress(TooLargeError):
        if len(known) <= most:
            with closing(exact_search(hunt)) as search:
                for step in search:
                    if isinstance(step, Pause):
                        yield step
                    elif step not in known:
                        known[step] = problem.moves(step)
                        if len(known) > most:
                            break
                        yield listed() if len(known).bit_count() == 1 else Pause.WORKING
                else:
                    yield listed(is_complete=True, is_nearest=True)
                    return
        yield listed()
        # The list is cut, so a nearer optimum may be among the rest.
        if fewest := min(known.values()):
            hunt.problem = replace(problem, max_moves=fewest - 1)
            hunt.bound = optimum.cost
            with closing(exact_search(hunt)) as search:
                for step in search:
                    if isinstance(step, Pause):
                        yield step
                        continue
                    known[step] = problem.moves(step)
                    hunt.problem = replace(problem, max_moves=known[step] - 1)
                    yield listed()
            yield listed(is_nearest=True)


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


def _spread(problem: Problem, known: dict[Order, int], most: int) -> Steps[None]:
    """Add the orders that single moves at no cost lead to, always going on from the nearest."""
    waiting = sorted((moves, order) for order, moves in known.items())
    nearest, meter = problem.size + 1, Meter()
    while waiting and (len(known) <= most or waiting[0][0] < nearest):
        moves, order = heappop(waiting)
        nearest = min(nearest, moves)
        for site in range(problem.size):
            for tie in _ties_by_moving(problem, order, site):
                is_useful = (
                    len(known) <= most or problem.moves(tie) < waiting[0][0] if waiting else True
                )
                if is_useful and tie not in known and problem.keeps(tie):
                    known[tie] = problem.moves(tie)
                    heappush(waiting, (known[tie], tie))
                if meter.is_due(problem.check_work):
                    yield Pause.WORKING
            if meter.is_due(3 * problem.size):
                yield Pause.WORKING


def _ties_by_moving(problem: Problem, order: Order, site: int) -> Iterator[Order]:
    machine = order[site]
    home = problem.home[machine]
    if home != site and not swap_change(problem.net, order, site, home):
        yield tuple(swapped(order, site, home))
    others = order[:site] + order[site + 1 :]
    sums = list(accumulate(map(problem.net[machine].__getitem__, others), initial=0))
    for target, total in enumerate(sums):
        if total == sums[site] and target != site:
            yield (*others[:target], machine, *others[target:])
