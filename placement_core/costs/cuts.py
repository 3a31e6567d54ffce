"""The load across every way of parting a few units in two."""

from operator import add

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix

# A table has an entry for every set of so many units: about 40 MB.
MOST_IN_A_TABLE = 20
_CHUNK = 1 << 15


def all_cuts(weights: Matrix, count: int, anchor: int, meter: Meter) -> Steps[list[int]]:
    """For each bit set of the first `count` units: the load that leaves those and `anchor`.

    >>> from placement_core.jobs import finish
    >>> finish(all_cuts([[0, 1, 5], [1, 0, 2], [5, 2, 0]], 2, 2, Meter()))
    [7, 3, 6, 0]
    """
    cuts = [sum(weights[anchor])]
    for unit, row in enumerate(weights[:count]):
        changes = yield from all_sums(
            [-2 * flow for flow in row[:unit]], sum(row) - 2 * row[anchor], meter
        )
        for start in range(0, len(changes), _CHUNK):
            cuts += map(add, cuts[start : start + _CHUNK], changes[start : start + _CHUNK])
            yield from meter.spend(min(_CHUNK, len(changes)) // 6)
    return cuts


def all_sums(terms: list[int], base: int, meter: Meter) -> Steps[list[int]]:
    """For each bit set of the terms, `base` and their sum."""
    sums = [base]
    for term in terms:
        count = len(sums)
        for start in range(0, count, _CHUNK):
            sums += [total + term for total in sums[start : start + _CHUNK]]
            yield from meter.spend(min(_CHUNK, count) // 8)
    return sums
