"""A cost that is a sum over pairs: each adds an amount that depends only on which comes first."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from operator import sub

from placement_core.costs.cost import Cost
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, Order, backward_load


class PairSum(Cost):
    """`constant`, and `matrix[a][b]` for each pair in which b comes before a: a linear ordering.

    Once prepared, `net[a][b]` is what the price grows by when a goes from before b to after it. A
    positive entry is an arc, and the price is `floor` plus the arcs that lead backwards.

    >>> PairSum([[0, 1, 7], [5, 0, 0], [2, 3, 0]], constant=10).price([1, 0, 2])
    16
    """

    is_over_prefixes = True

    def __init__(self, matrix: Matrix, constant: int = 0) -> None:
        size = len(matrix)
        super().__init__(size, constant, constant + sum(map(sum, matrix)), size + size**2 // 16)
        self.swap_work = 3 + size // 8
        self.matrix = matrix
        self.constant = constant
        self.net: Matrix = ()

    def price(self, order: Sequence[int]) -> int:
        return self.constant + backward_load(self.matrix, order)

    def prepare(self, meter: Meter) -> Steps[None]:
        if self.net:
            return
        net, fourfold = [], 0
        columns = zip(*self.matrix, strict=True)
        for machine, (row, column) in enumerate(zip(self.matrix, columns, strict=True)):
            net.append(list(map(sub, row, column)))
            fourfold += 2 * (sum(row) - row[machine]) - sum(map(abs, net[-1]))
            yield from meter.spend(len(row) // 2)
        # A pair with flow both ways sends the lesser backwards in any order.
        self.net, self.floor = net, self.constant + fourfold // 4

    def least(self, start: Sequence[int]) -> int:
        """Once prepared: the arcs that reach the start from later on, above the floor."""
        later, total = set(range(self.size)), self.floor
        for machine in start:
            later.remove(machine)
            total -= sum([flow for flow in map(self.net[machine].__getitem__, later) if flow < 0])
        return total

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        left, right = (site, other) if site < other else (other, site)
        forwards, backwards = self.net[order[left]], self.net[order[right]]
        if right == left + 1:
            return forwards[order[right]]
        passed = order[left + 1 : right + 1]
        return sum(map(forwards.__getitem__, passed)) - sum(map(backwards.__getitem__, passed))

    def slide_changes(self, order: Sequence[int], site: int) -> list[int]:
        flows = list(map(self.net[order[site]].__getitem__, order))
        del flows[site]
        return list(accumulate(flows, initial=-sum(flows[:site])))

    def anchored(self) -> "PairSum":
        """A sum with fewer ties, whose optima are some of this one's, at the same price."""
        return self

    def prefixes(self) -> "Arrivals":
        return Arrivals(self.net, self.floor)


class Arrivals:
    """A sum over pairs, as prefixes: a machine adds the arcs that reach it from those unplaced.

    `packing` may give cycles of arcs loads, in 1/`scale`, that come to no more than any arc's flow.
    Every order pays those, so each goes into the floor, and comes off what the first of the cycle's
    machines adds. A start that cannot be the best then shows it much sooner.
    """

    def __init__(
        self, net: Matrix, floor: int, packing: Iterable[tuple[Order, int]] = (), scale: int = 1
    ) -> None:
        self.floor = scale * floor
        self.scale = scale
        self._arcs = [[scale * flow if flow > 0 else 0 for flow in row] for row in net]
        self.first = list(map(sum, zip(*self._arcs, strict=True)))
        self._cycles: list[list[tuple[int, Order, int]]] = [[] for _ in net]
        for cycle, load in packing:
            self.floor += load
            bits = sum(1 << machine for machine in cycle)
            for machine in cycle:
                self.first[machine] -= load
                self._cycles[machine].append((bits, cycle, load))

    def among(self, machines: int) -> "Arrivals":
        """With the same floor, but with only what this bit set of machines adds among itself."""
        arcs = [
            [
                flow if machines >> tail & machines >> head & 1 else 0
                for head, flow in enumerate(row)
            ]
            for tail, row in enumerate(self._arcs)
        ]
        inner = []
        for lowest, cycles in enumerate(self._cycles):
            for bits, cycle, load in (each for each in cycles if min(each[1]) == lowest):
                if not bits & ~machines:
                    inner.append((cycle, load))
                    continue
                for tail, head in pairwise((*cycle, cycle[0])):
                    arcs[tail][head] -= load
        part = Arrivals(arcs, 0, inner)
        part.floor, part.scale = self.floor, self.scale
        return part

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        additions = list(map(sub, additions, self._arcs[machine]))
        for bits, cycle, load in self._cycles[machine]:
            if not bits & placed:
                for member in cycle:
                    additions[member] += load
        return additions
