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
        """A column for each machine, 1 if it has moved."""
        flags = []
        for machine, traffic in enumerate(columns.traffic):
            may_stay = columns.open_sites.get(machine, -1) >> self.home[machine] & 1
            flags.append(columns.add((0, 1) if may_stay else (1,), traffic, is_urgent=True))
        columns.rows.append(columns.row((), upper=self.most, others=[(flag, 1) for flag in flags]))
        return partial(self._broken_rows, columns, flags)

    def _broken_rows(
        self, columns: "PairColumns", flags: list[int], point: "Point", meter: Meter
    ) -> Steps[list["Row"]]:
        rows: list[Row] = []
        for machine, flag in enumerate(flags):
            if point.values[flag] < 1 - _BROKEN:
                rows += self._unless_moved(columns, flags, point, machine)
            yield from meter.spend(2 * len(flags))
        return rows

    def _unless_moved(
        self, columns: "PairColumns", flags: list[int], point: "Point", machine: int
    ) -> Iterator["Row"]:
        ahead, home, flag = point.ahead, self.home[machine], flags[machine]
        moved = point.values[flag]
        # Each side lists the pairs that hold once another machine has crossed over this one.
        leftwards = [(other, machine) for other in self.today[home + 1 :]]
        rightwards = [(machine, other) for other in self.today[:home]]
        # Past a machine that stays, as many cross one way as the other.
        for side, opposite in ((leftwards, rightwards), (rightwards, leftwards)):
            crossing = [(a, b) for a, b in side if ahead[a][b] > moved + _SLIGHT]
            surplus = sum([ahead[a][b] - moved for a, b in crossing])
            if surplus > _BROKEN and surplus > sum([ahead[a][b] for a, b in opposite]) + _BROKEN:
                terms = [*((pair, 1) for pair in crossing), *((pair, -1) for pair in opposite)]
                yield columns.row(terms, upper=0, others=[(flag, -len(crossing))])
        # Two machines that both stay keep their order.
        for other, _ in leftwards:
            if ahead[other][machine] > moved + point.values[flags[other]] + _BROKEN:
                either = [(flag, -1), (flags[other], -1)]
                yield columns.row([((other, machine), 1)], upper=0, others=either)
