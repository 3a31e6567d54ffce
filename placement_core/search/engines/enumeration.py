"""Depth-first search over the starts of an order: a proof for any cost, if the machines are few."""

from functools import partial
from random import Random

from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.graph import members
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem

_FEW, _LIKELY, _MOST_MACHINES = 6, 11, 14
_MOST_MACHINES_ON_A_BUDGET = 128


def bid(problem: Problem) -> Bid | None:
    most = _MOST_MACHINES_ON_A_BUDGET if problem.budget() else _MOST_MACHINES
    if problem.size > most or problem.cost.is_over_prefixes:
        return None
    if problem.size <= _FEW:
        return Bid(partial(_search, problem), lead=200_000)
    return Bid(partial(_search, problem), share=1 if problem.size <= _LIKELY else 0.2)


def _search(problem: Problem, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
    cost, budget, everyone = problem.cost, problem.budget(), (1 << problem.size) - 1

    def extend(start: list[int], placed: int, counts: list[int], spare: int) -> Steps[None]:
        options = []
        for machine in members(problem.allowed_next(placed) & everyone):
            if counts[machine] <= spare:
                options.append((cost.least([*start, machine]), machine))
                yield from meter.spend(5 + 2 * cost.work)
        for least, machine in sorted(options):
            if least >= incumbent.cost:
                return
            if placed | 1 << machine == everyone:
                problem.offer([*start, machine], incumbent)
                return
            onward = budget.counts.after(counts, placed, machine) if budget else counts
            yield from extend(
                [*start, machine], placed | 1 << machine, onward, spare - counts[machine]
            )

    first, most = (budget.counts.first, budget.most) if budget else ([0] * problem.size, 0)
    yield from extend([], 0, first, most)
    incumbent.close()
