"""The LP over pairs, heeding every constraint but a budget: a bound that is soon proved."""

from contextlib import closing
from functools import partial
from random import Random

from placement_core.costs.copy_laps import CopyLaps
from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.engines.pair_cuts import branch_and_cut
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.relay import relay


def bid(problem: Problem) -> Bid | None:
    loose = problem.only(lambda constraint: not constraint.budget())
    if isinstance(problem.cost, PairSum | CopyLaps) and 0 < len(loose.constraints) < len(
        problem.constraints
    ):
        return Bid(partial(_solve, problem, loose, problem.cost), share=0.7, lead=100_000)
    return None


def _solve(
    problem: Problem,
    loose: Problem,
    cost: PairSum | CopyLaps,
    incumbent: Incumbent,
    random: Random,
    meter: Meter,
) -> Steps[None]:
    best = Incumbent(incumbent.order, incumbent.cost, incumbent.bound, is_found=incumbent.is_found)
    if best.bound + 1 >= best.cost:
        return  # In a search for ties, the bound is known.
    work = branch_and_cut(loose, cost, best, random, meter)
    with closing(relay(work, best, problem, incumbent, random, meter)) as pauses:
        for pause in pauses:
            yield pause
            if incumbent.is_found:
                best.offer(incumbent.order, incumbent.cost)
