"""Machines that must come before others."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from placement_core.search.constraints import Constraint, OpenSites, Pair

if TYPE_CHECKING:
    from placement_core.search.lp.pairs import PairColumns


class Precedence(Constraint):
    """In each pair, the first machine has the earlier site."""

    def __init__(self, pairs: Iterable[Pair]) -> None:
        self._pairs = _along_chains(tuple(dict.fromkeys(pairs)))
        self.work = len(self._pairs)

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return all(site_of[first] < site_of[second] for first, second in self._pairs)

    def named(self) -> Iterable[int]:
        return chain.from_iterable(self._pairs)

    def consequences(self, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
        for first, second in self._pairs:
            yield second, -((sites[first] & -sites[first]) << 1), first
        for first, second in reversed(self._pairs):
            yield first, (1 << sites[second].bit_length() - 1) - 1, second

    def allowed_next(self, placed: int) -> int:
        waiting = 0
        for first, second in self._pairs:
            if not placed >> first & 1:
                waiting |= 1 << second
        return ~waiting

    def links(self, size: int) -> Iterable[Pair]:
        return ((first, 1 << second) for first, second in self._pairs)

    def formulate(self, columns: "PairColumns") -> None:
        columns.rows += [columns.row([(pair, 1)], lower=1) for pair in self._pairs]


def _along_chains(pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """Each pair after those that lead up to it, so that one pass carries a limit down a chain."""
    # Not graphlib, for which the page would have to fetch the rest of Python's library.
    waits, leaving = Counter(second for _, second in pairs), defaultdict(list)
    for pair in pairs:
        leaving[pair[0]].append(pair)
    ordered = [pair for pair in pairs if not waits[pair[0]]]
    for _, second in ordered:
        waits[second] -= 1
        if not waits[second]:
            ordered += leaving[second]
    # Pairs on or after a cycle never come up.
    return tuple(dict.fromkeys((*ordered, *pairs)))
