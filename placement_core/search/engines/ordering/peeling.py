"""A first order, built from the front. It finds the run of a long line, which local moves miss."""

from itertools import compress

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix


def peel(net: Matrix, meter: Meter) -> Steps[list[int]]:
    """Next comes the machine whose flow with those still unplaced is most nearly all outwards.

    >>> from placement_core.jobs import finish
    >>> finish(peel([[0, -5, 1], [5, 0, -9], [-1, 9, 0]], Meter()))
    [2, 1, 0]
    """
    size = len(net)
    balance, traffic = [], []
    for row in net:
        balance.append(sum(row))
        traffic.append(sum(map(abs, row)) + 1)
        yield from meter.spend(size // 5)
    outwards = [flow / total for flow, total in zip(balance, traffic, strict=True)]
    left, order = list(range(size)), []
    while left:
        machine = max(left, key=outwards.__getitem__)
        left.remove(machine)
        order.append(machine)
        row = net[machine]
        partners = list(compress(range(size), row))
        for partner in partners:
            balance[partner] += row[partner]
            traffic[partner] -= abs(row[partner])
            outwards[partner] = balance[partner] / traffic[partner]
        yield from meter.spend(size // 6 + len(partners))
    return order
