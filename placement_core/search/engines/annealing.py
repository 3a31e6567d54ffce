"""Simulated annealing, for any cost: good layouts long before any proof."""

from itertools import count
from random import Random

from placement_core.jobs import STEP, Meter, Steps
from placement_core.search.constraints.trips import TripLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import LocalSearch, mend
from placement_core.search.neighbourhood import REACH
from placement_core.search.placement import open_sites
from placement_core.search.problem import Problem
from placement_core.search.schedule import Patience

_SAMPLES = 64
_FIRST_SWEEPS, _GROWTH = 4, 1.3
_HOT, _COLD = 0.4, 0.004  # as shares of what a random swap changes the price by

_SHARE, _WORK_A_PAIR = 0.7, 300


def bid(problem: Problem) -> Bid | None:
    if problem.find(TripLimit):
        return None
    annealing = _Annealing(problem)
    return Bid(annealing.run, annealing.patience.share, lead=STEP if problem.budget() else 0)


class _Annealing:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._meter = Meter()
        self.patience = Patience(_SHARE, 8 * STEP + _WORK_A_PAIR * problem.size**2)

    def run(self, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
        """Ever longer runs from the best layout, with as much work on kicks in between."""
        problem, self._meter = self._problem, meter
        while not incumbent.is_found:
            shuffled = random.sample(range(problem.size), problem.size)
            if order := (yield from mend(problem, shuffled, random, meter)):
                problem.offer(order, incumbent)
            yield from meter.spend(STEP)
        yield from LocalSearch(problem, incumbent.order, incumbent, random, meter).descend()
        named = list(open_sites(problem))
        for run in count():
            cost, began = incumbent.cost, meter.work
            yield from self._cool(int(_FIRST_SWEEPS * _GROWTH ** min(run, 24)), incumbent, random)
            enough = 2 * meter.work - began
            while named and meter.work < enough:
                yield from self._kick(random.choice(named), incumbent, random)
            self.patience.note(meter.work, has_gained=incumbent.cost < cost)

    def _cool(self, sweeps: int, incumbent: Incumbent, random: Random) -> Steps[None]:
        """Each run is heated to a level of its own."""
        search = LocalSearch(self._problem, incumbent.order, incumbent, random, self._meter)
        scale = yield from self._swap_scale(search.order, random)
        hot = _HOT * (_COLD / _HOT) ** (random.random() / 2)
        for sweep in range(sweeps):
            heat = hot * (_COLD / hot) ** (sweep / sweeps)
            yield from search.sweep(scale * int(heat * 2**20) >> 20, range(len(search.order)))
        yield from search.descend()

    def _kick(self, machine: int, incumbent: Incumbent, random: Random) -> Steps[None]:
        """Machines tied by rules seldom get far one valid move at a time. Throw one, and mend."""
        problem, thrown = self._problem, list(incumbent.order)
        thrown.remove(machine)
        thrown.insert(random.randrange(problem.size), machine)
        order = yield from mend(problem, thrown, random, self._meter)
        yield from self._meter.spend(problem.check_work)
        if order and order != incumbent.order:
            yield from LocalSearch(problem, order, incumbent, random, self._meter).descend(4)

    def _swap_scale(self, order: list[int], random: Random) -> Steps[int]:
        """The mean size of what a swap of two machines, not too far apart, changes the price by."""
        cost, total = self._problem.cost, 0
        for _ in range(_SAMPLES):
            site = random.randrange(cost.size)
            other = random.randrange(max(0, site - REACH), min(cost.size, site + REACH))
            total += abs(cost.swap_change(order, site, other))
            yield from self._meter.spend(4 + cost.swap_work)
        return total // _SAMPLES + 1
