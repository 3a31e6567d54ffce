"""Annealing under a limit on moves, for a sum over pairs.

Every move pays a toll, which rises while there are too many and falls while there are few. So the
walk crosses the limit freely, and only the layouts within it are offered.
"""

from itertools import accumulate, count
from math import log
from random import Random

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints.site_moves import SiteMoveLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.neighbourhood import swapped
from placement_core.search.problem import Problem
from placement_core.search.swap_table import SwapTable

_FEWEST_MACHINES, _MOST_MACHINES = 13, 400
_TRIES_A_STAGE = 50
_FIRST_STAGES, _GROWTH, _MOST_STAGES = 2, 1.6, 40  # for each move that is allowed
_HOT, _COLD = 0.24, 0.03  # as shares of a typical arc
_FEEDBACK, _STIFFNESS = 0.03, 0.3
_OF_THE_MOVED = 0.5  # the share of the tries that goes to machines away from home


def bid(problem: Problem) -> Bid | None:
    cost, limit = problem.cost, problem.find(SiteMoveLimit)
    if not (limit and limit.most > 1 and isinstance(cost, PairSum) and cost.floor < cost.ceiling):
        return None
    if not _FEWEST_MACHINES <= problem.size <= _MOST_MACHINES:
        return None
    annealing = _Annealing(problem, cost, limit)
    return Bid(annealing.run, annealing.share)


class _Annealing:
    def __init__(self, problem: Problem, cost: PairSum, limit: SiteMoveLimit) -> None:
        self._cost, self._limit, self._rules = cost, limit, problem.without(SiteMoveLimit)
        self._toll = 0.0
        self._meter, self._work_at_best = Meter(), 0

    def share(self) -> float:
        """It wanes once nothing better has been found for longer than such a problem can take."""
        patience = 3 * self._work_at_best + 1_500 * self._cost.size * self._limit.most
        most = 2 if self._rules.constraints else 8
        return max(0.1, most * min(1, patience / (self._meter.work + 1)) ** 4)

    def run(self, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
        """Ever longer runs from the best layout. The first, and every other, starts only warm."""
        self._meter, net = meter, self._cost.net
        arcs = [flow for row in net for flow in row if flow > 0]
        typical = sum([flow * flow for flow in arcs]) / (sum(arcs) or 1)
        traffic = list(accumulate(1 + sum(map(abs, row)) for row in net))
        self._toll = typical / 2
        while not incumbent.is_found:
            yield from meter.spend(20_000)
        for run in count():
            table = SwapTable(self._cost, incumbent.order, self._limit.today)
            stages = int(
                self._limit.most * min(_FIRST_STAGES * _GROWTH ** min(run, 20), _MOST_STAGES)
            )
            hot = _HOT * (_COLD / _HOT) ** (0 if run % 2 else random.uniform(0.1, 0.5))
            for stage in range(stages):
                heat, best = typical * hot * (_COLD / hot) ** (stage / stages), incumbent.cost
                for machine in random.choices(
                    range(len(net)), cum_weights=traffic, k=_TRIES_A_STAGE
                ):
                    self._try(table, machine, -heat * log(1 - random.random()), random)
                    if table.price < incumbent.cost and len(table.moved) <= self._limit.most:
                        incumbent.offer(table.order, table.price)
                over = max(-2, min(2, len(table.moved) - self._limit.most))
                self._toll = max(
                    typical / 1000, min(100 * typical, self._toll * (1 + _FEEDBACK * over))
                )
                if incumbent.cost < best:
                    self._work_at_best = meter.work
                work, table.work = table.work, 0
                yield from meter.spend(work + 6 * _TRIES_A_STAGE)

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
        over = moves - self._limit.most
        return self._toll * over * (1 + _STIFFNESS * over if over > 0 else 1)
