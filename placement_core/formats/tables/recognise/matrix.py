"""A from-to matrix: the same names along its top and down its side."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import dropwhile, takewhile

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.captions import ends_in, is_aside, is_total
from placement_core.formats.tables.headers import roles_of, words
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.cells import mostly
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.recognise.square import bare_square, is_nothing, keyed_square
from placement_core.formats.tables.recognise.visits import WITH_GAPS
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, first_filled
from placement_core.model.limits import MAX_MACHINES

_SEARCH_ROWS = 12
_MOST_NAMES = MAX_MACHINES + 50


def outlines(columns: Columns) -> Iterator[Outline]:
    sheet, wished = columns.sheet, columns.is_wished("matrix")
    if columns.options.header_row is None:
        rows = [index for index, _ in sheet.top[:_SEARCH_ROWS]]
        rows = [index for index in rows if columns.score < 3 or index <= columns.header]
    else:
        rows = [columns.header] if columns.labels else []
    frames = (matrix_at(sheet, n, wished=wished) or keyed_square(sheet, n) for n in rows)
    framed = next(filter(None, frames), None)
    start = columns.header if columns.labels else columns.header + 1
    if found := framed or bare_square(sheet, start, wished):
        yield found
    elif wished:
        yield Outline(sheet, "matrix", Fit.HINTED, start, sheet.row(start), {"from": [0]})


def matrix_at(sheet: Sheet, index: int, *, wished: bool = False) -> Outline | None:
    """The matrix whose top is this row. Its side is among the first columns, or is the last."""
    top = sheet.row(index)
    below = sheet.rows[index + 1 : index + 2 * min(len(top), _MOST_NAMES) + 20]
    start = first_filled(top)
    if below and top and len(below[0]) > len(top) and below[0][0].strip() == top[0] != "":
        top = ("", *top)  # R and aligned text have no corner cell.
    sides = (*range(max(start - 1, 0), start + 4), len(top) - 1, len(top))
    is_under_full_row = sum(map(bool, sheet.row(index - 1))) >= max(sum(map(bool, top)), 3)
    frames = (_Frame(top, below, side, is_under_full_row) for side in sides)
    for frame in sorted(frames, key=lambda frame: len(frame.ends) < 2):
        if frame.is_matrix(wished):
            # Numbered parts against as many numbered machines look the same, but for the diagonal.
            rank = WITH_GAPS if frame.is_numbered and not frame.ends and frame.has_diagonal else 0
            return Outline(sheet, "matrix", Fit.FRAMED, index, top, {"from": [frame.side]}, rank)
    return None


@dataclass
class _Frame:
    """A row and a column that may be the top and the side of a matrix."""

    top: Row
    below: list[Row]
    side: int
    is_under_full_row: bool

    def is_matrix(self, wished: bool) -> bool:
        if not self.across or not self.below:
            return False
        shared = len(self.across & self.down)
        if wished or self.ends:
            lost_its_side = not self.down and len(self.ends) == 2
            return 2 * shared >= len(self.across) or lost_its_side
        # A chart of ratings, A to U, is a matrix too, and must be refused as one.
        is_square = shared > 2 and self.across == self.down and not self.is_numbered
        if shared < 2 or self._is_data or not (is_square or self._holds_loads):
            return False
        if self._could_be_other:
            return self.across == self.down and not self.is_numbered
        # Under a full row, only a perfect match tells a header from a row of data.
        is_exact = self.is_numbered or self.is_under_full_row
        return self.across == self.down or (not is_exact and 3 * shared >= 2 * len(self.across))

    @cached_property
    def ends(self) -> set[str]:
        """Which of "from" and "to" the corner says."""
        return set(ends_in(self._corner))

    @cached_property
    def across(self) -> set[str]:
        labels = (self.top[column] for column in self._body)
        return {name_key(c) for c in labels if c and not is_total(c) and not is_aside(c)}

    @cached_property
    def down(self) -> set[str]:
        """The names down the side, but not those in a footer."""
        names: set[str] = set()
        for row in self.below[:_MOST_NAMES]:
            name = cell_at(row, self.side).strip()
            if self.across <= names and sum(map(bool, row)) < 2:
                break
            if name and not is_total(name):
                names.add(name_key(name))
        return names

    @property
    def is_numbered(self) -> bool:
        return all(name.isdecimal() or spellings(name) for name in self.across)

    @property
    def has_diagonal(self) -> bool:
        cells = [cell_at(row, column) for row, column in zip(self.below, self._body, strict=False)]
        return not all(map(is_nothing, cells))

    @property
    def _corner(self) -> str:
        return cell_at(self.top, self.side)

    @cached_property
    def _body(self) -> list[int]:
        """The columns of loads. A blank one parts them from whatever stands beside the matrix."""
        columns = range(self.side + 1, len(self.top)) or range(min(self.side, len(self.top)))
        named = dropwhile(lambda column: not self.top[column], columns[:_MOST_NAMES])
        return list(takewhile(self._is_filled, named))

    def _is_filled(self, column: int) -> bool:
        return any(cell_at(row, column) for row in (self.top, *self.below[:20]))

    @property
    def _is_data(self) -> bool:
        """A row of data has dashes, numbers that recur, or a machine for its corner."""
        labels = [label for column in self._body if (label := self.top[column])]
        recur = self.is_numbered and len(set(labels)) < len(labels)
        is_name = self._corner[:1].isdecimal() or name_key(self._corner) in self.down
        is_name |= self.is_under_full_row and bool(self._corner) and not roles_of(self._corner)
        is_name |= self.is_numbered and any(self.top[: self.side]) and self.is_under_full_row
        return recur or is_name or any(map(is_blank, labels))

    @property
    def _holds_loads(self) -> bool:
        cells = [
            cell_at(row, column).strip() for row in self.below[:3] for column in self._body[:8]
        ]
        loads = [cell for cell in cells if not is_blank(cell) and len(cell.strip("xXхХ×")) > 0]
        return not loads or mostly(loads, lambda cell: spellings(cell) or cell.startswith("#"))

    @property
    def _could_be_other(self) -> bool:
        """Whether the corner speaks of products or steps, or other columns precede the side."""
        roles = {role for word in (self._corner, *words(self._corner)) for role in roles_of(word)}
        return bool(roles & {"product", "sequence"}) or self.side > first_filled(self.top) + 1
