"""A bound that uses a limit on moves, from the LP over cycles.

The gaps between today's sites join the machines in one order, and keep their own. Each machine has
an arc from the gap on its left, and one to the gap on its right. In any layout a machine that has
moved turns one of those two backwards, and a machine that stays turns neither.
"""

from functools import partial
from random import Random
from typing import NamedTuple
from weakref import WeakKeyDictionary

from placement_core.costs.cost import Cost
from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.constraints.site_moves import SiteMoveLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.lp.cycles import CycleRows
from placement_core.search.lp.model import UNIT, Row, open_model
from placement_core.search.problem import Problem

_FEWEST_MACHINES, _MOST_MACHINES = 36, 400
_MOST_ROWS = 20_000


class _Tangent(NamedTuple):
    """The LP's bound at one limit, and how it changes with each further move, in 1/UNIT."""

    most: int
    total: int
    slope: int

    def bound(self, most: int) -> int:
        return -(-(self.total + self.slope * (most - self.most)) // UNIT)


# The duals for one limit give a bound for every other.
_tangents: WeakKeyDictionary[Cost, dict[Order, list[_Tangent]]] = WeakKeyDictionary()


def bid(problem: Problem) -> Bid | None:
    cost, limit = problem.cost, problem.find(SiteMoveLimit)
    if limit and isinstance(cost, PairSum) and _FEWEST_MACHINES <= cost.size <= _MOST_MACHINES:
        return Bid(partial(_raise_bound, cost, limit), share=3)
    return None


def known_bound(cost: Cost, limit: MoveLimit) -> int:
    """From the limits that have been solved for this cost."""
    known = _tangents.get(cost, {}).get(limit.today, ())
    return max([0, *(tangent.bound(limit.most) for tangent in known)])


def _raise_bound(
    cost: PairSum, limit: MoveLimit, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    known, most = _tangents.setdefault(cost, {}).setdefault(limit.today, []), limit.most
    incumbent.raise_bound(known_bound(cost, limit))
    if any(8 * abs(tangent.most - most) <= most for tangent in known):
        return
    size = cost.size
    net = [[*row, *[0] * (size + 1)] for row in cost.net]
    net += [[0] * (2 * size + 1) for _ in range(size + 1)]
    triangles = [(gap, machine, gap + 1) for gap, machine in enumerate(limit.today, size)]
    weight = max(map(max, cost.net)) or 1
    for left, machine, right in triangles:
        for tail, head in (left, machine), (machine, right), (left, right):
            net[tail][head], net[head][tail] = weight, -weight
    with (yield from open_model(meter)) as model:
        rows = CycleRows(net, model, meter, against_arcs=False)
        yield from rows.prepare()
        # These first rows only bring in the columns of the gaps' arcs, which cost nothing.
        yield from rows.add_cycles(triangles)
        model.set_costs([0] * len(rows.arcs))
        turns = [column for column, arc in enumerate(rows.arcs) if min(arc) < size]
        model.set_bounds(dict.fromkeys(set(range(len(rows.arcs))).difference(turns), (0, 0)))
        yield from rows.add_rows([budget := Row(turns, lower=most, upper=most)])
        while solution := (yield from model.solve()):
            bound = model.bound(solution)
            slope = bound.duals[model.rows.index(budget)]
            tangent = _Tangent(most, cost.floor * UNIT + bound.total, slope)
            incumbent.raise_bound(tangent.bound(most))
            yield from rows.read(solution, bound)
            cycles = yield from rows.unbroken_cycles()
            if not cycles or len(model.rows) > _MOST_ROWS:
                known.append(tangent)
                return
            rows.drop_idle_rows(solution, 3)
            yield from rows.add_cycles(cycles)
