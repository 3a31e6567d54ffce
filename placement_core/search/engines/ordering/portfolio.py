"""Solve one part: the search and the proof take turns, by counted work."""

from contextlib import closing
from math import inf
from random import Random

from placement_core.jobs import Pause, Steps
from placement_core.search.engines.ordering.greedy import pack_greedily
from placement_core.search.engines.ordering.memetic import Search
from placement_core.search.engines.ordering.part import Part
from placement_core.search.engines.ordering.subsets import prove_by_subsets
from placement_core.search.meter import Meter

_ALWAYS_BY_SUBSETS = 16
_TRY_BY_SUBSETS = 20
_WORK_FOR_SUBSETS = 30_000

# The search's work for each unit of the proof's, when a proof is near, when it is far but the
# search has stalled, and when it is hopeless.
_LEAST_SEARCH, _STALLED_SEARCH, _MOST_SEARCH = 0.1, 0.5, 5.0
_ARCS_IN_DOUBT_AT_EVEN_SHARES = 40
_WORK_OF_A_LONG_PROOF = 2_000_000
_PERSISTENCE = 4  # the search keeps its share for this many times the work that found its best


def solve_part(part: Part, seed: int) -> Steps[None]:
    search = Search(part, Random(seed))
    yield from search.begin()
    yield Pause.WORKING
    meter = Meter()
    if part.size <= _TRY_BY_SUBSETS:
        most_work = inf if part.size <= _ALWAYS_BY_SUBSETS else _WORK_FOR_SUBSETS
        yield from prove_by_subsets(part, meter, most_work)
    with closing(search.run()) as searching, closing(_prove(part, search, meter)) as proving:
        search_owed = 0.0
        while not part.proved:
            searched, proved = search.meter.work, meter.work
            yield (search_owed <= 0 and next(proving, None)) or next(searching)
            share = _search_share(part, search, meter.work)
            search_owed += share * (meter.work - proved) - (search.meter.work - searched)


def _search_share(part: Part, search: Search, proof_work: int) -> float:
    """More as many arcs stay in doubt for long, and less as the search's last success recedes."""
    arcs_in_doubt = part.arcs * (part.cost - part.bound) / part.cost
    impatience = min(0.01 + proof_work / _WORK_OF_A_LONG_PROOF, 1)
    share = min(impatience * arcs_in_doubt / _ARCS_IN_DOUBT_AT_EVEN_SHARES, _MOST_SEARCH)
    promise = min(_PERSISTENCE * (search.work_at_best + 1) / (search.meter.work + 1), 1)
    return max(share * promise**2, min(share, _STALLED_SEARCH), _LEAST_SEARCH)


def _prove(part: Part, search: Search, meter: Meter) -> Steps[None]:
    cycles = yield from pack_greedily(part, meter)
    yield Pause.WORKING
    # Classroom sizes never get here, so the page starts without these modules.
    from placement_core.search.engines.ordering.cycle_cuts import MOST_ROWS, Tree
    from placement_core.search.lp.model import open_model

    if len(cycles) <= MOST_ROWS:
        with (yield from open_model([])) as model:
            yield from Tree(part, model, search, meter).prove(cycles)
