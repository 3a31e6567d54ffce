"""What a layout must keep. `keeps` is enough for a search; each further ability speeds a proof."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING, NamedTuple, Self, TypeAlias

from placement_core.costs.cost import Prefixes
from placement_core.jobs import Meter, Steps

if TYPE_CHECKING:
    from placement_core.search.lp.duality import Row
    from placement_core.search.lp.pairs import PairColumns, Point

Pair: TypeAlias = tuple[int, int]

# For each machine that a constraint names, a bit set of the sites still open to it.
OpenSites: TypeAlias = dict[int, int]

# Rows that every layout keeps, and that this point of the LP breaks.
Separator: TypeAlias = "Callable[[Point, Meter], Steps[list[Row]]]"


class Budget(NamedTuple):
    """A count that grows site by site, and may not pass `most`."""

    counts: Prefixes
    most: int


class Lanes(NamedTuple):
    """Many counts side by side in one integer, from `counts.floor` on, each `width` bits wide.

    A count has gone too far when it carries into its lane's top bit; `guards` has all of those.
    """

    counts: Prefixes
    width: int
    guards: int


class Constraint(ABC):
    work = 1  # about what one call of `keeps` takes, in a meter's units

    @abstractmethod
    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool: ...

    # For local search.

    def held(self, order: Sequence[int], random: Random) -> Iterable[int]:
        """The machines that had better stand still while another slides past them."""
        return ()

    def block_of(self, machine: int) -> Sequence[int]:
        """The machines that stand in one row with this one, and slide with it."""
        return ()

    def repairs(self, order: Sequence[int], random: Random) -> Iterator[Pair]:
        """Pairs of sites, in random order, whose swap brings the order nearer to keeping this."""
        return iter(())

    def relabelled(self, order: list[int]) -> list[int]:
        """An order of the same price that keeps this, if it takes only a change of labels."""
        return order

    # For placing the machines that are named, whatever the cost.

    def named(self) -> Iterable[int]:
        return ()

    def consequences(self, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
        """A machine, the sites that this leaves to it, and the machine that is the reason."""
        return iter(())

    def culprits(self, sites: OpenSites) -> Sequence[int]:
        """Machines whose open sites cannot keep this, if that is plain."""
        return ()

    def wishes(self) -> Iterable[Pair]:
        """(site, machine): where the machines that nothing names should stand, if they can."""
        return ()

    # For the subset table.

    def allowed_next(self, placed: int) -> int:
        """With this bit set of machines on the first sites, those that may come next."""
        return -1

    def budget(self) -> Budget | None:
        return None

    def lanes(self) -> Lanes | None:
        return None

    # For the LP over pairs.

    def links(self, size: int) -> Iterable[Pair]:
        """(machine, bit set of others): this holds or fails by the order of these pairs alone."""
        return ((machine, (1 << size) - 1) for machine in range(size))

    def formulate(self, columns: "PairColumns") -> "Separator | None":
        """Add any columns and standing rows, and return the finder of any other rows."""
        return None


class Limit(Constraint):
    """A constraint that holds some count to `most`, and can be made tighter."""

    most: int

    @abstractmethod
    def level(self, order: Sequence[int]) -> int:
        """The tightest such limit that the order keeps."""

    @abstractmethod
    def at(self, most: int) -> Self: ...

    def lowest(self, meter: Meter) -> Steps[int]:
        """No order has a lower level."""
        yield from ()
        return 0
