"""From a problem to ever better layouts and bounds, until they meet."""

from collections.abc import Sequence

from placement_core.jobs import Job, Meter
from placement_core.search.engines.ordering import order_machines, sum_to_order
from placement_core.search.incumbent import Incumbent, Standing, watched
from placement_core.search.problem import Problem


def standings(
    problem: Problem,
    starts: Sequence[Sequence[int]],
    seed: int = 0,
    bound: int | None = None,
    meter: Meter | None = None,
    *,
    is_local: bool = False,
) -> Job[Standing]:
    """Ever better standings until one is proved, or none at all if no order keeps the problem.

    It begins at the best of `starts`. The optimum's cost is known to be at least `bound`.
    With `is_local`, only local search runs, for a caller that proves elsewhere. The ordering
    solver stays whole, since its search already gets most of the work when a proof is far.

    >>> from placement_core.costs.pair_sum import PairSum
    >>> from placement_core.jobs import run
    >>> run(standings(Problem(PairSum([[0, 1, 7], [5, 0, 0], [2, 3, 0]])), [range(3)]))
    Standing(order=(1, 0, 2), cost=6, bound=6, level=0, level_bound=0)
    """
    meter, cost = meter or Meter(), problem.cost
    incumbent = Incumbent(starts[0], cost.ceiling + 1, max(bound or 0, cost.floor), is_found=False)
    for start in dict.fromkeys(map(tuple, starts)):
        problem.offer(start, incumbent)
    # The page's first answer needs no engine but the ordering solver, so it loads no other.
    if not problem.constraints and (pairs := sum_to_order(cost)):
        work = order_machines(pairs, incumbent, seed, meter)
    else:
        from placement_core.search.portfolio import PROVING, RELAXED, run_engines

        without = PROVING if is_local else () if bound is None else RELAXED
        work = run_engines(problem, incumbent, seed, meter, without)
    if problem.first is None:
        return watched(work, incumbent)
    from placement_core.search.tightening import limit_first

    return limit_first(problem, problem.first, starts, work, incumbent, seed, meter)
