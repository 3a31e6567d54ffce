"""The one-way loop with copies of machines: a product takes the next copy that it comes to."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from operator import add
from typing import NamedTuple

from placement_core.costs.cost import Haul, Relaxation
from placement_core.costs.pair_sum import PairSum
from placement_core.costs.stock import Segment, Stock
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import positions


class _Visits(NamedTuple):
    """A machine's segments. `once` has the load, the stops before, and those after in reverse."""

    once: list[tuple[int, Segment, Segment]]
    again: list[Segment]


class CopyLaps(Haul):
    """Turnover: `direct` for the steps between single machines, and the laps of `segments`.

    >>> CopyLaps(Stock([0, 1, 0]), [[0, 1, 0]], [5]).price([0, 1, 2])
    5
    """

    slides_well = True

    def __init__(self, stock: Stock, routes: Sequence[Sequence[int]], loads: Sequence[int]) -> None:
        size = stock.size
        matrix, self.segments = stock.split(routes, loads)
        self.direct = PairSum([row[:size] for row in matrix[:size]], sum(loads))
        self.stock, self.routes, self.loads = stock, routes, loads
        self._touching = stock.touching(self.segments)
        self._known_visits: dict[int, _Visits] = {}
        most = sum(load * len(segment) for segment, load in self.segments.items())
        steps = sum(map(len, self.segments))
        super().__init__(size, sum(loads), self.direct.ceiling + most, self.direct.work + steps)
        self.swap_work = 10 + size // 2 + 3 * steps // size

    def price(self, order: Sequence[int]) -> int:
        return self.direct.price(order) + self._laps(self.segments, self._sites(positions(order)))

    def prepare(self, meter: Meter) -> Steps[None]:
        yield from self.direct.prepare(meter)
        self.floor = self.direct.floor

    def least(self, start: Sequence[int]) -> int:
        site_of = [len(start)] * self.size
        for site, unit in enumerate(start):
            site_of[unit] = site
        return self.direct.least(start) + self._laps(self.segments, self._sites(site_of))

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        first, second = order[site], order[other]
        site_of, touched = positions(order), {*self._touching[first], *self._touching[second]}
        before = self._laps(touched, self._sites(site_of))
        site_of[first], site_of[second] = other, site
        after = self._laps(touched, self._sites(site_of))
        return self.direct.swap_change(order, site, other) + after - before

    def slide_changes(self, order: Sequence[int], site: int) -> list[int]:
        """A visit adds a lap unless a copy stands between the stop before and the stop after."""
        unit, size = order[site], self.size
        machine = self.stock.machine_of[unit]
        # The others stand on the odd places, and the unit tries the even ones between them.
        sites_of = self._sites([2 * (at - (at > site)) + 1 for at in positions(order)])
        twins = list(sites_of[machine])
        twins.remove(2 * site + 1)
        steps = [0] * (size + 1)
        once, again = self._visits(machine)
        for load, before, after in once:
            come, go = -1, 2 * size
            for stop in before:
                sites = sites_of[stop]
                come = sites[0] if sites[-1] < come else sites[bisect_left(sites, come)]
            for stop in after:
                sites = sites_of[stop]
                go = sites[bisect_right(sites, go) - 1]
            if not (twins and any((come < twin) + (twin < go) > (come < go) for twin in twins)):
                steps[(come + 1) // 2] -= load
                steps[(go + 1) // 2] += load
        for segment in again:
            others = {at for stop in segment if machine != stop < size for at in sites_of[stop]}
            load, last = self.segments[segment], 0
            for passed in (-1, *sorted(others)):
                sites_of[machine] = sorted([passed + 1, *twins])
                laps = _backward_steps(segment, sites_of)
                steps[(passed + 1) // 2] += load * (laps - last)
                last = laps
        totals = list(accumulate(steps))
        here = totals[site]
        return list(map(add, self.direct.slide_changes(order, site), [t - here for t in totals]))

    def _visits(self, machine: int) -> _Visits:
        if machine not in self._known_visits:
            once, again = self._known_visits[machine] = _Visits([], [])
            for segment in self._touching[machine]:
                if segment.count(machine) > 1:
                    again.append(segment)
                else:
                    at = segment.index(machine)
                    once.append((self.segments[segment], segment[:at], segment[:at:-1]))
        return self._known_visits[machine]

    def relaxation(self) -> Relaxation:
        return Relaxation(self.without_copies())

    def without_copies(self) -> PairSum:
        """The routes without the machines that have copies. A return still takes its lap."""
        matrix, returns = [list(row) for row in self.direct.matrix], self.direct.constant
        for (first, *_, last), load in self.segments.items():
            if first == last:
                returns += load
            elif max(first, last) < self.size:
                matrix[first][last] += load
        return PairSum(matrix, returns)

    def trip(self, product: int, site_of: Sequence[int]) -> int:
        return 1 + _backward_steps(self.routes[product], self._sites(site_of))

    def shortest_trip(self, product: int) -> int:
        """A lap has no more visits to a machine than it has copies."""
        laps, seen = 1, list[int]()
        for machine in self.routes[product]:
            if seen.count(machine) == len(self.stock.copies_of[machine]):
                laps, seen = laps + 1, []
            seen.append(machine)
        return laps

    def longest_trip(self, product: int) -> int:
        return len(self.routes[product])

    def reloaded(self, loads: Sequence[int], meter: Meter, scale: int = 1) -> Steps["CopyLaps"]:
        laps = CopyLaps(self.stock, self.routes, loads)
        yield from meter.spend(sum(map(len, self.routes)))
        yield from laps.prepare(meter)
        return laps

    def _sites(self, site_of: Sequence[int]) -> list[list[int]]:
        """The sites of each machine's copies, rising. The stores come before and after them all."""
        sites_of = [[site] for site in chain(site_of, (-1, 2 * self.size))]
        for machine in self.stock.copied:
            sites_of[machine] = sorted([site_of[unit] for unit in self.stock.copies_of[machine]])
        return sites_of

    def _laps(self, segments: Iterable[Segment], sites_of: list[list[int]]) -> int:
        return sum([self.segments[each] * _backward_steps(each, sites_of) for each in segments])


def _backward_steps(stops: Sequence[int], sites_of: list[list[int]]) -> int:
    laps, at = 0, -1
    for machine in stops:
        sites = sites_of[machine]
        if sites[-1] < at:
            laps += 1
            at = sites[0]
        else:
            at = sites[bisect_left(sites, at)]
    return laps
