"""{0,½}-cuts: add up some rows, halve the sum, and round its odd right side up.

The cut is violated when the rows' slacks, plus the distance to 0 or 1 of every column whose sum is
odd, stay below 1. Gaussian elimination modulo 2 looks for rows whose odd columns cancel.
"""

from collections import Counter
from collections.abc import Sequence
from math import sqrt

from placement_core.jobs import Meter, Steps
from placement_core.search.graph import members
from placement_core.search.lp.model import Row, Solution

_MOST_SLACK = 0.05
_LEAST_VIOLATION = 0.1
_MOST_CUTS = 50

# Dense cuts slow the LP by more than they raise its bound.
_MOST_ROWS_SUMMED = 60
_MOST_ODD_COLUMNS = 4


class Cut(Row):
    """A row that remembers what it is half of, so that a certificate can derive it."""

    summed: Sequence[Row]


def zero_half_cuts(rows: Sequence[Row], solution: Solution, meter: Meter) -> Steps[list[Row]]:
    """Cuts that hold for every 0-1 point of these rows, which must have lower limits only."""
    values = solution.values
    sums = yield from _odd_sums(rows, solution, meter)
    ranked = []
    for summed in sorted(sums, key=int.bit_count)[: 4 * _MOST_CUTS]:
        cut = _halved([rows[index] for index in members(summed)], values)
        terms = list(cut.terms())
        violation = (cut.lower or 0) - sum([values[column] * factor for column, factor in terms])
        if violation > _LEAST_VIOLATION and terms:
            ranked.append((violation / sqrt(sum([factor**2 for _, factor in terms])), cut))
        yield from meter.spend(8 * summed.bit_count())
    ranked.sort(key=lambda entry: -entry[0])
    return [cut for _, cut in ranked[:_MOST_CUTS]]


def _odd_sums(rows: Sequence[Row], solution: Solution, meter: Meter) -> Steps[set[int]]:
    """Bit sets of nearly tight rows whose sum has an odd right side and few odd columns."""
    distances = [min(value, 1 - value) for value in solution.values]
    fractional = sorted((away, column) for column, away in enumerate(distances) if away > 1e-6)
    # Bit 0 is the right side's parity; the columns that cost most to leave odd are the highest.
    masks = [int(value > 0.5) for value in solution.values]
    for bit, (_, column) in enumerate(fractional, 1):
        masks[column] |= 1 << bit
    prices = [0.0, *(away for away, _ in fractional)]
    tight = sorted(
        (round(slack, 3), len(row.columns), index)
        for index, (row, value) in enumerate(zip(rows, solution.row_values, strict=True))
        if (slack := value - (row.lower or 0)) < _MOST_SLACK
    )
    pivots: dict[int, tuple[int, int]] = {}
    found = set()
    for _, _, index in tight:
        odd, summed = (rows[index].lower or 0) & 1, 1 << index
        for column, coefficient in rows[index].terms():
            if coefficient & 1:
                odd ^= masks[column]
        work = 6
        while odd > 1:
            top = odd.bit_length()
            pivot_odd, pivot_summed = pivots.setdefault(top, (odd, summed))
            if pivot_summed == summed:
                break
            if odd.bit_count() < pivot_odd.bit_count():
                pivots[top] = odd, summed
            odd ^= pivot_odd
            summed ^= pivot_summed
            work += 1
            if (
                odd & 1
                and odd.bit_count() <= _MOST_ODD_COLUMNS + 1
                and summed.bit_count() <= _MOST_ROWS_SUMMED
                and sum(map(prices.__getitem__, members(odd))) < 1 - 2 * _LEAST_VIOLATION
            ):
                found.add(summed)
        yield from meter.spend(work)
    return found


def _halved(rows: Sequence[Row], values: Sequence[float]) -> Row:
    """Half the rows' sum. An odd column is evened by x ≥ 0 or −x ≥ −1, whichever is tighter."""
    total: Counter[int] = Counter()
    lower = 0
    for row in rows:
        lower += row.lower or 0
        for column, coefficient in row.terms():
            total[column] += coefficient
    halves = {}
    for column, coefficient in total.items():
        if coefficient & 1 and values[column] > 0.5:
            coefficient -= 1
            lower -= 1
        if half := (coefficient + 1) // 2:
            halves[column] = half
    cut = Cut(list(halves), list(halves.values()), (lower + 1) // 2)
    cut.summed = rows
    return cut
