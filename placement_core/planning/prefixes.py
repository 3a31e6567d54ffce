"""The exact search for a dozen machines: fill the sites in turn, guided by tables over subsets.

A machine placed next sends backwards everything that reaches it from those still unplaced, so what
the rest of a layout can cost depends only on the set placed. The tables hold the least load, the
fewest moves and each route's fewest laps from every set on.
"""

from collections import Counter
from collections.abc import Generator, Sequence
from functools import cache
from itertools import pairwise
from math import inf

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.planning.problem import Hunt, Meter, Problem

MOST_MACHINES = 12

# The laps of all routes share one integer, and a table has thousands of those.
MOST_ROUTES = 2_000
_MEMO_BITS = 200_000_000


def search_prefixes(hunt: Hunt) -> Job[Order]:
    if isinstance(search := hunt.tables, _Search):
        search.hunt, search.memo = hunt, {}
    else:
        search = _Search(hunt)
        yield from search.tabulate()
        hunt.tables = search
    if search.least[0] < inf:
        hunt.bound = max(hunt.bound, int(search.least[0]))
        yield from search.extend((), 0, 0, 0, 0)


class _Laps:
    """Every route's count of backward steps, side by side in the fields of one integer."""

    def __init__(self, problem: Problem) -> None:
        self.width = max(map(len, problem.routes)).bit_length() + 1
        self.ones = sum(1 << self.width * field for field in range(len(problem.routes)))
        # The top bit of each field stays clear, and takes the carry of a comparison.
        self.guards = self.ones << self.width - 1
        self.steps = [[0] * problem.size for _ in range(problem.size)]
        for field, route in enumerate(problem.routes):
            for (source, target), times in Counter(pairwise(route)).items():
                self.steps[source][target] += times << self.width * field

    def lesser(self, first: int, second: int) -> int:
        first_is_larger = ((first | self.guards) - second) & self.guards
        mask = first_is_larger - (first_is_larger >> self.width - 1)
        return first ^ ((first ^ second) & mask)

    def padding(self, max_laps: int) -> int:
        """Added to the counts, it sets a guard bit for each route with more laps than this."""
        return max(0, (1 << self.width - 1) - max_laps) * self.ones


class _Search:
    def __init__(self, hunt: Hunt) -> None:
        problem = hunt.problem
        self.hunt = hunt
        self.meter = Meter()
        self.everyone = (1 << problem.size) - 1
        self.choices = _choices(problem)
        self.loads = _arrivals(problem.matrix)
        self.laps = _Laps(problem) if problem.long_routes else None
        self.steps = _arrivals(self.laps.steps) if self.laps else []
        self.bits = self.laps.guards.bit_length() if self.laps else 0
        self.least: list[float] = [inf] * self.everyone + [0]
        self.fewest_moves = [0] * (self.everyone + 1)
        self.fewest_laps = [0] * (self.everyone + 1)
        # What the rest of a layout has been shown to cost at least, by (set, moves, laps).
        self.memo: dict[tuple[int, int, int], float] = {}

    def tabulate(self) -> Steps[None]:
        problem, least, loads, steps = self.hunt.problem, self.least, self.loads, self.steps
        for placed in reversed(range(self.everyone)):
            onward = [m for m in self.choices[placed] if least[placed | 1 << m] is not inf]
            self.choices[placed] = onward
            if not onward:
                continue
            least[placed] = min([loads[m][placed] + least[placed | 1 << m] for m in onward])
            if problem.max_moves is not None:
                stayer, moves = problem.today[placed.bit_count()], self.fewest_moves
                moves[placed] = min([(m != stayer) + moves[placed | 1 << m] for m in onward])
            if self.laps:
                fewest, *others = [
                    steps[m][placed] + self.fewest_laps[placed | 1 << m] for m in onward
                ]
                for other in others:
                    fewest = self.laps.lesser(fewest, other)
                self.fewest_laps[placed] = fewest
            if self.meter.is_due(40 + self.bits // 16):
                yield Pause.WORKING

    def extend(
        self, prefix: Order, placed: int, cost: int, moves: int, laps: int
    ) -> Generator[Order | Pause, None, float]:
        """Yield the wanted orders that start so, and return a floor for the cost of their rest."""
        if placed == self.everyone:
            yield prefix
            return 0
        if self.meter.is_due(120 + self.bits // 16):
            yield Pause.WORKING
            if len(self.memo) * (1000 + self.bits) > _MEMO_BITS:
                self.memo.clear()
        hunt, floor, problem, padding = self.hunt, inf, None, 0
        options = [
            (self.loads[machine][placed] + self.least[placed | 1 << machine], machine)
            for machine in self.choices[placed]
        ]
        for least, machine in sorted(options):
            if cost + least > hunt.ceiling:
                return min(floor, least)
            if problem is not hunt.problem:
                problem = hunt.problem
                padding = self.laps.padding(problem.max_laps or 0) if self.laps else 0
            following, moved, lapped = placed | 1 << machine, 0, 0
            if problem.max_moves is not None:
                moved = moves + (machine != problem.today[len(prefix)])
                if moved + self.fewest_moves[following] > problem.max_moves:
                    continue
            if self.laps:
                lapped = laps + self.steps[machine][placed]
                if (lapped + self.fewest_laps[following] + padding) & self.laps.guards:
                    continue
            load, state = self.loads[machine][placed], (following, moved, lapped)
            rest = self.memo.get(state, 0)
            if rest is not inf and cost + load + rest <= hunt.ceiling:
                rest = yield from self.extend(
                    (*prefix, machine), following, cost + load, moved, lapped
                )
                self.memo[state] = rest
            if rest is not inf:
                floor = min(floor, load + rest)
        return floor


def _arrivals(matrix: Matrix) -> list[list[int]]:
    """For each machine and each set placed, what reaches the machine from outside the set."""
    tables = []
    for machine in range(len(matrix)):
        table = [0]
        for source, row in enumerate(matrix):
            load = row[machine] if source != machine else 0
            table = ([total + load for total in table] if load else table) + table
        tables.append(table)
    return tables


def _choices(problem: Problem) -> list[Sequence[int]]:
    """For each set placed, the machines that the rules allow on the next site."""
    size = problem.size
    listed = _members_of_all(size)
    everyone = (1 << size) - 1
    choices: list[Sequence[int]] = [()] * (everyone + 1)
    reached = [True] + [not problem.sites] * everyone
    for placed in range(everyone):
        if not reached[placed]:
            continue
        choices[placed] = listed[problem.next_after(placed) if problem.sites else everyone ^ placed]
        if problem.sites:
            for machine in choices[placed]:
                reached[placed | 1 << machine] = True
    return choices


@cache
def _members_of_all(size: int) -> list[Order]:
    listed: list[Order] = [()]
    for machine in range(size):
        listed += [(*others, machine) for others in listed]
    return listed
