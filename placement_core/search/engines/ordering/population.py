"""The memetic search in NumPy, which breeds a whole generation at once.

Members must keep a distance that shrinks to nothing over an epoch, as in Lugo, Segura and Miranda's
MA-EDM. No job knows its time limit, so each epoch is several times as long as the last.
"""

from collections.abc import Callable, Sequence
from itertools import count

import numpy as np
from numpy.typing import NDArray

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix
from placement_core.search.engines.ordering.batch import ORDERS, Batch, Orders, sites_of

_MEMBERS = 32
_FIRST_GENERATIONS, _GROWTH = 30, 3
_FIRST_SPACING = 0.6  # of the mean distance between founders

# The noise of each sweep.
_FOUNDING = (*np.linspace(0.85, 0, 16), 0, 0, 0, 0)
_RAISING = 0.5, 0.5, 0, 0, 0


class Population:
    def __init__(self, net: Matrix, seed: int, meter: Meter) -> None:
        self._random = np.random.default_rng(seed)
        self._batch = Batch(net, self._random, meter)
        self._meter = meter
        self._least = np.inf

    def run(self, offer: Callable[[Sequence[int]], Steps[object]]) -> Steps[None]:
        """Breed for ever, and offer each order that seems the best so far."""
        for epoch in count():
            yield from self._evolve(_FIRST_GENERATIONS * _GROWTH**epoch, offer)

    def _evolve(
        self, generations: int, offer: Callable[[Sequence[int]], Steps[object]]
    ) -> Steps[None]:
        orders = yield from self._improved(self._batch.shuffled(), _FOUNDING)
        sites = sites_of(orders)
        costs = self._batch.costs(sites)
        widest = _FIRST_SPACING * np.abs(np.diff(sites, axis=0)).sum(axis=1).mean()
        for spacing in np.linspace(widest, 0, generations):
            kept = self._survivors(sites, costs, spacing)
            children = yield from self._improved(self._children(orders[kept]), _RAISING)
            orders = np.concatenate([orders[kept], children])
            sites = sites_of(orders)
            costs = np.concatenate([costs[kept], self._batch.costs(sites[len(kept) :])])
            if costs.min() < self._least:
                self._least = costs.min()
                yield from offer(orders[costs.argmin()].tolist())

    def _improved(self, orders: Orders, noises: Sequence[float]) -> Steps[Orders]:
        for noise in noises:
            orders = yield from self._batch.sweep(orders, noise)
        return orders

    def _children(self, parents: Orders) -> Orders:
        """Each is one parent with a stretch put in another's order. Parents come best first."""
        below, (members, size) = self._random.integers, parents.shape
        mothers = below(members, size=(2, ORDERS)).min(axis=0)
        fathers = parents[(mothers + below(1, members, size=ORDERS)) % members]
        children: Orders = parents[mothers]
        lengths = below(size * 3 // 10, size * 9 // 10, size=(ORDERS, 1))
        starts = below(size + lengths // 2) - lengths * 3 // 4
        sites = sites_of(children)
        is_taken = (starts <= sites) & (sites < starts + lengths)
        stretches = fathers[np.take_along_axis(is_taken, fathers, axis=1)]
        children[np.take_along_axis(is_taken, children, axis=1)] = stretches
        return children

    def _survivors(
        self, sites: NDArray[np.int16], costs: NDArray[np.int32], spacing: float
    ) -> NDArray[np.intp]:
        """The best that keep their distance, or failing that the farthest. The best come first."""
        ranking = costs.argsort(kind="stable")
        sites, nearest, chosen = sites[ranking], np.full(len(sites), np.inf), []
        for _ in range(_MEMBERS):
            is_apart = nearest > spacing
            chosen.append(is_apart.argmax() if is_apart.any() else nearest.argmax())
            nearest = np.minimum(nearest, np.abs(sites - sites[chosen[-1]]).sum(axis=1))
        self._meter.work += _MEMBERS * sites.size // 300
        return ranking[np.sort(chosen)]
