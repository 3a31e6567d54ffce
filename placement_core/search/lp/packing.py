"""The best packing of cycles: the LP bound before any branching, in a form that can be checked."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import inf
from typing import TypeAlias
from weakref import WeakKeyDictionary

from placement_core.costs.pair_sum import Arrivals, PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.search.lp.cycles import CycleRows
from placement_core.search.lp.model import UNIT, open_model
from placement_core.search.lp.separation import Arc, steps_of

# Prefixes count in whole numbers of this part of a load.
_PARTS = 720

# Cycles along the arcs are short and plain to read, but on dense flows their LP is very slow.
_WORK_ALONG_ARCS = 1_500_000

_Loads: TypeAlias = list[tuple[Order, int]]

_packed: WeakKeyDictionary[PairSum, Arrivals] = WeakKeyDictionary()


def pack_cycles(net: Matrix, meter: Meter) -> Steps[list[tuple[Order, Fraction]]]:
    """Cycles of three or more machines, each with the load that it forces backwards.

    On no arc of `net` do the loads add up to more than its flow, so in every order the backward
    arcs come to at least their sum. The loads come from floats: round the sum up.
    """
    loads = yield from _duals(net, meter, against_arcs=False)
    if loads is None:
        tangled = yield from _duals(net, meter, against_arcs=True)
        loads = yield from _untangled(tangled or [], meter)
    spare: dict[Arc, int] = {}
    packing = []
    for cycle, wanted in loads:
        steps = list(steps_of(cycle))
        load = min(wanted, *(spare.setdefault((a, b), net[a][b] * UNIT) for a, b in steps))
        if load > 0:
            for step in steps:
                spare[step] -= load
            packing.append((cycle, Fraction(load, UNIT)))
    return packing


def _duals(net: Matrix, meter: Meter, *, against_arcs: bool) -> Steps[_Loads | None]:
    """The LP's cycles with their duals. None if it takes too long with no steps against arcs."""
    deadline = inf if against_arcs else meter.work + _WORK_ALONG_ARCS
    duals: list[int] = []
    with (yield from open_model(meter)) as model:
        rows = CycleRows(net, model, meter, against_arcs=against_arcs)
        yield from rows.prepare()
        cycles = yield from rows.unbroken_cycles()
        while cycles:
            if meter.work > deadline:
                return None
            yield from rows.add_cycles(cycles)
            solution = yield from model.solve()
            assert solution, "Any order breaks every cycle"
            duals = solution.duals
            yield from rows.read(solution, model.bound(solution))
            if cycles := (yield from rows.unbroken_cycles()):
                rows.drop_idle_rows(solution, 3)
    loaded = zip(model.rows, duals, strict=True)
    return [(rows.cycle_of(row), dual) for row, dual in loaded if dual > 0]


def _untangled(tangled: _Loads, meter: Meter) -> Steps[_Loads]:
    """Join the cycles that take a step with those that take its opposite, until none are left.

    Two such cycles force two steps backwards, and one of those is in that pair of steps, which the
    bound does not count. So the walk that is left of them is worth as much as both.
    """
    loads = Counter[Order]()
    users: defaultdict[Arc, list[Order]] = defaultdict(list)

    def add(cycle: Order, load: int) -> None:
        loads[cycle] += load
        for step in steps_of(cycle):
            users[step].append(cycle)

    for cycle, load in tangled:
        add(cycle, load)
    for tail, head in list(users):
        there, back = users[tail, head], users[head, tail]
        while there and back:
            first, second = there[-1], back[-1]
            if load := min(loads[first], loads[second]):
                loads.subtract({first: load, second: load})
                for cycle in _cycles_in(_from(head, first)[:-1] + _from(tail, second)[:-1]):
                    add(cycle, load)
            else:
                (back if loads[first] else there).pop()
            yield from meter.spend(2 * len(first))
    return list((+loads).items())


def _from(machine: int, cycle: Order) -> Order:
    at = cycle.index(machine)
    return cycle[at:] + cycle[:at]


def _cycles_in(walk: Order) -> Iterator[Order]:
    """The cycles of three or more machines that a closed walk falls into.

    >>> list(_cycles_in((0, 1, 2, 3, 1, 4, 5, 4)))
    [(1, 2, 3), (0, 1, 4)]
    """
    path: list[int] = []
    for machine in (*walk, walk[0]):
        if machine in path:
            at = path.index(machine)
            if len(path) - at > 2:
                yield tuple(path[at:])
            del path[at:]
        path.append(machine)


def packed_arrivals(cost: PairSum, meter: Meter) -> Steps[Arrivals]:
    """Worked out once for a cost, however many limits it is searched under."""
    if cost not in _packed:
        packing = yield from pack_cycles(cost.net, meter)
        loads = [(cycle, int(load * _PARTS)) for cycle, load in packing]
        _packed[cost] = Arrivals(cost.net, cost.floor, loads, _PARTS)
    return _packed[cost]
