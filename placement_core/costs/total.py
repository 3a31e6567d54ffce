"""Hauling and moving together, in money."""

from collections.abc import Sequence
from typing import TypeVar

from placement_core.costs.cost import Cost, Haul, Noted, Prefixes, Relaxation
from placement_core.costs.moves import Moves
from placement_core.jobs import Meter, Steps

Kind = TypeVar("Kind", bound=Cost)


class Total(Haul):
    """`rate` times the haul, and `weight` times the moves. A trip is in money for each load."""

    def __init__(self, haul: Haul, rate: int, moves: Moves, weight: int = 1) -> None:
        ceiling = rate * haul.ceiling + weight * moves.ceiling
        super().__init__(haul.size, rate * haul.floor, ceiling, haul.work + moves.work)
        self.swap_work = haul.swap_work + moves.swap_work
        self.haul, self.rate, self.moves, self.weight = haul, rate, moves, weight
        self.loads, self.is_over_prefixes = haul.loads, haul.is_over_prefixes

    def price(self, order: Sequence[int]) -> int:
        return self._sum(self.haul.price(order), self.moves.price(order))

    def prepare(self, meter: Meter) -> Steps[None]:
        yield from self.haul.prepare(meter)
        self.floor = self.rate * self.haul.floor

    def least(self, start: Sequence[int]) -> int:
        return self._sum(max(self.haul.floor, self.haul.least(start)), self.moves.least(start))

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        hauling = self.haul.swap_change(order, site, other)
        return self._sum(hauling, self.moves.swap_change(order, site, other))

    def slide_changes(self, order: Sequence[int], site: int) -> list[int] | None:
        hauling = self.haul.slide_changes(order, site)
        return hauling and list(map(self._sum, hauling, self.moves.slide_changes(order, site)))

    def prefixes(self) -> Prefixes | None:
        hauling = self.haul.prefixes()
        return hauling and self.with_moves(hauling)

    def with_moves(self, hauling: Prefixes) -> Prefixes:
        """From any prefixes of the haul."""
        return _Sum(hauling, self.rate, self.moves.prefixes(), self.weight * hauling.scale)

    def relaxation(self) -> Relaxation:
        return Relaxation(self.haul, self.rate)

    def trip(self, product: int, site_of: Sequence[int]) -> int:
        return self.rate * self.haul.trip(product, site_of)

    def shortest_trip(self, product: int) -> int:
        return self.rate * self.haul.shortest_trip(product)

    def longest_trip(self, product: int) -> int:
        return self.rate * self.haul.longest_trip(product)

    def reloaded(self, loads: Sequence[int], meter: Meter, scale: int = 1) -> Steps["Total"]:
        haul = yield from self.haul.reloaded(loads, meter)
        return Total(haul, self.rate, self.moves, scale * self.weight)

    def _sum(self, hauling: int, moving: int) -> int:
        return self.rate * hauling + self.weight * moving


def hauling_of(cost: Kind) -> tuple[Kind | Haul, int]:
    """The part of a cost that is for hauling, and how many times that counts."""
    return (cost.haul, cost.rate) if isinstance(cost, Total) else (cost, 1)


class _Sum:
    def __init__(self, hauling: Prefixes, rate: int, moving: Prefixes, weight: int) -> None:
        self._hauling, self._rate, self._moving, self._weight = hauling, rate, moving, weight
        self.floor, self.scale = rate * hauling.floor, hauling.scale
        self.first = self._additions(hauling.first, moving.first)

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        hauling, moving = Noted.note_of(additions)
        return self._additions(
            self._hauling.after(hauling, placed, machine),
            self._moving.after(moving, placed, machine),
        )

    def _additions(self, hauling: list[int], moving: list[int]) -> list[int]:
        rate, weight = self._rate, self._weight
        both = [rate * haul + weight * move for haul, move in zip(hauling, moving, strict=True)]
        return Noted(both, (hauling, moving))
