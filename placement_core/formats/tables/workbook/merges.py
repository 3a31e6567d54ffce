"""A merged cell holds for all that it covers, but a title or a heading stays one cell."""

from functools import cache
from heapq import nsmallest

from placement_core.formats.tables.sheet import HEADER_SEARCH_ROWS
from placement_core.formats.tables.workbook.stored import Area, Stored

# A copy takes about as long to make and keep as this many elements take to read.
_COPY_COST = 4


def spread_merges(stored: Stored) -> dict[tuple[int, int], Area]:
    """Copies each merge's value into the cells that it stands for, and gives those, with it.

    It goes down into every row that has a value of its own: any other row only makes its
    neighbour taller. It goes across only in the body of a table, where the row has a label to its
    left, and each of its columns a heading above.
    """
    for area in stored.merges:
        _clear_covered(stored, area)
    filled = {index for index, cells in stored.rows.items() if any(cells)}
    top = nsmallest(HEADER_SEARCH_ROWS, filled)

    @cache
    def heading_row(columns: range) -> int | None:
        stored.budget.spend(elements=len(top) + len(columns))
        headed = (row for row in top if all(stored.get(row, column) for column in columns))
        return next(headed, None)

    def is_in_body(area: Area) -> bool:
        heading, (row, column) = heading_row(area.columns), _corner(area)
        return heading is not None and heading < row and any(stored.rows[row][:column])

    copies = {}
    for area in stored.merges:
        if not stored.get(*_corner(area)):
            continue
        columns = area.columns if len(area.columns) > 1 and is_in_body(area) else area.columns[:1]
        rows = [row for row in _rows_in(stored, area) if row in filled]
        stored.budget.spend(elements=_COPY_COST * (len(rows) * len(columns) - 1))
        copies.update({(row, column): area for row in rows for column in columns})
        copies.pop(_corner(area), None)
    for (row, column), area in copies.items():
        stored.put(row, column, stored.get(*_corner(area)))
    return copies


def _clear_covered(stored: Stored, area: Area) -> None:
    """A merge can hide values that its owner no longer sees."""
    for row in _rows_in(stored, area):
        cells = stored.rows[row]
        first = area.columns.start + (row == area.rows.start)
        if (count := min(area.columns.stop, len(cells)) - first) > 0:
            stored.budget.spend(elements=count // _COPY_COST)
            cells[first : first + count] = [""] * count


def _rows_in(stored: Stored, area: Area) -> list[int]:
    stored.budget.spend(elements=min(len(area.rows), len(stored.rows)))
    if len(area.rows) > len(stored.rows):
        return [row for row in stored.rows if row in area.rows]
    return [row for row in area.rows if row in stored.rows]


def _corner(area: Area) -> tuple[int, int]:
    return area.rows.start, area.columns.start
