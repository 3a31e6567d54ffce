"""The default solver: the order of a matrix with the least sum below its diagonal."""

from collections.abc import Sequence
from itertools import accumulate
from operator import sub
from typing import NamedTuple

from placement_core.flows import Matrix, Order, backward_load
from placement_core.jobs import Job, Pause
from placement_core.solver.graph import arcs_of, strong_components
from placement_core.solver.lp import Row, open_model
from placement_core.solver.packing import violated_cycles

__all__ = ["Standing", "order_machines"]


class Standing(NamedTuple):
    """The best order so far, its backward load, and a load that no order goes below."""

    order: Order
    cost: int
    bound: int


def order_machines(
    matrix: Matrix, *, seed: int = 0, start: Sequence[int] | None = None
) -> Job[Standing]:
    """Ever better standings, until the bound meets the cost. None is worse than `start`."""
    size = len(matrix)
    net = [
        list(map(sub, row, column))
        for row, column in zip(matrix, zip(*matrix, strict=True), strict=True)
    ]
    arcs = arcs_of(net)
    base = sum(sum(row) - row[machine] for machine, row in enumerate(matrix))
    costs = [net[tail][head] for tail, head in arcs]
    base = (base - sum(costs)) // 2
    order = list(range(size) if start is None else start)
    best = Standing(tuple(order), backward_load(matrix, order), base)
    yield best
    yield from _descend(net, order)
    best = Standing(tuple(order), backward_load(matrix, order), base)
    yield best
    if best.cost == base:
        return
    with (yield from open_model(costs)) as model:
        nodes: list[tuple[int, dict[int, int]]] = [(base, {})]
        while nodes:
            bound, fixed = nodes.pop()
            model.set_bounds({a: (fixed.get(a, 0), fixed.get(a, 1)) for a in range(len(arcs))})
            while bound < best.cost and (solution := (yield from model.solve())):
                bound = max(bound, base + model.bound(solution).value)
                values = solution.values
                if cycles := (yield from violated_cycles(size, arcs, values)):
                    model.add_rows([Row(cycle, lower=1) for cycle in cycles])
                    continue
                successors = [0] * size
                for (tail, head), value in zip(arcs, values, strict=True):
                    successors[tail] |= (value < 0.3) << head
                order = [machine for part in strong_components(successors) for machine in part]
                yield from _descend(net, order)
                if (cost := backward_load(matrix, order)) < best.cost:
                    best = Standing(tuple(order), cost, best.bound)
                free = [arc for arc in range(len(arcs)) if arc not in fixed]
                if bound < best.cost and free:
                    arc = max(free, key=lambda a: (min(values[a], 1 - values[a]) + 1e-9) * costs[a])
                    nodes += [(bound, {**fixed, arc: 0}), (bound, {**fixed, arc: 1})]
                break
            best = best._replace(bound=min([best.cost, *(bound for bound, _ in nodes)]))
            yield best


def _descend(net: Matrix, order: list[int]) -> Job[Standing]:
    improved = True
    while improved:
        improved = False
        for machine in tuple(order):
            sums = list(accumulate(map(net[machine].__getitem__, order), initial=0))
            site, least = order.index(machine), min(sums)
            if least < sums[site]:
                target = sums.index(least)
                order.insert(target - (target > site), order.pop(site))
                improved = True
            if machine % 32 == 0:
                yield Pause.WORKING
