"""Rows that every layout keeps, added only once a solution of the linear programme breaks them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import pairwise

from placement_core.jobs import Pause, Steps
from placement_core.planning.pairs import Pairs
from placement_core.planning.problem import Meter, Problem
from placement_core.search.graph import members
from placement_core.search.lp.model import Row

SLIGHT = 1e-6
_BROKEN = 1e-3
_ROUTES_A_ROUND = 40


def broken_rows(problem: Problem, pairs: Pairs, values: Sequence[float]) -> Steps[list[Row]]:
    ahead, meter = pairs.ahead(values), Meter()
    rows = yield from _triangles(pairs, ahead, meter)
    rows += yield from _laps(problem, pairs, ahead, meter)
    for machine in range(len(pairs.moved_column)):
        rows += _stays(problem, pairs, ahead, values, machine)
        if meter.is_due(10 * problem.size):
            yield Pause.WORKING
    return rows


def _triangles(pairs: Pairs, ahead: list[list[float]], meter: Meter) -> Steps[list[Row]]:
    """Of "a before b", "b before c" and "c before a", at most two hold."""
    later, earlier = [0] * pairs.size, [0] * pairs.size
    for first, second in pairs.pairs:
        if ahead[first][second] > _BROKEN:
            later[first] |= 1 << second
            earlier[second] |= 1 << first
        if ahead[second][first] > _BROKEN:
            later[second] |= 1 << first
            earlier[first] |= 1 << second
    found = []
    for first, row in enumerate(ahead):
        above = -2 << first
        for second in members(later[first] & above):
            if thirds := later[second] & earlier[first] & above:
                short, onward = row[second] - 1, ahead[second]
                found += [
                    (excess, first, second, third)
                    for third in members(thirds)
                    if (excess := short + onward[third] - row[third]) > _BROKEN
                ]
            if meter.is_due(3 + 4 * thirds.bit_count()):
                yield Pause.WORKING
    # Triangles that share no pair mend the most for their number.
    used: set[tuple[int, int]] = set()
    rows = []
    for _, first, second, third in sorted(found, reverse=True):
        steps = (first, second), (second, third), (third, first)
        if used.isdisjoint(steps):
            used.update(steps)
            rows.append(pairs.row([(step, 1) for step in steps], upper=2))
        if meter.is_due(6):
            yield Pause.WORKING
    return rows


def _laps(
    problem: Problem, pairs: Pairs, ahead: list[list[float]], meter: Meter
) -> Steps[list[Row]]:
    most = (problem.max_laps or 0) - 1
    found = []
    for route in problem.long_routes:
        backward = sum([ahead[target][source] for source, target in pairwise(route)])
        if backward > most + _BROKEN:
            found.append((backward, route))
        if meter.is_due(10 + len(route)):
            yield Pause.WORKING
    return [
        pairs.row(Counter(pairwise(reversed(route))).items(), upper=most)
        for _, route in nlargest(_ROUTES_A_ROUND, found)
    ]


def _stays(
    problem: Problem, pairs: Pairs, ahead: list[list[float]], values: Sequence[float], machine: int
) -> Iterator[Row]:
    """What must hold unless the machine has moved."""
    home, flag = problem.home[machine], pairs.moved_column[machine]
    moved = values[flag]
    if moved > 1 - _BROKEN:
        return
    # Each side lists the pairs that hold once another machine has crossed over this one.
    leftwards = [(other, machine) for other in problem.today[home + 1 :]]
    rightwards = [(machine, other) for other in problem.today[:home]]
    # Past a machine that stays, as many cross one way as the other.
    for side, opposite in ((leftwards, rightwards), (rightwards, leftwards)):
        crossing = [(a, b) for a, b in side if ahead[a][b] > moved + SLIGHT]
        surplus = sum([ahead[a][b] - moved for a, b in crossing])
        if surplus > _BROKEN and surplus > sum([ahead[a][b] for a, b in opposite]) + _BROKEN:
            terms = [*((pair, 1) for pair in crossing), *((pair, -1) for pair in opposite)]
            yield pairs.row(terms, upper=0, others=[(flag, -len(crossing))])
    # Two machines that both stay keep their order.
    for other, _ in leftwards:
        other_flag = pairs.moved_column[other]
        if ahead[other][machine] > moved + values[other_flag] + _BROKEN:
            yield pairs.row([((other, machine), 1)], upper=0, others=[(flag, -1), (other_flag, -1)])
