"""The data rows of a sheet, by column, with errors that name the cell."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from placement_core.formats.reading import ReadOptions
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import is_total
from placement_core.formats.tables.names import Machines, is_blank
from placement_core.formats.tables.sheet import Outline, Row, Sheet, cell_at, letters
from placement_core.model.messages import InputError, Message, excerpt, say

Value = TypeVar("Value")

_RULE = re.compile(r"[-=_+:| ]{3,}")
_REMARK = re.compile(r"#|//|\*|(?:notes?|source|примечани.|источник)\b", re.IGNORECASE)
_KEY_ROLES = ("route", "steps", "machine", "from")


class Table:
    """Leaves out what is no data: blank rows, totals, remarks, and the header on a later page."""

    def __init__(self, sheet: Sheet, outline: Outline, options: ReadOptions) -> None:
        self.sheet, self.outline, self.options = sheet, outline, options
        self.notes = list(outline.notes)
        self.machines = Machines()
        self.separator: str | None = None
        self._used = sorted({column for found in outline.columns.values() for column in found})
        start = outline.header + outline.header_rows
        self.indices: Sequence[int] = range(start, len(sheet.rows))
        self.rows = sheet.rows[start:]
        self._leave_out_the_rest()

    def has(self, role: str) -> bool:
        return role in self.outline.columns

    def column(self, role: str) -> int:
        return self.outline.columns[role][0]

    def cells(self, column: int) -> list[str]:
        if self.sheet.delimiter:
            return [row[column].strip() if column < len(row) else "" for row in self.rows]
        return [row[column] if column < len(row) else "" for row in self.rows]

    def read(self, column: int, reader: Callable[[str], Value]) -> list[Value]:
        """Each cell of the column through `reader`, which sees each different cell once."""
        cells = self.cells(column)
        values = {}
        for cell in dict.fromkeys(cells):
            try:
                values[cell] = reader(cell)
            except InputError as error:
                raise self.at(error, cells.index(cell), column) from None
        return [values[cell] for cell in cells]

    def at(self, error: InputError, position: int, column: int) -> InputError:
        """The error with its cell in front, and the row's product where that helps."""
        row, across = self.sheet.address(self.indices[position], column)
        where: dict[str, str] = {"row": str(row + 1), "cell": f"{letters(across)}{row + 1}"}
        label = excerpt(" ".join(cell_at(self.outline.labels, column).split()))
        place = (
            say("cell.place", label=label, **where) if label else say("cell.bare_place", **where)
        )
        if self.has("product") and column != self.column("product"):
            product = cell_at(self.rows[position], self.column("product")).strip()
            if product:
                place = say("cell.of_product", place=place, product=excerpt(product))
        return error.at(place)

    def cell_name(self, position: int, column: int) -> str:
        row, across = self.sheet.address(self.indices[position], column)
        return f"{letters(across)}{row + 1}"

    def check_width(self) -> None:
        """A row longer than its header has a delimiter in a cell, which shifts the later cells."""
        if not self.sheet.delimiter or not self.outline.labels or self.sheet.turned is not None:
            return
        width = max(len(self.sheet.rows[self.outline.header]), len(self.outline.labels))
        for position, row in enumerate(self.rows):
            if len(row) > width and len(cells := self.sheet.trimmed(row)) > width:
                error = InputError(
                    "cell.beyond_header", value=excerpt(cells[-1]), delimiter=self.sheet.delimiter
                )
                raise self.at(error, position, len(cells) - 1)

    def _leave_out_the_rest(self) -> None:
        key = next((self.column(role) for role in _KEY_ROLES if self.has(role)), 0)
        keys = self.cells(key)
        if self.outline.shape == "matrix" and self.has("from") and self.rows and not any(keys):
            raise self.at(InputError("cell.no_machine"), 0, key)
        label = name_key(cell_at(self.outline.labels, key))
        odd = {
            cell
            for cell in set(keys)
            if len(cell) < 200
            and (
                is_blank(cell) or is_total(cell) or _RULE.fullmatch(cell) or name_key(cell) == label
            )
        }
        doubtful = {position for position, cell in enumerate(keys) if cell in odd}
        # The last rows may be totals or a footer, whatever their key cell holds.
        last = next((p for p in reversed(range(len(keys))) if self._is_full(p)), -1)
        doubtful.update(range(max(last, 0), len(keys)))
        dropped: set[int] = set()
        remarked: list[Message | str] = []
        after_gap = False
        for position in sorted(doubtful):
            row = self.sheet.trimmed(self.rows[position])
            after_gap = after_gap or (not row and position > last >= 0)
            used = (cell_at(row, column) for column in self._used or range(len(row)))
            if all(map(is_blank, used)) or self._is_furniture(row):
                dropped.add(position)
            elif self._is_remark(row, keys[position], footer=after_gap) or (
                position > last >= 0 and self._has_only_amounts(row)
            ):
                dropped.add(position)
                remarked.append(str(self.sheet.address(self.indices[position], 0)[0] + 1))
        if dropped:
            kept = [position for position in range(len(keys)) if position not in dropped]
            self.rows = [self.rows[position] for position in kept]
            self.indices = [self.indices[position] for position in kept]
        if remarked and self.sheet.turned is None:
            shown = remarked[:8] + ["…"] * (len(remarked) > 8)
            self.notes.append(say("table.left_out", count=len(remarked), rows=shown))

    def _is_full(self, position: int) -> bool:
        row = self.rows[position]
        if self.outline.shape == "matrix":
            return sum(bool(cell.strip()) for cell in row) > 1
        key = next((self.outline.columns[role] for role in _KEY_ROLES if self.has(role)), [0])
        filled = sum(bool(cell.strip()) for cell in row)
        return any(cell_at(row, c).strip() for c in key) and filled >= min(2, len(self._used))

    def _has_only_amounts(self, row: Row) -> bool:
        """A total under its column needs no label."""
        columns = self.outline.columns
        amounts = [columns[role][0] for role in ("weight", "quantity", "flow") if role in columns]
        return all(column in amounts or not cell_at(row, column) for column in self._used) and bool(
            amounts
        )

    def _is_furniture(self, row: Row) -> bool:
        labels = self.outline.labels
        if len(self._used) > 1 and labels and not self.has("steps"):
            used = self._used
            if all(name_key(cell_at(row, c)) == name_key(cell_at(labels, c)) for c in used):
                return True
        repeated = row == labels and not any(map(str.isdecimal, row[:1])) and len(row) > 1
        return repeated or all(_RULE.fullmatch(cell[:200]) for cell in row if cell)

    def _is_remark(self, row: Row, key: str, *, footer: bool) -> bool:
        filled = [cell for cell in row if cell]
        if any(map(is_total, filled[:2])) and (is_blank(key) or is_total(key)):
            return is_total(filled[0]) or is_blank(key) or len(filled) < len(self._used)
        if self.has("steps") and is_total(filled[0]):
            return all(cell[:1].isdecimal() for cell in filled[1:])
        if self.outline.shape == "matrix":
            return footer and name_key(key) not in map(name_key, self.outline.labels)
        if footer:
            return len(filled) == 1 or not any(cell[:1].isdecimal() for cell in filled[1:])
        return is_blank(key) and len(filled) == 1 and bool(_REMARK.match(filled[0]))
