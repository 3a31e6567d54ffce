"""Half a turn of a diameter round a two-way loop, by memoised depth-first search.

The diameter parts two stations for as long as the shorter way between them, so the load that it
cuts, summed over the half turn, is the layout's price. Stations cross it one by one, at either of
its ends. Time is in the floor's spots, from the start of the first station.
"""

from placement_core.costs.total import Total
from placement_core.costs.travel import Travel
from placement_core.jobs import Meter, Steps
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem

_MOST_REMEMBERED = 500_000


class HalfTurn:
    """`cuts` has the load that leaves each bit set, in which the last station's bit is inverted."""

    def __init__(
        self, problem: Problem, haul: Travel, cuts: list[int], incumbent: Incumbent, meter: Meter
    ) -> None:
        self._problem, self._haul, self._cuts = problem, haul, cuts
        self._incumbent, self._meter = incumbent, meter
        self._count = haul.size + haul.track.has_store
        self._total = cost if isinstance(cost := problem.cost, Total) else None
        # For each station: the price of moving it, and the time at which it starts if it stays.
        self._moves = [(0, 0)] * self._count
        weight = self._total.weight if self._total else 0
        for start, machine, price in self._total.moves.homes if self._total else ():
            self._moves[machine] = weight * price, 2 * (haul.track.store + start)
        if self._total and haul.track.has_store:
            self._moves[-1] = cost.ceiling + 1, 0

    def search(self, bits: int, lightest: int) -> Steps[None]:
        """Offer every wanted layout that starts with this half, and has no cut below `lightest`.

        If moves are free, the half's own cut must be the lightest.
        """
        haul, incumbent, meter, moves = self._haul, self._incumbent, self._meter, list(self._moves)
        cuts, lengths, half = self._cuts, haul.lengths, haul.span // 2
        rate = self._total.rate if self._total else 1
        inside = bits ^ 1 << self._count - 1
        longest_first = sorted(range(self._count), key=lambda unit: -lengths[unit])
        waiting = [[u for u in longest_first if (inside >> u & 1) != side] for side in (0, 1)]
        crossed: tuple[list[int], list[int]] = [], []
        middle = sum(map(lengths.__getitem__, waiting[0]))
        # When each end of the diameter reaches the start of its next station.
        edges = [0, 2 * middle - half]
        # For each half and time: the least excess over the lightest cut that is shown to follow.
        floors: dict[tuple[int, int], int] = {}
        base, never = rate * lightest * half, self._problem.cost.ceiling + 1
        for side, units in enumerate(waiting):
            for unit in units:
                price, home = moves[unit]
                if (home + lengths[unit] >= half) != side:
                    base, moves[unit] = base + price, (0, home)
        last = half - 1 if self._total else haul.span
        # Of a layout and its mirror image, one has the smaller part of its excess before this.
        halfway = -haul.span if self._total else middle

        def go_on(state: int, now: int, last_side: int, excess: int) -> Steps[int]:
            over, least = rate * (cuts[state] - lightest), never
            if not (waiting[0] or waiting[1]):
                if base + excess + (rest := over * (half - now)) < incumbent.cost:
                    yield from self._offer([*crossed[0], *crossed[1]])
                return rest
            for side in 0, 1:
                units, others, edge = waiting[side], waiting[1 - side], edges[side]
                # Of two that cross together, that of the first side goes first.
                soonest = now + (side < last_side)
                latest = edges[1 - side] + lengths[others[0]] - side if others else last
                latest = latest if over >= 0 else min(latest, now)
                for place, unit in enumerate(units):
                    if not soonest <= (moment := edge + lengths[unit]) <= latest:
                        continue
                    price, home = moves[unit]
                    rise = over * (moment - now) + (price if home != edge + side * half else 0)
                    total = rise + floors.get(key := (state ^ 1 << unit, 2 * moment + side), 0)
                    room = incumbent.cost - 1 - base
                    is_too_soon = now < halfway and (
                        2 * (excess + over * (min(moment, halfway) - now)) > room
                    )
                    if excess + total <= room and not is_too_soon:
                        crossed[side].append(units.pop(place))
                        edges[side] = moment + lengths[unit]
                        floors[key] = yield from go_on(key[0], moment, side, excess + rise)
                        total = rise + floors[key]
                        units.insert(place, crossed[side].pop())
                        edges[side] = edge
                    least = min(least, total)
            if len(floors) > _MOST_REMEMBERED:
                floors.clear()
            yield from meter.spend(6 + len(waiting[0]) + len(waiting[1]))
            return least

        yield from go_on(bits, 0 if self._total else -haul.span, 0, 0)

    def _offer(self, ring: list[int]) -> Steps[None]:
        problem, store = self._problem, self._haul.stock.store
        turn = ring.index(store) if store in ring else 0
        order = [unit for unit in ring[turn:] + ring[:turn] if unit != store]
        for image in problem.cost.images(order):
            problem.offer(image, self._incumbent)
            yield from self._meter.spend(problem.check_work + problem.cost.work)
