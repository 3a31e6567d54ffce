"""The moves that lead from today's layout to another."""

from collections.abc import Sequence
from typing import NamedTuple

from placement_core.model.scenario import Scenario


class Move(NamedTuple):
    machine: str
    source: int
    target: int

    def to_document(self) -> dict[str, object]:
        return {"machine": self.machine, "from": self.source, "to": self.target}


def moves_to(scenario: Scenario, order: Sequence[str]) -> list[Move]:
    """The moves from today's layout, each followed by that of the machine it displaces.

    >>> from placement_core.model.scenario import Product
    >>> moves_to(Scenario([Product("Shaft", ["Saw", "Mill", "Drill"])]), ["Drill", "Mill", "Saw"])
    [Move(machine='Saw', source=1, target=3), Move(machine='Drill', source=3, target=1)]
    """
    target_of = {machine: site for site, machine in enumerate(order, 1)}
    moves = []
    for site in range(1, len(order) + 1):
        while (target := target_of.pop(machine := scenario.today[site - 1], site)) != site:
            moves.append(Move(machine, site, target))
            site = target
    return moves
