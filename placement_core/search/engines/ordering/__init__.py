"""The default solver: the order of a matrix with the least sum below its diagonal."""

from collections.abc import Sequence
from contextlib import ExitStack, closing
from typing import NamedTuple

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Matrix, Order, backward_load, positions
from placement_core.search.engines.ordering.part import Part, cut_out
from placement_core.search.engines.ordering.portfolio import solve_part
from placement_core.search.graph import net_flows, strong_components, successors_of
from placement_core.search.meter import Meter

__all__ = ["Standing", "order_machines"]


class Standing(NamedTuple):
    """The best order so far, its backward load, and a load that no order goes below."""

    order: Order
    cost: int
    bound: int


def order_machines(
    matrix: Matrix, *, seed: int = 0, start: Sequence[int] | None = None
) -> Job[Standing]:
    """Ever better standings, until the bound meets the cost. The diagonal is ignored.

    The first standing is `start`, and an order gives way only to a cheaper one.

    >>> from placement_core.jobs import run
    >>> run(order_machines([[0, 1, 7], [5, 0, 0], [2, 3, 0]]))
    Standing(order=(1, 0, 2), cost=6, bound=6)
    """
    order = tuple(range(len(matrix)) if start is None else start)
    best = Standing(order, backward_load(matrix, order), 0)
    yield best
    unavoidable, components = yield from _split(matrix, order)
    parts = [part for part in components if part.size > 1]
    with ExitStack() as stack:
        jobs = [(part, stack.enter_context(closing(solve_part(part, seed)))) for part in parts]
        while True:
            cost = unavoidable + sum(part.cost * part.unit for part in parts)
            bound = unavoidable + sum(part.bound * part.unit for part in parts)
            if cost < best.cost or bound > best.bound:
                if cost < best.cost:
                    order = tuple(part.machines[at] for part in components for at in part.order)
                best = Standing(order, cost, bound)
                yield best
            if bound == cost:
                return
            for part, job in jobs:
                if not part.proved:
                    yield next(job, Pause.WORKING)


def _split(matrix: Matrix, order: Order) -> Steps[tuple[int, list[Part]]]:
    """The load that two-way pairs send backwards in any order, and the strong components.

    No arc need lead backwards between components, so each is a problem of its own.
    """
    meter = Meter()
    net = yield from net_flows(matrix, meter)
    fourfold = 0
    for machine, (row, net_row) in enumerate(zip(matrix, net, strict=True)):
        fourfold += 2 * (sum(row) - row[machine]) - sum(map(abs, net_row))
        yield from meter.spend(len(row) // 5)
    site_of = positions(order)
    parts = []
    for component in strong_components((yield from successors_of(net, meter))):
        parts.append((yield from cut_out(net, sorted(component, key=site_of.__getitem__), meter)))
    return fourfold // 4, parts
