"""The best layout of a problem: local search for the layouts, an exact search for the proof."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from placement_core.jobs import Job, Pause
from placement_core.model.flows import Order
from placement_core.planning.descent import Descent
from placement_core.planning.exact import TooLargeError, exact_search, is_small
from placement_core.planning.problem import Hunt, Meter, Problem
from placement_core.planning.sites import place
from placement_core.planning.turns import take_turn
from placement_core.planning.wander import wander
from placement_core.search.engines.ordering import order_machines

# In steps: the head start of the free solver and of local search, then their share of the work.
_FREE_START = 150
_WANDER_START = 6
_EXACT_STEPS_A_TURN = 30
# Under a limit on moves the exact steps are longer, and find fewer layouts.
_EXACT_STEPS_WITH_MOVES = 6


class Finding(NamedTuple):
    """A layout that keeps the problem, with floors for the optimum's load and worst laps."""

    order: Order
    cost: int
    bound: int
    worst: int = 1
    worst_bound: int = 1

    @property
    def is_proved(self) -> bool:
        return self.cost == self.bound and self.worst == self.worst_bound

    @property
    def rank(self) -> tuple[int, int]:
        return self.worst, self.cost


def findings(
    problem: Problem, seed: int = 0, start: Sequence[int] | None = None, floor: int | None = None
) -> Job[Finding]:
    """Ever better findings until one is proved, or none at all if no layout keeps the rules.

    With routes and no limit on laps, the worst route's laps come first and the load second.
    With such a limit, `start` must keep it. The optimum's load is known to be at least `floor`.
    """
    preferred = problem.today if start is None else tuple(start)
    order = preferred if problem.keeps(preferred) else (yield from place(problem, preferred))
    if order is None:
        return
    with ExitStack() as jobs:
        search = _Search(problem, order, seed, floor or 0, jobs)
        if problem.keeps(problem.today):
            search.consider(problem.today)
        yield from search.run(needs_floor=floor is None)


def fewest_laps(route: Sequence[int]) -> int:
    """A floor for a route's laps: every return to a machine takes one, as does every to and fro."""
    steps = Counter(pairwise(route))
    both_ways = sum(min(times, steps[b, a]) for (a, b), times in steps.items() if a < b)
    returns, seen = 0, set[int]()
    for machine in route:
        if machine in seen:
            returns, seen = returns + 1, set()
        seen.add(machine)
    return 1 + max(both_ways, returns)


