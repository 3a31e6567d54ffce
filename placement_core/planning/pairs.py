"""The linear programme of a problem: a column for each pair of machines, 1 if they are reversed.

Only some pairs need a column: those with a flow or a rule between them, all pairs of a machine
whose site matters, and enough others to give every longer cycle a chord. In such a chordal graph,
an orientation with no cyclic triangle has no cycle at all, so triangles are the only cycle rows.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Order
from placement_core.planning.problem import Meter, Pair, Problem
from placement_core.search.graph import members
from placement_core.search.lp.model import Row

MOST_PAIRS = 12_000


def linked_pairs(problem: Problem) -> Steps[list[int] | None]:
    """For each machine, the bit set of those it shares a column with. None if too many."""
    size, meter = problem.size, Meter()
    everyone = (1 << size) - 1
    links = [0] * size
    placed = set(range(size)) if problem.max_moves is not None else set(_sited(problem))
    placed.update(machine for pair in problem.adjacent for machine in pair)
    common = sum(1 << machine for machine in placed)
    for machine, row in enumerate(problem.net):
        flowing = sum(1 << other for other, load in enumerate(row) if load)
        links[machine] = (everyone if machine in placed else flowing | common) & ~(1 << machine)
        if meter.is_due(size):
            yield Pause.WORKING
    for chain in (*problem.before, *problem.routes):
        for first, second in pairwise(chain):
            links[first] |= 1 << second
            links[second] |= 1 << first
        if meter.is_due(3 * len(chain)):
            yield Pause.WORKING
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
        if meter.is_due(6 * size):
            yield Pause.WORKING
    return links


class Pairs:
    """The columns and the standing rows. After the pairs come sites, then "has moved" flags."""

    def __init__(self, problem: Problem, links: list[int]) -> None:
        self.size = size = problem.size
        self.links = links
        self.pairs = [(a, b) for a in range(size) for b in members(links[a]) if a < b]
        self.column = {pair: column for column, pair in enumerate(self.pairs)}
        self.constant = problem.cost(range(size))
        self.costs = [problem.net[first][second] for first, second in self.pairs]
        self.lower, self.upper = [0] * len(self.pairs), [1] * len(self.pairs)
        self.site_column = {
            machine: self._add_column((left & -left).bit_length() - 1, left.bit_length() - 1)
            for machine, left in _sited(problem).items()
        }
        moving = range(size if problem.max_moves is not None else 0)
        self.moved_column = [
            self._add_column(1 - (problem.sites.get(m, -1) >> problem.home[m] & 1), 1)
            for m in moving
        ]
        for first, second in problem.before:
            column = self.column[min(first, second), max(first, second)]
            self.lower[column] = self.upper[column] = int(first > second)
        self.rows = list(self._standing_rows(problem))
        # How much hangs on each column: a first guess at what is worth branching on.
        busy = [1 + sum(map(abs, row)) for row in problem.net]
        self.weights = [
            size * abs(cost) + min(busy[first], busy[second])
            for (first, second), cost in zip(self.pairs, self.costs, strict=False)
        ]
        self.weights += [busy[machine] for machine in (*self.site_column, *moving)]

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
                weights[self.column[first, second]] -= weight
            else:
                weights[self.column[second, first]] += weight
        columns = [column for column, weight in weights.items() if weight]
        return Row(
            columns,
            [weights[column] for column in columns],
            None if lower is None else lower - constant,
            None if upper is None else upper - constant,
        )

    def ahead(self, values: Sequence[float]) -> list[list[float]]:
        """How far each machine stands before each other in a solution; 0 with no column."""
        ahead = [[0.0] * self.size for _ in range(self.size)]
        for (first, second), value in zip(self.pairs, values, strict=False):
            ahead[first][second], ahead[second][first] = 1 - value, value
        return ahead

    def predecessors(self, values: Sequence[float]) -> list[int]:
        """For each machine, the bit set of linked ones that the rounded solution puts earlier."""
        earlier = [0] * self.size
        for (first, second), value in zip(self.pairs, values, strict=False):
            if value > 0.5:
                earlier[first] |= 1 << second
            else:
                earlier[second] |= 1 << first
        return earlier

    def rounded(self, values: Sequence[float]) -> Order:
        """An order much like a fractional solution: next comes whoever waits for the least."""
        ahead = self.ahead(values)
        waits = {machine: sum(column) for machine, column in enumerate(zip(*ahead, strict=True))}
        order = []
        while waits:
            machine = min(waits, key=waits.__getitem__)
            order.append(machine)
            del waits[machine]
            for other in members(self.links[machine]):
                if other in waits:
                    waits[other] -= ahead[machine][other]
        return tuple(order)

    def is_acyclic(self, earlier: Sequence[int]) -> bool:
        return not any(
            earlier[first] & self.links[second] & ~earlier[second]
            for second in range(self.size)
            for first in members(earlier[second])
        )

    def other_than(self, earlier: Sequence[int]) -> Row:
        """A row that cuts off one acyclic orientation and no other: some tight pair must turn."""
        later = [self.links[machine] & ~earlier[machine] for machine in range(self.size)]
        tight = [
            (first, second)
            for second in range(self.size)
            for first in members(earlier[second])
            if not later[first] & earlier[second]
        ]
        return self.row(((pair, 1) for pair in tight), upper=len(tight) - 1)

    def _add_column(self, lower: int, upper: int) -> int:
        self.costs.append(0)
        self.lower.append(lower)
        self.upper.append(upper)
        return len(self.costs) - 1

    def _standing_rows(self, problem: Problem) -> Iterator[Row]:
        if problem.max_moves is not None:
            yield Row(self.moved_column, upper=problem.max_moves)
        for machine, column in self.site_column.items():
            terms = (((other, machine), 1) for other in members(self.links[machine]))
            yield self.row(terms, 0, 0, [(column, -1)])
        for first, second in problem.adjacent:
            for other in members(self.links[first] & self.links[second]):
                yield self.row([((other, first), 1), ((other, second), -1)], 0, 0)


def orders_of(earlier: Sequence[int]) -> Iterator[Order]:
    """Every order in which each machine follows its predecessors, which must form no cycle."""
    everyone = (1 << len(earlier)) - 1
    order: list[int] = []
    untried, left = [everyone], everyone
    while untried:
        if not left:
            yield tuple(order)
        ready = (machine for machine in members(untried[-1]) if not earlier[machine] & left)
        if (machine := next(ready, None)) is not None:
            untried[-1] &= -2 << machine
            order.append(machine)
            left ^= 1 << machine
            untried.append(left)
        else:
            untried.pop()
            if order:
                left |= 1 << order.pop()


def _sited(problem: Problem) -> dict[int, int]:
    """The machines that are pinned, or kept off a site."""
    anywhere = (1 << problem.size) - 1
    return {machine: left for machine, left in problem.sites.items() if left != anywhere}
