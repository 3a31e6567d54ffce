"""One choice of machines to add to a shop, with all that has been found and proved about it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from random import Random

from placement_core.jobs import Job, Meter, Pause, Steps, mapped
from placement_core.model.flows import Order
from placement_core.model.scenario import Scenario
from placement_core.planning.posing import Shop
from placement_core.planning.ties import nearest_tie
from placement_core.result import Outcome
from placement_core.search.incumbent import Standing
from placement_core.search.local_search import mend
from placement_core.search.neighbourhood import best_slide
from placement_core.search.problem import Problem
from placement_core.search.solve import standings

# The level of any limit that comes first, and the objective's value.
Rank = tuple[int, Fraction]


def with_copies(scenario: Scenario, machines: Iterable[str]) -> Scenario:
    """The same shop with one more of each machine that is listed.

    >>> from placement_core.model.scenario import Product
    >>> with_copies(Scenario([Product("Shaft", ["Saw", "Mill"])]), ["Saw", "Saw"]).copies
    {'Saw': 3}
    """
    copies = Counter([*scenario.stock, *machines])
    loop_length = None if scenario.lengths else scenario.loop_length
    return replace(scenario, copies=copies, loop_length=loop_length)


class Choice:
    """It keeps no tables between visits, since a ranking has as many choices as machines."""

    def __init__(self, scenario: Scenario, added: Sequence[str], max_moves: int | None) -> None:
        self.added = tuple(added)
        self.outcome = Outcome("unknown")
        self.order: Order = ()  # of machines
        self.rank: Rank | None = None
        self.floor: Rank = 0, Fraction(0)
        self._scenario, self._max_moves = scenario, max_moves
        self._best: Standing | None = None
        self._wants_nearer_tie = bool(scenario.layout) or max_moves is not None

    @property
    def is_settled(self) -> bool:
        return self.outcome.status in ("optimal", "infeasible")

    @property
    def may_come_nearer(self) -> bool:
        return self._wants_nearer_tie and self.outcome.status == "optimal"

    def glance(self, near: Sequence[int], meter: Meter) -> Steps[None]:
        """A first layout: another choice's order of machines, with the copies put where best."""
        shop, problem = yield from self._pose(meter)
        left, order = Counter(shop.stock.machine_of), []
        for machine in near:
            order += [machine] * (left[machine] > 0)
            left[machine] -= 1
        units = list(shop.stock.units(order))
        new = units[len(order) :]
        twins = [unit for each in new for unit in shop.stock.copies_of[shop.stock.machine_of[each]]]
        # A copy put between others would move them, so under a limit it starts at the end.
        for unit in (*new, *twins) if self._max_moves is None else ():
            units = yield from best_slide(problem.cost, units, units.index(unit), meter)
        if kept := (yield from mend(problem, units, Random(0), meter)):
            self._record(shop, problem.standing(kept, problem.cost.floor))

    def search(self, seed: int, meter: Meter, is_over: Callable[[], bool]) -> Job["Choice"]:
        """From the best layout known. The choice itself is the news."""
        shop, problem = yield from self._pose(meter)
        starts = shop.starts(self.order or None)
        with closing(standings(problem, starts, seed, None, meter)) as job:
            for step in job:
                if isinstance(step, Standing):
                    self._record(shop, step)
                yield step if isinstance(step, Pause) else self
                if self.is_settled or is_over():
                    return
        if self._best is None:
            self.outcome = Outcome("infeasible")
            yield self

    def approach(self, meter: Meter) -> Job["Choice"]:
        """Once proved, and only once: to the nearest tie that a short effort finds."""
        optimum, self._wants_nearer_tie = self._best, False
        assert optimum, "It is proved"
        shop, problem = yield from self._pose(meter)

        def take(order: Order) -> "Choice":
            self._best = optimum._replace(order=order)
            self._record(shop, self._best)
            return self

        yield take(problem.image(optimum.order, shop.moves))
        nearer = nearest_tie(problem, optimum, shop.moves, meter)
        yield from mapped(nearer, lambda tied: take(tied.orders[0]))

    def _pose(self, meter: Meter) -> Steps[tuple[Shop, Problem]]:
        scenario = self._scenario
        if self.added:
            # Moves from the listed order must not count a new machine as already there.
            today = scenario.layout if self._max_moves is None else scenario.today
            scenario = with_copies(replace(scenario, layout=today), self.added)
        shop = Shop(scenario)
        steps = sum(map(len, scenario.integer_flows.routes))
        yield from meter.spend(300 + 4 * steps + shop.stock.size**2 // 2)
        yield from shop.haul.prepare(meter)
        return shop, shop.problem(self._max_moves)

    def _record(self, shop: Shop, found: Standing) -> None:
        known = self._best or found
        self._best = best = (found if found.rank < known.rank else known)._replace(
            bound=max(found.bound, known.bound),
            level_bound=max(found.level_bound, known.level_bound),
        )
        fixed, unit = shop.objective.fixed, shop.objective.unit
        self.rank = best.level, fixed + unit * best.cost
        self.floor = best.level_bound, fixed + unit * best.bound
        self.order, self.outcome = shop.stock.machines(best.order), shop.outcome(best)


def best_first(choices: Iterable[Choice]) -> list[Choice]:
    """Those with no layout come last."""
    return sorted(choices, key=lambda choice: (choice.rank is None, choice.rank or choice.floor))
