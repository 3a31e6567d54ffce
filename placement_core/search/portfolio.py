"""Every engine, and the race among those that take a problem."""

from collections.abc import Sequence
from random import Random

from placement_core.costs.cost import Relaxation
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints.copies import CopyOrder
from placement_core.search.engines import (
    Engine,
    annealing,
    barycentres,
    diameters,
    enumeration,
    exchanges,
    first_layout,
    move_cycles,
    pair_cuts,
    row_bound,
    subsets,
    swap_annealing,
    trip_tolls,
    unbudgeted,
    unconstrained,
)
from placement_core.search.engines.ordering import order_machines, sum_to_order
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.relay import relay
from placement_core.search.schedule import Racer, race, until

# In the order in which they have their leads.
ENGINES: Sequence[Engine] = (
    first_layout,
    subsets,
    diameters,
    enumeration,
    barycentres,
    unconstrained,
    annealing,
    swap_annealing,
    trip_tolls,
    exchanges,
    pair_cuts,
    unbudgeted,
    move_cycles,
    row_bound,
)

# Local search never ends. The bound of a relaxation need be found only once for a cost.
LOCAL: Sequence[Engine] = (annealing, swap_annealing, trip_tolls, barycentres)
RELAXED: Sequence[Engine] = (unconstrained, row_bound)
INEXACT = (*LOCAL, *RELAXED, move_cycles)
PROVING = tuple(engine for engine in ENGINES if engine not in (first_layout, *LOCAL))

_RELAXED_SHARE = 0.4


def run_engines(
    problem: Problem, incumbent: Incumbent, seed: int, meter: Meter, without: Sequence[Engine] = ()
) -> Steps[None]:
    """Until the incumbent is proved, or every engine has given up."""
    yield from problem.cost.prepare(meter)
    incumbent.raise_bound(problem.cost.floor)
    racers = []
    for engine in ENGINES:
        if engine not in without and (bid := engine.bid(problem)):
            own = Meter()
            work = bid.work(incumbent, Random(seed), own)
            racers.append(Racer(work, own, bid.share, bid.lead, bid.delay))
    if unconstrained not in without and (relaxation := problem.cost.relaxation()):
        own = Meter()
        racers.append(Racer(_relax(problem, relaxation, incumbent, seed, own), own, _RELAXED_SHARE))
    yield from until(race(racers, meter), lambda: incumbent.is_proved)


def _relax(
    problem: Problem, relaxation: Relaxation, incumbent: Incumbent, seed: int, meter: Meter
) -> Steps[None]:
    """Solve an easier cost. Its bound is a bound, and its layouts are worth a try."""
    cost, factor = relaxation
    order = problem.relabelled(list(incumbent.order))
    best = Incumbent(order, cost.price(order))
    if pairs := sum_to_order(cost):
        work = order_machines(pairs, best, seed, meter)
    else:
        alike = problem.only(lambda constraint: isinstance(constraint, CopyOrder)).constraints
        work = run_engines(Problem(cost, alike), best, seed, meter)
    yield from relay(work, best, problem, incumbent, Random(seed), meter, factor=factor)


def find_any(
    problem: Problem,
    incumbent: Incumbent,
    seed: int,
    meter: Meter,
    without: Sequence[Engine] = INEXACT,
) -> Steps[bool]:
    """Until any order below the cutoff is found, or none can be. Returns whether one was."""
    yield from until(
        run_engines(problem, incumbent, seed, meter, without), lambda: incumbent.is_found
    )
    return incumbent.is_found
