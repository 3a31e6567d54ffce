"""A limit on moves among equal sites, with one of each machine: the kind that an LP can hold."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import compress
from operator import eq, ne
from random import Random
from typing import TYPE_CHECKING

from placement_core.jobs import Meter, Steps
from placement_core.search.constraints import OpenSites, Pair, Separator
from placement_core.search.constraints.moves import MoveLimit

if TYPE_CHECKING:
    from placement_core.search.lp.duality import Row
    from placement_core.search.lp.pairs import PairColumns, Point

_SLIGHT, _BROKEN = 1e-6, 1e-3


class SiteMoveLimit(MoveLimit):
    def level(self, order: Sequence[int]) -> int:
        return sum(map(ne, order, self.today))

    def _staying(self, order: Sequence[int]) -> list[int]:
        return list(compress(order, map(eq, order, self.today)))

    def repairs(self, order: Sequence[int], random: Random) -> Iterator[Pair]:
        """Send a machine home."""
        moved = list(compress(range(len(order)), map(ne, order, self.today)))
        while len(moved) > self.most:
            site = random.choice(moved)
            yield site, self.home[order[site]]

    def culprits(self, sites: OpenSites) -> Sequence[int]:
        """The machines that cannot stay, or that lose their site to another, if too many."""
        moved = set()
        for machine, left in sites.items():
            if not left >> self.home[machine] & 1:
                moved.add(machine)
                if left.bit_count() == 1:
                    moved.add(self.today[left.bit_length() - 1])
        return sorted(moved) if len(moved) > self.most else ()

    def formulate(self, columns: "PairColumns") -> Separator:
        """Two columns for each machine: 1 if it has moved towards the store, and 1 if away."""
        flags = []
        for machine, traffic in enumerate(columns.traffic):
            home, sites = self.home[machine], columns.open_sites.get(machine, -1)
            sides = sites & (1 << home) - 1, sites & (1 << columns.size) - (2 << home)
            back, on = (columns.add((0, 1) if s else (0,), traffic, is_urgent=True) for s in sides)
            flags.append((back, on))
            columns.rows.append(columns.row((), 1 - (sites >> home & 1), 1, [(back, 1), (on, 1)]))
        every = [(flag, 1) for both in flags for flag in both]
        columns.rows.append(columns.row((), upper=self.most, others=every))
        return partial(self._broken_rows, columns, flags)

    def _broken_rows(
        self, columns: "PairColumns", flags: list[Pair], point: "Point", meter: Meter
    ) -> Steps[list["Row"]]:
        rows: list[Row] = []
        for machine in range(len(flags)):
            rows += self._unless_moved(columns, flags, point, machine)
            yield from meter.spend(2 * len(flags))
        return rows

    def _unless_moved(
        self, columns: "PairColumns", flags: list[Pair], point: "Point", machine: int
    ) -> Iterator["Row"]:
        ahead, values, home, (back, on) = (
            point.ahead,
            point.values,
            self.home[machine],
            flags[machine],
        )
        # Each side lists the pairs that hold once this machine has passed another.
        onwards = [(other, machine) for other in self.today[home + 1 :]]
        backwards = [(machine, other) for other in self.today[:home]]
        # Unless it has moved that way, it has passed no more one way than the other.
        for side, opposite, flag in (onwards, backwards, on), (backwards, onwards, back):
            moved = values[flag]
            crossing = [(a, b) for a, b in side if ahead[a][b] > moved + _SLIGHT]
            surplus = sum([ahead[a][b] - moved for a, b in crossing])
            if surplus > _BROKEN and surplus > sum([ahead[a][b] for a, b in opposite]) + _BROKEN:
                terms = [*((pair, 1) for pair in crossing), *((pair, -1) for pair in opposite)]
                yield columns.row(terms, upper=0, others=[(flag, -len(crossing))])
        # Two machines change their order only if one has moved towards the other.
        for other, _ in onwards:
            if ahead[other][machine] > values[on] + values[flags[other][0]] + _BROKEN:
                either = [(on, -1), (flags[other][0], -1)]
                yield columns.row([((other, machine), 1)], upper=0, others=either)
