"""Where the laps come from: the steps that lead backwards, and the products that make them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from heapq import nsmallest
from itertools import pairwise

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import positions
from placement_core.model.scenario import Scenario
from placement_core.planning.problem import Meter, Pair


@dataclass(frozen=True)
class Share:
    """A product's part in a backward step: how often it makes it, and the kg·laps that costs."""

    product: str
    times: int
    cost: Decimal


@dataclass(frozen=True)
class BackwardStep:
    source: str
    target: str
    cost: Decimal
    products: tuple[Share, ...]


@dataclass(frozen=True)
class Backflow:
    """`returns` and the costs of all `count` backward steps add up to `turnover`."""

    turnover: Decimal
    returns: Decimal
    count: int
    steps: tuple[BackwardStep, ...]


def backflow(scenario: Scenario, order: Sequence[int], most: int | None = None) -> Steps[Backflow]:
    """A layout's backward steps, or the first `most`: the dearest first, as are their products.

    A step counts even if the products that make it have no load, since it costs them a lap.
    """
    flows, site_of, meter = scenario.integer_flows, positions(order), Meter()
    makers: dict[Pair, list[int]] = defaultdict(list)
    for product, route in enumerate(flows.routes):
        for source, target in pairwise(route):
            if site_of[source] > site_of[target]:
                makers[source, target].append(product)
        if meter.is_due(5 + 3 * len(route)):
            yield Pause.WORKING
    ranked: list[tuple[int, int, int]] = []
    count = 0
    for site, source in enumerate(order):
        row = flows.between[source]
        found = [(-row[to], source, to) for to in order[:site] if row[to] or (source, to) in makers]
        count += len(found)
        ranked += found
        if most is not None:
            ranked = nsmallest(most, ranked)
        if meter.is_due(200 + 3 * site):
            yield Pause.WORKING
    steps = []
    for saving, source, target in sorted(ranked):
        shares = [
            Share(
                scenario.products[product].name, times, flows.decimal(times * flows.loads[product])
            )
            for product, times in Counter(makers.get((source, target), ())).items()
        ]
        shares.sort(key=lambda share: share.cost, reverse=True)
        names = scenario.machines[source], scenario.machines[target]
        steps.append(BackwardStep(*names, flows.decimal(-saving), tuple(shares)))
        if meter.is_due(50 + 50 * len(shares)):
            yield Pause.WORKING
    turnover, returns = flows.decimal(flows.turnover(order)), flows.decimal(flows.returns)
    return Backflow(turnover, returns, count, tuple(steps))
