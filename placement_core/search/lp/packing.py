"""The best packing of cycles: the LP bound before any branching, in a form that can be checked."""

from fractions import Fraction

from placement_core.jobs import Steps
from placement_core.model.flows import Matrix, Order
from placement_core.search.graph import net_flows
from placement_core.search.lp.cycles import Relaxation
from placement_core.search.lp.model import UNIT, open_model
from placement_core.search.meter import Meter


def pack_cycles(matrix: Matrix) -> Steps[list[tuple[Order, Fraction]]]:
    """Cycles of three or more machines, each with the load that it forces backwards.

    On no step i→j do the loads add up to more than matrix[i][j] − matrix[j][i]. So every order
    costs at least their sum, plus min(matrix[i][j], matrix[j][i]) for every pair. The loads come
    from floats: round the sum up.
    """
    meter = Meter()
    net = yield from net_flows(matrix, meter)
    order = sorted(range(len(net)), key=lambda machine: -sum(net[machine]))
    duals: list[int] = []
    with (yield from open_model([])) as model:
        relaxation = Relaxation(net, model, meter, against_arcs=False)
        yield from relaxation.prepare()
        cycles = yield from relaxation.unbroken_cycles(order)
        while cycles:
            yield from relaxation.add_cycles(cycles)
            solved = yield from relaxation.solve()
            assert solved, "Turning every arc breaks every cycle"
            solution, bound = solved
            duals = solution.duals
            yield from relaxation.read(solution, bound)
            if cycles := (yield from relaxation.unbroken_cycles(order)):
                relaxation.drop_idle_rows(solution, 3)
    spare = [cost * UNIT for cost in model.costs]
    packing = []
    for row, dual in zip(model.rows, duals, strict=True):
        load = min(dual, *(spare[column] for column in row.columns))
        if load > 0:
            for column in row.columns:
                spare[column] -= load
            cycle = tuple(relaxation.arcs[column][0] for column in row.columns)
            packing.append((cycle, Fraction(load, UNIT)))
    return packing
