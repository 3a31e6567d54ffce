"""The best layout found and the bound proved. Engines meet here, and nowhere else."""

from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Order


class Incumbent:
    """An order is wanted if it costs less than `cost`, and no wanted order is below `bound`.

    Until an order is found, `cost` is a cutoff and `order` only a place to start from.
    """

    def __init__(
        self, order: Sequence[int], cost: int, bound: int = 0, *, is_found: bool = True
    ) -> None:
        self.order: Order = tuple(order)
        self.cost = cost
        self.bound = min(bound, cost)
        self.is_found = is_found

    @property
    def is_proved(self) -> bool:
        """No order is wanted: the one found is optimal, or there is none below the cutoff."""
        return self.bound >= self.cost

    def offer(self, order: Sequence[int], cost: int) -> None:
        """The order must keep the problem's constraints."""
        if cost < self.cost:
            self.order, self.cost, self.is_found = tuple(order), cost, True
            self.bound = min(self.bound, cost)

    def raise_bound(self, bound: int) -> None:
        """`bound` need only hold for the wanted orders that have not been offered."""
        self.bound = max(self.bound, min(bound, self.cost))

    def close(self) -> None:
        """Every wanted order has been offered."""
        self.bound = self.cost


class Standing(NamedTuple):
    """A layout's cost and, if a limit comes first, its level; and bounds on the optimum's."""

    order: Order
    cost: int
    bound: int
    level: int = 0
    level_bound: int = 0

    @property
    def is_proved(self) -> bool:
        return self.cost == self.bound and self.level == self.level_bound

    @property
    def rank(self) -> tuple[int, int]:
        return self.level, self.cost


def watched(work: Steps[object], incumbent: Incumbent) -> Job[Standing]:
    """The work's pauses, and the incumbent whenever it has changed."""
    told = None
    with closing(work):
        pause: Pause | None = Pause.WORKING
        while True:
            standing = Standing(incumbent.order, incumbent.cost, incumbent.bound)
            if is_news := incumbent.is_found and standing != told:
                yield (told := standing)
            if pause is None or incumbent.is_proved:
                return
            if pause is Pause.NEEDS_HIGHS or not is_news:
                yield pause
            pause = next(work, None)
