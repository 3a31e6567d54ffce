"""The choice among the exact searches. Each yields every order that its hunt wants, then ends."""

from contextlib import closing

from placement_core.flows import Order
from placement_core.jobs import Job, Steps
from placement_core.planning import exchanges, prefixes
from placement_core.planning.problem import Hunt, Problem
from placement_core.planning.turns import take_turn

# In steps: the search for a few moves runs alone at first, and then beside branch and cut.
_EXCHANGES_ALONE = 150
_EXCHANGES_A_TURN = 8


def is_small(problem: Problem) -> bool:
    return problem.size <= prefixes.MOST_MACHINES and len(problem.routes) <= prefixes.MOST_ROUTES


def has_few_moves(problem: Problem) -> bool:
    return problem.max_moves is not None and problem.max_moves <= exchanges.MOST_MOVES


def exact_search(hunt: Hunt) -> Steps[Job[Order] | None]:
    """The search that suits the problem, or None if it is too large for any."""
    if is_small(hunt.problem):
        return prefixes.search_prefixes(hunt)
    if has_few_moves(hunt.problem):
        return _with_few_moves(hunt)
    return (yield from _by_pairs(hunt))


def _by_pairs(hunt: Hunt) -> Steps[Job[Order] | None]:
    from placement_core.planning.branching import branch_and_cut
    from placement_core.planning.pairs import linked_pairs

    links = yield from linked_pairs(hunt.problem)
    return None if links is None else branch_and_cut(hunt, links)


def _with_few_moves(hunt: Hunt) -> Job[Order]:
    """The direct search usually ends first, but only the linear programme has a bound meanwhile."""
    with closing(exchanges.search_exchanges(hunt)) as direct:
        if (yield from take_turn(direct, _EXCHANGES_ALONE)):
            return
        if (by_pairs := (yield from _by_pairs(hunt))) is None:
            yield from direct
            return
        with closing(by_pairs):
            while not (yield from take_turn(by_pairs, 1)):
                if (yield from take_turn(direct, _EXCHANGES_A_TURN)):
                    return
