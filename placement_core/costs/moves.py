"""What it costs to take machines from their places of today."""

from collections.abc import Sequence
from itertools import accumulate

from placement_core.costs.cost import Cost, Noted
from placement_core.costs.stock import Stock

_MOST_REMEMBERED = 50_000


class Moves(Cost):
    """A machine's `prices` entry is paid for each of its homes on which no copy of it starts.

    `today` and `prices` are by machine, and `lengths` too. A home is a distance from the store.

    >>> Moves(Stock([0, 1, 2]), [0, 1, 2], lengths=[1, 2, 1], prices=[1, 10, 100]).price([1, 0, 2])
    11
    """

    def __init__(
        self, stock: Stock, today: Sequence[int], lengths: Sequence[int], prices: Sequence[int]
    ) -> None:
        size = stock.size
        super().__init__(size, 0, sum(prices[machine] for machine in today), 2 + size // 4)
        self.swap_work = self.work
        self.stock = stock
        self.lengths = [lengths[machine] for machine in stock.machine_of[:size]]
        by_machine: list[dict[int, int]] = [{} for _ in lengths]
        starts = accumulate((lengths[machine] for machine in today), initial=0)
        self.homes = [(start, m, prices[m]) for start, m in zip(starts, today, strict=False)]
        for start, machine, price in self.homes:
            by_machine[machine][start] = price
        # For each unit, what it spares by starting at each of its machine's homes.
        self.spared = [by_machine[machine] for machine in stock.machine_of[:size]]

    def price(self, order: Sequence[int]) -> int:
        return self.ceiling - self._spared(order, 0)

    def least(self, start: Sequence[int]) -> int:
        end, copies_of = self._length(start), self.stock.copies_of
        gone = {unit for unit in start if len(copies_of[unit]) == 1}
        lost = sum([price for home, machine, price in self.homes if home < end or machine in gone])
        return lost - self._spared(start, 0)

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        left, right = sorted((site, other))
        edge, stretch = self._length(order[:left]), list(order[left : right + 1])
        before = self._spared(stretch, edge)
        stretch[0], stretch[-1] = stretch[-1], stretch[0]
        return before - self._spared(stretch, edge)

    def slide_changes(self, order: Sequence[int], site: int) -> list[int]:
        unit, spared = order[site], self.spared
        length, own = self.lengths[unit], spared[unit]
        edge, others, totals = 0, 0, [-own.get(0, 0)]
        for other in (*order[:site], *order[site + 1 :]):
            others += spared[other].get(edge + length, 0) - spared[other].get(edge, 0)
            edge += self.lengths[other]
            totals.append(others - own.get(edge, 0))
        return [total - totals[site] for total in totals]

    def prefixes(self) -> "_CertainMoves":
        return _CertainMoves(self)

    def _length(self, units: Sequence[int]) -> int:
        return sum(map(self.lengths.__getitem__, units))

    def _spared(self, units: Sequence[int], edge: int) -> int:
        starts = accumulate(map(self.lengths.__getitem__, units), initial=edge)
        return sum([self.spared[u].get(at, 0) for u, at in zip(units, starts, strict=False)])


class _CertainMoves:
    """A move counts as soon as it is certain: its home is passed, or its one copy is placed."""

    floor, scale = 0, 1

    def __init__(self, moves: Moves) -> None:
        self._moves = moves
        self._singles = {m for m, units in enumerate(moves.stock.copies_of) if len(units) == 1}
        # By the edge reached: the homes that the next unit may pass, and their singles as a set.
        self._near: dict[int, tuple[list[tuple[int, int, int]], int]] = {}
        self._known: dict[tuple[int, int], list[int]] = {}
        self.first = self._at(0, 0)

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        edge = Noted.note_of(additions) + self._moves.lengths[machine]
        return self._at(edge, placed | 1 << machine)

    def _at(self, edge: int, placed: int) -> list[int]:
        if edge not in self._near:
            reach = edge + max(self._moves.lengths)
            homes = [home for home in self._moves.homes if edge <= home[0] < reach]
            self._near[edge] = homes, sum(1 << m for _, m, _ in homes if m in self._singles)
        homes, singles = self._near[edge]
        if (key := (edge, placed & singles)) not in self._known:
            if len(self._known) > _MOST_REMEMBERED:
                self._known.clear()
            uncounted = [home for home in homes if not key[1] >> home[1] & 1]
            counts = (self._added(unit, edge, uncounted) for unit in range(self._moves.size))
            self._known[key] = Noted(counts, edge)
        return self._known[key]

    def _added(self, unit: int, edge: int, homes: list[tuple[int, int, int]]) -> int:
        end, own = edge + self._moves.lengths[unit], self._moves.spared[unit]
        added = sum([price for home, _, price in homes if home < end]) - own.get(edge, 0)
        if unit in self._singles:
            added += sum([price for home, price in own.items() if home >= end])
        return added
