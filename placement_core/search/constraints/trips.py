"""A limit on the trip of every product, such as its laps."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from heapq import nlargest
from itertools import pairwise
from typing import TYPE_CHECKING, Self

from placement_core.costs.copy_laps import CopyLaps
from placement_core.costs.cost import Haul
from placement_core.costs.laps import Laps
from placement_core.costs.pair_sum import Arrivals
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import positions
from placement_core.search.constraints import Lanes, Limit, Pair, Separator

if TYPE_CHECKING:
    from placement_core.search.lp.duality import Row
    from placement_core.search.lp.pairs import PairColumns, Point

_BROKEN = 1e-3
_ROUTES_A_ROUND = 40

# Lanes times machines. Each set in the subset table holds that many counts.
_MOST_COUNTS = 24_000


class TripLimit(Limit):
    """None of `products` has a longer trip than `most`. Only one of each route need be listed."""

    def __init__(self, haul: Haul, products: Sequence[int], most: int) -> None:
        self.haul = haul
        self.most = most
        self._products = products
        self.watched = [product for product in products if haul.longest_trip(product) > most]
        self.work = sum(2 + haul.longest_trip(product) // 5 for product in self.watched)

    def level(self, order: Sequence[int]) -> int:
        site_of = positions(order)
        return max(self.haul.trip(product, site_of) for product in self._products)

    def at(self, most: int) -> Self:
        return type(self)(self.haul, self._products, most)

    def lowest(self, meter: Meter) -> Steps[int]:
        lowest = 0
        for product in self._products:
            if (longest := self.haul.longest_trip(product)) > lowest:
                lowest = max(lowest, self.haul.shortest_trip(product))
                yield from meter.spend(10 + 2 * longest)
        return lowest

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return all(self.haul.trip(product, site_of) <= self.most for product in self.watched)


class LapLimit(TripLimit):
    """On the one-way loop a route's laps are a sum over pairs, which the exact engines can use."""

    haul: Laps

    @cached_property
    def routes(self) -> list[Sequence[int]]:
        """Those with enough steps to go past the limit."""
        return [self.haul.routes[product] for product in self.watched]

    def lanes(self) -> Lanes | None:
        size = self.haul.size
        if not (routes := nlargest(_MOST_COUNTS // size, self.routes, key=len)):
            return None
        width = len(routes[0]).bit_length() + 1
        arcs, start, guards = [[0] * size for _ in range(size)], 0, 0
        for lane, route in enumerate(routes):
            steps, certain = Counter(pairwise(route)), 0
            for (source, target), times in steps.items():
                both_ways = min(times, steps[target, source])
                arcs[source][target] += times - both_ways << width * lane
                certain += both_ways * (source < target)
            start += (1 << width - 1) - self.most + certain << width * lane
            guards += 1 << width * (lane + 1) - 1
        return Lanes(Arrivals(arcs, start), width, guards)

    def links(self, size: int) -> Iterable[Pair]:
        return (
            (source, 1 << target) for route in self.routes for source, target in pairwise(route)
        )

    def formulate(self, columns: "PairColumns") -> Separator:
        return partial(self._broken_rows, columns)

    def _broken_rows(
        self, columns: "PairColumns", point: "Point", meter: Meter
    ) -> Steps[list["Row"]]:
        found = []
        for route in self.routes:
            backward = sum([point.ahead[target][source] for source, target in pairwise(route)])
            if backward > self.most - 1 + _BROKEN:
                found.append((backward, route))
            yield from meter.spend(2 + len(route) // 5)
        return [
            columns.row(Counter(pairwise(reversed(route))).items(), upper=self.most - 1)
            for _, route in nlargest(_ROUTES_A_ROUND, found)
        ]


class CopyLapLimit(TripLimit):
    """With copies, a route's laps are those of its steps between singles, and of its detours."""

    haul: CopyLaps

    def links(self, size: int) -> Iterable[Pair]:
        for product in self.watched:
            for first, *_, last in self.haul.stock.segments(self.haul.routes[product]):
                if max(first, last) < size:
                    yield first, 1 << last

    def formulate(self, columns: "PairColumns") -> None:
        for product in self.watched:
            segments = list(self.haul.stock.segments(self.haul.routes[product]))
            ends = [
                (last, first) for first, *_, last in segments if max(first, last) < columns.size
            ]
            steps = Counter(pair for pair in ends if pair[0] != pair[1])
            detours = Counter(columns.detours[segment] for segment in segments if len(segment) > 2)
            most = self.most - 1 - (len(ends) - steps.total())
            columns.rows.append(columns.row(steps.items(), None, most, detours.items()))


def trip_limit(haul: Haul, products: Sequence[int]) -> TripLimit:
    """On the one-way loop: a limit that every layout keeps, to be tightened."""
    kind = LapLimit if isinstance(haul, Laps) else CopyLapLimit
    return kind(haul, products, max(map(haul.longest_trip, products)))
