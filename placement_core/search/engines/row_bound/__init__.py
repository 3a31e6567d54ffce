"""The semidefinite bound, for a straight track too long for the subset table."""

from functools import partial
from random import Random

from placement_core.costs.row import Row
from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.engines.row_bound.betweenness import Betweenness
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem

# A round's work grows with the cube of the machines.
_FEWEST_MACHINES, _MOST_MACHINES = 21, 128
_FIRST_ROUNDS, _MOST_ROUNDS = 8, 1_000


def bid(problem: Problem) -> Bid | None:
    if isinstance(problem.cost, Row) and _FEWEST_MACHINES <= problem.size <= _MOST_MACHINES:
        return Bid(partial(_raise_bound, problem.cost), share=1.5, delay=200_000)
    return None


def _raise_bound(row: Row, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
    """A bound takes as long as ten rounds, so it is asked for ever more seldom."""
    relaxation, rounds = Betweenness(row, meter), _FIRST_ROUNDS
    yield from relaxation.start(incumbent.order, random)
    while rounds <= _MOST_ROUNDS:
        for _ in range(rounds):
            yield from relaxation.improve()
        incumbent.raise_bound((yield from relaxation.bound()))
        rounds += 4 + rounds // 4
