"""One strong component of the net flows, and what is known about its best order."""

from collections.abc import Sequence
from math import gcd

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, positions
from placement_core.search.graph import strong_components, successors_of
from placement_core.search.incumbent import Incumbent

_FEWEST_THIN, _ARCS_A_THIN_MACHINE = 50, 7


class Part(Incumbent):
    """A problem of its own, with its own incumbent.

    `net` is skew-symmetric, and a positive entry is an arc. An order costs the sum of the arcs
    that it turns backwards. Machines are numbered afresh, as in `machines`, and flows count in
    `unit`s, their greatest common divisor, so that a bound rounds up as far as it can.
    """

    def __init__(self, machines: Sequence[int], net: Matrix, unit: int, cost: int) -> None:
        super().__init__(range(len(net)), cost)
        self.machines = machines
        self.unit = unit
        self.net = net
        self.size = len(net)
        self.arcs = sum(self.size - row.count(0) for row in net) // 2
        # With so few arcs, many orders cost the same, and the best is harder to find than to prove.
        self.is_thin = self.size >= _FEWEST_THIN and self.arcs < _ARCS_A_THIN_MACHINE * self.size


def split(net: Matrix, order: Sequence[int], meter: Meter) -> Steps[list[Part]]:
    """Every strong component, starting from this order. No arc leads to an earlier one."""
    site_of, parts = positions(order), []
    for machines in strong_components((yield from successors_of(net, meter))):
        machines.sort(key=site_of.__getitem__)
        parts.append((yield from cut_out(net, machines, meter)))
    return parts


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
