"""What no choice of extra machines can beat, whichever they are."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from heapq import nlargest
from operator import mul

from placement_core.costs.objective import Objective
from placement_core.costs.total import hauling_of
from placement_core.model.decimals import to_decimal
from placement_core.model.scenario import Scenario


def bounds_for_any(
    scenario: Scenario, count: int, shortest: Objective, least_now: Decimal
) -> tuple[Decimal, Decimal]:
    """On the turnover and on the objective's value, with `count` more machines.

    `shortest` is the objective with copies of the shortest machine, which make the shortest track.
    With nothing added, no layout has less turnover than `least_now`. On the one-way loop, no copies
    of a machine save more than one lap for each visit to it.
    """
    flows = scenario.integer_flows
    haul, rate = hauling_of(shortest.cost)
    if scenario.track == "loop":
        visits: Counter[int] = Counter()
        for route, load in zip(flows.routes, flows.loads, strict=True):
            for machine in route:
                visits[machine] += load
        laps_now = int(Fraction(least_now) * 10**flows.places)
        price = max(flows.returns, laps_now - sum(nlargest(count, visits.values())))
        turnover = flows.decimal(price)
    else:
        price = sum(map(mul, flows.loads, map(haul.shortest_trip, range(len(flows.loads)))))
        turnover = scenario.floor.decimal(price, flows.places)
    return turnover, to_decimal(shortest.unit * rate * price)
