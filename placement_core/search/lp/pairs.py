"""The LP over pairs: a column for each pair of machines, 1 if the later index comes first.

Only some pairs need a column: those that the cost or a constraint links, and enough others to give
every longer cycle a chord. In such a chordal graph, an orientation with no cyclic triangle has no
cycle at all, so triangles are the only cycle rows.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix
from placement_core.search.graph import members
from placement_core.search.lp.duality import Row

Pair: TypeAlias = tuple[int, int]

MOST_PAIRS = 12_000
_BROKEN = 1e-3


class Point(NamedTuple):
    """A solution's values, and how far each machine is ahead of each other; 0 with no column."""

    values: Sequence[float]
    ahead: list[list[float]]


def chordal_links(size: int, needed: Iterable[Pair], meter: Meter) -> Steps[list[int] | None]:
    """For each machine, the bit set of those it shares a column with. None if too many.

    `needed` has machines, each with a bit set of others.
    """
    everyone = (1 << size) - 1
    links, central = [0] * size, 0
    for machine, others in needed:
        if others == everyone:
            central |= 1 << machine
        for other in () if others == everyone else members(others & ~links[machine]):
            links[other] |= 1 << machine
            meter.work += 1
        links[machine] |= others
        yield from meter.spend(2)
    links = [(others | central) & ~(1 << machine) for machine, others in enumerate(links)]
    # Eliminate the machine with the fewest links, and join up all that it was linked to.
    left, pairs = everyone, 0
    while left:
        machine = min(members(left), key=lambda other: (links[other] & left).bit_count())
        left ^= 1 << machine
        neighbours = links[machine] & left
        pairs += neighbours.bit_count()
        if pairs > MOST_PAIRS:
            return None
        for other in members(neighbours):
            links[other] |= neighbours ^ 1 << other
        yield from meter.spend(size)
    return links


class PairColumns:
    """The columns and the standing rows. The pairs come first, then what constraints add."""

    def __init__(self, net: Matrix, links: list[int]) -> None:
        self.size = size = len(net)
        self.links = links
        self.pairs = [(a, b) for a in range(size) for b in members(links[a]) if a < b]
        self.traffic = [1 + sum(map(abs, row)) for row in net]
        self.costs = [net[first][second] for first, second in self.pairs]
        self.lower, self.upper = [0] * len(self.pairs), [1] * len(self.pairs)
        self.weights = [
            size * abs(net[first][second]) + min(self.traffic[first], self.traffic[second])
            for first, second in self.pairs
        ]
        self.urgent: set[int] = set()
        self.gapped: dict[int, Sequence[int]] = {}
        self.open_sites: dict[int, int] = {}  # for the machines that may not take every site
        self.detours: dict[tuple[int, ...], int] = {}  # the column of each segment through copies
        self.rows: list[Row] = []
        self._column_of = {pair: column for column, pair in enumerate(self.pairs)}

    def add(
        self, values: Sequence[int], weight: int, *, cost: int = 0, is_urgent: bool = False
    ) -> int:
        """A column that takes one of these rising values. Urgent ones are branched on first."""
        column = len(self.costs)
        self.costs.append(cost)
        self.lower.append(min(values, default=1))
        self.upper.append(max(values, default=0))
        self.weights.append(weight)
        if is_urgent:
            self.urgent.add(column)
        if len(values) <= self.upper[column] - self.lower[column]:
            self.gapped[column] = values
        return column

    def weigh(self, pair: Pair, load: int) -> None:
        """So much more hangs on the order of these two."""
        self.weights[self._column_of[min(pair), max(pair)]] += self.size * load

    def row(
        self,
        terms: Iterable[tuple[Pair, int]],
        lower: int | None = None,
        upper: int | None = None,
        others: Iterable[tuple[int, int]] = (),
    ) -> Row:
        """A row from terms ((a, b), weight), which count when a stands before b.

        `others` adds (column, weight).
        """
        weights: dict[int, int] = defaultdict(int, others)
        constant = 0
        for (first, second), weight in terms:
            if first < second:
                constant += weight
                weights[self._column_of[first, second]] -= weight
            else:
                weights[self._column_of[second, first]] += weight
        columns = [column for column, weight in weights.items() if weight]
        return Row(
            columns,
            [weights[column] for column in columns],
            None if lower is None else lower - constant,
            None if upper is None else upper - constant,
        )

    def point(self, values: Sequence[float]) -> Point:
        ahead = [[0.0] * self.size for _ in range(self.size)]
        for (first, second), value in zip(self.pairs, values, strict=False):
            ahead[first][second], ahead[second][first] = 1 - value, value
        return Point(values, ahead)

    def broken_triangles(self, point: Point, meter: Meter) -> Steps[list[Row]]:
        """Of "a before b", "b before c" and "c before a", at most two hold."""
        ahead = point.ahead
        later, earlier = [0] * self.size, [0] * self.size
        for first, second in self.pairs:
            if ahead[first][second] > _BROKEN:
                later[first] |= 1 << second
                earlier[second] |= 1 << first
            if ahead[second][first] > _BROKEN:
                later[second] |= 1 << first
                earlier[first] |= 1 << second
        found = []
        for first, row in enumerate(ahead):
            above = -2 << first
            for second in members(later[first] & above):
                if thirds := later[second] & earlier[first] & above:
                    short, onward = row[second] - 1, ahead[second]
                    found += [
                        (excess, first, second, third)
                        for third in members(thirds)
                        if (excess := short + onward[third] - row[third]) > _BROKEN
                    ]
                yield from meter.spend(2 + thirds.bit_count())
        # Triangles that share no pair mend the most for their number.
        used: set[Pair] = set()
        rows = []
        for _, first, second, third in sorted(found, reverse=True):
            steps = (first, second), (second, third), (third, first)
            if used.isdisjoint(steps):
                used.update(steps)
                rows.append(self.row([(step, 1) for step in steps], upper=2))
                meter.work += 10
            yield from meter.spend(1)
        return rows
