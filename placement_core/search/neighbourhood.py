"""The moves of local search, for any cost: swaps, and slides of a block along a set of sites."""

from collections.abc import Sequence

from placement_core.costs.cost import Cost
from placement_core.jobs import Meter, Steps

# A slide that is priced one swap after another goes no further than this.
REACH = 40


def swapped(order: Sequence[int], site: int, other: int) -> list[int]:
    changed = list(order)
    changed[site], changed[other] = changed[other], changed[site]
    return changed


def slid(order: Sequence[int], slots: Sequence[int], block: range, target: int) -> list[int]:
    """The order with a block of `slots` moved along them, so that it starts at slot `target`.

    >>> slid([0, 1, 2, 3, 4], [0, 1, 3, 4], range(0, 2), 1)
    [3, 0, 2, 1, 4]
    """
    line = list(order if len(slots) == len(order) else map(order.__getitem__, slots))
    moving = line[block.start : block.stop]
    del line[block.start : block.stop]
    line[target:target] = moving
    if len(slots) == len(order):
        return line
    changed = list(order)
    for site, machine in zip(slots, line, strict=True):
        changed[site] = machine
    return changed


def slide_changes(
    cost: Cost, order: Sequence[int], slots: Sequence[int], block: range
) -> tuple[list[tuple[int, int]], int]:
    """What `slid` changes the price by, as (change, target); and the work of finding that."""
    first, length = block.start, len(block)
    if length == 1 and len(slots) == len(order) and (changes := cost.slide_changes(order, first)):
        return list(zip(changes, slots, strict=True)), 2 * cost.swap_work + len(order) // 3
    found, swap_change = [(0, first)], cost.swap_change
    onwards = range(first + 1, min(len(slots) - length, first + REACH) + 1)
    back = range(first - 1, max(0, first - REACH) - 1, -1)
    for targets, offsets in (onwards, range(length - 2, -2, -1)), (back, range(length)):
        walked, change = list(order), 0
        for target in targets:
            for offset in offsets:
                left, right = slots[target + offset], slots[target + offset + 1]
                change += swap_change(walked, left, right)
                walked[left], walked[right] = walked[right], walked[left]
            found.append((change, target))
    return found, len(found) * length * (1 + cost.swap_work // 3)


def best_slide(cost: Cost, order: Sequence[int], site: int, meter: Meter) -> Steps[list[int]]:
    """The order with one machine at its best place; on a long track, the best of some places."""
    sites, block = range(len(order)), range(site, site + 1)
    if changes := cost.slide_changes(order, site):
        yield from meter.spend(2 * cost.swap_work + len(order))
        return slid(order, sites, block, changes.index(min(changes)))
    priced = []
    for target in site, *sites[:: 1 + len(order) // REACH]:
        priced.append((cost.price(changed := slid(order, sites, block, target)), changed))
        yield from meter.spend(cost.work)
    return min(priced)[1]
