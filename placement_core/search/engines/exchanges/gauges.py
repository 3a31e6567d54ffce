"""For the search over exchanges: sums over pairs, by what moving each machine alone would change.

Machines are numbered by their sites of today.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, Order, positions
from placement_core.search.constraints.trips import LapLimit

_ROUTES_WATCHED = 3


class Gauge(NamedTuple):
    """A sum over reversed pairs that has a limit: the cost, or one route's laps.

    `table[machine][site]` less `table[machine][machine]` is the change if that machine alone moves.
    """

    most: int | None  # None for the cost, whose limit is the incumbent's
    weights: Matrix
    table: Sequence[list[int]]
    total: int

    def after(self, machine: int, site: int, others: Iterable[int]) -> "Gauge":
        table, weights = list(self.table), self.weights[machine]
        low, high = min(machine, site), max(machine, site)
        for other in others:
            if weight := weights[other]:
                row, shift = table[other], other > machine
                change = weight if (site > machine) == shift else -weight
                passed = [entry + change for entry in row[low + shift : high + shift]]
                table[other] = row[: low + shift] + passed + row[high + shift :]
        total = self.total + table[machine][site] - table[machine][machine]
        return Gauge(self.most, self.weights, table, total)


def cost_gauge(cost: PairSum, today: Order, meter: Meter) -> Steps[Gauge]:
    return _gauge(None, cost.net, today, cost.price(today), meter)


def lap_gauges(limit: LapLimit, today: Order, meter: Meter) -> Steps[list[Gauge]]:
    """For the routes with the most laps today."""
    home, gauges = positions(today), []
    laps = sorted((-limit.haul.trip(product, home), product) for product in limit.watched)
    for fewer, product in laps[:_ROUTES_WATCHED]:
        net = [[0] * len(today) for _ in today]
        for source, target in pairwise(limit.haul.routes[product]):
            net[source][target] += 1
            net[target][source] -= 1
        gauges.append((yield from _gauge(limit.most, net, today, -fewer, meter)))
    return gauges


def _gauge(most: int | None, net: Matrix, today: Order, total: int, meter: Meter) -> Steps[Gauge]:
    weights, table = [], []
    for site, machine in enumerate(today):
        flows = net[machine]
        row = [-flows[other] for other in today[:site]] + [flows[other] for other in today[site:]]
        weights.append(row)
        table.append([*list(accumulate(row[site::-1]))[::-1], *accumulate(row[site + 1 :])])
        yield from meter.spend(len(today) // 2)
    return Gauge(most, weights, table, total)
