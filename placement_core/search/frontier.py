"""Good layouts for every limit on moves at once. What one gains is tried on its neighbours."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import count
from random import Random

from placement_core.jobs import STEP, Job, Meter, Steps
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.engines import move_cycles
from placement_core.search.engines.swap_annealing.cooling import Run, TollAnnealing, fresh_runs
from placement_core.search.incumbent import Incumbent, Standing
from placement_core.search.problem import Problem
from placement_core.search.schedule import Patience

_SHARE, _WORK_A_PAIR = 10, 1_000
_NEIGHBOURS, _OF_LONG_RUNS = 1, 0.3
_WARMTH, _SHORT = 0.5, 5
_LONG = 4  # stages for each move


class Frontier:
    """`problem` has no limit on moves. `limits` gives those that are still open, rising."""

    def __init__(self, problem: Problem, moves: MoveLimit, limits: Callable[[], list[int]]) -> None:
        self._problem, self._moves, self._limits = problem, moves, limits
        self._bests = self._none_yet()
        self.patience = Patience(_SHARE, _WORK_A_PAIR * problem.size**2)

    def offer(self, found: Standing) -> None:
        self._bests[self._moves.level(found.order)].offer(found.order, found.cost)

    def layouts(self, random: Random, meter: Meter) -> Job[list[Standing]]:
        """Each list has the layouts that have just joined the frontier."""
        yield from self._problem.cost.prepare(meter)
        annealing = None if self._problem.first else TollAnnealing.of(self._problem, self._moves)
        known: dict[int, int] = {}
        waiting: dict[tuple[int, int], None] = {}
        long_runs = count()
        while annealing:
            front, limits = self._front(), [limit for limit in self._limits() if limit > 1]
            if news := [moves for moves, cost in front.items() if known.get(moves) != cost]:
                yield [Standing(self._bests[moves].order, front[moves], 0) for moves in news]
            self.patience.note(meter.work, has_gained=bool(news))
            pairs = *waiting, *_neighbours(news, limits)
            known, waiting = front, dict.fromkeys(pair for pair in pairs if pair[0] in front)
            if not (limits and front):
                yield from meter.spend(STEP)
                continue
            if waiting and random.random() > _OF_LONG_RUNS:
                moves, most = pair = random.choice(list(waiting))
                del waiting[pair]
                run = Run(self._bests[moves].order, most, _WARMTH, _SHORT + most // 2)
                yield from annealing.cool(run, self._bests, random, meter)
            else:
                # The golden ratio spreads the long runs evenly over the limits.
                most = limits[int((0.3 + 0.618034 * next(long_runs)) % 1 * len(limits))]
                yield from self._afresh(annealing, min(front), most, random, meter)

    def bounds(self, meter: Meter) -> Job[dict[int, int]]:
        """For a few limits spread out, and from those for all."""
        while not self._limits():
            yield from meter.spend(STEP)
        yield from self._problem.cost.prepare(meter)
        for part in 6, 3, 12:
            if (yield from self._bound(self._problem.size // part, meter)):
                limits = map(self._moves.at, range(self._moves.most))
                yield {at.most: move_cycles.known_bound(self._problem.cost, at) for at in limits}

    def _afresh(
        self, annealing: TollAnnealing, fewest: int, most: int, random: Random, meter: Meter
    ) -> Steps[None]:
        """From the layout with the fewest moves, and with no regard to the others."""
        start, own = self._bests[fewest], self._none_yet()
        own[fewest].offer(start.order, start.cost)
        within = own[: max(most, fewest) + 1]
        for run in fresh_runs(start.order, most, most * _LONG, within, random):
            yield from annealing.cool(run, own, random, meter)
        for best, found in zip(self._bests, own, strict=True):
            best.offer(found.order, found.cost)

    def _none_yet(self) -> list[Incumbent]:
        nothing = self._problem.cost.ceiling + 1
        return [Incumbent((), nothing, is_found=False) for _ in range(self._moves.most + 1)]

    def _bound(self, most: int, meter: Meter) -> Steps[bool]:
        if bid := move_cycles.bid(self._problem.under(self._moves.at(most))):
            yield from bid.work(Incumbent((), self._problem.cost.ceiling + 1), Random(0), meter)
        return bid is not None

    def _front(self) -> dict[int, int]:
        """The cost by moves, of the layouts that beat all with fewer."""
        front, least = {}, self._problem.cost.ceiling + 1
        for moves, best in enumerate(self._bests):
            if best.cost < least:
                front[moves] = least = best.cost
        return front


def _neighbours(news: Iterable[int], limits: list[int]) -> Iterable[tuple[int, int]]:
    """(moves, a limit next to them)"""
    for moves in news:
        below, above = bisect_left(limits, moves), bisect_left(limits, moves + 1)
        near = limits[max(0, below - _NEIGHBOURS) : below] + limits[above : above + _NEIGHBOURS]
        yield from ((moves, limit) for limit in near)
