"""Each engine says which problems it takes, then offers layouts or raises the bound."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple, Protocol

from placement_core.jobs import Meter, Steps
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem


class Bid(NamedTuple):
    """An engine's work on one problem, and what it asks of the scheduler: see `Racer`.

    The work ends when it has no more to give. If that is because it has offered every wanted order,
    it closes the incumbent first.
    """

    work: Callable[[Incumbent, Random, Meter], Steps[None]]
    share: float | Callable[[], float] = 1
    lead: int = 0
    delay: int = 0


class Engine(Protocol):
    """A module with this one function."""

    def bid(self, problem: Problem) -> Bid | None: ...
