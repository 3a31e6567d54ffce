"""A memetic search: a few local optima, kept apart from each other, breed better ones."""

import sys
from collections.abc import Sequence
from itertools import count
from operator import attrgetter, sub
from random import Random
from typing import TYPE_CHECKING

from placement_core.jobs import Meter, Pause, Steps
from placement_core.model.flows import positions
from placement_core.search.engines.ordering.annealing import Places, anneal
from placement_core.search.engines.ordering.insertion import Arrangement, Insertions
from placement_core.search.engines.ordering.part import Part
from placement_core.search.engines.ordering.peeling import peel
from placement_core.search.schedule import until

if TYPE_CHECKING:
    from placement_core.search.engines.ordering.vectorised import Vectorised

_FIRST_POPULATION = 12
_KICKS = 3
_PATIENCE = 40  # generations without a better member, before starting afresh

# Members differ by at least this share of the line's length, in the mean distance of a machine.
_SPACING = 0.02

# Annealing beats a random start on large parts, and on all but small ones if few pairs have an arc.
_SMALL, _LARGE, _SPARSE = 100, 300, 0.4
_THIN_SWEEPS = 300

# NumPy is at least twice as fast from this size on, if sums leave annealing room in 64 bits.
_SIZE_FOR_NUMPY, _BITS_FOR_NUMPY = 450, 58

# From this size to that one, NumPy breeds whole generations instead.
_SIZE_FOR_BATCHES, _WORK_BEFORE_BATCHES = 60, 300_000
_HAS_NUMPY = sys.platform != "emscripten"


class Memetic:
    def __init__(self, part: Part, random: Random) -> None:
        self._part = part
        self._random = random
        self.meter = Meter()
        self.work_at_best = 0
        self._peeled: Sequence[int] = ()
        self._sweeps = 10
        self._insertions = Insertions(part.net, random, self.meter)
        self._vectorised: Vectorised | None = None

    def begin(self) -> Steps[None]:
        """One descent, from the part's order or a peeled one, whichever is cheaper."""
        yield from self._insertions.prepare()
        is_large = self._part.size >= _SIZE_FOR_NUMPY and self._insertions.bits <= _BITS_FOR_NUMPY
        if _HAS_NUMPY and is_large:
            from placement_core.search.engines.ordering.vectorised import Vectorised

            self._vectorised = Vectorised(self._part.net)
        self._peeled = yield from peel(self._part.net, self.meter)
        peeled = yield from self._arrange(self._peeled)
        if peeled.cost < self._part.cost:
            yield from self._descend(peeled)
        else:
            yield from self.polish(self._part.order)

    def polish(self, order: Sequence[int]) -> Steps[Arrangement]:
        """Descend from this order, and offer what comes of it."""
        arrangement = yield from self._arrange(order)
        yield from self._descend(arrangement)
        return arrangement

    def run(self) -> Steps[None]:
        """Breed for ever: in NumPy where that pays, once a quick proof has failed to come."""
        part = self._part
        if _HAS_NUMPY and _SIZE_FOR_BATCHES <= part.size < _SIZE_FOR_NUMPY and not part.is_thin:
            yield from until(self._breed(), lambda: self.meter.work > _WORK_BEFORE_BATCHES)
            from placement_core.search.engines.ordering.population import Population

            seed = self._random.getrandbits(64)
            yield from Population(part.net, seed, self.meter).run(self.polish)
        else:
            yield from self._breed()

    def _breed(self) -> Steps[None]:
        """With a larger population each time that one stalls."""
        for epoch in count():
            yield from self._evolve(_FIRST_POPULATION + 6 * epoch)

    def _arrange(self, order: Sequence[int]) -> Steps[Arrangement]:
        plain = yield from self._insertions.arrange(order)
        return self._vectorised.arrangement(plain) if self._vectorised else plain

    def _evolve(self, population_size: int) -> Steps[None]:
        population = []
        for _ in range(population_size):
            population.append((yield from self._founder()))
            yield Pause.WORKING
        least, stalled = None, 0
        while stalled < _PATIENCE:
            population = self._survivors(population, population_size)
            stalled = stalled + 1 if population[0].cost == least else 0
            least = population[0].cost
            parents = population[:]
            for _ in parents:
                child = self._child(parents)
                yield from self._descend(child)
                population.append(child)
                yield Pause.WORKING

    def _founder(self) -> Steps[Arrangement]:
        """A fresh local optimum. Where annealing pays, the first few are quick ones."""
        part = self._part
        is_sparse = part.size > _SMALL and part.arcs < _SPARSE * part.size**2 / 2
        if part.size > _LARGE or is_sparse or part.is_thin:
            places = self._vectorised.places if self._vectorised else Places
            order = yield from anneal(
                part.net, places, self._peeled, self._sweeps, self._random, self.meter
            )
            most = max(part.size // 2, _THIN_SWEEPS if part.is_thin else 0)
            self._sweeps = min(3 * self._sweeps, most)
        else:
            order = self._random.sample(range(part.size), part.size)
        return (yield from self.polish(order))

    def _descend(self, arrangement: Arrangement) -> Steps[None]:
        improved = True
        while improved:
            improved = yield from self._insertions.sweep(arrangement)
            if arrangement.cost < self._part.cost:
                self._part.offer(arrangement.order, arrangement.cost)
                self.work_at_best = self.meter.work

    def _child(self, parents: Sequence[Arrangement]) -> Arrangement:
        """One parent with a stretch put in the other's order, and a few machines thrown about."""
        below, size = self._random.randrange, self._part.size
        mother = min(below(len(parents)), below(len(parents)))
        father = (mother + below(1, len(parents))) % len(parents)
        child = parents[mother].copy()
        length = below(size * 3 // 10, size * 9 // 10)
        start = below(size + length // 2) - length * 3 // 4
        first = max(start, 0)
        stretch = set(child.order[first : start + length])
        child.follow([machine for machine in parents[father].order if machine in stretch], first)
        for _ in range(_KICKS):
            child.move(below(size), below(size))
        self.meter.work += 20 + size * size // 100
        return child

    def _survivors(self, candidates: list[Arrangement], places: int) -> list[Arrangement]:
        """The best that keep their distance. Places left over go to the worst, as least alike."""
        size = self._part.size
        spacing = _SPACING * size * size
        chosen: list[Arrangement] = []
        crowded: list[Arrangement] = []
        taken: list[list[int]] = []
        for candidate in sorted(candidates, key=attrgetter("cost")):
            sites = positions(candidate.order)
            if all(sum(map(abs, map(sub, sites, other))) > spacing for other in taken):
                chosen.append(candidate)
                taken.append(sites)
                if len(chosen) == places:
                    break
            else:
                crowded.append(candidate)
            self.meter.work += size * len(taken) // 8
        return (chosen + crowded[::-1])[:places]
