"""A quick bound with no LP: pack triangles greedily along a good order."""

from collections.abc import Sequence

from placement_core.flows import Matrix, Order
from placement_core.jobs import Steps
from placement_core.solver.graph import members, successors_of
from placement_core.solver.meter import Meter

_TRIANGLES_PER_ARC = 8


def pack_triangles(
    net: Matrix, order: Sequence[int], meter: Meter
) -> Steps[tuple[int, list[Order]]]:
    """A lower bound on every order's cost, and the triangles that make it up.

    Each backward arc, the shortest first, is paid for by its roomiest two-step detours forwards.
    Every order turns some arc of a triangle backwards, and no arc pays more than its flow.
    """
    size = len(order)
    spare = []
    for machine in order:
        spare.append(list(map(net[machine].__getitem__, order)))
        yield from meter.spend(size // 6)
    ahead = yield from successors_of(spare, meter)
    behind = yield from successors_of(zip(*spare, strict=True), meter)
    bound = 0
    triangles: list[Order] = []
    for span in range(2, size):
        for last in range(span, size):
            first = last - span
            owed = spare[last][first]
            if owed <= 0:
                continue
            leaving = spare[first]
            between = ahead[first] & behind[last] & ((1 << last) - (1 << first))
            detours = [(min(leaving[via], spare[via][last]), via) for via in members(between)]
            for room, via in sorted(detours, reverse=True)[:_TRIANGLES_PER_ARC]:
                load = min(room, owed)
                triangles.append((order[last], order[first], order[via]))
                for tail, head in (first, via), (via, last):
                    spare[tail][head] -= load
                    if not spare[tail][head]:
                        ahead[tail] ^= 1 << head
                        behind[head] ^= 1 << tail
                bound += load
                owed -= load
                if not owed:
                    break
            yield from meter.spend(8 + len(detours))
        yield from meter.spend(size // 6)
    return bound, triangles
