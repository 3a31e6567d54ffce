"""Find the cycles that an LP solution fails to break.

The solution says how far each arc is turned backwards, from 0 to 1. That is the length of a step
along the arc; a step against it has the rest of 1. Every order takes some step of every cycle
backwards, so a cycle shorter than 1 gives a row that cuts the solution off.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import TypeAlias

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.search.graph import members, strong_components, successors_of

Arc: TypeAlias = tuple[int, int]

_SHORT = 1 - 1e-4
_ZERO = 1e-7

# Rows that share arcs say much the same thing, so a round takes only so many on each.
_ROWS_PER_ARC = 4
_MOST_CANDIDATES = 25_000
_TRIANGLES_A_MACHINE = 7


def steps_of(cycle: Order) -> Iterator[Arc]:
    return pairwise(cycle + cycle[:1])


class Lengths:
    """The length of every step, with bit sets of the steps that are short and that are free."""

    def __init__(self, net: Matrix, meter: Meter, *, against_arcs: bool) -> None:
        self._net = net
        self._meter = meter
        self._against_arcs = against_arcs
        self.length: list[list[float]] = []
        self._spare: list[list[int]] = []

    def prepare(self) -> Steps[None]:
        """Start from the solution that turns no arc."""
        for row in self._net:
            self.length.append([0.0 if flow > 0 else 1.0 for flow in row])
            self._spare.append(list(map(abs, row)))
            yield from self._meter.spend(len(row) // 4)
        self.leaving = yield from successors_of(self._net, self._meter)
        self._entering = yield from successors_of(zip(*self._net, strict=True), self._meter)
        self._free = self.leaving[:]

    def turn(self, arc: Arc, share: float) -> None:
        tail, head = arc
        self._set(tail, head, share)
        if self._against_arcs:
            self._set(head, tail, 1 - share)

    def set_spare(self, arcs: Iterable[Arc], costs: Iterable[int]) -> None:
        """Note the arcs' reduced costs: a cycle can raise the bound by the least of its own."""
        spare = self._spare
        for (tail, head), cost in zip(arcs, costs, strict=True):
            spare[tail][head] = spare[head][tail] = cost

    def triangles(self) -> Steps[list[Order]]:
        """Short triangles, from the heaviest down: for each step, the best that it is lightest in.

        An LP that settles its heavy arcs first takes a fraction of the iterations.
        """
        length, spare = self.length, self._spare
        leaving, entering = [0] * len(length), [0] * len(length)
        found: list[Order] = []
        steps = yield from self._steps_in_triangles()
        while steps and len(found) < _TRIANGLES_A_MACHINE * len(length):
            _, last, first = heappop(steps)
            leaving[last] |= 1 << first
            entering[first] |= 1 << last
            if not (vias := members(leaving[first] & entering[last])):
                self._meter.work += 2
                continue
            room = _SHORT - length[last][first]
            onward, first_spare, last_spare = length[first], spare[first], spare[last]
            ranked = [
                (int(1024 * excess) * (1 + first_spare[via] + last_spare[via]), via)
                for via in vias
                if (excess := onward[via] + length[via][last] - room) < 0
            ]
            if ranked:
                found.append((last, first, min(ranked)[1]))
            yield from self._meter.spend(3 + len(vias))
        return found

    def _steps_in_triangles(self) -> Steps[list[tuple[int, int, int]]]:
        """A heap of the short steps that two more lead back from, with the heaviest on top."""
        leaving, steps = self.leaving, []
        for component in strong_components(leaving):
            for tail in component if len(component) > 2 else ():
                flows, length, closing = self._net[tail], self.length[tail], self._entering[tail]
                steps += [
                    (-abs(flows[head]), tail, head)
                    for head in component
                    if length[head] < _SHORT and leaving[head] & closing
                ]
                yield from self._meter.spend(2 + len(component) // 4)
        heapify(steps)
        return steps

    def longer_cycles(self) -> Steps[list[Order]]:
        """Short cycles of four or more steps. If none is short and no triangle is, no cycle is."""
        partial = []
        for row, leaving, free in zip(self.length, self.leaving, self._free, strict=True):
            partial.append([(head, row[head]) for head in members(leaving & ~free)])
            yield from self._meter.spend(2 + len(partial[-1]))
        cycles: list[Order] = []
        for component in strong_components(self.leaving):
            others = sum(1 << machine for machine in component)
            for source in component[3:]:
                others ^= 1 << source
                cycles += self._cycles_through(source, others, partial)
                yield from self._meter.spend(4 * others.bit_count())
                if len(cycles) > _MOST_CANDIDATES:
                    break
        cycles.sort(key=len)
        return (yield from self._spread([cycle for cycle in cycles if len(cycle) > 3]))

    def _cycles_through(
        self, source: int, unreached: int, partial: Sequence[Sequence[tuple[int, float]]]
    ) -> Iterator[Order]:
        """Dijkstra's method, which floods the free steps breadth first to keep the paths short."""
        length, free = self.length, self._free
        nearest = [_SHORT] * len(length)
        unreached |= 1 << source
        heap: list[tuple[float, int, Order]] = [(0.0, 1, (source,))]
        while heap:
            distance, _, reached = heappop(heap)
            if not unreached >> reached[-1] & 1:
                continue
            unreached ^= 1 << reached[-1]
            flood = [reached]
            for path in flood:
                machine = path[-1]
                if len(path) > 2 and distance + length[machine][source] < _SHORT:
                    yield path
                if heads := free[machine] & unreached:
                    unreached ^= heads
                    flood += [(*path, head) for head in members(heads)]
                for head, step in partial[machine]:
                    if distance + step < nearest[head] and unreached >> head & 1:
                        nearest[head] = distance + step
                        heappush(heap, (distance + step, len(path), (*path, head)))

    def _spread(self, cycles: Iterable[Order]) -> Steps[list[Order]]:
        uses: dict[Arc, int] = {}
        full: set[Arc] = set()
        chosen = []
        for tried, cycle in enumerate(cycles, 1):
            if full.isdisjoint(steps_of(cycle)):
                chosen.append(cycle)
                for step in steps_of(cycle):
                    uses[step] = used = uses.get(step, 0) + 1
                    if used == _ROWS_PER_ARC:
                        full.add(step)
            if tried % 64 == 0:
                yield from self._meter.spend(64 * len(cycle))
        return chosen

    def _set(self, tail: int, head: int, length: float) -> None:
        before = self.length[tail][head]
        self.length[tail][head] = length
        if (length < _SHORT) != (before < _SHORT):
            self.leaving[tail] ^= 1 << head
            self._entering[head] ^= 1 << tail
        if (length < _ZERO) != (before < _ZERO):
            self._free[tail] ^= 1 << head
