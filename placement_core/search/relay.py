"""From work on an easier problem to the real one: its bound holds, and its orders are mended."""

from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import chain
from random import Random

from placement_core.jobs import Meter, Pause, Steps
from placement_core.model.flows import Order
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import mend
from placement_core.search.problem import Problem


def relay(
    work: Steps[None],
    easier: Incumbent,
    problem: Problem,
    incumbent: Incumbent,
    random: Random,
    meter: Meter,
    *,
    factor: int = 1,
    order_of: Callable[[Order], Sequence[int]] = tuple,
) -> Steps[None]:
    """`work` improves `easier`. The problem is bounded by `factor` times its bound."""
    tried = None
    with closing(work):
        for pause in chain(work, [Pause.WORKING]):
            incumbent.raise_bound(factor * easier.bound)
            if easier.order != tried:
                tried = easier.order
                if mended := (yield from mend(problem, order_of(tried), random, meter)):
                    problem.offer(mended, incumbent)
                meter.work += problem.check_work + problem.cost.work
            yield pause
