"""One strong component of the net flows, and what is known about its best order."""

from collections.abc import Sequence
from math import gcd

from placement_core.jobs import Steps
from placement_core.model.flows import Matrix, Order
from placement_core.search.meter import Meter


class Part:
    """The search and the proof meet here: one lowers `cost`, the other raises `bound`.

    `net` is skew-symmetric, and a positive entry is an arc. An order costs the sum of the arcs
    that it turns backwards. Machines are numbered afresh, as in `machines`, and flows count in
    `unit`s, their greatest common divisor, so that a bound rounds up as far as it can.
    """

    def __init__(self, machines: Sequence[int], net: Matrix, unit: int, cost: int) -> None:
        self.machines = machines
        self.unit = unit
        self.net = net
        self.size = len(net)
        self.arcs = sum(self.size - row.count(0) for row in net) // 2
        self.order: Order = tuple(range(self.size))
        self.cost = cost
        self.bound = 0

    @property
    def proved(self) -> bool:
        return self.bound >= self.cost

    def offer(self, order: Sequence[int], cost: int) -> None:
        if cost < self.cost:
            self.order, self.cost = tuple(order), cost

    def raise_bound(self, bound: int) -> None:
        """`bound` need only hold for the orders that are better than the best known."""
        self.bound = max(self.bound, min(bound, self.cost))


def cut_out(net: Matrix, machines: Sequence[int], meter: Meter) -> Steps[Part]:
    """The part that these machines make, starting from the order given."""
    rows, unit = [], 0
    for machine in machines:
        rows.append(list(map(net[machine].__getitem__, machines)))
        unit = gcd(unit, *rows[-1]) if unit != 1 else 1
        yield from meter.spend(len(machines) // 5)
    cost = 0
    for site, row in enumerate(rows):
        if unit > 1:
            row[:] = [flow // unit for flow in row]
        cost += sum([flow for flow in row[:site] if flow > 0])
        yield from meter.spend(len(machines) // 5)
    return Part(machines, rows, unit, cost)
