"""Making a limit as tight as it can be: search after search, each for any order within less."""

from collections.abc import Generator, Sequence
from operator import attrgetter

from placement_core.jobs import Job, Meter, Pause, Steps, mapped
from placement_core.search.constraints import Limit
from placement_core.search.incumbent import Incumbent, Standing, watched
from placement_core.search.portfolio import INEXACT, RELAXED, find_any, run_engines
from placement_core.search.problem import Problem
from placement_core.search.schedule import until

# Before a limit is tightened, the cost alone has this much work, for its bound and a good start.
_WORK_ON_THE_COST = 1_500_000


def tightened(
    problem: Problem, limit: Limit, best: Standing, seed: int, meter: Meter, *, keeps_cost: bool
) -> Generator[Standing | Pause, None, Standing]:
    """Standings of ever lower level, until its bound meets it or the engines give up.

    Returns the last. With `keeps_cost`, no order costs more than `best`.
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
            break
        yield best
    return best


def limit_first(
    problem: Problem,
    limit: Limit,
    starts: Sequence[Sequence[int]],
    work: Steps[None],
    unlimited: Incumbent,
    seed: int,
    meter: Meter,
) -> Job[Standing]:
    """The lowest level under the limit, and then the lowest cost at that level.

    `work` lowers the cost of `unlimited`, with no regard to the limit.
    """

    def ranked(order: Sequence[int]) -> Standing:
        meter.work += problem.cost.work + limit.work
        return problem.standing(order)

    def best_with(found: Standing) -> Standing:
        best = min([*known, ranked(found.order)], key=attrgetter("rank"))
        known[:] = [best._replace(bound=found.bound, level_bound=lowest)]
        return known[0]

    lowest = yield from limit.lowest(meter)
    known = [ranked(start) for start in starts if problem.keeps(start)]
    enough = meter.work + _WORK_ON_THE_COST
    briefly = until(work, lambda: unlimited.is_found and meter.work > enough)
    if not (yield from mapped(watched(briefly, unlimited), best_with)):
        return
    best = yield from tightened(problem, limit, known[0], seed, meter, keeps_cost=False)
    last = Incumbent(best.order, best.cost, best.bound)
    without = RELAXED if unlimited.is_proved else ()
    work = run_engines(problem.at_level(best.level), last, seed, meter, without)
    yield from mapped(
        watched(work, last),
        lambda found: found._replace(level=best.level, level_bound=best.level_bound),
    )
