"""Making a limit as tight as it can be: search after search, each for any order within less."""

from collections.abc import Sequence
from contextlib import closing
from operator import attrgetter

from placement_core.jobs import Job, Meter, Pause, Steps
from placement_core.search.constraints import Limit
from placement_core.search.incumbent import Incumbent, Standing, watched
from placement_core.search.portfolio import INEXACT, RELAXED, find_any, run_engines
from placement_core.search.problem import Problem
from placement_core.search.schedule import until

# Before a limit is tightened, the cost alone has this much work, for its bound and a good start.
_WORK_ON_THE_COST = 1_500_000


def tightened(
    problem: Problem, limit: Limit, best: Standing, seed: int, meter: Meter, *, keeps_cost: bool
) -> Job[Standing]:
    """Standings of ever lower level, until its bound meets it or the engines give up.

    With `keeps_cost`, no order costs more than `best`.
    """
    cutoff = 1 + (best.cost if keeps_cost else problem.cost.ceiling)
    while best.level > best.level_bound:
        lower = Incumbent(best.order, cutoff, best.bound, is_found=False)
        tighter = problem.under(limit.at(best.level - 1))
        if (yield from find_any(tighter, lower, seed, meter, INEXACT if keeps_cost else RELAXED)):
            best = best._replace(order=lower.order, cost=lower.cost, level=limit.level(lower.order))
        elif lower.is_proved:
            best = best._replace(level_bound=best.level)
        else:
            return
        yield best


class LimitFirst:
    """The lowest level under the limit, and then the lowest cost at that level."""

    def __init__(self, problem: Problem, limit: Limit, seed: int, meter: Meter) -> None:
        self._problem, self._limit, self._seed, self._meter = problem, limit, seed, meter

    def standings(
        self, starts: Sequence[Sequence[int]], work: Steps[None], unlimited: Incumbent
    ) -> Job[Standing]:
        """`work` lowers the cost of `unlimited`, with no regard to the limit."""
        problem, limit, meter = self._problem, self._limit, self._meter
        lowest = yield from limit.lowest(meter)
        known = [self._ranked(start) for start in starts if problem.keeps(start)]
        enough, best = meter.work + _WORK_ON_THE_COST, None
        briefly = until(work, lambda: unlimited.is_found and meter.work > enough)
        with closing(watched(briefly, unlimited)) as job:
            for step in job:
                if isinstance(step, Standing):
                    known = [min([*known, self._ranked(step.order)], key=attrgetter("rank"))]
                    best = known[0]._replace(bound=step.bound, level_bound=lowest)
                    yield best
                else:
                    yield step
        if best is None:
            return
        with closing(tightened(problem, limit, best, self._seed, meter, keeps_cost=False)) as job:
            for step in job:
                best = best if isinstance(step, Pause) else step
                yield step
        last = Incumbent(best.order, best.cost, best.bound)
        without = RELAXED if unlimited.is_proved else ()
        work = run_engines(problem.under(limit.at(best.level)), last, self._seed, meter, without)
        with closing(watched(work, last)) as job:
            for step in job:
                if isinstance(step, Standing):
                    step = step._replace(level=best.level, level_bound=best.level_bound)
                yield step

    def _ranked(self, order: Sequence[int]) -> Standing:
        cost = self._problem.cost
        self._meter.work += cost.work + self._limit.work
        return Standing(tuple(order), cost.price(order), 0, self._limit.level(order))
