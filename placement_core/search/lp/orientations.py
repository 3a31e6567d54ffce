"""From a point of the LP over pairs back to orders. `earlier` has a bit set for each machine."""

from collections.abc import Iterator, Sequence

from placement_core.model.flows import Order
from placement_core.search.graph import members
from placement_core.search.lp.duality import Row
from placement_core.search.lp.pairs import PairColumns, Point


def rounded(columns: PairColumns, point: Point) -> Order:
    """An order much like a fractional point: next comes whoever waits for the least."""
    waits = {machine: sum(claims) for machine, claims in enumerate(zip(*point.ahead, strict=True))}
    order = []
    while waits:
        machine = min(waits, key=waits.__getitem__)
        order.append(machine)
        del waits[machine]
        for other in members(columns.links[machine]):
            if other in waits:
                waits[other] -= point.ahead[machine][other]
    return tuple(order)


def predecessors(columns: PairColumns, values: Sequence[float]) -> list[int] | None:
    """The linked machines that a whole point puts before each. None if they form a cycle."""
    earlier = [0] * columns.size
    for (first, second), value in zip(columns.pairs, values, strict=False):
        if value > 0.5:
            earlier[first] |= 1 << second
        else:
            earlier[second] |= 1 << first
    has_cycle = any(
        earlier[first] & columns.links[second] & ~earlier[second]
        for second in range(columns.size)
        for first in members(earlier[second])
    )
    return None if has_cycle else earlier


def other_than(columns: PairColumns, earlier: Sequence[int]) -> Row:
    """A row that cuts off one acyclic orientation and no other: some tight pair must turn."""
    later = [links & ~before for links, before in zip(columns.links, earlier, strict=True)]
    tight = [
        (first, second)
        for second in range(columns.size)
        for first in members(earlier[second])
        if not later[first] & earlier[second]
    ]
    return columns.row(((pair, 1) for pair in tight), upper=len(tight) - 1)


def orders_of(earlier: Sequence[int]) -> Iterator[Order]:
    """Every order in which each machine follows its predecessors."""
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
