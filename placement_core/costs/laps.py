"""The paper's one-way loop: a product goes round once, and once more for every step backwards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import gt

from placement_core.costs.cost import Haul
from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.floor import Floor
from placement_core.model.flows import Flows, Matrix, Order


class Laps(PairSum, Haul):
    """Turnover, in load times laps. `returns` is the last lap of everything, back to the store."""

    def __init__(
        self, between: Matrix, returns: int, routes: Sequence[Sequence[int]], loads: Sequence[int]
    ) -> None:
        super().__init__(between, returns)
        self.routes = routes
        self.loads = loads

    def trip(self, product: int, site_of: Sequence[int]) -> int:
        sites = [site_of[machine] for machine in self.routes[product]]
        return 1 + sum(map(gt, sites, sites[1:]))

    def shortest_trip(self, product: int) -> int:
        """Every return to a machine takes a lap, as does every step there and back."""
        route = self.routes[product]
        steps = Counter(pairwise(route))
        both_ways = sum(min(times, steps[b, a]) for (a, b), times in steps.items() if a < b)
        returns, seen = 0, set[int]()
        for machine in route:
            if machine in seen:
                returns, seen = returns + 1, set()
            seen.add(machine)
        return 1 + max(both_ways, returns)

    def longest_trip(self, product: int) -> int:
        return len(self.routes[product])

    def reloaded(self, loads: Sequence[int], meter: Meter, scale: int = 1) -> Steps["Laps"]:
        between = [[0] * self.size for _ in range(self.size)]
        for route, load in zip(self.routes, loads, strict=True):
            for source, target in pairwise(route):
                between[source][target] += load
            yield from meter.spend(1 + len(route) // 3)
        laps = Laps(between, sum(loads), self.routes, loads)
        yield from laps.prepare(meter)
        return laps


class Circuit(Laps):
    """A loop with no store has no start, so by distance every turn of an order costs the same."""

    def images(self, order: Sequence[int]) -> Iterator[Order]:
        return ((*order[turn:], *order[:turn]) for turn in range(self.size))

    def anchored(self) -> PairSum:
        """The busiest machine comes first, since in any other place it pays more."""
        matrix = [list(row) for row in self.matrix]
        first = max(range(self.size), key=lambda machine: sum(matrix[machine]))
        matrix[first] = [row[first] + 1 for row in matrix]
        matrix[first][first] = 0
        return PairSum(matrix, self.constant)


def loop_distance(flows: Flows, floor: Floor) -> Laps:
    """A matrix's load times distance, in spots. It is a sum over pairs even if it does not balance.

    A step covers the difference of its two spots, and the whole loop more if it leads backwards.
    The differences come to each machine's surplus times its spot, to which those before it add.
    """
    lengths, surpluses, span = floor.lengths, flows.surpluses, floor.span(range(len(flows.between)))
    matrix = [
        [span * load + 2 * surplus * length for load, length in zip(row, lengths, strict=True)]
        for row, surplus in zip(flows.between, surpluses, strict=True)
    ]
    constant = span * flows.returns
    for machine, row in enumerate(matrix):
        constant += surpluses[machine] * (floor.store + lengths[machine])
        row[machine] = 0
        for other in range(machine):
            constant += (either := min(row[other], matrix[other][machine]))
            row[other] -= either
            matrix[other][machine] -= either
    return (Laps if floor.has_store else Circuit)(matrix, constant, (), ())
