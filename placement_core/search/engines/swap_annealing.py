"""Annealing with tolls on moves: hot runs from today's layout, and warm runs from their ends."""

from itertools import count
from random import Random

from placement_core.jobs import STEP, Meter, Steps
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.schedule import Patience
from placement_core.search.toll_annealing import Run, TollAnnealing

_FIRST_STAGES, _MOST_STAGES = 2, 40  # for each move that is allowed
_HOT, _WARM = 1, (0.4, 0.8)
_WORK_A_MACHINE_AND_MOVE = 1_500


def bid(problem: Problem) -> Bid | None:
    limit = problem.find(MoveLimit)
    if not (limit and limit.most > 1 and (annealing := TollAnnealing.of(problem, limit))):
        return None
    most, share = limit.most, 8 if len(problem.constraints) == 1 else 2
    patience = Patience(share, _WORK_A_MACHINE_AND_MOVE * problem.size * most)

    def work(incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
        """Even a hot run seldom leaves the valley that it starts in, so each round starts anew."""
        while not incumbent.is_found:
            yield from meter.spend(STEP)
        start = limit.today if problem.keeps(limit.today) else incumbent.order

        def cool(best: Incumbent, warmth: float, stages: int) -> Steps[bool]:
            before, least = best.cost, incumbent.cost
            run = Run(best.order, most, warmth, stages)
            yield from annealing.cool(run, [best] * (most + 1), random, meter)
            incumbent.offer(best.order, best.cost)
            patience.note(meter.work, has_gained=incumbent.cost < least)
            return best.cost < before

        for length in count(_FIRST_STAGES):
            stages = most * min(length, _MOST_STAGES)
            yield from cool(incumbent, random.uniform(*_WARM), stages // 2)
            own = Incumbent(start, problem.cost.price(start))
            yield from cool(own, _HOT, stages)
            while (yield from cool(own, random.uniform(*_WARM), stages // 2)):
                pass

    return Bid(work, patience.share)
