"""Cuts a sheet into the tables that stand one below another, or side by side."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise, takewhile

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import header_score, numbered, step_columns
from placement_core.formats.tables.recognise.abreast import side_by_side
from placement_core.formats.tables.recognise.cells import has_arrow
from placement_core.formats.tables.recognise.matrix import matrix_at
from placement_core.formats.tables.sheet import (
    HEADER_SEARCH_ROWS,
    Row,
    Sheet,
    cell_at,
    first_filled,
)
from placement_core.model.limits import MAX_MACHINES

_MOST_BLOCKS = 20
_TITLE_ROWS = 4


def blocks_of(sheet: Sheet) -> list[Sheet]:
    """A sheet for each table, with the rows above it blank so that the cells keep their places."""
    starts = [0]
    for start, header in _openings(sheet):
        if len(starts) < _MOST_BLOCKS and _starts_table(sheet, header, starts[-1]):
            starts.append(start)
    if len(starts) == 1:
        return side_by_side(sheet)
    return [
        table
        for start, end in pairwise([*starts, len(sheet.rows)])
        for table in side_by_side(replace(sheet, rows=[()] * start + sheet.rows[start:end]))
    ]


def _openings(sheet: Sheet) -> Iterator[tuple[int, int]]:
    """Where another table may start, and its header: after a blank row and any titles."""
    header = next((index for index, row in sheet.top if _width(row) > 1), len(sheet.rows))
    starts = {index + 1 for index, after in pairwise(sheet.occupied) if after > index + 1}
    if len(sheet.rows) < 3 * MAX_MACHINES:
        # The top of a matrix, under another corner, needs no blank row before it.
        top = sheet.row(header)
        starts.update(
            i for i, row in sheet.filled(header) if row[1:] == top[1:] and row[0] not in top
        )
    for start in sorted(starts):
        if start > header:
            below = list(islice(sheet.filled(start), _TITLE_ROWS + 1))
            wide = [index for index, row in below if _width(row) > 1]
            header = wide[0] if wide else below[0][0] if below else len(sheet.rows)
            if wide:
                yield start, header


def _starts_table(sheet: Sheet, index: int, above: int) -> bool:
    """Whether this row is a header, and not that of the table from `above` on a new page."""
    row, below = sheet.row(index), sheet.row(index + 1)
    if not below or any(map(has_arrow, row)) or spellings(row[0]):
        return False
    earlier = (line for _, line in takewhile(lambda found: found[0] < index, sheet.filled(above)))
    if not {*_keys(below[:3])}.isdisjoint(filter(None, _keys(row)[1:])) and matrix_at(sheet, index):
        seen = list(islice(earlier, MAX_MACHINES))
        return row not in seen or any(line[0] == below[0] for line in seen)
    if any(map(spellings, row[:50])):
        is_header = len(step_columns(row)) > 2 and header_score(row) > 2
    else:
        heads_numbers = any(
            cell and spellings(cell_at(below, c)) for c, cell in enumerate(row[:50])
        )
        is_header = header_score(row) + heads_numbers > 1 and not numbered(row[first_filled(row)])
    return is_header and _keys(row) not in map(_keys, islice(earlier, HEADER_SEARCH_ROWS))


def _keys(row: Row) -> Row:
    return tuple(map(name_key, row[:50]))


def _width(row: Row) -> int:
    return sum(map(bool, row))
