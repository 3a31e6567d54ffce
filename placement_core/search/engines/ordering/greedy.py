"""A quick bound with no LP: pack cycles greedily along a good order.

A backward arc and a detour forwards between its ends make a cycle. Every order turns some arc of
each cycle backwards, so if no arc carries more load than its flow, the loads add up to a bound.
"""

from itertools import pairwise

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order
from placement_core.search.engines.ordering.part import Part
from placement_core.search.graph import members, successors_of


def pack_greedily(part: Part, meter: Meter) -> Steps[list[tuple[Order, int]]]:
    """Raise the bound by these cycles' loads. Triangles go first, and short arcs."""
    net, order = part.net, part.order
    spare = []
    for machine in order:
        spare.append(list(map(net[machine].__getitem__, order)))
        yield from meter.spend(len(order) // 6)
    ahead = yield from successors_of(spare, meter)
    behind = yield from successors_of(zip(*spare, strict=True), meter)
    packing = _Packing(spare, ahead, behind, meter)
    for pay in packing.pay_by_triangles, packing.pay_by_detours:
        for span in range(2, len(order)):
            for last in range(span, len(order)):
                if spare[last][last - span] > 0:
                    pay(last - span, last)
                    yield from meter.spend(4)
            part.raise_bound(packing.bound)
            yield from meter.spend(len(order) // 6)
    return [(tuple(map(order.__getitem__, sites)), load) for sites, load in packing.cycles]


class _Packing:
    """By site: each arc's flow that is still spare, and bit sets of the arcs that have some."""

    def __init__(
        self, spare: list[list[int]], ahead: list[int], behind: list[int], meter: Meter
    ) -> None:
        self.bound = 0
        self.cycles: list[tuple[list[int], int]] = []
        self._spare, self._ahead, self._behind = spare, ahead, behind
        self._meter = meter

    def pay_by_triangles(self, first: int, last: int) -> None:
        spare, onward = self._spare, self._spare[first]
        vias = members(self._ahead[first] & self._behind[last] & _between(first, last))
        # The lesser of the two, several times faster than by `min`.
        rooms = [(a if (a := onward[via]) < (b := spare[via][last]) else b, via) for via in vias]
        self._meter.work += len(vias)
        for room, via in sorted(rooms, reverse=True):
            self._load([first, via, last], min(room, spare[last][first]))
            if not spare[last][first]:
                break

    def pay_by_detours(self, first: int, last: int) -> None:
        while self._spare[last][first] and (detour := self._shortest_detour(first, last)):
            arcs = pairwise([last, *detour])
            self._load(detour, min([self._spare[tail][head] for tail, head in arcs]))

    def _shortest_detour(self, first: int, last: int) -> list[int] | None:
        """Breadth first to the last site, then back along the roomiest arcs."""
        levels, unseen = [1 << first], _between(first, last)
        while not levels[-1] & self._behind[last]:
            reached = 0
            for site in members(levels[-1]):
                reached |= self._ahead[site]
            self._meter.work += 2 + levels[-1].bit_count() // 2
            if not reached & unseen:
                return None
            levels.append(reached & unseen)
            unseen &= ~reached
        detour = [last]
        for level in reversed(levels):
            head = detour[-1]
            tails = members(level & self._behind[head])
            detour.append(max([(self._spare[tail][head], tail) for tail in tails])[1])
        return detour[::-1]

    def _load(self, detour: list[int], load: int) -> None:
        spare, tail = self._spare, detour[-1]
        for head in detour:
            spare[tail][head] -= load
            if not spare[tail][head]:
                self._ahead[tail] ^= 1 << head
                self._behind[head] ^= 1 << tail
            tail = head
        self.bound += load
        self.cycles.append((detour, load))
        self._meter.work += 2 * len(detour)


def _between(first: int, last: int) -> int:
    return (1 << last) - (2 << first)
