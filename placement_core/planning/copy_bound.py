"""What no choice of extra machines can beat, whichever they are."""

from collections import Counter
from heapq import nlargest
from operator import mul

from placement_core.costs.total import Total
from placement_core.model.decimals import to_decimal
from placement_core.model.scenario import Scenario
from placement_core.planning.choices import with_copies
from placement_core.planning.posing import Shop
from placement_core.result import Outcome


def bound_for_any(scenario: Scenario, count: int, laps_now: int = 0) -> Outcome:
    """Only its bounds are set. With nothing added, no layout has fewer load-laps than `laps_now`.

    Copies of the shortest machine make the shortest track. On the one-way loop, no copies of a
    machine save more than one lap for each visit to it.
    """
    flows, lengths = scenario.integer_flows, scenario.floor.lengths
    shop = Shop(with_copies(scenario, [scenario.machines[lengths.index(min(lengths))]] * count))
    haul, rate = (
        (shop.haul.haul, shop.haul.rate) if isinstance(shop.haul, Total) else (shop.haul, 1)
    )
    if scenario.track == "loop":
        visits: Counter[int] = Counter()
        for route, load in zip(flows.routes, flows.loads, strict=True):
            for machine in route:
                visits[machine] += load
        price = max(flows.returns, laps_now - sum(nlargest(count, visits.values())))
        turnover = flows.decimal(price)
    else:
        price = sum(map(mul, flows.loads, map(haul.shortest_trip, range(len(flows.loads)))))
        turnover = scenario.floor.decimal(price, flows.places)
    bound = to_decimal(shop.objective.unit * rate * price)
    return Outcome("unknown", lower_bound=turnover, bound=bound)
