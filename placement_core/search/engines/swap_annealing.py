"""Ever longer runs of annealing with tolls on moves, each from the best layout."""

from itertools import count
from random import Random

from placement_core.jobs import STEP, Meter, Steps
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.schedule import Patience
from placement_core.search.toll_annealing import Run, TollAnnealing

_FIRST_STAGES, _GROWTH, _MOST_STAGES = 2, 1.6, 40  # for each move that is allowed
_WORK_A_MACHINE_AND_MOVE = 1_500


def bid(problem: Problem) -> Bid | None:
    limit = problem.find(MoveLimit)
    if not (limit and limit.most > 1 and (annealing := TollAnnealing.of(problem, limit))):
        return None
    most, share = limit.most, 8 if len(problem.constraints) == 1 else 2
    patience = Patience(share, _WORK_A_MACHINE_AND_MOVE * problem.size * most)

    def work(incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
        """The first run, and every other, starts only warm."""
        while not incumbent.is_found:
            yield from meter.spend(STEP)
        for number in count():
            stages = most * min(_FIRST_STAGES * _GROWTH ** min(number, 20), _MOST_STAGES)
            warmth, before = 1 if number % 2 else random.uniform(0.5, 0.9), incumbent.cost
            run = Run(incumbent.order, most, warmth, int(stages))
            yield from annealing.cool(run, [incumbent] * (most + 1), random, meter)
            patience.note(meter.work, has_gained=incumbent.cost < before)

    return Bid(work, patience.share)
