"""A two-way loop of equal places, with one of each machine, where moves are quick to price."""

from collections.abc import Sequence
from itertools import accumulate
from operator import mul, sub

from placement_core.costs.stock import Stock
from placement_core.costs.travel import Travel
from placement_core.model.floor import Floor
from placement_core.model.flows import Flows


class EvenRing(Travel):
    """The ring is the order, and then the store if there is one."""

    slides_well = True

    def __init__(self, floor: Floor, stock: Stock, flows: Flows) -> None:
        super().__init__(floor, stock, flows)
        self.swap_work = 6 + self.size // 4
        self._store = [stock.store] if floor.has_store else []
        self._places = places = self.size + len(self._store)
        self._step = 2 * floor.lengths[0]
        self._ways_on = [min(ahead, places - ahead) for ahead in range(places)] * 2
        self._totals = list(map(sum, self.weights))
        self._ring: list[int] = []
        self._pulls: list[int] = []

    def swap_change(self, order: Sequence[int], site: int, other: int) -> int:
        ring, places, ways = [*order, *self._store], self._places, self._ways_on
        first, second = self.weights[order[site]], self.weights[order[other]]
        further = map(sub, ways[places - other :], ways[places - site :])
        heavier = [first[unit] - second[unit] for unit in ring]
        between = first[order[other]] * ways[abs(site - other)]
        return self._step * (sum(map(mul, heavier, further)) + 2 * between)

    def slide_changes(self, order: Sequence[int], site: int) -> list[int]:
        """Each gap of the ring is reached by the shorter way, so that the far side stands still."""
        ring, places = [*order, *self._store], self._places
        if places < 4:
            return [0] * self.size
        if ring != self._ring:
            self._ring, self._pulls = ring, self._all_pulls(ring)
        onwards = ring[site:] + ring[:site]
        pulls = self._pulls[site:] + self._pulls[:site]
        ahead = self._passing(onwards, pulls, places // 2)
        back = self._passing(
            onwards[:1] + onwards[:0:-1], [0, *[-p for p in pulls[:0:-1]]], (places - 1) // 2
        )
        # By the number of others that the machine has passed, going onwards.
        changes = [0, *ahead, *back[-2::-1], 0]
        return changes[places - 1 - site : -1] + changes[: self.size - site]

    def _all_pulls(self, ring: list[int]) -> list[int]:
        """For each place, its load to the half of the ring ahead, less that to the half behind."""
        twice, places, pulls = ring * 2, self._places, []
        reach = (places + 1) // 2
        for place, unit in enumerate(ring):
            row = self.weights[unit]
            ahead = sum(map(row.__getitem__, twice[place + 1 : place + reach]))
            opposite = 0 if places % 2 else row[twice[place + reach]]
            pulls.append(2 * ahead + opposite - self._totals[unit])
        return pulls

    def _passing(self, ring: list[int], pulls: list[int], most: int) -> list[int]:
        """The changes as the ring's first unit passes one after another."""
        places, row = self._places, self.weights[ring[0]]
        half, is_odd = divmod(places, 2)
        flows = [row[unit] for unit in ring]
        sums = list(accumulate(flows * 2))
        twice, total, change, changes = ring * 2, sums[places - 1], 0, []
        for place in range(1, most + 1):
            # The unit nears those up to half-way round, and the one that it passes leaves them.
            far = place + half
            nearer = sums[far - 1] - sums[place]
            facing = self.weights[ring[place]][twice[far]]
            if is_odd:
                change += total - 2 * nearer - row[twice[far]] + pulls[place] - facing
            else:
                change += total - 2 * nearer + pulls[place] - facing
            changes.append(self._step * change)
        return changes
