"""The best packing of cycles: the LP bound before any branching, in a form that can be checked."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush
from operator import sub

from placement_core.flows import Matrix, Order
from placement_core.jobs import Pause, Steps
from placement_core.solver.graph import arcs_of
from placement_core.solver.lp import UNIT, Row, open_model


def pack_cycles(matrix: Matrix) -> Steps[list[tuple[Order, Fraction]]]:
    """Cycles of three or more machines, each with the load that it forces backwards.

    On no step i→j do the loads add up to more than matrix[i][j] − matrix[j][i]. So every order
    costs at least their sum, plus min(matrix[i][j], matrix[j][i]) for every pair. The loads come
    from floats: round the sum up.
    """
    net = [
        list(map(sub, row, column))
        for row, column in zip(matrix, zip(*matrix, strict=True), strict=True)
    ]
    arcs = arcs_of(net)
    spare = [net[tail][head] * UNIT for tail, head in arcs]
    if not arcs:
        return []
    with (yield from open_model([net[tail][head] for tail, head in arcs])) as model:
        while solution := (yield from model.solve()):
            cycles = yield from violated_cycles(len(net), arcs, solution.values)
            if not cycles:
                break
            model.add_rows([Row(cycle, lower=1) for cycle in cycles])
    packing = []
    for row, dual in zip(model.rows, solution.duals if solution else (), strict=False):
        load = min(dual, *(spare[arc] for arc in row.columns))
        if load > 0:
            for arc in row.columns:
                spare[arc] -= load
            packing.append((tuple(arcs[arc][0] for arc in row.columns), Fraction(load, UNIT)))
    return packing


def violated_cycles(
    size: int, arcs: Sequence[tuple[int, int]], values: Sequence[float]
) -> Steps[list[list[int]]]:
    """Cycles, as lists of arcs, whose values add up to less than 1."""
    leaving: list[list[tuple[int, int, float]]] = [[] for _ in range(size)]
    for arc, (tail, head) in enumerate(arcs):
        if values[arc] < 0.999:
            leaving[tail].append((arc, head, max(values[arc], 0) + 1e-7))
    cycles = {}
    for source in range(size):
        paths: dict[int, list[int]] = {}
        heap: list[tuple[float, int, list[int]]] = [(0.0, source, [])]
        while heap:
            length, machine, path = heappop(heap)
            if machine in paths:
                if machine == source:
                    cycles[frozenset(path)] = path
                continue
            paths[machine] = path
            for arc, head, value in leaving[machine]:
                if length + value < 0.999 and (head == source or head not in paths):
                    heappush(heap, (length + value, head, [*path, arc]))
        yield Pause.WORKING
    return list(cycles.values())
