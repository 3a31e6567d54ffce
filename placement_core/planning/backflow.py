"""Where the turnover comes from: the steps that add to it, and the products that make them.

On the one-way loop those are the steps that lead backwards. On any other track, every step counts.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from heapq import nsmallest
from itertools import pairwise

from placement_core.costs.walk import Walk
from placement_core.jobs import Meter, Steps
from placement_core.model.decimals import subtract
from placement_core.model.labels import site_labels
from placement_core.model.scenario import Scenario


@dataclass(frozen=True)
class Share:
    """A product's part in a step: how often it makes it, and the turnover that costs."""

    product: str
    times: int
    cost: Decimal


@dataclass(frozen=True)
class BackwardStep:
    """Between two machines, each named as in `site_labels`."""

    source: str
    target: str
    cost: Decimal
    products: tuple[Share, ...]


@dataclass(frozen=True)
class Backflow:
    """The costs of all `count` steps, and `returns` for those at a store, add up to `turnover`."""

    turnover: Decimal
    returns: Decimal
    count: int
    steps: tuple[BackwardStep, ...]


def backflow(scenario: Scenario, order: Sequence[int], most: int | None = None) -> Steps[Backflow]:
    """A layout's steps that cost, or the first `most`: the dearest first, as are their products.

    A step counts even if the products that make it have no load, since it lengthens their trips.
    """
    flows, walk, meter = scenario.integer_flows, Walk(scenario, order), Meter()
    length, decimal = walk.charge, walk.as_turnover
    costs: Counter[tuple[int, int]] = Counter()
    makers: dict[tuple[int, int], Counter[int]] = defaultdict(Counter)
    for product, sites in enumerate(walk.visits):
        for step in pairwise(sites):
            if way := length(*step):
                costs[step] += way * flows.loads[product]
                makers[step][product] += 1
        yield from meter.spend(2 * len(sites))
    for source, target, load in () if flows.routes else walk.hauls():
        if source >= 0 and target != walk.exit and (way := length(source, target)):
            costs[source, target] = way * load
        yield from meter.spend(2)

    def rank(step: tuple[int, int]) -> tuple[int, ...]:
        return -costs[step], order[step[0]], order[step[1]]

    steps, labels = [], site_labels(scenario.names(order))
    for source, target in nsmallest(most or len(costs), costs, key=rank):
        way = length(source, target)
        shares = [
            Share(
                scenario.products[product].name, times, decimal(times * way * flows.loads[product])
            )
            for product, times in makers[source, target].items()
        ]
        shares.sort(key=lambda share: share.cost, reverse=True)
        cost = decimal(costs[source, target])
        steps.append(BackwardStep(labels[source], labels[target], cost, tuple(shares)))
        yield from meter.spend(10 + 10 * len(shares))
    returns = subtract(walk.turnover, decimal(costs.total()))
    return Backflow(walk.turnover, returns, len(costs), tuple(steps))
