"""The search's two inner loops in NumPy, for large parts in CPython. They make the same moves.

`flows` is the net matrix as an array, and any row of it must sum within 64 bits.
"""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from placement_core.model.flows import Matrix
from placement_core.search.engines.ordering.annealing import Places
from placement_core.search.engines.ordering.insertion import Arrangement

# NumPy is at least twice as fast once a machine has this many partners.
_PARTNERS_FOR_NUMPY = 60


class Vectorised:
    def __init__(self, net: Matrix) -> None:
        self._flows = np.array(net, dtype=np.int64)

    def arrangement(self, plain: Arrangement) -> Arrangement:
        return NumpyArrangement(plain, self._flows)

    def places(self, partners: Sequence[list[int]], net: Matrix) -> Places:
        is_dense = sum(map(len, partners)) >= _PARTNERS_FOR_NUMPY * len(net)
        return NumpyPlaces(partners, self._flows) if is_dense else Places(partners, net)


class NumpyArrangement(Arrangement):
    def __init__(self, plain: Arrangement, flows: NDArray[np.int64]) -> None:
        super().__init__(plain.net, plain.order, [], plain.cost)
        self._flows = flows
        self._order = np.array(plain.order)
        self._sums = np.array(plain.running_sums(), dtype=np.int64)

    def copy(self) -> Self:
        return type(self)(
            Arrangement(self.net, self.order[:], self.running_sums(), self.cost), self._flows
        )

    def running_sums(self) -> list[int]:
        sums: list[int] = self._sums.tolist()
        return sums

    def move(self, site: int, target: int) -> None:
        order = self._order
        machine = self.order.pop(site)
        self.order.insert(target, machine)
        if site < target:
            order[site:target] = order[site + 1 : target + 1]
            passed = order[site:target]
            flows = self._flows[machine].take(passed)
        else:
            order[target + 1 : site + 1] = order[target:site]
            passed = order[target + 1 : site + 1]
            flows = -self._flows[machine].take(passed)
        order[target] = machine
        change = int(flows.sum())
        self._sums[passed] += flows
        self._sums[machine] += change
        self.cost += change

    def improve(self, machine: int) -> None:
        running = self._flows[machine].take(self._order).cumsum()
        after = int(running.argmin())
        least = min(running.item(after), 0)
        if least < self._sums.item(machine):
            site = self.order.index(machine)
            target = after + 1 if least else 0
            self.move(site, target - (target > site))


class NumpyPlaces(Places):
    def __init__(self, partners: Sequence[list[int]], flows: NDArray[np.int64]) -> None:
        self._lines = [np.array(line, dtype=np.intp) for line in partners]
        self._loads = [row.take(line) for row, line in zip(flows, self._lines, strict=True)]
        self._at = np.zeros(len(partners))

    def space_evenly(self, order: list[int]) -> None:
        self._at[order] = np.arange(0.5, len(order))

    def sort(self, order: list[int]) -> None:
        order.sort(key=self._at.tolist().__getitem__)

    def jump(self, machine: int, allowance: int, which: float, where: float) -> None:
        places = self._at.take(self._lines[machine])
        ranks = places.argsort()
        sums = np.zeros(len(ranks) + 1, dtype=np.int64)
        self._loads[machine].take(ranks).cumsum(out=sums[1:])
        (gaps,) = (sums <= sums.item(sums.argmin()) + allowance).nonzero()
        gap = gaps.item(int(which * len(gaps)))
        left = places.item(ranks.item(gap - 1)) if gap else 0
        right = places.item(ranks.item(gap)) if gap < len(ranks) else len(self._at)
        self._at[machine] = left + (right - left) * where
