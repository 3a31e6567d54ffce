"""Local search for any cost, which never leaves the constraints."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice
from math import log
from random import Random

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order
from placement_core.search.constraints import Limit
from placement_core.search.incumbent import Incumbent
from placement_core.search.neighbourhood import REACH, slid, slide_changes, swapped
from placement_core.search.placement import place
from placement_core.search.problem import Problem

_SLIDE_TRIES = 4  # of a machine's slides, so many are checked against the constraints
_SWAP_TRIES, _FEW_SWAP_TRIES = 8, 0.25  # for each slide, on average
_REPAIRS_A_SWAP = 2
_REPAIRS_COMPARED = 3


class LocalSearch:
    """It stands at `order`, which must keep the problem, and offers `best` each one it passes."""

    def __init__(
        self, problem: Problem, order: Sequence[int], best: Incumbent, random: Random, meter: Meter
    ) -> None:
        self._problem, self._best, self._random, self._meter = problem, best, random, meter
        self.order = list(order)
        slides_do = problem.cost.slides_well and not problem.budget()
        self._swap_tries = _FEW_SWAP_TRIES if slides_do else _SWAP_TRIES
        self.price = problem.cost.price(order)
        meter.work += problem.cost.work
        best.offer(order, self.price)

    def descend(self, most_sweeps: int = 20) -> Steps[None]:
        """Take only moves that lower the price, until a sweep finds none."""
        for _ in range(most_sweeps):
            before = self.price
            yield from self.sweep(0, self._random.sample(self.order, len(self.order)))
            if self.price == before:
                return

    def sweep(self, temperature: int, machines: Iterable[int]) -> Steps[None]:
        """Try to move each machine. A rise of `temperature` is taken about one time in e."""
        for machine in machines:
            self._slide(machine, self._allowance(temperature))
            yield from self._meter.spend(10)
            for _ in range(int(self._swap_tries + self._random.random())):
                self._swap(self.order.index(machine), self._allowance(temperature))
                yield from self._meter.spend(3 + self._problem.cost.swap_work)

    def _allowance(self, temperature: int) -> int:
        """The most that the next move may raise the price by."""
        return temperature * int(-1024 * log(1 - self._random.random())) >> 10

    def _slide(self, machine: int, allowance: int) -> None:
        """To a random place among those within the allowance of the best."""
        order, random, constraints = self.order, self._random, self._problem.constraints
        company = {machine}.union(*(constraint.block_of(machine) for constraint in constraints))
        if random.random() * len(company) > 2:
            return  # The rest of a long block get their turns too.
        held = set(
            chain.from_iterable(constraint.held(order, random) for constraint in constraints)
        )
        slots = [site for site, other in enumerate(order) if other in company or other not in held]
        first = min(slots.index(order.index(other)) for other in company)
        block = range(first, first + len(company))
        if len(block) > 2 and random.random() < 0.3:
            self._turn_round(slots[first : block.stop], allowance)
            return
        options, work = slide_changes(self._problem.cost, order, slots, block)
        self._meter.work += work + len(order) // 2
        for _ in range(_SLIDE_TRIES):
            most = min(options)[0] + allowance
            change, target = random.choice([option for option in options if option[0] <= most])
            if target == first or self._take(slid(order, slots, block, target), change):
                return
            # What bars one place mostly bars all those beyond it.
            options = [option for option in options if (option[1] - target) * (target - first) < 0]

    def _turn_round(self, sites: Sequence[int], allowance: int) -> None:
        turned = self.order[:]
        turned[sites[0] : sites[-1] + 1] = reversed(turned[sites[0] : sites[-1] + 1])
        self._meter.work += self._problem.cost.work
        if (change := self._problem.cost.price(turned) - self.price) <= allowance:
            self._take(turned, change)

    def _swap(self, site: int, allowance: int) -> None:
        """With a random machine; and then any further swaps that the constraints call for."""
        problem, random = self._problem, self._random
        reach = REACH if random.random() < 0.5 else problem.size
        low = max(0, site - reach)
        other = low + int(random.random() * (min(problem.size, site + reach) - low))
        if (
            other == site
            or (change := problem.cost.swap_change(self.order, site, other)) > allowance
        ):
            return
        changed = swapped(self.order, site, other)
        for _ in range(_REPAIRS_A_SWAP):
            if not (repairs := _repairs(problem, changed, _REPAIRS_COMPARED, random, self._meter)):
                break
            rise, site, other = repairs[0]
            change += rise
            changed[site], changed[other] = changed[other], changed[site]
        if change <= allowance and changed != self.order:
            self._take(changed, change)

    def _take(self, changed: list[int], change: int) -> bool:
        self._meter.work += self._problem.check_work
        changed = self._problem.relabelled(changed)
        if not self._problem.keeps(changed):
            return False
        self.order = changed
        self.price += change
        self._best.offer(changed, self.price)
        return True


def mend(
    problem: Problem, preferred: Sequence[int], random: Random, meter: Meter
) -> Steps[Order | None]:
    """An order near `preferred`, which may break anything. None if none was found."""
    preferred = problem.relabelled(list(preferred))
    if problem.keeps(preferred):
        return tuple(preferred)
    rules = problem.only(lambda constraint: not isinstance(constraint, Limit))
    if (order := (yield from place(rules, preferred, meter))) is None:
        return None
    while repairs := _repairs(problem, order, problem.size, random, meter):
        mended = (tuple(problem.relabelled(swapped(order, *sites))) for _, *sites in repairs)
        if not (closer := next(filter(rules.keeps, mended), None)):
            break
        order = closer
        yield from meter.spend(rules.check_work)
    if not problem.keeps(order):
        order = yield from place(problem, order, meter)
    return order if order is not None and problem.keeps(order) else None


def _repairs(
    problem: Problem, order: Sequence[int], most: int, random: Random, meter: Meter
) -> list[tuple[int, int, int]]:
    """Some swaps that a broken constraint calls for, as (change, site, site), cheapest first."""
    called = chain.from_iterable(kept.repairs(order, random) for kept in problem.constraints)
    swaps = set(islice(called, min(most, REACH)))
    meter.work += 3 + len(order) // 8 + len(swaps) * (3 + problem.cost.swap_work)
    return sorted((problem.cost.swap_change(order, *sites), *sites) for sites in swaps)
