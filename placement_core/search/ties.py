"""Orders that tie with an optimum: a list of them, and the nearest to today's."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from random import Random

from placement_core.jobs import Meter, Pause, Steps, mapped
from placement_core.model.flows import Order
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.incumbent import Incumbent, Standing
from placement_core.search.neighbourhood import slid, slide_changes, swapped
from placement_core.search.portfolio import INEXACT, run_engines
from placement_core.search.problem import Problem
from placement_core.search.schedule import until
from placement_core.search.tightening import tightened

_IDLE_SWEEPS = 5


class TieList(Incumbent):
    """Takes every order that costs what the optimum does, and notes its moves from today."""

    def __init__(self, problem: Problem, optimum: Standing, moves: MoveLimit, meter: Meter) -> None:
        super().__init__(optimum.order, optimum.cost + 1, optimum.cost)
        problem = problem.at_level(optimum.level)
        self.moves_of: dict[Order, int] = {}
        self.fewest = problem.size + 1
        self._optimum = optimum.cost
        self._problem, self._moves, self._meter = problem, moves, meter
        self.offer(optimum.order, optimum.cost)
        problem.offer(moves.today, self)

    def offer(self, order: Sequence[int], cost: int) -> None:
        """`order` is then the nearest known."""
        if (
            cost < self.cost
            and (tie := self._problem.image(order, self._moves)) not in self.moves_of
        ):
            self.moves_of[tie] = moves = self._moves.level(tie)
            if moves < self.fewest:
                self.order, self.fewest = tie, moves

    def drift(self) -> Steps[None]:
        """From the nearest, take moves at no cost that lead no further away, while that pays."""
        problem, random = self._problem, Random(0)
        yield from problem.cost.prepare(self._meter)
        order, idle = self.order, 0
        while idle < _IDLE_SWEEPS:
            before = self.fewest
            for machine in random.sample(order, len(order)):
                ties = list(self._ties_by_moving(order, order.index(machine)))
                random.shuffle(ties)
                tie = min(ties, key=self._moves.level, default=None)
                if tie and self._moves.level(tie) <= self.fewest and problem.keeps(tie):
                    self.offer(order := tie, self._optimum)
                yield from self._meter.spend(5 + len(ties) * (3 + len(order) // 8))
            idle = idle + 1 if self.fewest == before else 0

    def spread(self, most: int) -> Steps[None]:
        """Add ties that single moves lead to, nearest first, until over `most` are known."""
        problem, known = self._problem, self.moves_of
        waiting = sorted((moves, order) for order, moves in known.items())
        while waiting and len(known) <= most:
            _, order = heappop(waiting)
            for site in range(problem.size):
                for tie in self._ties_by_moving(order, site) if len(known) <= most else ():
                    is_kept = tie not in known and problem.keeps(tie)
                    if is_kept and (image := problem.image(tie, self._moves)) not in known:
                        self.offer(image, self._optimum)
                        heappush(waiting, (known[image], image))
                    yield from self._meter.spend(problem.check_work)
                yield from self._meter.spend(5)

    def complete(self, most: int) -> Steps[bool]:
        """Add the rest, until more than `most` are known. Returns whether that was all of them."""
        engines = run_engines(self._problem, self, 0, self._meter, INEXACT)
        yield from until(engines, lambda: len(self.moves_of) > most)
        return self.is_proved and len(self.moves_of) <= most

    def approach(self) -> Steps[bool]:
        """Add ever nearer ties. Returns whether the last is proved the nearest of all."""

        def note(tie: Standing) -> Pause:
            self.offer(tie.order, tie.cost)
            return Pause.WORKING

        tie = Standing(self.order, self._optimum, self._optimum, self.fewest)
        nearer = tightened(self._problem, self._moves, tie, 0, self._meter, keeps_cost=True)
        return ((yield from mapped(nearer, note)) or tie).is_proved

    def _ties_by_moving(self, order: Order, site: int) -> Iterator[Order]:
        cost, home = self._problem.cost, self._moves.home[order[site]]
        if home != site and not cost.swap_change(order, site, home):
            yield tuple(swapped(order, site, home))
        slots, block = range(len(order)), range(site, site + 1)
        changes, work = slide_changes(cost, order, slots, block)
        self._meter.work += work
        for change, target in changes:
            if not change and target != site:
                yield tuple(slid(order, slots, block, target))
