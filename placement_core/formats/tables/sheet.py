"""A grid of cells as text, and errors that name them."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, count, islice, zip_longest
from typing import TypeAlias

from placement_core.formats.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.vocabulary import DITTOS
from placement_core.model.messages import InputError, Message, excerpt, say

Row: TypeAlias = tuple[str, ...]

HEADER_SEARCH_ROWS = 60
SAMPLE_ROWS = 300
_SAMPLE_CELL = 2_000


class NumberCell(str):
    """A workbook's number: its point is a decimal point, whatever the language."""

    __slots__ = ()


class DateCell(str):
    """A workbook's date or time, in ISO form."""

    __slots__ = ()


@dataclass
class Sheet:
    """`delimiter` is None for a workbook. A sheet on its side keeps its first row in `turned`.

    `covered` holds the cells, by their place in the file, that repeat a merged cell's value.
    """

    rows: list[Row]
    name: str = ""
    delimiter: str | None = None
    turned: int | None = None
    notes: tuple[Message, ...] = ()
    covered: frozenset[tuple[int, int]] = frozenset()
    hidden: bool = False

    def row(self, index: int) -> Row:
        return self.trimmed(self.rows[index]) if 0 <= index < len(self.rows) else ()

    def trimmed(self, row: Row) -> Row:
        """The row without the spaces round its cells, or the blank cells at its end."""
        cells = list(map(str.strip, row) if self.delimiter else row)
        while cells and not cells[-1]:
            cells.pop()
        return tuple(cells)

    def filled(self, start: int = 0) -> Iterator[tuple[int, Row]]:
        """The rows that are not blank, with their indices."""
        for place in range(bisect_left(self.occupied, start), len(self.occupied)):
            if row := self.row(self.occupied[place]):
                yield self.occupied[place], row

    @cached_property
    def occupied(self) -> list[int]:
        """The rows that hold anything. One stray cell may stand a million rows below the rest."""
        return list(compress(range(len(self.rows)), map(any, self.rows)))

    @cached_property
    def top(self) -> list[tuple[int, Row]]:
        """The rows among which the header is looked for."""
        return list(islice(self.filled(), HEADER_SEARCH_ROWS))

    def sample(self, start: int) -> list[Row]:
        """Enough rows, and enough of each cell, to tell what the columns hold."""
        rows = (row for _, row in islice(self.filled(start), SAMPLE_ROWS))
        return [
            row
            if max(map(len, row)) <= _SAMPLE_CELL
            else tuple(cell[:_SAMPLE_CELL] for cell in row)
            for row in rows
        ]

    def on_its_side(self, start: int) -> "Sheet":
        rows = [self.trimmed(row) for row in self.rows[start:]]
        if len(rows) * max(map(len, rows), default=0) > MAX_CELLS:
            raise InputError("table.too_many_cells", most=MAX_CELLS)
        return replace(self, rows=list(zip_longest(*rows, fillvalue="")), turned=start)

    def address(self, row: int, column: int) -> tuple[int, int]:
        """Where a cell stands in the file, which differs for a sheet on its side."""
        return (row, column) if self.turned is None else (column + self.turned, row)

    def place(self, row: int) -> Message:
        """Where the table that starts in this row stands among those of its file."""
        if self.name:
            return say("table.sheet", sheet=self.name)
        return say("table.at_row", row=str(row + 1))

    def cell_name(self, row: int, column: int) -> str:
        down, across = self.address(row, column)
        return f"{letters(across)}{down + 1}"

    def at(
        self, error: InputError, row: int, column: int, label: str = "", product: str = ""
    ) -> ReadError:
        """The error with its cell in front, and the column's header and row's product if given."""
        cell = self.address(row, column)
        where = {"row": str(cell[0] + 1), "cell": self.cell_name(row, column)}
        place = say("cell.bare_place", **where)
        if label:
            place = say("cell.place", label=excerpt(" ".join(label.split())), **where)
        if product:
            place = say("cell.of_product", place=place, product=excerpt(product))
        return ReadError.of(error).at(place, cell)


def without_dittos(sheet: Sheet) -> Sheet:
    if all(map(DITTOS.isdisjoint, sheet.rows)):
        return sheet
    rows: list[Row] = [()]
    for row in sheet.rows:
        rows.append(tuple(cell_at(rows[-1], c) if x in DITTOS else x for c, x in enumerate(row)))
    return replace(sheet, rows=rows[1:])


def within_limits(rows: Iterable[Sequence[str]]) -> list[Row]:
    kept, cells = [], 0
    for row in islice(rows, MAX_ROWS + 1):
        cells += len(row)
        if len(row) > MAX_COLUMNS:
            raise InputError("table.too_many_columns", most=MAX_COLUMNS)
        if cells > MAX_CELLS:
            raise InputError("table.too_many_cells", most=MAX_CELLS)
        kept.append(tuple(row))
    if len(kept) > MAX_ROWS:
        raise InputError("table.too_many_rows", most=MAX_ROWS)
    return kept


def cell_at(row: Row, column: int) -> str:
    return row[column] if 0 <= column < len(row) else ""


def cells_of(rows: Iterable[Row], column: int) -> list[str]:
    """The cells of a column that are not blank."""
    return [row[column] for row in rows if column < len(row) and row[column]]


def first_filled(row: Row) -> int:
    return next(compress(count(), row), 0)


def letters(column: int) -> str:
    """A column's name in a spreadsheet.

    >>> letters(0), letters(27)
    ('A', 'AB')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
