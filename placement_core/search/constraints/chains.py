"""Machines that must stand side by side. They form chains, each a rigid row either way round."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import and_, or_
from typing import TYPE_CHECKING

from placement_core.model.flows import Order
from placement_core.search.constraints import Constraint, OpenSites, Pair
from placement_core.search.graph import members

if TYPE_CHECKING:
    from placement_core.search.lp.pairs import PairColumns

# Packing chains into gaps is NP-hard. Past this many tries they are taken to fit.
_MOST_TRIES = 2_000


class Chains(Constraint):
    """The two machines of each pair have neighbouring sites."""

    def __init__(self, pairs: Iterable[Pair]) -> None:
        self._pairs = tuple(dict.fromkeys((min(pair), max(pair)) for pair in pairs))
        self.work = len(self._pairs)
        self._neighbours: dict[int, list[int]] = defaultdict(list)
        for first, second in self._pairs:
            self._neighbours[first].append(second)
            self._neighbours[second].append(first)
        self.chains = list(_paths(self._neighbours))
        self._chain_of = {machine: chain for chain in self.chains for machine in chain}
        self._bits = [sum(1 << machine for machine in chain) for chain in self.chains]
        # A machine with three neighbours, or on a closed ring of them, is in no chain.
        self.tangled = [machine for machine in self._neighbours if machine not in self._chain_of]
        self._inner = sum(1 << m for m, others in self._neighbours.items() if len(others) > 1)

    def keeps(self, order: Sequence[int], site_of: Sequence[int]) -> bool:
        return all(abs(site_of[first] - site_of[second]) == 1 for first, second in self._pairs)

    def block_of(self, machine: int) -> Sequence[int]:
        return self._chain_of.get(machine, ())

    def named(self) -> Iterable[int]:
        return self._neighbours

    def consequences(self, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
        for chain in self.chains:
            last = len(chain) - 1
            onwards = reduce(and_, (sites[machine] >> at for at, machine in enumerate(chain)))
            back = reduce(and_, (sites[machine] >> last - at for at, machine in enumerate(chain)))
            for at, machine in enumerate(chain):
                yield machine, onwards << at | back << last - at, chain[at - 1]

    def culprits(self, sites: OpenSites) -> Sequence[int]:
        """The chains that are still loose, if the gaps open to them cannot hold them all."""
        loose = [chain for chain in self.chains if sites[chain[0]].bit_count() > 1]
        machines = [machine for chain in loose for machine in chain]
        room = reduce(or_, map(sites.__getitem__, machines), 0)
        gaps = [len(gap) for gap in f"{room:b}".split("0") if gap]
        return self.tangled or (() if _may_fit(list(map(len, loose)), gaps) else machines)

    def allowed_next(self, placed: int) -> int:
        for chain, bits in zip(self.chains, self._bits, strict=True):
            if 0 < (count := (placed & bits).bit_count()) < len(chain):
                return 1 << (chain[count] if placed >> chain[0] & 1 else chain[-1 - count])
        return 0 if self.tangled else ~self._inner

    def links(self, size: int) -> Iterable[Pair]:
        return ((machine, (1 << size) - 1) for machine in self._neighbours)

    def formulate(self, columns: "PairColumns") -> None:
        """Every other machine is on the same side of both."""
        for first, second in self._pairs:
            for other in members(columns.links[first] & columns.links[second]):
                terms = [((other, first), 1), ((other, second), -1)]
                columns.rows.append(columns.row(terms, 0, 0))


def _paths(neighbours: dict[int, list[int]]) -> Iterator[Order]:
    for end, others in neighbours.items():
        if len(others) == 1:
            path = [end, *others]
            while len(onward := neighbours[path[-1]]) == 2:
                path.append(onward[onward[0] == path[-2]])
            if len(onward) == 1 and end < path[-1]:
                yield tuple(path)


def _may_fit(lengths: list[int], gaps: list[int]) -> bool:
    """False if rows of these lengths cannot all be laid in gaps of these.

    >>> _may_fit([2, 2, 2], [3, 3]), _may_fit([3, 2, 2], [4, 3])
    (False, True)
    """
    lengths = sorted(lengths, reverse=True)
    # For the rows from each on: as a bit set, the lengths that some of them fill exactly.
    sums = [1]
    for length in reversed(lengths):
        sums.append(sums[-1] | sums[-1] << length)
    sums.reverse()
    waiting = [(0, tuple(sorted(gaps)))]
    seen = set(waiting)
    while waiting:
        laid, left = waiting.pop()
        if laid == len(lengths) or len(seen) > _MOST_TRIES:
            return True
        usable = [(sums[laid] & (2 << gap) - 1).bit_length() - 1 for gap in left]
        if sum(usable) < sums[laid].bit_length() - 1:
            continue
        for gap in sorted(set(usable), reverse=True):
            if gap >= lengths[laid]:
                rest = list(usable)
                rest[rest.index(gap)] -= lengths[laid]
                if (state := (laid + 1, tuple(sorted(filter(None, rest))))) not in seen:
                    seen.add(state)
                    waiting.append(state)
    return False
