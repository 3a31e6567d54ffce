"""The best packing of cycles: the LP bound before any branching, in a form that can be checked."""

from fractions import Fraction
from weakref import WeakKeyDictionary

from placement_core.costs.pair_sum import Arrivals, PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.search.lp.cycles import CycleRows
from placement_core.search.lp.model import UNIT, open_model

# Prefixes count in whole numbers of this part of a load.
_PARTS = 720

_packed: WeakKeyDictionary[PairSum, Arrivals] = WeakKeyDictionary()


def pack_cycles(net: Matrix, meter: Meter) -> Steps[list[tuple[Order, Fraction]]]:
    """Cycles of three or more machines, each with the load that it forces backwards.

    On no arc of `net` do the loads add up to more than its flow, so in every order the backward
    arcs come to at least their sum. The loads come from floats: round the sum up.
    """
    order = sorted(range(len(net)), key=lambda machine: -sum(net[machine]))
    duals: list[int] = []
    with (yield from open_model(meter)) as model:
        rows = CycleRows(net, model, meter, against_arcs=False)
        yield from rows.prepare()
        cycles = yield from rows.unbroken_cycles(order)
        while cycles:
            yield from rows.add_cycles(cycles)
            solution = yield from model.solve()
            assert solution, "Turning every arc breaks every cycle"
            duals = solution.duals
            yield from rows.read(solution, model.bound(solution))
            if cycles := (yield from rows.unbroken_cycles(order)):
                rows.drop_idle_rows(solution, 3)
    spare = [cost * UNIT for cost in model.costs]
    packing = []
    for row, dual in zip(model.rows, duals, strict=True):
        load = min(dual, *(spare[column] for column in row.columns))
        if load > 0:
            for column in row.columns:
                spare[column] -= load
            cycle = tuple(rows.arcs[column][0] for column in row.columns)
            packing.append((cycle, Fraction(load, UNIT)))
    return packing


def packed_arrivals(cost: PairSum, meter: Meter) -> Steps[Arrivals]:
    """Worked out once for a cost, however many limits it is searched under."""
    if cost not in _packed:
        packing = yield from pack_cycles(cost.net, meter)
        loads = [(cycle, int(load * _PARTS)) for cycle, load in packing]
        _packed[cost] = Arrivals(cost.net, cost.floor, loads, _PARTS)
    return _packed[cost]
