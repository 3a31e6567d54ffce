"""Find the cycles that an LP solution fails to break.

The solution says how far each arc is turned backwards, from 0 to 1. That is the length of a step
along the arc; a step against it has the rest of 1. Every order takes some step of every cycle
backwards, so a cycle shorter than 1 gives a row that cuts the solution off.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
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

    def triangles(self, order: Sequence[int]) -> Steps[list[Order]]:
        """Short triangles. Along a good order few steps lead backwards, and each has one."""
        length, spare, leaving = self.length, self._spare, self.leaving
        ranked: list[tuple[int, int, int, int, int]] = []
        earlier = 0
        for last in order:
            closing = self._entering[last] & earlier
            last_spare = spare[last]
            for first in members(leaving[last] & earlier):
                vias = members(leaving[first] & closing)
                if vias:
                    room = _SHORT - length[last][first]
                    onward, first_spare = length[first], spare[first]
                    found = [
                        (
                            int(10 * excess),
                            -min(first_spare[via], last_spare[via]),
                            last,
                            first,
                            via,
                        )
                        for via in vias
                        if (excess := onward[via] + length[via][last] - room) < 0
                    ]
                    found.sort()
                    ranked += found[: _ROWS_PER_ARC + 2]
                yield from self._meter.spend(3 + len(vias))
            earlier |= 1 << last
            if len(ranked) > _MOST_CANDIDATES:
                break
        ranked.sort()
        return (yield from self._spread(entry[2:] for entry in ranked))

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
