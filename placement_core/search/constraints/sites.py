"""Machines that are pinned to a site, or kept off some."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING

from placement_core.search.constraints import Constraint, OpenSites, Pair
from placement_core.search.graph import members

if TYPE_CHECKING:
    from placement_core.search.lp.pairs import PairColumns


class Sites(Constraint):
    """Each of these machines stands on a site of its bit set."""

    def __init__(self, size: int, allowed: Mapping[int, int]) -> None:
        self.work = len(allowed)
        self._size = size
        self._allowed = allowed
        self._pinned = [machine for machine, sites in allowed.items() if sites.bit_count() == 1]

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return all(sites >> site_of[machine] & 1 for machine, sites in self._allowed.items())

    def held(self, order: Sequence[int], random: Random) -> Iterable[int]:
        return self._pinned

    def named(self) -> Iterable[int]:
        return self._allowed

    def consequences(self, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
        return ((machine, allowed, machine) for machine, allowed in self._allowed.items())

    def allowed_next(self, placed: int) -> int:
        candidates, due = self._by_site[placed.bit_count()]
        if overdue := due & ~placed:
            return candidates & overdue if overdue.bit_count() == 1 else 0
        return candidates

    def links(self, size: int) -> Iterable[Pair]:
        return ((machine, (1 << size) - 1) for machine in self._allowed)

    def formulate(self, columns: "PairColumns") -> None:
        """A column for each machine's site, which counts the machines before it."""
        columns.open_sites.update(self._allowed)
        for machine, sites in self._allowed.items():
            column = columns.add(members(sites), columns.traffic[machine])
            terms = (((other, machine), 1) for other in range(self._size) if other != machine)
            columns.rows.append(columns.row(terms, 0, 0, [(column, -1)]))

    @cached_property
    def _by_site(self) -> list[Pair]:
        """For each site, the machines that may take it, and those that may take no later one."""
        allowed = self._allowed.items()
        return [
            (
                ~sum(1 << machine for machine, sites in allowed if not sites >> site & 1),
                sum(1 << machine for machine, sites in allowed if not sites >> site + 1),
            )
            for site in range(self._size)
        ]
