"""Annealing with tolls on moves: hot runs from today's layout, and warm runs from their ends."""

from itertools import count
from random import Random

from placement_core.jobs import STEP, Meter, Steps
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.engines import Bid
from placement_core.search.engines.swap_annealing.cooling import (
    Run,
    TollAnnealing,
    fresh_runs,
    warm_run,
)
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.schedule import Patience

_FIRST_STAGES, _MOST_STAGES = 2, 40  # for each move that is allowed
_WORK_A_MACHINE_AND_MOVE = 1_500


def bid(problem: Problem) -> Bid | None:
    limit = problem.find(MoveLimit)
    if not (limit and limit.most > 1 and (annealing := TollAnnealing.of(problem, limit))):
        return None
    most, share = limit.most, 8 if len(problem.constraints) == 1 else 2
    patience = Patience(share, _WORK_A_MACHINE_AND_MOVE * problem.size * most)

    def work(incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
        while not incumbent.is_found:
            yield from meter.spend(STEP)
        start = limit.today if problem.keeps(limit.today) else incumbent.order

        def cool(best: Incumbent, run: Run) -> Steps[None]:
            least = incumbent.cost
            yield from annealing.cool(run, [best] * (most + 1), random, meter)
            incumbent.offer(best.order, best.cost)
            patience.note(meter.work, has_gained=incumbent.cost < least)

        for length in count(_FIRST_STAGES):
            stages = most * min(length, _MOST_STAGES)
            yield from cool(incumbent, warm_run(incumbent.order, most, stages // 2, random))
            own = Incumbent(start, problem.cost.price(start))
            for run in fresh_runs(start, most, stages, [own], random):
                yield from cool(own, run)

    return Bid(work, patience.share)
