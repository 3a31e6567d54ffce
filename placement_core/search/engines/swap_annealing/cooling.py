"""Annealing by swaps under a limit on moves, for a sum over pairs.

Every move pays a toll, which rises while there are too many and falls while there are few. So the
walk crosses the limit freely, and may start beyond it.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import log
from random import Random
from typing import NamedTuple

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.constraints.site_moves import SiteMoveLimit
from placement_core.search.engines.swap_annealing.swap_table import SwapTable
from placement_core.search.incumbent import Incumbent
from placement_core.search.neighbourhood import swapped
from placement_core.search.problem import Problem

_FEWEST_MACHINES, _MOST_MACHINES = 13, 400
_TRIES_A_STAGE = 50
_HOT, _COLD = 0.15, 0.01  # as shares of a typical arc
_WARM = 0.4, 0.8
_FEEDBACK, _STIFFNESS = 0.03, 0.1
_OF_THE_MOVED = 0.5  # the share of the tries that goes to machines away from home


class Run(NamedTuple):
    """From `start`, which keeps the rules, towards `most` moves. `warmth` is from 0 to 1."""

    start: Sequence[int]
    most: int
    warmth: float
    stages: int


def warm_run(start: Sequence[int], most: int, stages: int, random: Random) -> Run:
    return Run(start, most, random.uniform(*_WARM), stages)


def fresh_runs(
    start: Sequence[int], most: int, stages: int, bests: Sequence[Incumbent], random: Random
) -> Iterator[Run]:
    """A hot run, then warm ones from the best of `bests` for as long as they improve on it.

    Even a hot run seldom leaves the valley that it starts in, so `bests` should know of no other.
    """
    yield Run(start, most, 1, stages)
    least = None
    while (best := min(bests, key=lambda each: each.cost)).cost != least:
        least = best.cost
        yield warm_run(best.order, most, stages // 2, random)


class TollAnnealing:
    """It keeps all of the problem's other constraints. The cost must be prepared."""

    def __init__(self, problem: Problem, cost: PairSum, limit: MoveLimit) -> None:
        self._cost, self._limit, self._rules = cost, limit, problem.without(MoveLimit)
        arcs = [flow for row in cost.net for flow in row if flow > 0]
        self._typical = sum([flow * flow for flow in arcs]) / sum(arcs)
        self._traffic = list(accumulate(1 + sum(map(abs, row)) for row in cost.net))
        self._toll, self._most = self._typical / 2, limit.most
        self._last_tolls: dict[int, float] = {}

    @classmethod
    def of(cls, problem: Problem, limit: MoveLimit | None) -> "TollAnnealing | None":
        cost = problem.cost
        if not (isinstance(limit, SiteMoveLimit) and isinstance(cost, PairSum)):
            return None
        is_in_range = _FEWEST_MACHINES <= cost.size <= _MOST_MACHINES
        return cls(problem, cost, limit) if is_in_range and any(map(any, cost.net)) else None

    def cool(
        self, run: Run, bests: Sequence[Incumbent], random: Random, meter: Meter
    ) -> Steps[None]:
        """Each order on the way is offered to the one of `bests` for its number of moves."""
        table, typical = SwapTable(self._cost, run.start, self._limit.today), self._typical
        self._most, self._toll = run.most, self._last_tolls.get(run.most, self._toll)
        hot, machines = _COLD * (_HOT / _COLD) ** run.warmth, range(self._cost.size)
        for stage in range(run.stages):
            heat = typical * hot * (_COLD / hot) ** (stage / run.stages)
            for machine in random.choices(machines, cum_weights=self._traffic, k=_TRIES_A_STAGE):
                self._try(table, machine, -heat * log(1 - random.random()), random)
                if (moves := len(table.moved)) < len(bests):
                    bests[moves].offer(table.order, table.price)
            self._toll *= 1 + _FEEDBACK * max(-2, min(2, len(table.moved) - run.most))
            self._toll = max(typical / 1000, min(100 * typical, self._toll))
            work, table.work = table.work, 0
            yield from meter.spend(work + 6 * _TRIES_A_STAGE)
        self._last_tolls[run.most] = self._toll

    def _try(self, table: SwapTable, machine: int, allowance: float, random: Random) -> None:
        """Take one of a machine's swaps that cost no more than the allowance, with tolls."""
        order, moved, today = table.order, table.moved, self._limit.today
        is_of_the_moved = moved and random.random() < _OF_THE_MOVED
        site = moved[int(random.random() * len(moved))] if is_of_the_moved else order.index(machine)
        home = self._limit.home[order[site]]
        allowance += self._tolls(len(moved))
        moves = len(moved) + (home == site)
        most, less = (int(allowance - self._tolls(moves + more)) for more in (0, 1))
        targets = table.swaps_within(site, most, less)
        for other in {home, order.index(today[site])}.difference(targets, [site]):
            spared = (other == home) + (order[other] == today[site])
            if table.swap_change(site, other) <= allowance - self._tolls(moves - spared):
                targets.append(other)
        if targets:
            other, rules = random.choice(targets), self._rules
            table.work += rules.check_work if rules.constraints else 0
            if not rules.constraints or rules.keeps(swapped(order, site, other)):
                table.swap(site, other)

    def _tolls(self, moves: int) -> float:
        over = moves - self._most
        return self._toll * over * (1 + _STIFFNESS * over if over > 0 else 1)
