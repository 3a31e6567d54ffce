"""For each product, the quantities over which the best layout stays the best.

A layout's turnover is a straight line in one product's load, with its trip for a slope. So the
range ends where the first rival's line crosses. Newton's method finds it exactly: solve just past
the earliest crossing known, and either that crossing is confirmed or an earlier one turns up.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from placement_core.costs.cost import Haul
from placement_core.jobs import Job, Meter, Steps, last_of, mapped
from placement_core.model.decimals import rounded
from placement_core.model.flows import Order, positions
from placement_core.model.messages import InputError
from placement_core.model.scenario import Scenario
from placement_core.planning.posing import Shop
from placement_core.result import Outcome
from placement_core.search.incumbent import Standing
from placement_core.search.problem import Problem
from placement_core.search.solve import standings

_RIVALS_KEPT = 200


@dataclass(frozen=True)
class QuantityRange:
    """The layout is optimal from `low` to `high`, both included; no `high` means no end.

    `below` and `above` are the layouts that are optimal just past those ends.
    """

    product: int
    quantity: Decimal
    low: Fraction
    high: Fraction | None
    below: tuple[str, ...] | None
    above: tuple[str, ...] | None

    def ends(self, digits: int) -> tuple[Decimal, Decimal | None]:
        """The two ends as decimals, each rounded inwards, but never past today's quantity."""
        high = None if self.high is None else max(rounded(self.high, digits, floor), self.quantity)
        return min(rounded(self.low, digits, ceil), self.quantity), high


@dataclass(frozen=True)
class Ranges:
    """Each range is exact. There is none until `layout` is proved optimal."""

    layout: Outcome
    ranges: tuple[QuantityRange, ...] = ()
    is_complete: bool = False


class _Rival(NamedTuple):
    order: Order
    site_of: list[int]
    excess: int  # over the optimum's cost, at today's quantities


def quantity_ranges(
    scenario: Scenario,
    *,
    seed: int = 0,
    max_moves: int | None = None,
    start: Sequence[int] | None = None,
    products: Sequence[int] | None = None,
) -> Job[Ranges]:
    """The ranges of these products, or of all, the heaviest first. One quantity changes at a time.

    The layout is `start`, if that is optimal. Rules, objective and the limit on moves hold
    throughout.
    """
    if not scenario.products:
        raise InputError("planning.ranges_need_routes")
    flows = scenario.integer_flows
    shop = Shop(scenario)
    problem = shop.problem(max_moves)
    yield Ranges(Outcome("unknown"))
    search = standings(problem, shop.starts(start), seed)
    optimum = yield from mapped(search, lambda found: Ranges(shop.outcome(found)))
    if optimum is None:
        yield Ranges(Outcome("infeasible"), is_complete=True)
        return
    # Trips do not depend on quantities, so the lowest level stays what it is.
    prober = _Prober(problem.at_level(optimum.level), shop.haul, optimum, seed)
    layout, meter = shop.outcome(optimum), Meter()
    wanted = range(len(flows.loads)) if products is None else products
    ranges = []
    for index in sorted(wanted, key=lambda index: -flows.loads[index]):
        product, load = scenario.products[index], flows.loads[index]
        found = QuantityRange(index, product.quantity, Fraction(0), None, None, None)
        probes = prober.probes
        if product.weight:
            piece = Fraction(product.weight) * 10**flows.places
            if end := (yield from prober.crossing(index, -1, load)):
                found = replace(found, low=(load - end[0]) / piece, below=shop.names(end[1]))
            if end := (yield from prober.crossing(index, 1, None)):
                found = replace(found, high=(load + end[0]) / piece, above=shop.names(end[1]))
        ranges.append(found)
        if prober.probes > probes or meter.spend(100 + 6 * len(product.steps)):
            yield Ranges(layout, tuple(ranges))
    yield Ranges(layout, tuple(ranges), is_complete=True)


class _Prober:
    def __init__(self, problem: Problem, haul: Haul, optimum: Standing, seed: int) -> None:
        self.problem, self.haul, self.optimum, self.seed = problem, haul, optimum, seed
        self.site_of = positions(optimum.order)
        self.rivals: deque[_Rival] = deque(maxlen=_RIVALS_KEPT)
        self.probes = 0

    def crossing(
        self, product: int, sign: int, reach: int | None
    ) -> Steps[tuple[Fraction, Order] | None]:
        """How far the product's load can rise or fall, within `reach`, and what takes over."""
        haul = self.haul
        trip, longest = haul.trip(product, self.site_of), haul.longest_trip(product)
        if reach == 0 or trip == (haul.shortest_trip(product) if sign > 0 else longest):
            return None

        def overtakes(rival: _Rival) -> Fraction | None:
            slope = sign * (trip - haul.trip(product, rival.site_of))
            is_in_reach = slope > 0 and (reach is None or rival.excess < reach * slope)
            return Fraction(rival.excess, slope) if is_in_reach else None

        known = [(at, rival.order) for rival in self.rivals if (at := overtakes(rival)) is not None]
        if not known:
            # The far end: with the product gone, or with nothing but the product.
            scale, extra = (0, 1) if reach is None else (1, -reach)
            rival = yield from self._solve(scale, product, extra, self.optimum.order)
            if (at := overtakes(rival)) is None:
                return None
            known = [(at, rival.order)]
        distance, order = min(known)
        while True:
            # One part in `longest` past the crossing: too little to reach any other.
            scale, extra = distance.denominator * longest, distance.numerator * longest + 1
            rival = yield from self._solve(scale, product, sign * extra, order)
            at, order = overtakes(rival), rival.order
            if at is None or at == distance:
                return distance, order
            distance = at

    def _solve(self, scale: int, product: int, extra: int, start: Order) -> Steps[_Rival]:
        """The optimum with every load times `scale`, and `extra` added to the product's."""
        loads = [scale * load for load in self.haul.loads]
        loads[product] += extra
        haul = yield from self.haul.reloaded(loads, Meter(), scale)
        problem = Problem(haul, self.problem.constraints)
        found = (yield from last_of(standings(problem, [start], self.seed))) or self.optimum
        self.probes += 1
        excess = self.haul.price(found.order) - self.optimum.cost
        rival = _Rival(found.order, positions(found.order), excess)
        if rival not in self.rivals:
            self.rivals.append(rival)
        return rival
