"""A first layout that keeps the rules, or the proof that they conflict."""

from functools import partial
from random import Random

from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.placement import place
from placement_core.search.problem import Problem


def bid(problem: Problem) -> Bid:
    return Bid(partial(_place, problem), share=2, lead=200_000 + 2 * problem.size**2)


def _place(problem: Problem, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
    if incumbent.is_found:
        return
    if (order := (yield from place(problem, incumbent.order, meter))) is None:
        incumbent.close()
    else:
        problem.offer(order, incumbent)
