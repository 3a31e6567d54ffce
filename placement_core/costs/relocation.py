"""What must be moved and bought to get from today's layout to another."""

from collections.abc import Sequence
from typing import NamedTuple

from placement_core.model.scenario import Scenario


class Move(NamedTuple):
    """Sites count from 1. With lengths, a machine may shift along and keep its site's number.

    A copy that the new layout does without has no `target`.
    """

    machine: str
    source: int
    target: int | None

    def to_document(self) -> dict[str, object]:
        return {"machine": self.machine, "from": self.source, "to": self.target}


class Purchase(NamedTuple):
    machine: str
    site: int


class Relocation(NamedTuple):
    moves: list[Move]
    purchases: list[Purchase]


def relocation(scenario: Scenario, order: Sequence[str]) -> Relocation:
    """A machine of today's layout has moved if no copy of it is centred in the same place.

    Each move is followed by that of the machine whose site it takes.

    >>> from placement_core.model.scenario import Product
    >>> shop = Scenario([Product("Shaft", [*"ABC"])], layout="ABC", copies={"B": 2})
    >>> moves, purchases = relocation(shop, "CBAB")
    >>> moves
    [Move(machine='A', source=1, target=3), Move(machine='C', source=3, target=1)]
    >>> purchases
    [Purchase(machine='B', site=4)]
    """
    if not order:
        return Relocation([], [])
    before, after = _places(scenario, scenario.today), _places(scenario, order)
    arrivals: dict[str, list[int]] = {machine: [] for machine in scenario.machines}
    for place, site in after.items():
        if place not in before:
            arrivals[place[0]].append(site)
    leaving = {}
    for place, site in before.items():
        if place not in after:
            sites = arrivals[place[0]]
            sites.sort(key=lambda target: -abs(target - site))
            leaving[site] = Move(place[0], site, sites.pop() if sites else None)
    moves = []
    for first in list(leaving):
        source = first
        while move := leaving.pop(source, None):
            moves.append(move)
            source = move.target or 0
    bought = sorted((site, machine) for machine, sites in arrivals.items() for site in sites)
    return Relocation(moves, [Purchase(machine, site) for site, machine in bought])


def moves_to(scenario: Scenario, order: Sequence[str]) -> list[Move]:
    return relocation(scenario, order).moves


def _places(scenario: Scenario, order: Sequence[str]) -> dict[tuple[str, int], int]:
    """The site of each (machine, centre)."""
    centres = scenario.floor.centres(map(scenario.index_of.__getitem__, order))
    return {place: site for site, place in enumerate(zip(order, centres, strict=True), 1)}
