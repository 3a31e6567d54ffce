"""The exact search for a two-way loop, by the diameters that cut it in two.

The search tries each half that could make a layout's lightest cut, the lightest first, and turns
the diameter from there. When moves cost money it must know where each machine stands, so the turn
starts at the store instead.
"""

from functools import partial
from random import Random

from placement_core.costs.cuts import MOST_IN_A_TABLE, all_cuts, all_sums
from placement_core.costs.total import Total, hauling_of
from placement_core.costs.travel import Travel
from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.engines.diameters.half_turn import HalfTurn
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import LocalSearch
from placement_core.search.problem import Problem

_FEWEST_MACHINES, _QUICK = 4, 11
_CHUNK = 1 << 14


def bid(problem: Problem) -> Bid | None:
    haul, _ = hauling_of(problem.cost)
    if not (isinstance(haul, Travel) and haul.track.is_ring) or haul.stock.copied:
        return None
    if not _FEWEST_MACHINES <= haul.size <= MOST_IN_A_TABLE:
        return None
    work = partial(_search, problem, haul)
    return Bid(work, 8, lead=500_000) if haul.size <= _QUICK else Bid(work, 4, delay=30_000)


def _search(
    problem: Problem, haul: Travel, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    if incumbent.is_found:
        yield from LocalSearch(problem, incumbent.order, incumbent, random, meter).descend()
    count = haul.size + haul.track.has_store
    lengths, half, rate = haul.lengths[:count], haul.span // 2, hauling_of(problem.cost)[1]
    cuts = yield from all_cuts(haul.weights, count - 1, count - 1, meter)
    sums = yield from all_sums([2 * length for length in lengths[:-1]], 2 * lengths[-1], meter)
    # A half has the last station. Its ends are between two centres, so it may be a little off.
    slack, halves = sum(sorted(lengths)[-2:]), []
    is_anchored = isinstance(problem.cost, Total)
    most = haul.ceiling if is_anchored else (incumbent.cost - 1) // half
    for start in range(0, len(cuts), _CHUNK):
        halves += [
            (cut, bits)
            for bits, cut in enumerate(cuts[start : start + _CHUNK], start)
            if cut <= most and abs(sums[bits] - half) <= slack - (not is_anchored)
        ]
        yield from meter.spend(min(_CHUNK, len(cuts)) // 4)
    del sums
    halves.sort()
    # The top bit is now set for the halves that lack the last station.
    turn = HalfTurn(problem, haul, cuts + cuts[::-1], incumbent, meter)
    for cut, bits in halves:
        lightest = halves[0][0] if is_anchored else cut
        incumbent.raise_bound(rate * lightest * half)
        if incumbent.is_proved:
            return
        yield from turn.search(bits, lightest)
        if is_anchored and not haul.track.has_store:
            yield from turn.search(bits ^ (1 << count) - 1, lightest)
    incumbent.close()
