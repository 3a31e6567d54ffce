"""For each product, the quantities over which the best layout stays the best.

A layout's turnover is a straight line in one product's load, with its laps for a slope. So the
range ends where the first rival's line crosses. Newton's method finds it exactly: solve just past
the earliest crossing known, and either that crossing is confirmed or an earlier one turns up.
"""

from collections import deque
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Order, positions
from placement_core.model.messages import InputError
from placement_core.model.scenario import Scenario
from placement_core.planning.outcomes import Outcome, outcome_of, rounded
from placement_core.planning.problem import Meter, Problem, laps_of, net_of, problem_of
from placement_core.planning.search import Finding, fewest_laps, findings
from placement_core.planning.turns import last_of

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
    excess: int  # over the optimum's load, at today's quantities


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
    problem = yield from problem_of(scenario, max_moves)
    optimum = None
    yield Ranges(Outcome("unknown"))
    with closing(findings(problem, seed, start)) as job:
        for step in job:
            if isinstance(step, Finding):
                optimum = step
            yield step if isinstance(step, Pause) else Ranges(outcome_of(scenario, step))
    if optimum is None:
        yield Ranges(Outcome("infeasible"), is_complete=True)
        return
    if problem.routes:
        # Laps do not depend on quantities, so the least worst laps stay what they are.
        problem = replace(problem, max_laps=optimum.worst)
    layout, prober, meter = outcome_of(scenario, optimum), _Prober(problem, optimum, seed), Meter()
    wanted = range(len(flows.loads)) if products is None else products
    ranges = []
    for index in sorted(wanted, key=lambda index: -flows.loads[index]):
        product, route, load = scenario.products[index], flows.routes[index], flows.loads[index]
        found = QuantityRange(index, product.quantity, Fraction(0), None, None, None)
        probes = prober.probes
        if product.weight:
            piece = Fraction(product.weight) * 10**flows.places
            if end := (yield from prober.crossing(route, -1, load)):
                found = replace(found, low=(load - end[0]) / piece, below=scenario.names(end[1]))
            if end := (yield from prober.crossing(route, 1, None)):
                found = replace(found, high=(load + end[0]) / piece, above=scenario.names(end[1]))
        ranges.append(found)
        if prober.probes > probes or meter.is_due(500 + 30 * len(route)):
            yield Ranges(layout, tuple(ranges))
    yield Ranges(layout, tuple(ranges), is_complete=True)


class _Prober:
    def __init__(self, problem: Problem, optimum: Finding, seed: int) -> None:
        self.problem, self.optimum, self.seed = problem, optimum, seed
        self.site_of = positions(optimum.order)
        self.rivals: deque[_Rival] = deque(maxlen=_RIVALS_KEPT)
        self.probes = 0

    def crossing(
        self, route: Sequence[int], sign: int, reach: int | None
    ) -> Steps[tuple[Fraction, Order] | None]:
        """How far the route's load can rise or fall, if less than `reach`, and what takes over."""
        laps = laps_of(route, self.site_of)
        if reach == 0 or laps == (fewest_laps(route) if sign > 0 else len(route)):
            return None

        def overtakes(rival: _Rival) -> Fraction | None:
            slope = sign * (laps - laps_of(route, rival.site_of))
            is_in_reach = slope > 0 and (reach is None or rival.excess < reach * slope)
            return Fraction(rival.excess, slope) if is_in_reach else None

        known = [(at, rival.order) for rival in self.rivals if (at := overtakes(rival)) is not None]
        if not known:
            # The far end: with the product gone, or with nothing but the product.
            scale, extra = (0, 1) if reach is None else (1, -reach)
            rival = yield from self._solve(scale, route, extra, self.optimum.order)
            if (at := overtakes(rival)) is None:
                return None
            known = [(at, rival.order)]
        distance, order = min(known)
        while True:
            # One part in `len(route)` past the crossing: too little to reach any other.
            scale, extra = distance.denominator * len(route), distance.numerator * len(route) + 1
            rival = yield from self._solve(scale, route, sign * extra, order)
            at, order = overtakes(rival), rival.order
            if at is None or at == distance:
                return distance, order
            distance = at

    def _solve(self, scale: int, route: Sequence[int], extra: int, start: Order) -> Steps[_Rival]:
        """The optimum with every load times `scale`, and then `extra` added along the route."""
        matrix, meter = [], Meter()
        for row in self.problem.matrix:
            matrix.append([scale * load for load in row])
            if meter.is_due(len(row)):
                yield Pause.WORKING
        for source, target in pairwise(route):
            matrix[source][target] += extra
        problem = replace(self.problem, matrix=matrix, net=(yield from net_of(matrix)))
        found = (yield from last_of(findings(problem, self.seed, start))) or self.optimum
        self.probes += 1
        excess = self.problem.cost(found.order) - self.optimum.cost
        rival = _Rival(found.order, positions(found.order), excess)
        if rival not in self.rivals:
            self.rivals.append(rival)
        return rival
