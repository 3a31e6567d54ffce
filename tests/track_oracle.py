"""A brute force for every track, with lengths, copies and money. It follows the definitions only.

Each product tries every choice of copies, on every layout.
"""

from fractions import Fraction
from itertools import pairwise, permutations, product
from typing import NamedTuple

from placement_core import Avoid, Before, Pin


class Walked(NamedTuple):
    turnover: Fraction
    distance: Fraction
    metres: Fraction | None
    trips: list[Fraction]
    laps: list[int]
    moved: list[str]
    total_cost: Fraction | None


def centres(scenario, order):
    """From the centre of the first store: that of each site, and the length of the whole track."""
    lengths = [Fraction(scenario.lengths[m]) if scenario.lengths else Fraction(1) for m in order]
    store = Fraction(scenario.store_length or 0) if scenario.lengths else Fraction(1)
    store *= bool(scenario.products or scenario.to_store)
    spots = [store / 2 + sum(lengths[:site]) + lengths[site] / 2 for site in range(len(order))]
    return spots, store + sum(lengths)


def walk(scenario, order):
    spots, whole = centres(scenario, order)
    at = {m: [spot for spot, each in zip(spots, order, strict=True) if each == m] for m in order}
    end = whole if scenario.track == "line" else 0

    def way(source, target):
        if scenario.track == "loop":
            return (target - source) % whole
        direct = abs(target - source)
        return min(direct, whole - direct) if scenario.track == "two_way" else direct

    trips = [
        min(
            sum(way(*step) for step in pairwise((0, *stops, end)))
            for stops in product(*(at[machine] for machine in item.steps))
        )
        for item in scenario.products
    ]
    loads = [Fraction(item.weight) * Fraction(item.quantity) for item in scenario.products]
    hauls = [(load, trip, trip / whole) for load, trip in zip(loads, trips, strict=True)]
    for index, row in enumerate(scenario.flows or ()):
        (here,) = at[scenario.machines[index]]
        for other, load in zip(scenario.machines, row, strict=True):
            hauls.append((Fraction(load), way(here, at[other][0]), at[other][0] < here))
        if scenario.to_store:
            hauls.append((Fraction(scenario.from_store[index]), way(0, here), 0))
            hauls.append((Fraction(scenario.to_store[index]), way(here, end), 1))
    distance = sum(load * far for load, far, _ in hauls)
    is_loop = scenario.track == "loop"
    metres = distance if scenario.lengths else None
    if scenario.loop_length and not scenario.lengths:
        metres = distance * Fraction(scenario.loop_length) / whole
    today = zip(scenario.today, centres(scenario, scenario.today)[0], strict=True)
    moved = [machine for machine, spot in today if spot not in at[machine]]
    return Walked(
        sum(load * laps for load, _, laps in hauls) if is_loop else distance,
        distance,
        metres,
        trips,
        [trip / whole for trip in trips] if is_loop else [],
        moved,
        _total_cost(scenario, order, metres, moved),
    )


def _total_cost(scenario, order, metres, moved):
    costs = scenario.costs
    if not (costs and scenario.layout) or costs.per_kg_m is None or metres is None:
        return None

    def price(prices, machine):
        return Fraction(prices.get(machine, 0) if isinstance(prices, dict) else prices)

    extra = {m: max(0, order.count(m) - scenario.layout.count(m)) for m in order}
    return (
        Fraction(costs.periods) * Fraction(costs.per_kg_m) * metres
        + sum(price(costs.move, machine) for machine in moved)
        + sum(price(costs.buy, machine) * count for machine, count in extra.items())
    )


def holds(rule, order):
    if isinstance(rule, Pin | Avoid):
        return (order[rule.site - 1] == rule.machine) == isinstance(rule, Pin)
    if isinstance(rule, Before):
        return order.index(rule.first) < order.index(rule.second)
    return {rule.first, rule.second} in map(set, pairwise(order))


def rank(scenario, walked):
    """(the worst laps or 0, the objective's value)"""
    values = {"distance": walked.distance, "cost": walked.total_cost}
    worst = max(walked.laps) if scenario.objective == "max_laps" else 0
    return worst, values.get(scenario.objective, walked.turnover)


def allowed(scenario, max_moves=None):
    """Each layout of all the copies that keeps the rules and the limit, walked."""
    stock = [m for m in scenario.machines for _ in range(scenario.copies.get(m, 1))]
    layouts = {
        order: walk(scenario, order)
        for order in sorted(set(permutations(stock)))
        if all(holds(rule, order) for rule in scenario.rules)
    }
    return {o: w for o, w in layouts.items() if max_moves is None or len(w.moved) <= max_moves}


def least(scenario, max_moves=None):
    return min((rank(scenario, w) for w in allowed(scenario, max_moves).values()), default=None)
