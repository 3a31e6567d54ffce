"""The paper's one-way loop: a product goes round once, and once more for every step backwards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import gt

from placement_core.costs.cost import Haul, Leg
from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Flows, Matrix, positions


class Laps(PairSum, Haul):
    """Turnover, in load times laps. `returns` is the last lap of everything, back to the store."""

    def __init__(
        self, between: Matrix, returns: int, routes: Sequence[Sequence[int]], loads: Sequence[int]
    ) -> None:
        super().__init__(between, returns)
        self.routes = routes
        self.loads = loads

    def trip(self, product: int, site_of: Sequence[int]) -> int:
        sites = [site_of[machine] for machine in self.routes[product]]
        return 1 + sum(map(gt, sites, sites[1:]))

    def shortest_trip(self, product: int) -> int:
        """Every return to a machine takes a lap, as does every step there and back."""
        route = self.routes[product]
        steps = Counter(pairwise(route))
        both_ways = sum(min(times, steps[b, a]) for (a, b), times in steps.items() if a < b)
        returns, seen = 0, set[int]()
        for machine in route:
            if machine in seen:
                returns, seen = returns + 1, set()
            seen.add(machine)
        return 1 + max(both_ways, returns)

    def longest_trip(self, product: int) -> int:
        return len(self.routes[product])

    def legs(self, order: Sequence[int]) -> Iterator[Leg]:
        site_of = positions(order)
        for product, (route, load) in enumerate(zip(self.routes, self.loads, strict=True)):
            for source, target in pairwise(route):
                if site_of[source] > site_of[target]:
                    yield Leg(source, target, 1, load, product)
        for site, source in enumerate(() if self.routes else order):
            row = self.matrix[source]
            yield from (Leg(source, to, 1, row[to], None) for to in order[:site] if row[to])

    def reloaded(self, loads: Sequence[int], meter: Meter) -> Steps["Laps"]:
        between = [[0] * self.size for _ in range(self.size)]
        for route, load in zip(self.routes, loads, strict=True):
            for source, target in pairwise(route):
                between[source][target] += load
            yield from meter.spend(1 + len(route) // 3)
        laps = Laps(between, sum(loads), self.routes, loads)
        yield from laps.prepare(meter)
        return laps


def loop_distance(flows: Flows, order: Sequence[int], places: int) -> int:
    """Load times the places that it passes, on a loop of so many places, each one long.

    A step covers the difference of its two places, and the whole loop more if it leads backwards.
    The differences cancel wherever as much leaves a machine as reaches it.
    """
    surpluses = (flows.surpluses[machine] * place for place, machine in enumerate(order, 1))
    return places * flows.turnover(order) + sum(surpluses)
