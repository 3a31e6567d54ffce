"""An order with running sums of its flows, which price all of a machine's swaps in one pass."""

from collections.abc import Sequence
from itertools import accumulate, compress
from operator import ne

from placement_core.costs.pair_sum import PairSum
from placement_core.model.flows import Order


class SwapTable:
    """`moved` has the sites whose machines are not today's. `work` is for a meter.

    >>> from placement_core.jobs import Meter, finish
    >>> finish((cost := PairSum([[0, 1, 7], [5, 0, 0], [2, 3, 0]])).prepare(Meter()))
    >>> table = SwapTable(cost, [0, 1, 2], today=(0, 1, 2))
    >>> table.swap(0, 1)
    >>> table.order, table.price, table.moved
    ([1, 0, 2], 6, [0, 1])
    """

    def __init__(self, cost: PairSum, order: Sequence[int], today: Order) -> None:
        sites = range(len(order))
        self.order, self.price, self.work = list(order), cost.price(order), 2 * cost.work
        self.moved = list(compress(sites, map(ne, order, today)))
        self._net, self._today = cost.net, today
        self._partners = [set(compress(sites, row)) for row in cost.net]
        # For each machine and site: its net flow to all that stand up to there.
        self._sums = [list(accumulate(map(row.__getitem__, order))) for row in cost.net]
        self._sums_by_site = [self._sums[machine] for machine in order]

    def swap_change(self, site: int, other: int) -> int:
        mine, theirs = self._sums_by_site[site], self._sums_by_site[other]
        return mine[other] - mine[site] + theirs[site] - theirs[other]

    def swaps_within(self, site: int, most: int, most_if_at_home: int) -> list[int]:
        """The swaps that change the price by at most so much, or less with a machine at home."""
        mine, order, today = self._sums_by_site[site], self.order, self._today
        most, most_if_at_home = most + mine[site], most_if_at_home + mine[site]
        self.work += 6 + len(order) // 6
        return [
            other
            for other, theirs in enumerate(self._sums_by_site)
            if (change := mine[other] + theirs[site] - theirs[other]) <= most
            and (change <= most_if_at_home or order[other] != today[other])
            and other != site
        ]

    def swap(self, site: int, other: int) -> None:
        low, high = (site, other) if site < other else (other, site)
        order, by_site, today = self.order, self._sums_by_site, self._today
        self.price += self.swap_change(low, high)
        early, late = order[low], order[high]
        order[low], order[high], by_site[low], by_site[high] = (
            late,
            early,
            by_site[high],
            by_site[low],
        )
        gone, come, partners = (
            self._net[early],
            self._net[late],
            self._partners[early] | self._partners[late],
        )
        for machine in partners:
            if shift := gone[machine] - come[machine]:
                sums = self._sums[machine]
                sums[low:high] = [total + shift for total in sums[low:high]]
        for changed, was in (low, early), (high, late):
            if today[changed] == was:
                self.moved.append(changed)
            elif today[changed] == order[changed]:
                self.moved.remove(changed)
        self.work += 6 + len(partners) * (12 + high - low) // 12
