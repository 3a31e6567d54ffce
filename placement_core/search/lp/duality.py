"""Exact lower bounds from inexact duals.

For any multipliers y of the rows, c·x = y·Ax + (c − yA)·x, and each term on the right has a least
value within the bounds of its row or column. So poor duals give a weak bound, never a wrong one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, repeat
from operator import gt
from typing import NamedTuple

# Duals, reduced costs and bounds are whole numbers of 1/UNIT of a cost.
UNIT_BITS = 40
UNIT = 1 << UNIT_BITS


class Row(NamedTuple):
    """lower ≤ Σ coefficient·column ≤ upper. `None` is no limit, or coefficients that are all 1.

    No column may appear twice.
    """

    columns: Sequence[int]
    coefficients: Sequence[int] | None = None
    lower: int | None = None
    upper: int | None = None

    def terms(self) -> Iterator[tuple[int, int]]:
        """Each column with its coefficient."""
        return zip(self.columns, self.coefficients or repeat(1), strict=False)


@dataclass(frozen=True)
class Bound:
    """No point within the model's rows and bounds costs less than `total` / UNIT.

    Each step of a column away from its cheaper bound adds the size of its reduced cost to `total`.
    """

    total: int
    duals: Sequence[int]
    reduced_costs: Sequence[int]

    @property
    def value(self) -> int:
        """The least cost of a point in whole numbers."""
        return -(-self.total // UNIT)

    def settled(self, cutoff: int) -> Iterator[tuple[int, bool]]:
        """Columns that stay at a bound in every whole point cheaper than `cutoff`.

        Each comes with True if that is its upper bound.
        """
        room = (cutoff - 1) * UNIT - self.total
        for column, cost in enumerate(self.reduced_costs):
            if abs(cost) > room:
                yield column, cost < 0


def safe_bound(
    costs: Sequence[int],
    lower: Sequence[int],
    upper: Sequence[int],
    rows: Sequence[Row],
    duals: Sequence[int],
) -> Bound:
    """The bound that these duals prove. One with the wrong sign for its row counts as zero.

    >>> rows = [Row([0, 1], lower=1)]
    >>> safe_bound([3, 5], [0, 0], [1, 1], rows, [3 * UNIT - 1]).value
    3
    >>> safe_bound([3, 5], [0, 0], [1, 1], rows, [9 * UNIT]).value
    -1
    """
    reduced = [cost << UNIT_BITS for cost in costs]
    used = list(duals)
    total = 0
    for index in compress(range(len(rows)), duals):
        dual = duals[index]
        columns, coefficients, row_lower, row_upper = rows[index]
        limit = row_lower if dual > 0 else row_upper
        if limit is None:
            used[index] = 0
            continue
        total += dual * limit
        if coefficients is None:
            for column in columns:
                reduced[column] -= dual
        else:
            for at, column in enumerate(columns):
                reduced[column] -= dual * coefficients[at]
    total += sum(
        [
            cost * (low if cost > 0 else up)
            for cost, low, up in zip(reduced, lower, upper, strict=True)
        ]
    )
    return Bound(total, used, reduced)


def refutation(
    lower: Sequence[int], upper: Sequence[int], rows: Sequence[Row], ray: Sequence[int]
) -> Bound | None:
    """Farkas: a positive bound with no costs at all, which proves that there is no point.

    It comes from the ray's multipliers, or from a single row or column that cannot hold.
    """
    free = [0] * len(lower)
    if ray and (bound := safe_bound(free, lower, upper, rows, ray)).total > 0:
        return bound
    duals = [0] * len(rows)
    for index, row in enumerate(rows):
        ends = [(factor * lower[column], factor * upper[column]) for column, factor in row.terms()]
        if row.lower is not None and sum(map(max, ends)) < row.lower:
            duals[index] = UNIT
        elif row.upper is not None and sum(map(min, ends)) > row.upper:
            duals[index] = -UNIT
        if duals[index]:
            return safe_bound(free, lower, upper, rows, duals)
    return Bound(UNIT, duals, free) if any(map(gt, lower, upper)) else None
