"""The machines that a search places, each copy on its own: the units.

A machine's first copy has the machine's index, and its others follow all the machines. Copies are
alike, so the search keeps them in the order of their numbers. Two more numbers are the stores'.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TypeAlias

from placement_core.model.flows import Order

# A part of a route: a single machine or a store, machines that have copies, and a single again.
Segment: TypeAlias = tuple[int, ...]


class Stock:
    """`machine_of` has each unit's machine.

    >>> stock = Stock([0, 1, 0])
    >>> stock.units([0, 0, 1]), stock.units([1, 0]), stock.machines([0, 2, 1])
    ((0, 2, 1), (1, 0, 2), (0, 0, 1))
    """

    def __init__(self, machine_of: Sequence[int], *, has_far_store: bool = True) -> None:
        self.size = size = len(machine_of)
        self.store, self.exit = size, size + has_far_store
        self.machine_of = (*machine_of, size, size + 1)
        self.copies_of: list[list[int]] = [[] for _ in self.machine_of]
        for unit, machine in enumerate(self.machine_of):
            self.copies_of[machine].append(unit)
        self.copied = [machine for machine, units in enumerate(self.copies_of) if len(units) > 1]

    def units(self, order: Iterable[int]) -> Order:
        """From an order of machines. Copies that it lacks come last."""
        if not self.copied:
            return tuple(order)
        left = [iter(units) for units in self.copies_of[: self.size]]
        placed = [next(left[machine]) for machine in order]
        return (*placed, *chain.from_iterable(left))

    def machines(self, order: Iterable[int]) -> Order:
        return tuple(map(self.machine_of.__getitem__, order))

    def stops(self, route: Sequence[int]) -> Segment:
        return (self.store, *route, self.exit)

    def segments(self, route: Sequence[int]) -> Iterable[Segment]:
        """The route cut at every stop that has no choice of copies."""
        stops, start = self.stops(route), 0
        for end in range(1, len(stops)):
            if len(self.copies_of[stops[end]]) == 1:
                yield stops[start : end + 1]
                start = end

    def split(
        self, routes: Sequence[Sequence[int]], loads: Sequence[int]
    ) -> tuple[list[list[int]], dict[Segment, int]]:
        """The loads straight from one single to another, and those of the longer segments."""
        direct = [[0] * (self.size + 2) for _ in self.machine_of]
        longer: Counter[Segment] = Counter()
        for route, load in zip(routes, loads, strict=True):
            for segment in self.segments(route):
                if len(segment) == 2:
                    direct[segment[0]][segment[1]] += load
                else:
                    longer[segment] += load
        return direct, longer

    def touching(self, segments: Iterable[Segment]) -> list[list[Segment]]:
        """For each unit, the segments that may stop at it."""
        lists: list[list[Segment]] = [[] for _ in self.machine_of]
        for segment in segments:
            for machine in set(segment):
                lists[machine].append(segment)
        return [lists[machine] for machine in self.machine_of]
