"""Local search in NumPy, on many orders at once. An order is a row of an array.

A few machines at a time each go to their best gap, in every order together. They do not see each
other move, so a step can make an order worse; a later sweep mends that.
"""

from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix

Orders: TypeAlias = NDArray[np.int32]

ORDERS = 64
_MACHINES_A_STEP = 16


class Batch:
    """Flows are rounded to fit 32 bits, so its costs only rank the orders."""

    def __init__(self, net: Matrix, random: np.random.Generator, meter: Meter) -> None:
        size = len(net)
        self._random = random
        self._meter = meter
        # The low bits of a running sum count the gaps, so that its minimum says where it is.
        self._bits = size.bit_length()
        room = 1 << 30 - self._bits
        most = max(room, *(sum(map(abs, row)) for row in net))
        flows = np.array([[flow * room / most for flow in row] for row in net]).round()
        self._inflows = flows.T.astype(np.float32)
        self._tails, self._heads = np.nonzero(flows > 0)
        self._loads = flows[flows > 0].astype(np.int32)
        self._sums = np.zeros((size + 1, ORDERS, min(_MACHINES_A_STEP, size)), np.int32)
        self._gaps = list(pairwise(self._sums))
        self._machines = np.arange(size, dtype=np.int32)
        self._starts = np.arange(ORDERS)[:, None] * size

    def shuffled(self) -> Orders:
        return self._random.permuted(np.tile(self._machines, (ORDERS, 1)), axis=1)

    def costs(self, sites: NDArray[np.int16]) -> NDArray[np.int32]:
        sites = np.ascontiguousarray(sites.T)
        is_backward = sites.take(self._tails, axis=0) > sites.take(self._heads, axis=0)
        self._meter.work += is_backward.size // 500
        costs: NDArray[np.int32] = np.einsum("a,ao->o", self._loads, is_backward)
        return costs

    def sweep(self, orders: Orders, noise: float) -> Steps[Orders]:
        """Move every machine once. Each flow is misjudged by up to `noise` of itself, below 1."""
        turns, step = self._random.permutation(self._machines), self._sums.shape[2]
        for movers in np.resize(turns, (-(-len(turns) // step), step)):
            inflows = self._inflows.take(movers, axis=1)
            if noise:
                inflows *= self._random.uniform(1 - noise, 1 + noise, inflows.shape)
            orders = self._moved(orders, movers, self._best_gaps(orders, inflows.astype(np.int32)))
            yield from self._meter.spend(self._sums.size // 256)
        return orders

    def _best_gaps(self, orders: Orders, inflows: NDArray[np.int32]) -> NDArray[np.int32]:
        """Ties go to the first gap or the last, by a toss, which carries orders across plateaus."""
        toss = 1 if self._random.random() < 0.5 else -1
        ((inflows << self._bits) + toss).take(orders.T, axis=0, out=self._sums[1:], mode="clip")
        # This is several times faster than `cumsum` along the first axis.
        for before, after in self._gaps:
            np.add(before, after, after)
        gaps: NDArray[np.int32] = self._sums.min(axis=0) * toss % (1 << self._bits)
        return gaps

    def _moved(self, orders: Orders, movers: NDArray[np.int32], gaps: NDArray[np.int32]) -> Orders:
        """Sort by place, with the machine in the low bits. Gaps have even places, and sites odd."""
        places = np.empty(orders.shape, np.int32)
        places.ravel()[orders + self._starts] = 2 * self._machines + 1
        places[:, movers] = 2 * gaps
        keys = places << self._bits | self._machines
        keys.sort(axis=1)
        return keys & (1 << self._bits) - 1


def sites_of(orders: Orders) -> NDArray[np.int16]:
    sites = np.empty(orders.shape, np.int16)
    np.put_along_axis(sites, orders, np.arange(orders.shape[1], dtype=np.int16), axis=1)
    return sites
