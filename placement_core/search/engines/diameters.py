"""The exact search for a two-way loop, by the diameters that cut it in two.

As a diameter turns half-way round, it parts two stations for as long as the shorter way between
them. So the cost is the load that it cuts, summed over the turn. The search starts the turn at the
layout's lightest cut, and tries the halves that could make that cut, the lightest first. From there
the stations cross over one by one, and every cut adds its excess over the first.
"""

from functools import partial
from random import Random

from placement_core.costs.cuts import MOST_IN_A_TABLE, all_cuts, all_sums
from placement_core.costs.total import hauling_of
from placement_core.costs.travel import Travel
from placement_core.jobs import Meter, Steps
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import LocalSearch
from placement_core.search.problem import Problem

_FEWEST_MACHINES, _QUICK = 4, 11
_CHUNK = 1 << 14
_MOST_REMEMBERED = 500_000


def bid(problem: Problem) -> Bid | None:
    haul, rate = hauling_of(problem.cost)
    if not (isinstance(haul, Travel) and haul.track.is_ring and rate) or haul.stock.copied:
        return None
    if not _FEWEST_MACHINES <= haul.size <= MOST_IN_A_TABLE:
        return None
    work = partial(_search, problem, haul, rate)
    return Bid(work, 4, lead=200_000) if haul.size <= _QUICK else Bid(work, 4, delay=30_000)


def _search(
    problem: Problem, haul: Travel, rate: int, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    if incumbent.is_found:
        yield from LocalSearch(problem, incumbent.order, incumbent, random, meter).descend()
    count = haul.size + haul.track.has_store
    lengths, half = haul.lengths[:count], haul.span // 2
    cuts = yield from all_cuts(haul.weights, count - 1, count - 1, meter)
    sums = yield from all_sums([2 * length for length in lengths[:-1]], 2 * lengths[-1], meter)
    # A half has the last station. Its ends are between two centres, so it may be a little off.
    slack, most, halves = sum(sorted(lengths)[-2:]), (incumbent.cost - 1) // rate // half, []
    for start in range(0, len(cuts), _CHUNK):
        halves += [
            (cut, bits)
            for bits, cut in enumerate(cuts[start : start + _CHUNK], start)
            if cut <= most and abs(sums[bits] - half) < slack
        ]
        yield from meter.spend(min(_CHUNK, len(cuts)) // 4)
    del sums
    # The top bit is now set for the halves that lack the last station.
    turn = _Turn(problem, haul, rate, cuts + cuts[::-1], incumbent, meter)
    for cut, bits in sorted(halves):
        incumbent.raise_bound(rate * cut * half)
        if incumbent.is_proved:
            return
        yield from turn.search(bits)
    incumbent.close()


class _Turn:
    def __init__(
        self,
        problem: Problem,
        haul: Travel,
        rate: int,
        cuts: list[int],
        incumbent: Incumbent,
        meter: Meter,
    ) -> None:
        self._problem, self._haul, self._rate, self._cuts = problem, haul, rate, cuts
        self._incumbent, self._meter = incumbent, meter
        self._count = haul.size + haul.track.has_store

    def search(self, bits: int) -> Steps[None]:
        """Offer every wanted layout whose lightest cut parts this half from the rest."""
        cuts, lengths, incumbent, meter = (
            self._cuts,
            self._haul.lengths,
            self._incumbent,
            self._meter,
        )
        lightest, half, rate = cuts[bits], self._haul.span // 2, self._rate
        longest_first = sorted(range(self._count), key=lambda unit: -lengths[unit])
        inside = bits | 1 << self._count - 1
        waiting = [[u for u in longest_first if (inside >> u & 1) != side] for side in (0, 1)]
        crossed: tuple[list[int], list[int]] = [], []
        # When the diameter reaches the start of the next station, at each of its two ends.
        edges = [0, 2 * sum(map(lengths.__getitem__, waiting[0])) - half]
        # For each (half, moment): the least excess that is shown to follow.
        floors: dict[tuple[int, int], int] = {}
        never = self._haul.ceiling + 1

        def go_on(state: int, now: int, last_side: int, excess: int) -> Steps[int]:
            if not (waiting[0] or waiting[1]):
                yield from self._offer([*crossed[0], *crossed[1]])
                return 0
            over, least = cuts[state] - lightest, never
            room = (incumbent.cost - 1) // rate - lightest * half - excess
            for side in 0, 1:
                units, others, edge = waiting[side], waiting[1 - side], edges[side]
                # Of two that cross together, that of the first side goes first.
                soonest = now + (side < last_side)
                latest = edges[1 - side] + lengths[others[0]] - side if others else edge + half
                for place, unit in enumerate(units):
                    moment = edge + lengths[unit]
                    if not soonest <= moment <= latest or (over < 0 and moment > now):
                        continue
                    rise, key = over * (moment - now), (state ^ 1 << unit, 2 * moment + side)
                    if (total := rise + floors.get(key, 0)) <= room:
                        crossed[side].append(units.pop(place))
                        edges[side] = moment + lengths[unit]
                        floors[key] = yield from go_on(key[0], moment, side, excess + rise)
                        total = rise + floors[key]
                        units.insert(place, crossed[side].pop())
                        edges[side] = edge
                        room = (incumbent.cost - 1) // rate - lightest * half - excess
                    least = min(least, total)
            if len(floors) > _MOST_REMEMBERED:
                floors.clear()
            yield from meter.spend(6 + len(waiting[0]) + len(waiting[1]))
            return least

        yield from go_on(bits, -self._haul.span, 0, 0)

    def _offer(self, ring: list[int]) -> Steps[None]:
        problem, store = self._problem, self._haul.stock.store
        for turn in [ring.index(store)] if store in ring else range(len(ring)):
            problem.offer([u for u in ring[turn:] + ring[:turn] if u != store], self._incumbent)
            yield from self._meter.spend(problem.check_work + problem.cost.work)
