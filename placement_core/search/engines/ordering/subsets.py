"""Small problems need no LP: dynamic programming over the sets of machines that come first."""

from collections.abc import Sequence

from placement_core.jobs import Steps
from placement_core.model.flows import Order
from placement_core.search.engines.ordering.part import Part
from placement_core.search.meter import Meter


def prove_by_subsets(part: Part, meter: Meter, most_work: float) -> Steps[None]:
    """Prove the part, unless that takes more than `most_work`.

    A set's cost counts every arc into it from a later machine, so it only grows, and the set is
    dropped when it reaches the best known. No optimal order places a machine that would gain by
    moving to the very front or to the very end: its running sum is at most 0, and at most its
    row's whole sum.
    """
    net, half = part.net, part.size // 2
    low_bits = (1 << half) - 1
    # Sums over a set come from two small tables, one for each half of its bits.
    machines = []
    for machine, row in enumerate(net):
        inflows = [max(-flow, 0) for flow in row]
        tables = _sums(row[:half]), _sums(row[half:]), _sums(inflows[:half]), _sums(inflows[half:])
        machines.append((machine, 1 << machine, min(0, sum(row)), sum(inflows), *tables))
    yield from meter.spend(part.size << half)
    deadline = meter.work + most_work
    level: dict[int, tuple[int, Order]] = {0: (0, ())}
    for _ in net:
        following: dict[int, tuple[int, Order]] = {}
        for placed, (cost, order) in level.items():
            low, high = placed & low_bits, placed >> half
            for machine, bit, most, inflow, net_low, net_high, in_low, in_high in machines:
                if placed & bit or net_low[low] + net_high[high] > most:
                    continue
                longer = cost + inflow - in_low[low] - in_high[high]
                known = following.get(placed | bit)
                if longer < (known[0] if known else part.cost):
                    following[placed | bit] = longer, (*order, machine)
            yield from meter.spend(part.size // 2)
            if meter.work > deadline:
                return
        level = following
    for cost, order in level.values():
        part.offer(order, cost)
    part.raise_bound(part.cost)


def _sums(flows: Sequence[int]) -> list[int]:
    """The sum of every subset, indexed by its bits."""
    sums = [0]
    for flow in flows:
        sums += [total + flow for total in sums]
    return sums
