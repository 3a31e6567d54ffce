"""A limit on the machines that stand in another place than today."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import accumulate
from random import Random
from typing import Self

from placement_core.costs.moves import Moves
from placement_core.costs.stock import Stock
from placement_core.model.flows import positions
from placement_core.search.constraints import Budget, Limit, Pair


class MoveLimit(Limit):
    """It starts as a limit that every layout keeps. `today` has the copies yet to be bought last.

    >>> MoveLimit(Stock([0, 1, 2]), [0, 1, 2], lengths=[1, 2, 1]).level([1, 0, 2])
    2
    """

    def __init__(self, stock: Stock, today: Sequence[int], lengths: Sequence[int]) -> None:
        self.today = stock.units(today)
        self.home = positions(self.today)
        self.most = len(today)
        self.work = stock.size // 6
        self._moves = Moves(stock, today, lengths, [1] * len(lengths))
        self._is_even = len(set(lengths)) == 1

    def level(self, order: Sequence[int]) -> int:
        return self._moves.price(order)

    def at(self, most: int) -> Self:
        limit = copy(self)
        limit.most = most
        return limit

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return self.level(order) <= self.most

    def held(self, order: Sequence[int], random: Random) -> Iterable[int]:
        """All that are at home; the more often, the fewer moves there are to spare."""
        if not self._is_even:
            return ()  # Others cannot slide past a machine without shifting it.
        staying = self._staying(order)
        spare = self.most - (len(self._moves.homes) - len(staying))
        return staying if random.random() * (spare + 3) < 4 else ()

    def repairs(self, order: Sequence[int], random: Random) -> Iterator[Pair]:
        """Send a machine home, if that spares a move."""
        if self.level(order) <= self.most:
            return
        site_at = {start: site for site, start in enumerate(self._starts(order))}
        swaps = [
            (site, site_at[home])
            for site, unit in enumerate(order)
            for home in self._moves.spared[unit]
            if site_at.get(home, site) != site
        ]
        random.shuffle(swaps)
        yield from (swap for swap in swaps if self._moves.swap_change(order, *swap) < 0)

    def wishes(self) -> Iterable[Pair]:
        return enumerate(self.today)

    def budget(self) -> Budget:
        return Budget(self._moves.prefixes(), self.most)

    def _staying(self, order: Sequence[int]) -> list[int]:
        starts = zip(order, self._starts(order), strict=True)
        return [unit for unit, start in starts if start in self._moves.spared[unit]]

    def _starts(self, order: Sequence[int]) -> Iterator[int]:
        return accumulate(map(self._moves.lengths.__getitem__, order[:-1]), initial=0)
