"""Annealing for sparse flows, where a descent stalls on plateaus and most of a row is zeros.

Each machine holds a real-valued place, so a move needs only its partners' places.
"""

from itertools import accumulate, compress
from math import isqrt, log
from random import Random

from placement_core.flows import Matrix
from placement_core.jobs import Steps
from placement_core.solver.meter import Meter

# Temperatures, as shares of the root of a machine's squared flows, averaged over the machines.
_HOT, _COLD = 0.3, 0.015


def anneal(net: Matrix, sweeps: int, random: Random, meter: Meter) -> Steps[list[int]]:
    """A good order from scratch. In each sweep every machine jumps to a gap near its best."""
    size, uniform = len(net), random.random
    partners, squares = [], 0
    for row in net:
        partners.append(list(compress(range(size), row)))
        squares += sum([row[partner] ** 2 for partner in partners[-1]])
        yield from meter.spend(size // 10 + len(partners[-1]) // 4)
    scale = isqrt(squares // size)
    order = random.sample(range(size), size)
    places = [0.0] * size
    for sweep in range(sweeps):
        heat = 1024 * _HOT * (_COLD / _HOT) ** (sweep / sweeps)
        for site, machine in enumerate(order):
            places[machine] = site + 0.5
        for machine, (row, line) in enumerate(zip(net, partners, strict=True)):
            line.sort(key=places.__getitem__)
            sums = list(accumulate(map(row.__getitem__, line), initial=0))
            most = min(sums) + scale * int(-heat * log(1 - uniform())) // 1024
            gaps = [gap for gap, running in enumerate(sums) if running <= most]
            gap = gaps[int(uniform() * len(gaps))]
            left = places[line[gap - 1]] if gap else 0
            right = places[line[gap]] if gap < len(line) else size
            places[machine] = left + (right - left) * uniform()
            yield from meter.spend(8 + len(line) * 2 // 3)
        order.sort(key=places.__getitem__)
    return order
