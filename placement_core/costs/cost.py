"""The interface of a cost. Machines are indices, sites count from 0, and prices are integers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from placement_core.jobs import Meter, Steps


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


class Cost(ABC):
    """What a layout costs. `price` is enough for a search; the rest makes it quick, or a proof.

    No order costs less than `floor`, or more than `ceiling`. One call of `price` takes about
    `work`, and one of `swap_change` at most `swap_work`, in a meter's units.
    """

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


class Leg(NamedTuple):
    """A step that costs `length` for each unit of its load. A matrix's steps have no product."""

    source: int
    target: int
    length: int
    load: int
    product: int | None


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
    def legs(self, order: Sequence[int]) -> Iterator[Leg]:
        """The steps between machines that cost anything. The store's make up the rest."""

    @abstractmethod
    def reloaded(self, loads: Sequence[int], meter: Meter) -> Steps["Haul"]:
        """The same products with other loads, prepared."""
