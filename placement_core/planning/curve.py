"""The best layout for every limit on the moves from today's: what a few moves already save."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import count
from random import Random

from placement_core.jobs import STEP, Job, Meter, Steps, mapped
from placement_core.model.scenario import Scenario
from placement_core.planning.posing import Shop
from placement_core.planning.ties import ties
from placement_core.result import Outcome
from placement_core.search.frontier import Frontier
from placement_core.search.incumbent import Standing
from placement_core.search.local_search import mend
from placement_core.search.problem import Problem
from placement_core.search.schedule import Racer, race, until
from placement_core.search.solve import standings

# Up to here the curve has a point for every limit; beyond, each is a fifth above the last.
_EVERY_LIMIT_TO = 40
_LEAD_WITH_NO_LIMIT, _LEAD_OF_THE_LOWEST = 2_000_000, 1_000_000
_FIRST_TRY = 8 * STEP


@dataclass(frozen=True)
class Curve:
    """The best layout by the most moves allowed. It is complete once every point is proved."""

    points: dict[int, Outcome]
    is_complete: bool


def saving_curve(
    scenario: Scenario,
    *,
    seed: int = 0,
    start: Sequence[int] | None = None,
    up_to: int | None = None,
) -> Job[Curve]:
    """From no moves to as many as the best layout of all needs, or to `up_to`."""
    ledger = _Ledger(Shop(scenario), up_to)
    yield ledger.curve()
    unlimited, tying, sweeping, bounding, lowest, touring = (Meter() for _ in range(6))
    racers = [
        Racer(ledger.unlimited(seed, start, unlimited), unlimited, 0.3, _LEAD_WITH_NO_LIMIT),
        Racer(ledger.nearest(tying), tying, 0.3),
        Racer(ledger.sweep(seed, sweeping), sweeping, ledger.frontier.patience.share),
        Racer(ledger.bound(bounding), bounding, 1.5),
        Racer(ledger.lowest_first(seed, lowest), lowest, 1, _LEAD_OF_THE_LOWEST),
        Racer(ledger.tour(seed, touring), touring, 0.4),
    ]
    with closing(race(racers, Meter())) as job:
        for step in job:
            yield step
            if isinstance(step, Curve) and step.is_complete:
                return


class _Ledger:
    """Pools the searches: a layout serves every higher limit, and a proof every lower one."""

    def __init__(self, shop: Shop, up_to: int | None) -> None:
        self.shop, self.size, self.up_to = shop, shop.moves.most, up_to
        self._free = shop.problem()
        self.by_moves: dict[int, Standing] = {}
        # For each limit searched: bounds on the optimum's level and on its cost.
        self.bounds: dict[int, tuple[int, int]] = {}
        self.hopeless = -1  # The highest limit within which no layout keeps the rules.
        self.open_limits: list[int] = []
        self._is_end_sought = True
        self.frontier = Frontier(self._free, shop.moves, lambda: self.open_limits)

    def unlimited(self, seed: int, start: Sequence[int] | None, meter: Meter) -> Job[Curve]:
        yield from self._search(self.size, seed, meter, start)
        self._is_end_sought = False

    def nearest(self, meter: Meter) -> Job[Curve]:
        """The curve ends at whichever optimum needs the fewest moves."""
        while self._is_end_sought:
            yield from meter.spend(STEP)
        if found := self._best(self.size):
            listing = ties(self._free, found, self.shop.moves, meter=meter)
            yield from mapped(
                listing, lambda tied: self._with([found._replace(order=tied.orders[0])])
            )

    def sweep(self, seed: int, meter: Meter) -> Job[Curve]:
        yield from mapped(self.frontier.layouts(Random(seed), meter), self._with)

    def bound(self, meter: Meter) -> Job[Curve]:
        def raised(bounds: dict[int, int]) -> Curve:
            for limit, bound in bounds.items():
                self._raise_bounds(limit, 0, bound)
            return self.curve()

        yield from mapped(self.frontier.bounds(meter), raised)

    def lowest_first(self, seed: int, meter: Meter) -> Job[Curve]:
        """The lowest open limit is the likeliest to be proved, so its search is never dropped."""
        while True:
            if self.open_limits:
                yield from self._while_open(self.open_limits[0], seed, meter, None)
            yield from meter.spend(0 if self.open_limits else STEP)

    def tour(self, seed: int, meter: Meter) -> Job[Curve]:
        """The other limits get a fresh try each round, twice as long as the last."""
        for lap in count():
            while len(self.open_limits) < 2:
                yield from meter.spend(STEP)
            for limit in self.open_limits[1:]:
                yield from self._while_open(
                    limit, seed + lap, meter, meter.work + (_FIRST_TRY << lap)
                )

    def curve(self) -> Curve:
        points = {}
        for limit in self._limits():
            if found := self._best(limit):
                points[limit] = self.shop.outcome(found)
            else:
                points[limit] = Outcome("infeasible" if limit <= self.hopeless else "unknown")
        overall = self._best(self.size)
        has_end = self.hopeless == self.size or bool(overall and overall.is_proved)
        self.open_limits = [
            at for at, point in points.items() if point.status in ("feasible", "unknown")
        ]
        return Curve(points, (has_end or self.up_to in points) and not self.open_limits)

    def _while_open(self, limit: int, seed: int, meter: Meter, deadline: int | None) -> Job[Curve]:
        def is_over() -> bool:
            return limit not in self.open_limits or (deadline is not None and meter.work > deadline)

        yield from until(self._search(limit, seed, meter), is_over)

    def _search(
        self, limit: int, seed: int, meter: Meter, start: Sequence[int] | None = None
    ) -> Job[Curve]:
        problem = self.shop.problem(limit)
        yield from self._borrow(problem, limit, Random(seed), meter)
        known = self._best(limit)
        starts = self.shop.starts(self.shop.stock.machines(known.order) if known else start)

        def noted(found: Standing) -> Curve:
            self._raise_bounds(limit, found.level_bound, found.bound)
            return self._with([found])

        search = standings(problem, starts, seed, (known and known.bound) or None, meter)
        if not (yield from mapped(search, noted)):
            self.hopeless = max(self.hopeless, limit)
            yield self.curve()

    def _borrow(self, problem: Problem, limit: int, random: Random, meter: Meter) -> Steps[None]:
        """Cut the better layouts of higher limits down to this one."""
        yield from problem.cost.prepare(meter)
        higher = sorted(moves for moves in self.by_moves if moves > limit)
        for moves in dict.fromkeys(higher[:1] + higher[-1:]):
            if order := (yield from mend(problem, self.by_moves[moves].order, random, meter)):
                self._record(problem.standing(order))

    def _with(self, layouts: list[Standing]) -> Curve:
        for found in layouts:
            self._record(found)
        return self.curve()

    def _raise_bounds(self, limit: int, level: int, cost: int) -> None:
        known = self.bounds.get(limit, (0, 0))
        self.bounds[limit] = max(known[0], level), max(known[1], cost)

    def _record(self, found: Standing) -> None:
        found = found._replace(order=self._free.image(found.order, self.shop.moves))
        moves = self.shop.moves.level(found.order)
        if moves not in self.by_moves or found.rank < self.by_moves[moves].rank:
            self.by_moves[moves] = found
            self.frontier.offer(found)

    def _limits(self) -> Iterator[int]:
        overall = self._best(self.size)
        last = self.shop.moves.level(overall.order) if overall else 0
        last = last if self.up_to is None else min(last, self.up_to)
        limit = 0
        while limit < last:
            yield limit
            limit += 1 if limit < _EVERY_LIMIT_TO else limit // 5
        yield last

    def _best(self, limit: int) -> Standing | None:
        """The best layout known within the limit, with all that is proved about it."""
        within = [(found.rank, moves) for moves, found in self.by_moves.items() if moves <= limit]
        if not within:
            return None
        found = self.by_moves[min(within)[1]]
        bounds = {wider: bound for wider, bound in self.bounds.items() if wider >= limit}
        # A wider limit bounds the cost here only if it cannot buy a lower level with more cost.
        costs = [
            cost
            for wider, (level, cost) in bounds.items()
            if wider == limit or level == found.level
        ]
        level_bound = max((level for level, _ in bounds.values()), default=0)
        return found._replace(bound=max(costs, default=0), level_bound=level_bound)
