"""The ordering solver's move: one machine at a time goes to its best site.

A machine's running sum is its net flow to the machines ahead of it. A move changes the order's
cost by exactly the change in that sum.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import accumulate
from operator import and_
from random import Random
from struct import Struct

from placement_core.jobs import STEP, Meter, Steps
from placement_core.model.flows import Matrix


class Arrangement:
    """An order, with its cost and every machine's running sum kept up to date."""

    def __init__(self, net: Matrix, order: list[int], sums: list[int], cost: int) -> None:
        self.net = net
        self.order = order
        self.cost = cost
        self._running = sums

    def copy(self) -> "Arrangement":
        return Arrangement(self.net, self.order[:], self._running[:], self.cost)

    def running_sums(self) -> list[int]:
        return self._running

    def move(self, site: int, target: int) -> None:
        order, sums = self.order, self._running
        machine = order.pop(site)
        row = self.net[machine]
        change = 0
        if site < target:
            for passed in order[site:target]:
                flow = row[passed]
                sums[passed] += flow
                change += flow
        else:
            for passed in order[target:site]:
                flow = row[passed]
                sums[passed] -= flow
                change -= flow
        order.insert(target, machine)
        sums[machine] += change
        self.cost += change

    def improve(self, machine: int) -> None:
        """Move the machine to its best site, if that saves anything."""
        row, order = self.net[machine], self.order
        running = least = 0
        after = -1
        for other in order:
            running += row[other]
            if running < least:
                least, after = running, other
        if least < self._running[machine]:
            site = order.index(machine)
            target = order.index(after) + 1 if after >= 0 else 0
            self.move(site, target - (target > site))

    def follow(self, machines: Sequence[int], first: int = 0) -> None:
        """Put these machines, which fill the sites from `first` on, in the order given."""
        order = self.order
        for target, machine in enumerate(machines, first):
            if order[target] != machine:
                self.move(order.index(machine, target), target)


class Insertions:
    """Finds the machines that have a saving move, all at once, and moves them.

    A column of the matrix is packed into one long integer, a lane for each machine. Adding up the
    columns along an order then gives every running sum at every site, at the cost of pricing about
    five machines one by one. Flows too large for a lane of 64 bits are priced one by one.
    """

    def __init__(self, net: Matrix, random: Random, meter: Meter) -> None:
        self._meter = meter
        self._net = net
        self._random = random
        self._total = 0
        self._lane_bytes = 0
        self._columns: list[int] = []
        self.bits = 0  # of the largest sum of a row's flows

    def prepare(self) -> Steps[None]:
        size = len(self._net)
        traffic = []
        for row in self._net:
            traffic.append(sum(map(abs, row)))
            yield from self._meter.spend(size // 8)
        self._total = sum(traffic) // 2
        self.bits = bits = max(traffic).bit_length()
        if bits < 64:
            self._lane_bytes = 4 if bits < 32 else 8
            self._lanes = Struct(f"<{size}{'i' if bits < 32 else 'q'}")
            self._signs = int.from_bytes((b"\x80".rjust(self._lane_bytes, b"\0")) * size, "little")
            for row in self._net:
                self._columns.append(-self._pack(row))
                yield from self._meter.spend(size // 8)

    def arrange(self, order: Sequence[int]) -> Steps[Arrangement]:
        sums = [0] * len(order)
        for site, machine in enumerate(order):
            sums[machine] = sum(map(self._net[machine].__getitem__, order[:site]))
            if site % 64 == 63:
                yield from self._meter.spend(site * 12)
        return Arrangement(self._net, list(order), sums, (self._total + sum(sums)) // 2)

    def sweep(self, arrangement: Arrangement) -> Steps[bool]:
        """Try each promising machine once. False if the order was already a local optimum."""
        before = arrangement.cost
        machines = self._promising(arrangement)
        self._random.shuffle(machines)
        price = 4 + len(arrangement.order) // 4
        batch = STEP // price
        yield from self._meter.spend(5 * price)
        for first in range(0, len(machines), batch):
            tried = machines[first : first + batch]
            for machine in tried:
                arrangement.improve(machine)
            yield from self._meter.spend(price * len(tried))
        return arrangement.cost < before

    def _promising(self, arrangement: Arrangement) -> list[int]:
        if not self._columns:
            return arrangement.order[:]
        # A lane holds its sign bit plus the cost of a move, so a saving borrows that bit.
        columns = map(self._columns.__getitem__, arrangement.order)
        staying = self._signs - self._pack(arrangement.running_sums())
        kept: int = reduce(and_, accumulate(columns, initial=staying))
        width = self._lane_bytes
        tops = kept.to_bytes(self._lanes.size, "little")[width - 1 :: width]
        return [machine for machine, top in enumerate(tops) if top < 0x80]

    def _pack(self, numbers: Sequence[int]) -> int:
        """Σ number · 2^(lane's first bit), for numbers of either sign."""
        return (int.from_bytes(self._lanes.pack(*numbers), "little") ^ self._signs) - self._signs
