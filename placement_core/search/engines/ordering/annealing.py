"""Annealing for sparse flows, where a descent stalls on plateaus and most of a row is zeros.

Each machine holds a real-valued place, so a move needs only its partners' places.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, compress
from math import isqrt, log
from operator import mul
from random import Random

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix

# Temperatures, as shares of the root of a machine's squared flows, averaged over the machines.
_HOT, _COLD = 0.3, 0.015
_FROZEN = 0.12  # of the lightest flow: below that, no move gives up anything


class Places:
    def __init__(self, partners: Sequence[list[int]], net: Matrix) -> None:
        self._partners = partners
        self._net = net
        self._places = [0.0] * len(net)

    def space_evenly(self, order: list[int]) -> None:
        for site, machine in enumerate(order):
            self._places[machine] = site + 0.5

    def sort(self, order: list[int]) -> None:
        order.sort(key=self._places.__getitem__)

    def jump(self, machine: int, allowance: int, which: float, where: float) -> None:
        """Move to a gap within `allowance` of the best. The two floats are random, from 0 to 1."""
        places, line = self._places, self._partners[machine]
        line.sort(key=places.__getitem__)
        sums = list(accumulate(map(self._net[machine].__getitem__, line), initial=0))
        most = min(sums) + allowance
        gaps = [gap for gap, running in enumerate(sums) if running <= most]
        gap = gaps[int(which * len(gaps))]
        left = places[line[gap - 1]] if gap else 0
        right = places[line[gap]] if gap < len(line) else len(places)
        places[machine] = left + (right - left) * where


def anneal(
    net: Matrix,
    places_for: Callable[[list[list[int]], Matrix], Places],
    start: Sequence[int],
    sweeps: int,
    random: Random,
    meter: Meter,
) -> Steps[list[int]]:
    """A good order that keeps only the broad run of `start`."""
    size, uniform = len(net), random.random
    partners, squares, distinct = [], 0, set[int]()
    for row in net:
        partners.append(list(compress(range(size), row)))
        flows = [abs(row[partner]) for partner in partners[-1]]
        squares += sum(map(mul, flows, flows))
        distinct.update(flows)
        yield from meter.spend(size // 10 + len(partners[-1]) // 4)
    places = places_for(partners, net)
    scale = isqrt(squares // size)
    cold = max(_COLD, _FROZEN * (min(distinct) / scale))
    order = list(start)
    for sweep in range(sweeps):
        heat = 1024 * _HOT * (cold / _HOT) ** (sweep / sweeps)
        places.space_evenly(order)
        for machine, line in enumerate(partners):
            allowance = scale * int(-heat * log(1 - uniform())) // 1024
            places.jump(machine, allowance, uniform(), uniform())
            yield from meter.spend(8 + len(line) * 2 // 3)
        places.sort(order)
    return order
