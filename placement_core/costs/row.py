"""A straight track with one of each machine: the single-row layout problem.

The load across a gap depends only on the set of machines before it, so the cost is a sum over
prefixes. A machine's pull is its load to the right, less its load to the left.
"""

from collections.abc import Sequence
from operator import mul, sub

from placement_core.costs.cost import Noted
from placement_core.costs.cuts import MOST_IN_A_TABLE, all_cuts
from placement_core.costs.stock import Stock
from placement_core.costs.travel import Travel
from placement_core.jobs import Meter, Steps
from placement_core.model.floor import Floor
from placement_core.model.flows import Flows

_LOW_BITS = 10


class Row(Travel):
    slides_well = is_over_prefixes = True

    def __init__(self, floor: Floor, stock: Stock, flows: Flows) -> None:
        super().__init__(floor, stock, flows)
        size = self.size
        self.swap_work = 6 + size // 3
        # Each machine's pull on the first site, and the load that leaves the first store.
        self._first_pulls = [sum(row) - 2 * row[size] for row in self.weights[:size]]
        self._first_cut = sum(self.weights[size])
        self._to_stores = floor.store * (self._first_cut + sum(self.weights[size + 1]))
        self._order: list[int] = []
        self._pulls: list[int] = []
        # By the set of machines yet to be placed: the load across the gap, and the least they add.
        self._cuts: list[int] = []
        self._completions: list[int] = []

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        """The first slides past the second, which then slides back past those between."""
        left, right = sorted((site, other))
        pulls, lengths = self._follow(order), self.lengths
        first, second = order[left], order[right]
        between = order[left + 1 : right]
        onwards, back = self.weights[first], self.weights[second]
        pull, push, change = pulls[first], pulls[second] + 2 * onwards[second], 0
        for machine in between:
            change += lengths[first] * (pulls[machine] + onwards[machine])
            change -= lengths[machine] * (pull - onwards[machine])
            pull -= 2 * onwards[machine]
        change += lengths[first] * (pulls[second] + onwards[second])
        change -= lengths[second] * (pull - onwards[second])
        for machine in reversed(between):
            change += lengths[machine] * (push + back[machine])
            change -= lengths[second] * (pulls[machine] + 2 * onwards[machine] - back[machine])
            push += 2 * back[machine]
        return 2 * change

    def slide_changes(self, order: Sequence[int], site: int) -> list[int]:
        machine = order[site]
        pulls, lengths, row = self._follow(order), self.lengths, self.weights[machine]
        length, sides = lengths[machine], []
        for sign, passed in (-1, reversed(order[:site])), (1, iter(order[site + 1 :])):
            pull, change, changes = sign * pulls[machine], 0, []
            for other in passed:
                flow = row[other]
                change += length * (sign * pulls[other] + flow) - lengths[other] * (pull - flow)
                pull -= 2 * flow
                changes.append(2 * change)
            sides.append(changes)
        return [*reversed(sides[0]), 0, *sides[1]]

    def sharpen(self, meter: Meter) -> Steps[None]:
        """Find, for every set, the least that it can add at the end of the row."""
        if self.size > MOST_IN_A_TABLE:
            return
        if not self._cuts:
            cuts = yield from all_cuts(self.weights, self.size, self.size + 1, meter)
            self._cuts, self._completions = cuts, [0]
        cuts, best = self._cuts, self._completions
        members: list[list[tuple[int, int]]] = [[]]
        for machine in range(min(self.size, _LOW_BITS)):
            members += [[*others, (1 << machine, self.lengths[machine])] for others in members]
        while (start := len(best) & -len(members)) < len(cuts):
            high = [(1 << m, self.lengths[m]) for m in range(self.size) if start >> m & 1]
            for left in range(len(best), start + len(members)):
                cut, choices = cuts[left], members[left - start] + high
                best.append(
                    min(
                        [
                            best[rest := left ^ bit] + size * (cut + cuts[rest])
                            for bit, size in choices
                        ]
                    )
                )
            yield from meter.spend(len(members) * (3 + len(high) // 4))

    def prefixes(self) -> "_Gaps | _Regrets":
        lengths = self.lengths[: self.size]
        if len(self._completions) == 1 << self.size:
            return _Regrets(lengths, self._cuts, self._completions, self._to_stores)
        return _Gaps(lengths, self.weights, self._first_pulls, self._first_cut, self._to_stores)

    def _follow(self, order: Sequence[int]) -> list[int]:
        """The pulls in this order, reached by slides from the order that was last asked about."""
        known, pulls = self._order, self._pulls
        if not known:
            known += range(self.size)
            pulls += (p - 2 * sum(self.weights[m][:m]) for m, p in enumerate(self._first_pulls))
        wanted, site = list(order), 0
        while known != wanted:
            while known[site] == wanted[site]:
                site += 1
            if known[site + 1] == wanted[site]:
                source, target, sign = site, wanted.index(known[site], site), 2
            else:
                source, target, sign = known.index(wanted[site], site), site, -2
            machine = known.pop(source)
            row = self.weights[machine]
            for other in known[site : max(source, target)]:
                pulls[other] += sign * row[other]
                pulls[machine] -= sign * row[other]
            known.insert(target, machine)
        return pulls


class _Gaps:
    """A machine adds its length times the loads across the gaps on both sides of it."""

    scale = 1

    def __init__(
        self, lengths: list[int], weights: list[list[int]], pulls: list[int], cut: int, floor: int
    ) -> None:
        self._lengths, self._weights, self.floor = lengths, weights, floor
        self.first = self._additions(cut, pulls)

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        cut, pulls = Noted.note_of(additions)
        row = self._weights[machine]
        return self._additions(cut + pulls[machine], list(map(sub, map(sub, pulls, row), row)))

    def _additions(self, cut: int, pulls: list[int]) -> list[int]:
        return Noted(map(mul, self._lengths, [2 * cut + pull for pull in pulls]), (cut, pulls))


class _Regrets:
    """A machine adds only what it loses against the best way to finish the row."""

    scale = 1

    def __init__(self, lengths: list[int], cuts: list[int], best: list[int], floor: int) -> None:
        self._lengths, self._cuts, self._best = lengths, cuts, best
        self.floor = floor + best[-1]
        self.first = self._additions(len(best) - 1)

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        return self._additions(len(self._best) - 1 ^ placed ^ 1 << machine)

    def _additions(self, left: int) -> list[int]:
        cuts, best = self._cuts, self._best
        return [
            best[rest := left & ~(1 << machine)] + length * (cuts[left] + cuts[rest]) - best[left]
            for machine, length in enumerate(self._lengths)
        ]
