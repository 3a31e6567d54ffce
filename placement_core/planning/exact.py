"""The choice among the exact searches. Each yields every order that its hunt wants, then ends."""

from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import count

from placement_core.jobs import Job, Pause
from placement_core.model.flows import Order
from placement_core.planning import exchanges, prefixes
from placement_core.planning.problem import Hunt, Problem
from placement_core.planning.turns import take_turn

# In steps: the head start of the search for few moves, and a turn of either direct search.
_EXCHANGES_ALONE = 25
_TURN = 8
_TURN_WITHOUT_MOVES = 2

# Under a limit on moves, branch and cut seldom ends first. It joins late, for its bound.
_TURNS_BEFORE_PAIRS = 15


def is_small(problem: Problem) -> bool:
    return problem.size <= prefixes.MOST_MACHINES and len(problem.routes) <= prefixes.MOST_ROUTES


def exact_search(hunt: Hunt) -> Job[Order]:
    """The searches that suit the problem. Raises `TooLargeError` if none of them can end."""
    if is_small(hunt.problem):
        return prefixes.search_prefixes(hunt)
    return _by_pairs(hunt) if hunt.problem.max_moves is None else _under_moves(hunt)


class TooLargeError(Exception):
    """A search gives up: what it has yielded is true, but may not be all."""


def _by_pairs(hunt: Hunt) -> Job[Order]:
    from placement_core.planning.branching import branch_and_cut
    from placement_core.planning.pairs import linked_pairs

    if (links := (yield from linked_pairs(hunt.problem))) is None:
        raise TooLargeError
    yield from branch_and_cut(hunt, links)


def _by_layers(hunt: Hunt) -> Job[Order]:
    from placement_core.planning import layers

    is_suited = hunt.problem.size <= layers.MOST_MACHINES and not hunt.problem.routes
    if not (is_suited and (yield from layers.search_layers(hunt))):
        raise TooLargeError


def _without_moves(hunt: Hunt) -> Job[Order]:
    """The optimum with any number of moves is a floor, and much the quicker to prove."""
    loose = Hunt(replace(hunt.problem, max_moves=None), hunt.ceiling)
    with closing(_by_pairs(loose)) as search:
        for step in search:
            if not isinstance(step, Pause):
                loose.ceiling = min(loose.ceiling, loose.problem.cost(step) - 1)
            hunt.bound = max(hunt.bound, min(loose.bound, loose.ceiling + 1))
            yield step if isinstance(step, Pause) or hunt.wants(step) else Pause.WORKING
            loose.ceiling = min(loose.ceiling, hunt.ceiling)
    hunt.bound = max(hunt.bound, loose.ceiling + 1)
    if loose.ceiling < hunt.ceiling:
        raise TooLargeError


def _under_moves(hunt: Hunt) -> Job[Order]:
    """No one search is best for every limit, so they take turns until one of them ends."""
    with ExitStack() as jobs:
        racers = {jobs.enter_context(closing(_by_layers(hunt))): _TURN}
        if (moves := hunt.problem.max_moves or 0) <= exchanges.MOST_MOVES:
            direct = jobs.enter_context(closing(exchanges.search_exchanges(hunt)))
            if 4 * moves <= hunt.problem.size and (yield from take_turn(direct, _EXCHANGES_ALONE)):
                return
            racers[direct] = _TURN
        # With no rules the default solver gives that floor, and a hunt for ties has it already.
        if (hunt.problem.sites or hunt.problem.long_routes) and hunt.bound < hunt.ceiling:
            racers[jobs.enter_context(closing(_without_moves(hunt)))] = _TURN_WITHOUT_MOVES
        for turn in count():
            if turn == _TURNS_BEFORE_PAIRS:
                racers[jobs.enter_context(closing(_by_pairs(hunt)))] = 1
            for racer, steps in list(racers.items()):
                try:
                    if (yield from take_turn(racer, steps)):
                        return
                except TooLargeError:
                    del racers[racer]
            if not racers and turn >= _TURNS_BEFORE_PAIRS:
                raise TooLargeError
