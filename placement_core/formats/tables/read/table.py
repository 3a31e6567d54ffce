"""The data rows of a sheet, by column, with errors that name the cell."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product
from typing import TypeVar

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.names import Machines
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.read.clutter import data_rows
from placement_core.formats.tables.sheet import Sheet, cell_at
from placement_core.model.messages import InputError, excerpt

Value = TypeVar("Value")


class Table:
    """A row's `position` counts the data rows alone. `key` is the column that names machines.

    Its reader leaves here what it found: `notes`, a `doubt`, the steps' `separator`, and a
    `weight_unit` other than kg. `lenders` are the other tables that gave it amounts or sites.
    """

    KEY_ROLES = ("route", "steps", "machine", "from")

    def __init__(self, outline: Outline, options: ReadOptions) -> None:
        self.sheet, self.options = outline.sheet, options
        self.outline = replace(outline, columns=dict(outline.columns))
        self.notes = list(outline.notes)
        self.machines = Machines()
        self.doubt: ReadError | None = None
        self.separator: str | None = None
        self.weight_unit: str | None = None
        self.lenders: list[Sheet] = []
        keys = next((outline.columns[role] for role in self.KEY_ROLES if self.has(role)), [0])
        self.key = keys[0]
        self.indices, self.rows = data_rows(outline, keys, self.notes)

    def has(self, role: str) -> bool:
        return role in self.outline.columns

    def column(self, role: str) -> int:
        return self.outline.columns[role][0]

    def label(self, role: str) -> str:
        return self.outline.label(self.column(role))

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

    def disuse(self, *roles: str) -> None:
        for role in roles:
            self.outline.columns.pop(role, None)

    def at(self, error: InputError, position: int, column: int) -> ReadError:
        """The error with its cell in front, and the row's product where that helps."""
        name = ""
        if self.has("product") and column != self.column("product"):
            name = cell_at(self.rows[position], self.column("product")).strip()
        label = cell_at(self.outline.labels, column)
        return self.sheet.at(error, self.indices[position], column, label, name)

    def cell_name(self, position: int, column: int) -> str:
        return self.sheet.cell_name(self.indices[position], column)

    def place_of(self, machine: str, positions: Sequence[int] = ()) -> tuple[int, int]:
        """The position and the column of the first cell that names the machine."""
        columns = [
            c for role in (*self.KEY_ROLES, "to") for c in self.outline.columns.get(role, ())
        ]
        positions = positions or range(len(self.rows))
        for position, column in product(positions, columns):
            cell = cell_at(self.rows[position], column).strip()
            if cell == machine or (self.has("route") and machine in cell):
                return position, column
        return positions[0], self.key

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
