"""Sets of machines as bits, and the strong components of a graph of them."""

from collections.abc import Iterable, Sequence

from placement_core.jobs import Meter, Steps


def successors_of(net: Iterable[Sequence[int]], meter: Meter) -> Steps[list[int]]:
    """For each machine, the heads of its arcs as a bit set."""
    successors = []
    for row in net:
        successors.append(int("".join(["1" if flow > 0 else "0" for flow in reversed(row)]), 2))
        yield from meter.spend(len(row) // 6)
    return successors


def strong_components(successors: Sequence[int]) -> list[list[int]]:
    """The components of a graph given as bit sets, so ordered that no arc leads backwards.

    >>> strong_components([0b010, 0b001, 0b001])
    [[2], [0, 1]]
    """
    # Gabow's path-based method; a bit set finds each next machine in one step.
    unseen = (1 << len(successors)) - 1
    components: list[list[int]] = []
    groups: list[int] = []
    on_path = 0
    path: list[int] = []
    while unseen or path:
        ahead = successors[path[-1]] & unseen if path else unseen
        if ahead:
            machine = ahead.bit_length() - 1
            unseen ^= 1 << machine
            path.append(machine)
            group = 1 << machine
            on_path |= group
            while successors[machine] & on_path & ~group:
                group |= groups.pop()
            groups.append(group)
            continue
        path.pop()
        if not path or not groups[-1] >> path[-1] & 1:
            on_path ^= groups[-1]
            components.append(members(groups.pop()))
    return components[::-1]


def members(bits: int) -> list[int]:
    """The positions of the ones, ascending."""
    found = []
    while bits:
        lowest = bits & -bits
        found.append(lowest.bit_length() - 1)
        bits ^= lowest
    return found
