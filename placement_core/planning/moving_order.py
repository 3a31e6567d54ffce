"""The moves from today's layout to another, in an order in which they can be carried out."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from placement_core.costs.relocation import Move, relocation
from placement_core.model.decimals import ZERO
from placement_core.model.scenario import Scenario


class Task(NamedTuple):
    """`source` is a site of today's layout and `target` one of the new. Both count from 1.

    A machine is parked off the track when others need its place before its own is free. It is then
    put back by a later task.
    """

    kind: Literal["move", "park", "put_back", "remove", "install"]
    machine: str
    source: int | None
    target: int | None


def moving_order(scenario: Scenario, order: Sequence[str]) -> list[Task]:
    """No task puts a machine where another still stands, lengths included.

    Only a machine in a circle of them, each waiting for the next one's place, is parked: the one
    that is cheapest to move. Without lengths, no two are parked at once.

    >>> from placement_core.model.scenario import Product
    >>> shop = Scenario([Product("Shaft", [*"ABC"])], layout="ABC")
    >>> [(task.kind, task.machine) for task in moving_order(shop, "CAB")]
    [('park', 'A'), ('move', 'C'), ('move', 'B'), ('put_back', 'A')]
    """
    moves, purchases = relocation(scenario, order)
    tasks = [Task("remove", *move) for move in moves if move.target is None]
    in_the_way = _in_the_way(scenario, order, [move for move in moves if move.target])
    parked: list[Move] = []
    trouble = _trouble(scenario)
    held_up: dict[Move, list[Move]] = {move: [] for move in in_the_way}
    for move, others in in_the_way.items():
        for other in others:
            held_up[other].append(move)

    def vacate(move: Move) -> None:
        for waiting in held_up.pop(move, ()):
            in_the_way[waiting].remove(move)

    while in_the_way:
        if free := next((move for move, others in in_the_way.items() if not others), None):
            del in_the_way[free]
            if free in parked:
                parked.remove(free)
                tasks.append(Task("put_back", free.machine, None, free.target))
            else:
                tasks.append(Task("move", *free))
            vacate(free)
        else:
            # What keeps a parked machine waiting comes first, so that few are parked at once.
            first = parked[0] if parked else next(iter(in_the_way))
            parked.append(chosen := min(_circle(first, in_the_way), key=trouble))
            tasks.append(Task("park", chosen.machine, chosen.source, None))
            vacate(chosen)
    return tasks + [Task("install", machine, None, site) for machine, site in purchases]


def _in_the_way(
    scenario: Scenario, order: Sequence[str], moves: Sequence[Move]
) -> dict[Move, list[Move]]:
    """For each move, the others whose machines stand on some of the ground that it needs."""
    before, after = _stretches(scenario, scenario.today), _stretches(scenario, order)
    starts, ends = zip(*before, strict=True)
    standing = {move.source - 1: move for move in moves}

    def others(move: Move) -> list[Move]:
        start, end = after[(move.target or 0) - 1]
        sites = range(bisect_right(ends, start), bisect_left(starts, end))
        return [standing[site] for site in sites if standing.get(site, move) != move]

    return {move: others(move) for move in moves}


def _stretches(scenario: Scenario, order: Sequence[str]) -> list[tuple[int, int]]:
    floor, machines = scenario.floor, [scenario.index_of[machine] for machine in order]
    halves = map(floor.lengths.__getitem__, machines)
    return [
        (at - half, at + half) for at, half in zip(floor.centres(machines), halves, strict=True)
    ]


def _circle(move: Move, in_the_way: dict[Move, list[Move]]) -> list[Move]:
    """Every move is waiting for another, so the chain from this one must come round."""
    chain: dict[Move, int] = {}
    while move not in chain:
        chain[move] = len(chain)
        move = in_the_way[move][0]
    return list(chain)[chain[move] :]


def _trouble(scenario: Scenario) -> Callable[[Move], tuple[Decimal, bool, int]]:
    """Of parking a machine: its cost to move, then whether any load needs it, then its length."""
    flows, costs = scenario.integer_flows, scenario.costs

    def trouble(move: Move) -> tuple[Decimal, bool, int]:
        index = scenario.index_of[move.machine]
        is_busy = any(flows.between[index]) or flows.to_store[index] or flows.surpluses[index]
        price = costs.to_move(move.machine) if costs else ZERO
        return price, bool(is_busy), scenario.floor.lengths[index]

    return trouble
