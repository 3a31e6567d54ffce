"""Local search under a limit on trips: a product that goes too far pays a rising toll."""

from functools import partial
from random import Random

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import positions
from placement_core.search.constraints.trips import TripLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import LocalSearch, mend
from placement_core.search.problem import Problem

# Loads are counted in these parts, so that a toll can be a fraction of the smallest.
_PARTS = 16


def bid(problem: Problem) -> Bid | None:
    limit = problem.find(TripLimit)
    return Bid(partial(_with_tolls, problem, limit), share=0.5) if limit else None


def _with_tolls(
    problem: Problem, limit: TripLimit, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    haul, loose = limit.haul, problem.without(TripLimit)
    if (order := (yield from mend(loose, incumbent.order, random, meter))) is None:
        return
    rise = max(1, _PARTS * sum(haul.loads) // (2 * len(haul.loads)))
    tolls = dict.fromkeys(limit.watched, 0)
    while True:
        site_of = positions(order)
        if is_within := problem.keeps(order):
            yield from LocalSearch(problem, order, incumbent, random, meter).descend(3)
        loads = [_PARTS * load for load in haul.loads]
        for product, toll in tolls.items():
            if haul.trip(product, site_of) <= limit.most:
                tolls[product] -= toll // (4 if is_within else 32)
            elif toll < rise << 20:  # Against a limit that cannot be met, it would never stop.
                tolls[product] += rise + toll // 8
            loads[product] += tolls[product]
        yield from meter.spend(2 * limit.work + len(loads) // 4)
        tolled = Problem((yield from haul.reloaded(loads, meter)), loose.constraints)
        search = LocalSearch(tolled, order, Incumbent(order, 0), random, meter)
        kicked = random.sample(order, min(len(order), random.randint(1, 4)))
        yield from search.sweep(rise << random.randrange(8), kicked)
        yield from search.descend(2)
        order = tuple(search.order)
