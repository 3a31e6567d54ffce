"""The track, and the places along it: the store first, then the machines, end to end."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, pairwise, starmap
from operator import add
from typing import Literal, TypeAlias

from placement_core.model.decimals import from_units, to_units

Track: TypeAlias = Literal["loop", "two_way", "row", "line"]
TRACKS: tuple[Track, ...] = ("loop", "two_way", "row", "line")


@dataclass(frozen=True)
class Floor:
    """Lengths are whole numbers: metres, or else places, times 10^`places`.

    A spot on the track is twice its distance from the store's centre, so that centres are whole.

    >>> floor = Floor("line", lengths=[4, 1], store=2, has_store=True, places=0)
    >>> floor.centres([0, 1]), floor.exit([0, 1]), floor.decimal(11)
    ([6, 11], 14, Decimal('5.5'))
    """

    track: Track
    lengths: Sequence[int]
    store: int
    has_store: bool
    places: int

    @property
    def is_ring(self) -> bool:
        return self.track in ("loop", "two_way")

    @property
    def is_even(self) -> bool:
        """All the machines are as long as each other."""
        return len(set(self.lengths)) == 1

    def centres(self, order: Iterable[int]) -> list[int]:
        """The spot of each site, with these machines on the sites."""
        ends = accumulate(map(self.lengths.__getitem__, order), initial=0)
        return [self.store + both for both in starmap(add, pairwise(ends))]

    def span(self, order: Iterable[int]) -> int:
        """Once round a ring, or from store to store along a line."""
        return 2 * (self.store + sum(map(self.lengths.__getitem__, order)))

    def exit(self, order: Iterable[int]) -> int:
        """The spot of the store by which products leave."""
        return self.span(order) if self.track == "line" else 0

    def way(self, source: int, target: int, span: int) -> int:
        """How far a load travels between two spots."""
        if self.track == "loop":
            return (target - source) % span
        direct = abs(target - source)
        return min(direct, span - direct) if self.track == "two_way" else direct

    def decimal(self, way: int, load_places: int = 0) -> Decimal:
        """A way between spots, or a whole load times one, back in the user's units."""
        return from_units(5 * way, 1 + self.places + load_places)


def floor_of(
    track: Track,
    machines: Sequence[str],
    lengths: Mapping[str, Decimal] | None,
    store_length: Decimal | None,
    has_store: bool,
) -> Floor:
    if lengths is None:
        return Floor(track, [1] * len(machines), int(has_store), has_store, 0)
    store = store_length if has_store and store_length else 0
    scaled = [to_units(store), *(to_units(lengths[machine]) for machine in machines)]
    most = max(places for _, places in scaled)
    first, *rest = (units * 10 ** (most - places) for units, places in scaled)
    return Floor(track, rest, first, has_store, most)
