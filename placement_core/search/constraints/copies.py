"""What copies ask of a layout: their own order, and the rules that any one of them may keep."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import pairwise
from operator import or_
from typing import TYPE_CHECKING

from placement_core.costs.stock import Stock
from placement_core.search.constraints import Constraint, OpenSites, Pair
from placement_core.search.constraints.precedence import Precedence

if TYPE_CHECKING:
    from placement_core.search.lp.pairs import PairColumns


class CopyOrder(Precedence):
    """Copies are alike, so only the orders that have them by rising number are searched."""

    def __init__(self, stock: Stock) -> None:
        super().__init__(pair for units in stock.copies_of for pair in pairwise(units))
        self._stock = stock

    def relabelled(self, order: list[int]) -> list[int]:
        return list(self._stock.units(self._stock.machines(order)))


class SomeCopyOn(Constraint):
    """One of these units stands on the site."""

    def __init__(self, units: Sequence[int], site: int) -> None:
        self._units, self._site = units, site

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return order[self._site] in self._units

    def held(self, order: Sequence[int], random: object) -> Iterable[int]:
        return (order[self._site],)

    def named(self) -> Iterable[int]:
        return self._units

    def consequences(self, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
        able = [unit for unit in self._units if sites[unit] >> self._site & 1] or self._units[:1]
        if len(able) == 1:
            yield able[0], 1 << self._site, self._units[-1]

    def allowed_next(self, placed: int) -> int:
        return sum(1 << unit for unit in self._units) if placed.bit_count() == self._site else -1

    def links(self, size: int) -> Iterable[Pair]:
        return ((unit, (1 << size) - 1) for unit in self._units)

    def formulate(self, columns: "PairColumns") -> None:
        """The unit that is chosen has just so many others before it."""
        choices = _one_of(columns, len(self._units))
        for unit, chosen in zip(self._units, choices, strict=True):
            before = [((other, unit), 1) for other in range(columns.size) if other != unit]
            after = columns.size - 1 - self._site
            columns.rows.append(columns.row(before, 0, None, [(chosen, -self._site)]))
            columns.rows.append(columns.row(before, None, columns.size - 1, [(chosen, after)]))


class SomeCopiesAdjacent(Constraint):
    """One unit of each of the two lists have neighbouring sites."""

    def __init__(self, firsts: Sequence[int], seconds: Sequence[int]) -> None:
        self._sides = firsts, seconds
        self._pairs = [(first, second) for first in firsts for second in seconds]
        self.work = len(self._pairs)

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return any(abs(site_of[first] - site_of[second]) == 1 for first, second in self._pairs)

    def named(self) -> Iterable[int]:
        return (*self._sides[0], *self._sides[1])

    def consequences(self, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
        for units, others in self._sides, self._sides[::-1]:
            taken = reduce(or_, map(sites.__getitem__, others))
            beside = taken << 1 | taken >> 1
            able = [unit for unit in units if sites[unit] & beside] or units[:1]
            if len(able) == 1:
                yield able[0], beside, others[0]

    def links(self, size: int) -> Iterable[Pair]:
        return ((unit, (1 << size) - 1) for unit in self.named())

    def formulate(self, columns: "PairColumns") -> None:
        """Every other unit is on the same side of both of the pair that is chosen."""
        for pair, chosen in zip(self._pairs, _one_of(columns, len(self._pairs)), strict=True):
            for other in set(range(columns.size)).difference(pair):
                for sign in 1, -1:
                    terms = [((other, pair[0]), sign), ((other, pair[1]), -sign)]
                    columns.rows.append(columns.row(terms, None, 1, [(chosen, 1)]))


def _one_of(columns: "PairColumns", count: int) -> list[int]:
    choices = [columns.add((0, 1), max(columns.traffic), is_urgent=True) for _ in range(count)]
    columns.rows.append(columns.row((), 1, 1, [(choice, 1) for choice in choices]))
    return choices
