"""Copies in the LP over pairs: a column for the laps that each segment's copies add.

Without its copies a segment is one step between two singles, which the pairs' own costs price.
Rows raise the column to what the way through the copies takes beyond that. They are exact at a
whole point. Copies stand in the order of their numbers.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, product

from placement_core.costs.copy_laps import CopyLaps
from placement_core.costs.stock import Segment
from placement_core.jobs import Meter, Steps
from placement_core.search.lp.duality import Row
from placement_core.search.lp.pairs import Pair, PairColumns, Point

_BROKEN = 1e-3
_FURTHEST_SKIP = 4

# So many laps, and one more for each (pair, 1) in which the first unit stands before the second.
_Laps = tuple[int, list[tuple[Pair, int]]]


def detour_links(cost: CopyLaps) -> Iterator[Pair]:
    copies_of = cost.stock.copies_of
    for segment in cost.segments:
        units = {unit for stop in segment if stop < cost.size for unit in copies_of[stop]}
        bits = sum(1 << unit for unit in units)
        yield from ((unit, bits) for unit in units)


class Detours:
    def __init__(self, cost: CopyLaps, columns: PairColumns) -> None:
        self._stock, self._columns = cost.stock, columns
        for segment, load in cost.segments.items():
            columns.detours[segment] = columns.add(range(len(segment) - 1), 0, cost=load)
            for first, second in pairwise(segment):
                if max(first, second) < cost.size:
                    for pair in product(cost.stock.copies_of[first], cost.stock.copies_of[second]):
                        columns.weigh(pair, load)

    def broken_rows(self, point: Point, meter: Meter) -> Steps[list[Row]]:
        # The first store is ahead of every unit, and the last is behind them all.
        size, rows = self._stock.size, []
        ahead = [[*row, 0.0, 1.0] for row in point.ahead] + [[1.0] * (size + 2), [0.0] * (size + 2)]
        for unit, row in enumerate(ahead):
            row[unit] = 1.0
        for segment, column in self._columns.detours.items():
            paid = point.values[column] + ahead[segment[-1]][segment[0]] + _BROKEN
            for find in self._by_missed_copies, self._by_longest_path:
                if laps := find(segment, ahead, paid):
                    rows.append(self._row(segment, laps, column))
                    meter.work += 15
            yield from meter.spend(8 * len(segment))
        return rows

    def _by_missed_copies(
        self, segment: Segment, ahead: list[list[float]], paid: float
    ) -> _Laps | None:
        """One visit adds a lap unless some copy lies on the way from the first stop to the last."""
        first, machine, *others, last = segment
        if others or first == last:
            return None
        units, backwards = self._stock.copies_of[machine], ahead[last][first]
        on_the_way = sum([ahead[first][unit] + ahead[unit][last] + backwards - 1 for unit in units])
        if backwards + 1 - on_the_way <= paid:
            return None
        terms = [(pair, -1) for unit in units for pair in ((first, unit), (unit, last))]
        return 1 + len(units), [*terms, ((last, first), 1 - len(units))]

    def _by_longest_path(
        self, segment: Segment, ahead: list[list[float]], paid: float
    ) -> _Laps | None:
        """A product at or past one copy cannot use those of the next stop that stand before it.

        So it is at or past the following copy or, after the last, at the first one a lap later.
        Each link of such a chain that does not hold takes at most one lap from it.
        """
        copies_of = self._stock.copies_of
        # For each stop and copy: the laps, the copy, and the link that led there.
        reached: list[list[tuple[float, int, int, int]]] = [[(0.0, segment[0], -1, 0)]]
        for step in range(1, len(segment)):
            units, here = copies_of[segment[step]], []
            for place, unit in enumerate(units):
                before = ahead[units[place - 1]]
                laps, earlier, at = max(
                    (laps + before[other], earlier, at)
                    for earlier in range(max(0, step - _FURTHEST_SKIP), step)
                    for at, (laps, other, _, _) in enumerate(reached[earlier])
                )
                here.append((laps - (place > 0), unit, earlier, at))
            reached.append(here)
        step, place = len(segment) - 1, 0
        if reached[step][place][0] <= paid:
            return None
        constant, terms = 0, []
        while step:
            _, _, earlier, at = reached[step][place]
            constant -= place > 0
            terms.append(((copies_of[segment[step]][place - 1], reached[earlier][at][1]), 1))
            step, place = earlier, at
        return constant, terms

    def _row(self, segment: Segment, laps: _Laps, column: int) -> Row:
        constant, terms = laps
        store, weights = self._stock.store, Counter[Pair]()
        for (first, second), weight in *terms, ((segment[-1], segment[0]), -1):
            if first in (store, second) or second > store:
                constant += weight
            elif max(first, second) < store:
                weights[first, second] += weight
        return self._columns.row(weights.items(), upper=-constant, others=[(column, -1)])
