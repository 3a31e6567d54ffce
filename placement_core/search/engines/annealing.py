"""Simulated annealing, for any cost: good layouts long before any proof."""

from itertools import count
from math import isqrt
from random import Random

from placement_core.jobs import STEP, Meter, Steps
from placement_core.model.flows import Order, positions
from placement_core.search.constraints.trips import TripLimit
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import LocalSearch, mend
from placement_core.search.neighbourhood import REACH
from placement_core.search.placement import open_sites
from placement_core.search.problem import Problem
from placement_core.search.schedule import Patience

_SAMPLES = 64
_FIRST_SWEEPS = 4
_POOL, _RUNS_A_POOL = 6, 60
_FROM_THE_BEST = 4  # one run in so many
_CHILD_WARMTH = 0.5
_HOT, _COLD = 0.6, 0.02  # as shares of what a random swap changes the price by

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
        self._pool: dict[int, Order] = {}  # by price
        self.patience = Patience(_SHARE, 8 * STEP + _WORK_A_PAIR * problem.size**2)

    def run(self, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
        """Ever longer runs, whose ends breed, and as much work on kicks if there are rules."""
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
            if run % _RUNS_A_POOL == 0:
                self._pool.clear()  # By now its orders are all alike.
            start, warmth = incumbent.order, random.uniform(0.5, 1)
            # Few moves leave little of a shuffled order, or of a child.
            if run > 1 and run % _FROM_THE_BEST and not problem.budget():
                mixed, warmth = self._mixed(warmth, random)
                start = (yield from mend(problem, mixed, random, meter)) or start
            yield from self._cool(start, warmth, _FIRST_SWEEPS + isqrt(run), incumbent, random)
            enough = 2 * meter.work - began
            while named and meter.work < enough:
                yield from self._kick(random.choice(named), incumbent, random)
            self.patience.note(meter.work, has_gained=incumbent.cost < cost)

    def _mixed(self, warmth: float, random: Random) -> tuple[list[int], float]:
        """A shuffled order until the pool is full. Then a child, which needs less warmth."""
        if len(self._pool) < _POOL:
            return random.sample(range(self._problem.size), self._problem.size), warmth
        first, second = random.sample(list(self._pool.values()), 2)
        return _crossed(first, second, random), _CHILD_WARMTH

    def _cool(
        self, start: Order, warmth: float, sweeps: int, incumbent: Incumbent, random: Random
    ) -> Steps[None]:
        """From `warmth`, where 0 is cold and 1 is hot, to a local optimum for the pool."""
        search = LocalSearch(self._problem, start, incumbent, random, self._meter)
        scale = yield from self._swap_scale(search.order, random)
        for sweep in range(sweeps):
            heat = _COLD * (_HOT / _COLD) ** (warmth * (1 - sweep / sweeps))
            yield from search.sweep(scale * int(heat * 2**20) >> 20, range(len(search.order)))
        yield from search.descend()
        self._pool[search.price] = tuple(search.order)
        if len(self._pool) > _POOL:
            del self._pool[max(self._pool)]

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


def _crossed(first: Order, second: Order, random: Random) -> list[int]:
    """The first order, with a stretch of it put in the second's order."""
    length = random.randint(len(first) // 3, len(first) * 2 // 3)
    begin = random.randint(0, len(first) - length)
    stretch = sorted(first[begin : begin + length], key=positions(second).__getitem__)
    return [*first[:begin], *stretch, *first[begin + length :]]