class _Search:
    def __init__(
        self, problem: Problem, order: Order, seed: int, floor: int, jobs: ExitStack
    ) -> None:
        self.problem, self.seed, self.jobs = problem, seed, jobs
        self.ranks_laps = bool(problem.routes) and problem.max_laps is None
        self.best = Finding(order, problem.cost(order), floor, self._worst(order))
        self.told: Finding | None = None
        self.tables: object = None
        self.helpers: list[Iterator[Order | Pause]] = []

    def consider(self, order: Order) -> None:
        worst, cost = self._worst(order), self.problem.cost(order)
        if (worst, cost) < self.best.rank:
            self.best = self.best._replace(order=order, cost=cost, worst=worst)

    def run(self, needs_floor: bool) -> Job[Finding]:
        yield self._news(Pause.WORKING)
        problem = self.problem
        if needs_floor and not is_small(problem):
            free = self.jobs.enter_context(closing(self._solve_freely()))
            is_free = not (problem.sites or problem.routes or problem.max_moves is not None)
            steps = 0
            for step in free:
                yield self._take(step)
                if not is_free and (steps := steps + 1) > _FREE_START:
                    self.helpers.append(free)
                    break
        if self.ranks_laps:
            yield from self._lower_worst_laps()
            problem = replace(self.problem, max_laps=self.best.worst)
        if not self.best.is_proved:
            yield from self._lower_load(problem)
        yield self._news(Pause.WORKING)

    def _lower_worst_laps(self) -> Job[Finding]:
        floor, meter = 1, Meter()
        for route in sorted(self.problem.routes, key=len, reverse=True):
            if len(route) <= floor:
                break
            floor = max(floor, fewest_laps(route))
            if meter.is_due(50 + 10 * len(route)):
                yield Pause.WORKING
        self.best = self.best._replace(worst_bound=floor)
        routes = tuple(route for route in self.problem.routes if len(route) > floor)
        if self.best.worst > floor:
            tighter = replace(self.problem, routes=routes, max_laps=self.best.worst - 1)
            hunt = Hunt(tighter, sum(map(sum, tighter.matrix)))
            with closing(self._race(hunt)) as race:
                for step in race:
                    yield self._take(step)
                    if self.best.worst == floor:
                        break
                    if self.best.worst <= (hunt.problem.max_laps or 0):
                        hunt.problem = replace(tighter, max_laps=self.best.worst - 1)
            self.tables = hunt.tables
        self.best = self.best._replace(worst_bound=self.best.worst)

    def _lower_load(self, problem: Problem) -> Job[Finding]:
        problem = replace(problem, routes=problem.long_routes)
        hunt = Hunt(problem, self.best.cost - 1, self.best.bound, self.tables)
        with closing(self._race(hunt)) as race:
            for step in race:
                self._raise_bound(hunt.bound)
                yield self._take(step)
                hunt.ceiling = self.best.cost - 1
                if self.best.is_proved:
                    return
        self._raise_bound(self.best.cost)

    def _race(self, hunt: Hunt) -> Job[Order]:
        """The exact search, with turns for local search. It ends when the exact search does."""
        with closing(exact_search(hunt)) as search:
            if is_small(hunt.problem):
                yield from search
                return
            turn = (
                _EXACT_STEPS_A_TURN if hunt.problem.max_moves is None else _EXACT_STEPS_WITH_MOVES
            )
            problem, rounds = None, 0
            own: Order | None = None
            while True:
                if problem is not hunt.problem:
                    problem, rounds, own = hunt.problem, 0, None
                # Local search moves on to a better layout found elsewhere, unless it has tolls.
                if own is None or (own is not self.best.order and not problem.long_routes):
                    walker = wander(problem, self.best.order, self.seed + rounds)
                yield next(walker)
                own = self.best.order
                if (rounds := rounds + 1) < _WANDER_START:
                    continue
                for helper in self.helpers:
                    yield next(helper, Pause.WORKING)
                try:
                    if turn and (yield from take_turn(search, turn)):
                        return
                except TooLargeError:
                    turn = 0

    def _solve_freely(self) -> Job[Order]:
        """With no rules and no limits: a floor for the load, and good orders to mend."""
        problem, tried = self.problem, None
        descent = Descent(replace(problem, max_laps=None))
        with closing(order_machines(problem.matrix, seed=self.seed, start=self.best.order)) as job:
            for step in job:
                if isinstance(step, Pause):
                    yield step
                    continue
                self._raise_bound(step.bound)
                if step.order != tried:
                    tried = step.order
                    order = yield from descent.mend(tried)
                    if order is not None and problem.keeps(order):
                        yield order
                yield Pause.WORKING

    def _take(self, step: Order | Pause) -> Finding | Pause:
        if isinstance(step, Pause):
            return step if step is Pause.NEEDS_HIGHS else self._news(step)
        self.consider(step)
        return self._news(Pause.WORKING)

    def _news(self, otherwise: Pause) -> Finding | Pause:
        if self.best == self.told:
            return otherwise
        self.told = self.best
        return self.best

    def _raise_bound(self, bound: int) -> None:
        self.best = self.best._replace(bound=max(self.best.bound, min(bound, self.best.cost)))

    def _worst(self, order: Order) -> int:
        return self.problem.worst_laps(order) if self.ranks_laps else 1
