"""A problem as the engines see it: a cost, and constraints."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from placement_core.costs.cost import Cost
from placement_core.model.flows import Order, positions
from placement_core.search.constraints import Budget, Constraint, Limit
from placement_core.search.incumbent import Incumbent, Standing

Kind = TypeVar("Kind", bound=Constraint)

# A ring has as many turns as machines, and ranking them all soon costs more than it is worth.
_MOST_TO_TURN = 200


class Problem:
    """Find the cheapest order that keeps every constraint.

    If `first` is given, that limit is made as tight as it can be before the cost counts.
    """

    def __init__(
        self, cost: Cost, constraints: Sequence[Constraint] = (), first: Limit | None = None
    ) -> None:
        self.cost = cost
        self.size = cost.size
        self.constraints = tuple(constraints)
        self.first = first
        self.check_work = 4 + self.size // 5 + sum(kept.work for kept in self.constraints)

    def keeps(self, order: Sequence[int]) -> bool:
        site_of = positions(order)
        return all(constraint.keeps(order, site_of) for constraint in self.constraints)

    def offer(self, order: Sequence[int], incumbent: Incumbent) -> bool:
        """Check and price any order for the incumbent, and say whether it was wanted."""
        if not self.keeps(order) or (price := self.cost.price(order)) >= incumbent.cost:
            return False
        incumbent.offer(order, price)
        return True

    def standing(self, order: Sequence[int], bound: int = 0) -> Standing:
        level = self.first.level(order) if self.first else 0
        return Standing(tuple(order), self.cost.price(order), bound, level)

    def relabelled(self, order: list[int]) -> list[int]:
        """The same layout, with like machines in the order that the constraints expect."""
        for constraint in self.constraints:
            order = constraint.relabelled(order)
        return order

    def image(self, order: Sequence[int], limit: Limit) -> Order:
        """Of the order's mirror images and turns that keep the problem, the one of least level."""
        images = list(self.cost.images(order)) if self.size <= _MOST_TO_TURN else ()
        if len(images) < 2:
            return tuple(order)
        ranked = sorted(images, key=lambda image: (limit.level(image), image))
        return next(filter(self.keeps, ranked))

    def allowed_next(self, placed: int) -> int:
        """With this bit set of machines on the first sites, those that may come next."""
        allowed = ~placed
        for constraint in self.constraints:
            allowed &= constraint.allowed_next(placed)
        return allowed

    def budget(self) -> Budget | None:
        return next(filter(None, (constraint.budget() for constraint in self.constraints)), None)

    def find(self, kind: type[Kind]) -> Kind | None:
        return next((kept for kept in self.constraints if isinstance(kept, kind)), None)

    def under(self, limit: Limit) -> "Problem":
        """The same cost with this limit, in place of any other of its kind."""
        return Problem(self.cost, (*self.without(type(limit)).constraints, limit))

    def at_level(self, level: int) -> "Problem":
        """With any limit that comes first held to this level, so that only the cost is left."""
        return self.under(self.first.at(level)) if self.first else self

    def without(self, kind: type[Constraint]) -> "Problem":
        return self.only(lambda kept: not isinstance(kept, kind))

    def only(self, is_kept: Callable[[Constraint], bool]) -> "Problem":
        return Problem(self.cost, tuple(filter(is_kept, self.constraints)))
