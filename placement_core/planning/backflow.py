"""Where the laps come from: the steps that lead backwards, and the products that make them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from heapq import nsmallest

from placement_core.costs import cost_of
from placement_core.costs.cost import Leg
from placement_core.jobs import Meter, Steps
from placement_core.model.scenario import Scenario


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
    flows, haul, meter = scenario.integer_flows, cost_of(scenario), Meter()
    costs: Counter[tuple[int, int]] = Counter()
    legs: dict[tuple[int, int], list[Leg]] = defaultdict(list)
    for leg in haul.legs(order):
        costs[leg.source, leg.target] += leg.length * leg.load
        if leg.product is not None:
            legs[leg.source, leg.target].append(leg)
        yield from meter.spend(4)
    steps = []
    for step in nsmallest(most or len(costs), costs, key=lambda step: (-costs[step], step)):
        shares = [
            Share(
                scenario.products[leg.product].name,
                times,
                flows.decimal(times * leg.length * leg.load),
            )
            for leg, times in Counter(legs[step]).items()
            if leg.product is not None
        ]
        shares.sort(key=lambda share: share.cost, reverse=True)
        source, target = scenario.names(step)
        steps.append(BackwardStep(source, target, flows.decimal(costs[step]), tuple(shares)))
        yield from meter.spend(10 + 10 * len(shares))
    turnover = haul.price(order)
    returns = flows.decimal(turnover - costs.total())
    return Backflow(flows.decimal(turnover), returns, len(costs), tuple(steps))
