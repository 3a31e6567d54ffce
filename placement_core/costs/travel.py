"""Load times distance, on any track that runs both ways, with any lengths and copies."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, compress, pairwise
from operator import add, mul
from typing import Self

from placement_core.costs.cost import Haul
from placement_core.costs.stock import Segment, Stock
from placement_core.jobs import Meter, Steps
from placement_core.model.floor import Floor
from placement_core.model.flows import Flows, Order, flows_of_routes, positions


class Travel(Haul):
    """In the floor's spots. `weights` has the loads, both ways, between singles and stores.

    >>> flows = flows_of_routes(2, [[0, 1]], [5])
    >>> Travel(Floor("line", [1, 1], 1, True, 0), Stock([0, 1]), flows).price([1, 0])
    50
    """

    def __init__(self, floor: Floor, stock: Stock, flows: Flows) -> None:
        self.track, self.stock = floor, stock
        self.routes, self.loads = flows.routes, flows.loads
        self.lengths = [*(floor.lengths[m] for m in stock.machine_of[:-2]), *[floor.store] * 2]
        self.span = 2 * sum(self.lengths[:-1])
        self.segments: dict[Segment, int] = {}
        if stock.copied:
            direct, self.segments = stock.split(flows.routes, flows.loads)
        else:
            direct = [[*row, 0, 0] for row in flows.between]
            direct += [[*flows.from_store, 0, 0], [0] * (stock.size + 2)]
            for row, load in zip(direct, flows.to_store, strict=False):
                row[stock.exit] = load
        columns = zip(*direct, strict=True)
        self.weights: list[list[int]] = [
            list(map(add, *both)) for both in zip(direct, columns, strict=True)
        ]
        units = list(range(stock.size + 2))
        self._linked = [list(compress(units, row)) for row in self.weights]
        self._touching = stock.touching(self.segments)
        most = sum(map(sum, direct)) + sum(
            map(mul, map(len, self.segments), self.segments.values())
        )
        work = stock.size + sum(map(len, self._linked)) // 5 + 4 * sum(map(len, self.segments))
        least = sum(map(mul, self.lengths, map(sum, self.weights)))
        least += sum(load * self._side_by_side(stops) for stops, load in self.segments.items())
        super().__init__(stock.size, least, most * self.span, work)
        self.swap_work = stock.size + (8 * work // stock.size if floor.is_even else work)
        self._is_prepared = False

    def price(self, order: Sequence[int]) -> int:
        return self._carried(range(self.size + 2), self.spots(order))

    def prepare(self, meter: Meter) -> Steps[None]:
        """A higher floor: not all of a unit's partners can be its neighbours, but the heaviest."""
        if self._is_prepared:
            return
        between = [2 * total for total in accumulate(sorted(self.lengths), initial=0) for _ in "ab"]
        twice = 0
        for row in self.weights:
            heaviest = sorted(filter(None, row), reverse=True)
            twice += sum(map(mul, heaviest, between))
            yield from meter.spend(len(row) // 8 + len(heaviest))
        trips = sum(map(mul, self.loads, map(self.shortest_trip, range(len(self.loads)))))
        self.floor, self._is_prepared = max(self.floor + twice // 2, trips), True

    def least(self, start: Sequence[int]) -> int:
        """Each unit that is not yet placed may stand at either end of what is still free."""
        lengths, spots = self.lengths, self.spots(start)
        low = self.track.store + 2 * sum(map(lengths.__getitem__, start))
        high, free = self.span - self.track.store, set(range(self.size)).difference(start)
        way, span = self.track.way, self.span

        def least_way(one: int, other: int) -> int:
            if one in free:
                one, other = other, one
            if other not in free:
                return way(spots[one], spots[other], span)
            if one in free:
                return lengths[one] + lengths[other]
            return lengths[other] + min(way(spots[one], low, span), way(spots[one], high, span))

        direct = sum(
            [
                self.weights[unit][other] * least_way(unit, other)
                for unit, linked in enumerate(self._linked)
                for other in linked
                if other < unit
            ]
        )
        return direct + self._through(self.segments, least_way)

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        left, right = sorted((site, other))
        first, second = order[left], order[right]
        changed = list(order)
        changed[left], changed[right] = second, first
        is_even = self.lengths[first] == self.lengths[second]
        moved = {first, second} if is_even else set(order[left : right + 1])
        return self._carried(moved, self.spots(changed)) - self._carried(moved, self.spots(order))

    def images(self, order: Sequence[int]) -> Iterator[Order]:
        """A straight track with a store has a direction. A ring with none has no start."""
        track, stock = self.track, self.stock
        ways = [tuple(order)]
        if track.is_ring or not track.has_store:
            ways.append(stock.units(stock.machines(reversed(order))))
        turns = range(self.size if track.is_ring and not track.has_store else 1)
        return (way[turn:] + way[:turn] for way in ways for turn in turns)

    def trip(self, product: int, site_of: Sequence[int]) -> int:
        stops = self.stock.stops(self.routes[product])
        return self._shortest(stops, self._ways(self.spots(positions(site_of))))

    def shortest_trip(self, product: int) -> int:
        least = self._side_by_side(self.stock.stops(self.routes[product]))
        return max(least, self.span) if self.track.track == "line" else least

    def longest_trip(self, product: int) -> int:
        return (len(self.routes[product]) + 1) * self.span

    def reloaded(self, loads: Sequence[int], meter: Meter, scale: int = 1) -> Steps[Self]:
        travel = type(self)(self.track, self.stock, flows_of_routes(self.size, self.routes, loads))
        yield from meter.spend(sum(map(len, self.routes)) + self.size**2 // 4)
        yield from travel.prepare(meter)
        return travel

    def spots(self, order: Sequence[int]) -> list[int]:
        """Of each unit, and then of the two stores."""
        spots, edge = [0] * (self.size + 1) + [self.span], self.track.store
        for unit in order:
            spots[unit] = edge + self.lengths[unit]
            edge = spots[unit] + self.lengths[unit]
        return spots

    def _carried(self, units: Iterable[int], spots: list[int]) -> int:
        """The price of all that starts, ends or may stop at these units."""
        total, span, counted = 0, self.span, set[int]()
        half = span // 2 if self.track.is_ring else span
        for unit in units:
            row, here = self.weights[unit], spots[unit]
            total += sum(
                [
                    row[other] * (way if (way := abs(spots[other] - here)) <= half else span - way)
                    for other in self._linked[unit]
                    if other not in counted
                ]
            )
            counted.add(unit)
        if not self.segments:
            return total
        touched = {segment for unit in counted for segment in self._touching[unit]}
        return total + self._through(touched, self._ways(spots))

    def _ways(self, spots: list[int]) -> Callable[[int, int], int]:
        way, span = self.track.way, self.span
        return lambda one, other: way(spots[one], spots[other], span)

    def _through(self, segments: Iterable[Segment], way: Callable[[int, int], int]) -> int:
        return sum([self.segments[stops] * self._shortest(stops, way) for stops in segments])

    def _shortest(self, stops: Segment, way: Callable[[int, int], int]) -> int:
        best = [(stops[0], 0)]
        for machine in stops[1:]:
            best = [
                (unit, min([far + way(last, unit) for last, far in best]))
                for unit in self.stock.copies_of[machine]
            ]
        return best[0][1]

    def _side_by_side(self, stops: Segment) -> int:
        return sum(self.lengths[one] + self.lengths[other] for one, other in pairwise(stops))
