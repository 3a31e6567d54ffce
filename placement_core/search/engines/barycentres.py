"""A good start on a long track: again and again, each machine goes to the mean of its partners.

Sorting by those means spreads the machines out again. This finds the shape of a whole shop long
before single moves could. Round a ring, places are directions, and a mean is a sum of them.
"""

from cmath import phase, rect
from functools import partial
from itertools import compress
from math import tau
from operator import mul
from random import Random

from placement_core.costs.travel import Travel
from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import mend
from placement_core.search.problem import Problem

_FEWEST_MACHINES = 64
_ROUNDS, _ROUNDS_AN_OFFER = 60, 10
_INERTIA = 0.2


def bid(problem: Problem) -> Bid | None:
    cost = problem.cost
    if isinstance(cost, Travel) and cost.size >= _FEWEST_MACHINES and not problem.budget():
        return Bid(partial(_settle, problem, cost), lead=1_500_000)
    return None


def _settle(
    problem: Problem, cost: Travel, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    size, is_ring, partners, shares = cost.size, cost.track.is_ring, [], []
    for row in cost.weights[:size]:
        partners.append(list(compress(range(size + 2), row)))
        total = sum(row)
        shares.append([row[partner] / total for partner in partners[-1]])
        yield from meter.spend(size // 10)
    order = list(incumbent.order)
    for done in range(1, _ROUNDS + 1):
        parts = [spot / cost.span for spot in cost.spots(order)]
        places = [rect(1, tau * part) if is_ring else complex(part) for part in parts]
        keys = []
        for place, others, weights in zip(places, partners, shares, strict=False):
            mean = sum(map(mul, weights, map(places.__getitem__, others))) if others else place
            mean += _INERTIA * place
            keys.append(phase(mean) % tau if is_ring else mean.real)
            yield from meter.spend(2 + len(others) // 4)
        order.sort(key=keys.__getitem__)
        if done % _ROUNDS_AN_OFFER == 0 and (
            kept := (yield from mend(problem, order, random, meter))
        ):
            problem.offer(kept, incumbent)
            yield from meter.spend(cost.work)
