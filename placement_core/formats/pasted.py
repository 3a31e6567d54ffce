"""A block of cells from the clipboard, laid over the page's grid from its cursor."""

import re
from typing import Any

from placement_core.formats.limits import MAX_FILE_BYTES, MEGABYTE
from placement_core.formats.number_text import parse_number, plain, spellings
from placement_core.formats.reading import Amount, PastedProduct, ReadOptions
from placement_core.formats.route_text import split_route
from placement_core.formats.tables.delimited import split_cells
from placement_core.formats.tables.headers import header_score, roles_of
from placement_core.formats.tables.names import is_blank, name_in
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read.amounts import reader
from placement_core.formats.tables.read.machine_list import machines_named
from placement_core.formats.tables.read.route_column import routes_in
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise import outlines_of
from placement_core.formats.tables.recognise.cells import looks_like_route, mostly
from placement_core.formats.tables.recognise.machine_list import list_role
from placement_core.formats.tables.sheet import Sheet, cell_at, cells_of
from placement_core.model.equipment import valid_count
from placement_core.model.limits import MAX_MACHINES, MAX_PRODUCTS
from placement_core.model.messages import InputError, excerpt, say

_FIELDS = ("name", "weight", "quantity")


def is_whole_table(text: str, grid: str) -> bool:
    """Whether the block has a header, and so says for itself what its columns hold."""
    if len(text) > MAX_FILE_BYTES:
        raise InputError("file.too_large", most=MAX_FILE_BYTES // MEGABYTE)
    if text.lstrip().startswith("{"):
        return True
    sheet = split_cells(text, "\t" if "\t" in text else None)
    for _, row in sheet.top[:-1][:3]:
        heads_machines = grid == "machines" or any("machine" in roles_of(cell) for cell in row[:50])
        is_header = len(row) > 1 and not any(map(spellings, row[:50]))
        if heads_machines and is_header and any(map(list_role, row[:50])):
            return True  # A list of machines.
    outline = next(iter(outlines_of(sheet, ReadOptions())), None)
    if outline is None or outline.fit < Fit.HINTED or not outline.labels:
        return len(sheet.top) > 1 and header_score(sheet.top[0][1]) > 2
    if outline.shape == "matrix":
        has_names = not all(map(spellings, filter(None, outline.labels)))
        return outline.fit == Fit.FRAMED and (grid != "flows" or has_names)
    is_framed = outline.fit == Fit.FRAMED and outline.shape != "step-columns" and grid != "flows"
    return is_framed or header_score(outline.labels) > 1


class Block:
    def __init__(self, text: str, language: str) -> None:
        sheet = split_cells(text, "\t")
        if "\t" not in text and ">" in text:  # Lines of a CSV, unless they are bare routes.
            lines = split_cells(text)
            if all(len(row) > 1 and ">" not in "".join(row[:-1]) for _, row in lines.top):
                sheet = lines
        self._rows = [sheet.trimmed(row) for row in sheet.rows]
        self._width = max(map(len, self._rows), default=0)
        self._language = language
        if len(self._rows) > MAX_PRODUCTS:
            raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
        self._table = Table(Outline(Sheet([], delimiter="\t"), "routes", Fit.PLAIN), ReadOptions())
        self._table.indices = [index for index, row in enumerate(self._rows) if row]
        self._table.rows = self._rows = [row for row in self._rows if row]
        self.notes = self._table.notes

    def machines(self, known: list[str]) -> dict[str, Any]:
        """Their `names`; and `lengths` and `copies`, if figures stand in those columns."""
        rows = self._rows
        is_one_machine = rows and not spellings(rows[0][0]) and spellings(cell_at(rows[0], 1))
        if len(rows) == 1 and not is_one_machine:
            rows = [(cell,) for cell in rows[0]]
        if len(rows) > MAX_MACHINES:
            raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
        rows = [row for row in rows if name_in(row[0])]
        names = [name_in(row[0]) for row in rows]
        names = [own or name for name, own in zip(names, machines_named(names, known), strict=True)]
        lengths, copies = (
            {
                name: row[column]
                for name, row in zip(names, rows, strict=True)
                if not is_blank(cell_at(row, column))
            }
            for column in (1, 2)
        )
        if not any(cell[:1].isdecimal() for cell in (*lengths.values(), *copies.values())):
            return {"names": [name_in(row[0]) for row in rows]}
        metres = self._amounts("length", list(lengths.values()))
        return {
            "names": names,
            "lengths": {name: metres[cell] for name, cell in lengths.items()},
            "copies": {name: _count(name, cell) for name, cell in copies.items()},
        }

    def flows(self) -> list[list[Amount]]:
        if max(len(self._rows), self._width) > MAX_MACHINES:
            raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
        cells = [cell for row in self._rows for cell in row]
        loads = self._amounts("flow", ["0" if is_blank(cell) else cell for cell in {*cells, ""}])
        return [
            [loads["0" if is_blank(cell := cell_at(row, c)) else cell] for c in range(self._width)]
            for row in self._rows
        ]

    def products(self, at: int, by_step: bool, machines: list[str]) -> list[PastedProduct]:
        at = 0 if self._holds_whole_rows(at) else at
        fields, first = self._layout(at)
        products = [PastedProduct() for _ in self._rows]
        for column, field in enumerate(fields):
            cells = self._table.cells(column)
            values = {} if field == "name" else self._amounts(field, cells)
            for product, cell in zip(products, cells, strict=True):
                if field == "name":
                    product["name"] = name_in(cell)
                else:
                    product["weight" if field == "weight" else "quantity"] = values[cell]
        routes = self._routes(first, by_step, machines) if first < self._width else []
        for product, steps in zip(products, routes, strict=False):
            product.update({"steps": steps, "firstStep": max(at - len(_FIELDS), 0)})
        return products

    def _holds_whole_rows(self, at: int) -> bool:
        """A name, then amounts or a route in one cell, fit the grid only from its first column."""
        columns = [cells_of(self._rows, column) for column in range(min(self._width, 4))]
        kinds = "".join(map(_kind, columns))
        # Under a step, "Saw, 2, Mill" is three steps; under an amount, a word is out of place.
        whole = "[trn]nn[ar]|[tr]n?a|[tr]nr|[tr]nnt" + ("|[tr]n|nnnt" if at < len(_FIELDS) else "")
        return at > 0 and bool(re.match(whole, kinds))

    def _layout(self, at: int) -> tuple[tuple[str, ...], int]:
        """The grid's columns from the cursor on, unless the routes plainly come sooner."""
        fields = _FIELDS[at:][: self._width]
        for column in range(len(fields)):
            cells = cells_of(self._rows, column)
            routes = mostly(cells, lambda cell: looks_like_route(cell) and not spellings(cell))
            if (
                routes
                and column == self._width - 1
                and (fields[column] != "name" or ">" in "".join(cells))
            ):
                # A lone number beside a name is a quantity far more often than a weight.
                return ("name", "quantity") if (at, column) == (0, 2) else fields[:column], column
        return fields, len(fields)

    def _routes(self, first: int, by_step: bool, machines: list[str]) -> list[list[str]]:
        cells = self._table.cells(first)
        in_one_cell = mostly([cell for cell in cells if cell], looks_like_route)
        if first + 1 < self._width and any(">" in cell for cell in cells):
            self.notes.append(say("table.surplus_columns", count=self._width - first - 1))
        elif first + 1 < self._width or (by_step and not in_one_cell):
            return [[name_in(c) for c in row[first:] if not is_blank(c)] for row in self._rows]
        known = set(machines)
        typed = [split_route(cell, machines) for cell in cells]
        if all(map(known.issuperset, typed)):
            return typed
        routes = routes_in(self._table, first)
        return [
            own if known.issuperset(own) else new for own, new in zip(typed, routes, strict=True)
        ]

    def _amounts(self, role: str, cells: list[str]) -> dict[str, Amount]:
        read = reader(self._table, role, cells)
        values: dict[str, Amount] = {}
        for cell in dict.fromkeys(cells):
            try:
                number = read(cell)
            except InputError as error:
                number = None
                if error.message.key == "cell.two_ways":
                    number = parse_number(cell, self._language)
                    shown = plain(number, "," if self._language == "ru" else ".")
                    self.notes.append(say("table.by_language", value=cell, number=shown))
            values[cell] = {"typed": cell, "language": self._language} if number is None else number
        del self.notes[5:]
        return values


def _count(machine: str, cell: str) -> int:
    try:
        return valid_count(cell)
    except InputError as error:
        raise error.at(say("shop.copies_of", machine=excerpt(machine))) from None


def _kind(cells: list[str]) -> str:
    """What a column holds: numbers "n", routes with arrows "a" or without "r", or other text."""
    if mostly(cells, spellings):
        return "n"
    if any(">" in cell or "→" in cell for cell in cells):
        return "a"
    return "r" if mostly(cells, looks_like_route) else "t"
