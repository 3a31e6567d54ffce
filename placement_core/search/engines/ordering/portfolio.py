"""Solve one part: by the subset table if it is small, or else by a search beside a proof."""

from math import inf
from random import Random

from placement_core.costs.pair_sum import Arrivals, PairSum
from placement_core.jobs import Meter, Pause, Steps
from placement_core.model.flows import Order
from placement_core.search.engines.ordering.greedy import pack_greedily
from placement_core.search.engines.ordering.memetic import Memetic
from placement_core.search.engines.ordering.part import Part
from placement_core.search.problem import Problem
from placement_core.search.schedule import Racer, race, until
from placement_core.search.subset_table import SubsetTable

_ALWAYS_BY_SUBSETS = 16
_TRY_BY_SUBSETS = 20
_WORK_FOR_SUBSETS = 30_000

# The search's work for each unit of the proof's, when a proof is near, when it is far but the
# search has stalled, and when it is hopeless.
_LEAST_SEARCH, _STALLED_SEARCH, _MOST_SEARCH = 0.1, 0.5, 5.0
_THIN_SEARCH = 1.0  # the least, on a thin part whose proof has grown long
_ARCS_IN_DOUBT_AT_EVEN_SHARES = 40
_WORK_OF_A_LONG_PROOF = 2_000_000
_WORK_TIMES_GAP = 100_000  # a narrow gap earns the proof more patience
_PERSISTENCE = 10  # the search keeps its share for this many times the work that found its best


def solve_part(part: Part, seed: int, meter: Meter) -> Steps[None]:
    search, proving = Memetic(part, Random(seed)), Meter()
    yield from race([Racer(search.begin(), search.meter)], meter)
    racers = [
        Racer(_prove(part, search, proving), proving),
        Racer(search.run(), search.meter, lambda: _search_share(part, search, proving.work)),
    ]
    yield from until(race(racers, meter), lambda: part.is_proved)


def _search_share(part: Part, search: Memetic, proof_work: int) -> float:
    """More as many arcs stay in doubt for long, and less as the search's last success recedes."""
    gap = (part.cost - part.bound) / part.cost
    impatience = min(0.01 + proof_work / _WORK_OF_A_LONG_PROOF, 1)
    doubt = min(impatience, proof_work * gap / _WORK_TIMES_GAP) * part.arcs * gap
    share = min(doubt / _ARCS_IN_DOUBT_AT_EVEN_SHARES, _MOST_SEARCH)
    promise = min(_PERSISTENCE * (search.work_at_best + 1) / (search.meter.work + 1), 1)
    steady = impatience * _THIN_SEARCH if part.is_thin else min(share, _STALLED_SEARCH)
    return max(share * promise**2, steady, _LEAST_SEARCH)


def _prove(part: Part, search: Memetic, meter: Meter) -> Steps[None]:
    packing = yield from pack_greedily(part, meter)
    yield Pause.WORKING
    if part.size <= _TRY_BY_SUBSETS:
        yield from _by_subsets(part, packing, meter)
        yield Pause.WORKING
    # Classroom sizes never get here, so the page starts without the LP's modules.
    from placement_core.search.engines.ordering.cycle_cuts import prove_by_cycles

    yield from prove_by_cycles(part, [cycle for cycle, _ in packing], search, meter)


def _by_subsets(part: Part, packing: list[tuple[Order, int]], meter: Meter) -> Steps[None]:
    cost = PairSum([[max(flow, 0) for flow in row] for row in part.net])
    table = SubsetTable(Problem(cost), Arrivals(part.net, 0, packing), part, meter)
    deadline = inf if part.size <= _ALWAYS_BY_SUBSETS else meter.work + _WORK_FOR_SUBSETS
    yield from until(table.search([1 << part.size]), lambda: meter.work > deadline)
