"""The interface of a cost. Machines are indices, sites count from 0, and prices are integers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order


class Prefixes(Protocol):
    """A sum in which what a machine adds depends only on the set of machines ahead of it.

    A set is a bit set. `first` lists what each machine adds on the first site, and nothing that
    is added is negative. An order's additions come to `scale` times its sum, less `floor`.
    """

    floor: int
    scale: int
    first: list[int]

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        """What each machine adds next, once `machine` has followed the set `placed`."""


class Noted(list[int]):
    """Additions, with whatever else `Prefixes.after` needs to know about their set."""

    __slots__ = ("note",)

    def __init__(self, additions: Iterable[int], note: Any) -> None:
        super().__init__(additions)
        self.note = note

    @staticmethod
    def note_of(additions: Any) -> Any:
        return additions.note


class Relaxation(NamedTuple):
    """An easier cost, of the same machines. No order costs less than `factor` times this."""

    cost: "Cost"
    factor: int = 1


class Cost(ABC):
    """What a layout costs. `price` is enough for a search; the rest makes it quick, or a proof.

    No order costs less than `floor`, or more than `ceiling`. One call of `price` takes about
    `work`, and one of `swap_change` at most `swap_work`, in a meter's units.
    """

    # Whether slides are quick to price, and so good a move that few swaps need be tried.
    slides_well = False
    # Whether `prefixes` gives any.
    is_over_prefixes = False

    def __init__(self, size: int, floor: int, ceiling: int, work: int) -> None:
        self.size = size
        self.floor = floor
        self.ceiling = ceiling
        self.work = work
        self.swap_work = 2 * work

    @abstractmethod
    def price(self, order: Sequence[int]) -> int: ...

    def prepare(self, meter: Meter) -> Steps[None]:
        """Build the tables that a search needs. Only `price` may be called before this."""
        yield from ()

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        """What the price grows by when the machines on two sites change places."""
        changed = list(order)
        changed[site], changed[other] = changed[other], changed[site]
        return self.price(changed) - self.price(order)

    def slide_changes(self, order: Sequence[int], site: int) -> list[int] | None:
        """For each site, what the price grows by when the machine on `site` slides there.

        None if that is no quicker to find than by one swap after another.
        """
        return None

    def prefixes(self) -> Prefixes | None:
        """The cost as a sum over prefixes, if it is one. The subset table can then prove it."""
        return None

    def sharpen(self, meter: Meter) -> Steps[None]:
        """Longer work than `prepare`, after which `prefixes` has a higher floor."""
        yield from ()

    def least(self, start: Sequence[int]) -> int:
        """No order that starts so costs less. It takes about as long as `price`."""
        return self.floor

    def relaxation(self) -> Relaxation | None:
        return None

    def images(self, order: Sequence[int]) -> Iterator[Order]:
        """The order, and any others that are the same layout, mirrored or turned."""
        yield tuple(order)


class Haul(Cost):
    """A cost that is the sum, over the products, of load times the length of a trip."""

    loads: Sequence[int]

    @abstractmethod
    def trip(self, product: int, site_of: Sequence[int]) -> int:
        """The length of the product's trip, from the store and back."""

    @abstractmethod
    def shortest_trip(self, product: int) -> int:
        """No layout gives the product a shorter trip."""

    @abstractmethod
    def longest_trip(self, product: int) -> int:
        """No layout gives the product a longer trip."""

    @abstractmethod
    def reloaded(self, loads: Sequence[int], meter: Meter, scale: int = 1) -> Steps["Haul"]:
        """The same products with other loads, prepared. Any other part counts `scale` times."""
