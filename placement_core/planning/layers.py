"""The search for many moves: fill the sites in turn, keeping every start that may still pay.

A packing of cycles bounds the load among the machines not yet placed. What a start costs beyond
that bound is its waste, which may not exceed the room between the bound and the ceiling. Starts
with the same set of machines are merged. A pass that has to drop some still finds good layouts;
the first that drops none is exact.
"""

from collections.abc import Generator, Iterator
from fractions import Fraction
from operator import sub
from typing import TypeAlias

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Order
from placement_core.planning.problem import Hunt, Meter
from placement_core.search.graph import members
from placement_core.search.lp.packing import pack_cycles

MOST_MACHINES = 128
WIDTHS = (100, 600, 4_000, 25_000)

# Waste is counted in whole numbers of this part of a load.
_PARTS = 720

# A set's starts that none beats on both counts, as (moves, waste), by rising moves.
Labels: TypeAlias = list[tuple[int, int]]

# A set about to be opened: the prices before its last machine, that machine, and waste by moves.
Arrival: TypeAlias = tuple[list[int], int, dict[int, int]]


def search_layers(hunt: Hunt) -> Generator[Order | Pause, None, bool]:
    """Returns whether it has yielded every wanted order. Laps must not be limited."""
    search = _Search(hunt, (yield from pack_cycles(hunt.problem.matrix)))
    for width in WIDTHS:
        is_exact = yield from search.sweep(width)
        yield from search.trace(search.everyone, (), 0, 0)
        if is_exact:
            return True
    return False


class _Search:
    def __init__(self, hunt: Hunt, packing: list[tuple[Order, Fraction]]) -> None:
        problem = hunt.problem
        self.hunt, self.meter, self.size = hunt, Meter(), problem.size
        self.everyone = (1 << self.size) - 1
        self.flows = [[_PARTS * max(0, load) for load in row] for row in problem.net]
        both_ways = sum(
            min(row[other], problem.matrix[other][machine])
            for machine, row in enumerate(problem.matrix)
            for other in range(machine)
        )
        self.floor = _PARTS * both_ways
        # What it wastes to place each machine first: all that reaches it, less its cycles' loads.
        self.prices = list(map(sum, zip(*self.flows, strict=True)))
        self.cycles: list[list[tuple[int, Order, int]]] = [[] for _ in range(self.size)]
        for cycle, exact_load in packing:
            load, bits = int(exact_load * _PARTS), sum(1 << machine for machine in cycle)
            self.floor += load
            for machine in cycle:
                self.prices[machine] -= load
                self.cycles[machine].append((bits, cycle, load))
        self.labels: dict[int, Labels] = {}

    @property
    def room(self) -> int:
        return _PARTS * self.hunt.ceiling - self.floor

    def sweep(self, width: int) -> Steps[bool]:
        """Label the sets site by site, at most `width` for each. Returns whether that was all."""
        self.labels, is_exact, homes = {}, True, 0
        layer: dict[int, Arrival] = {0: (self.prices, -1, {0: 0})}
        for site, stayer in enumerate(self.hunt.problem.today):
            homes |= 1 << stayer
            following: dict[int, Arrival] = {}
            for placed, arrival in layer.items():
                work = self._open(placed, arrival, following, site, homes)
                if self.meter.is_due(work):
                    yield Pause.WORKING
                if len(following) > 3 * width:
                    following, is_exact = (
                        (yield from self._likeliest(following, width, homes)),
                        False,
                    )
            if len(following) > width:
                following, is_exact = (yield from self._likeliest(following, width, homes)), False
            layer = following
        for placed, (_, _, wastes) in layer.items():
            self.labels[placed] = sorted(wastes.items())
        return is_exact

    def trace(self, placed: int, ending: Order, moves: int, waste: int) -> Job[Order]:
        """Walk back through the labels to every wanted order that has this ending."""
        if self._least_waste(placed, moves) + waste > self.room:
            return
        if not placed:
            yield ending
            return
        if self.meter.is_due(40 * self.size):
            yield Pause.WORKING
        stayer, options = self.hunt.problem.today[placed.bit_count() - 1], []
        for machine in members(placed):
            earlier = placed ^ 1 << machine
            if earlier in self.labels and self.hunt.problem.next_after(earlier) >> machine & 1:
                moved, wasted = moves + (machine != stayer), waste + self._price(earlier, machine)
                options.append((self._least_waste(earlier, moved) + wasted, moved, wasted, machine))
        for _, moved, wasted, machine in sorted(options):
            yield from self.trace(placed ^ 1 << machine, (machine, *ending), moved, wasted)

    def _open(
        self, placed: int, arrival: Arrival, following: dict[int, Arrival], site: int, homes: int
    ) -> int:
        """Try each machine on the next site, and return the work that took."""
        prices, last, wastes = arrival
        room, problem, work = self.room, self.hunt.problem, 60 + 2 * self.size
        labels = self.labels[placed] = list(_undominated(wastes, room))
        if not labels:
            return work
        if last >= 0:
            prices, earlier = list(map(sub, prices, self.flows[last])), placed ^ 1 << last
            for bits, cycle, load in self.cycles[last]:
                if not bits & earlier:
                    for machine in cycle:
                        prices[machine] += load
        affordable, allowed = room - labels[-1][1], problem.next_after(placed)
        stayer, most_moves = problem.today[site], problem.max_moves or 0
        for machine, price in enumerate(prices):
            if price > affordable or not allowed >> machine & 1:
                continue
            grown, move = placed | 1 << machine, machine != stayer
            # As many machines as stand here from later sites must go to those, so they move too.
            spare = most_moves - move - (grown & ~homes).bit_count()
            work += 12
            for moves, waste in labels:
                if moves <= spare and (waste := waste + price) <= room:
                    if grown not in following:
                        following[grown] = prices, machine, {moves + move: waste}
                    elif following[grown][2].get(moves + move, waste + 1) > waste:
                        following[grown][2][moves + move] = waste
        return work

    def _likeliest(
        self, layer: dict[int, Arrival], width: int, homes: int
    ) -> Steps[dict[int, Arrival]]:
        """The sets that have used the least of the room and of the moves, taken together."""
        room, most_moves = self.room + 1, self.hunt.problem.max_moves or 0
        used = []
        for placed, (_, _, wastes) in layer.items():
            least = min(
                [(waste + 1) * most_moves + moves * room for moves, waste in wastes.items()]
            )
            used.append((least + (placed & ~homes).bit_count() * room, placed))
            if self.meter.is_due(20):
                yield Pause.WORKING
        return {placed: layer[placed] for _, placed in sorted(used)[:width]}

    def _least_waste(self, placed: int, later_moves: int) -> int:
        spare = (self.hunt.problem.max_moves or 0) - later_moves
        wastes = (waste for moves, waste in self.labels.get(placed, ()) if moves <= spare)
        return min(wastes, default=abs(self.room) + 1)

    def _price(self, placed: int, machine: int) -> int:
        arriving = sum([self.flows[other][machine] for other in members(self.everyone ^ placed)])
        return arriving - sum([load for bits, _, load in self.cycles[machine] if not bits & placed])


def _undominated(wastes: dict[int, int], room: int) -> Iterator[tuple[int, int]]:
    for moves, waste in sorted(wastes.items()):
        if waste <= room:
            room = waste - 1
            yield moves, waste
