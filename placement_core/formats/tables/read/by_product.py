"""The shapes with a row for each product."""

from placement_core.formats.number_text import spellings
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import SEPARATORS, STORE_NAMES
from placement_core.formats.tables.names import (
    VISITS,
    check_calculated,
    is_blank,
    is_date,
    visits_in,
)
from placement_core.formats.tables.read.figures import bare_names
from placement_core.formats.tables.read.products import Entry, product_name
from placement_core.formats.tables.read.route_column import routes_in
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import Row, cell_at
from placement_core.model.limits import MAX_PRODUCTS
from placement_core.model.messages import InputError, excerpt, say

_MOST_NOTES = 8


def by_route(table: Table) -> list[Entry]:
    """Each route in one cell."""
    _check_size(table)
    table.check_width()
    return _entries(table, routes_in(table, table.column("route")))


def by_step(table: Table) -> list[Entry]:
    """A column for each step, holding its machine."""
    _check_size(table)

    def is_none(cell: str) -> bool:
        return is_blank(cell) or cell == table.outline.no_visit

    def machine(cell: str) -> str | None:
        if is_none(cell):
            return None
        if SEPARATORS["arrow"].search(cell) and not cell.startswith('"'):
            raise InputError("cell.route_for_step", value=excerpt(cell))
        if is_date(cell):
            raise InputError("cell.date_for_machine", value=cell.removesuffix(" 00:00:00"))
        return table.machines.cell(cell)

    columns = list(table.outline.columns["steps"])
    if max(columns) >= len(table.outline.labels) - 1 and "steps" not in table.options.columns:
        # Routes run on past the header, and the longest may lie beyond the rows that were sampled.
        columns += range(max(columns) + 1, max(map(len, table.rows), default=0))
    else:
        table.check_width()
    routes = []
    names: dict[str, str | None] = {}
    rows = [[row[c] for c in columns if c < len(row)] for row in _without_remarks(table, columns)]
    bare = bare_names(table, [[cell for cell in row if not is_none(cell)] for row in rows])
    for position, cells in enumerate(rows):
        for cell in cells:
            if cell not in names:
                try:
                    names[cell] = machine(bare.get(cell, cell))
                except InputError as error:
                    row = table.rows[position]
                    column = next(
                        (c for c in columns if cell_at(row, c).strip() == cell), table.key
                    )
                    raise table.at(error, position, column) from None
        routes.append([name for cell in cells if (name := names[cell])])
    _check_no_amounts(table, columns, [name for name in names.values() if name])
    return _entries(table, routes)


def by_machine(table: Table) -> list[Entry]:
    """A column for each machine, holding the numbers of the steps that a product takes there."""

    def numbers(cell: str) -> list[int]:
        if not is_blank(cell) and not VISITS.fullmatch(cell):
            check_calculated(cell)
            raise InputError("cell.not_a_step", value=excerpt(cell))
        return [number for number in visits_in(cell) if number or not table.outline.no_visit]

    _check_size(table)
    table.check_width()
    visits: list[dict[int, str]] = [{} for _ in table.rows]
    for column in table.outline.columns["steps"]:
        machine = table.machines.cell(table.outline.label(column))
        for position, steps in enumerate(table.read(column, numbers)):
            for step in steps:
                if (other := visits[position].setdefault(step, machine)) != machine:
                    error = InputError("cell.step_taken", step=str(step), machine=other)
                    raise table.at(error, position, column)
    return _entries(table, [[steps[number] for number in sorted(steps)] for steps in visits])


def _check_size(table: Table) -> None:
    if len(table.rows) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)


def _entries(table: Table, routes: list[list[str]]) -> list[Entry]:
    return [Entry(name, (n,), routes[n]) for n, name in enumerate(_product_names(table))]


def _product_names(table: Table) -> list[str]:
    if not table.has("product"):
        table.notes.append(say("table.no_names"))
        return [str(number) for number in range(1, len(table.rows) + 1)]
    column = table.column("product")
    names = table.read(column, product_name)
    first: dict[str, int] = {}
    for position, name in enumerate(names):
        if not name:
            error = InputError("scenario.blank_name", what=say("scenario.a_product"))
            raise table.at(error, position, column)
        if first.setdefault(name, position) != position:
            earlier = table.cell_name(first[name], column)
            twice = ReadError("cell.product_twice", product=excerpt(name), earlier=earlier)
            raise table.at(twice.offering(table.outline.way("product")), position, column)
    return names


def _without_remarks(table: Table, columns: list[int]) -> list[Row]:
    """Past the last numbered header, a name that no route has is a remark if a gap precedes it."""
    rows, labels = list(map(table.sheet.trimmed, table.rows)), table.outline.labels
    headed = [column for column in columns if cell_at(labels, column)]
    if len(headed) < 2 or max(columns) < len(labels) or table.sheet.turned is not None:
        return rows
    known = {cell_at(row, column) for row in rows for column in headed}
    notes = []
    for position, row in enumerate(rows):
        if len(row) > len(labels) and row[-1] not in known and not is_blank(row[-1]):
            where = {"value": excerpt(row[-1]), "cell": table.cell_name(position, len(row) - 1)}
            if is_blank(row[-2]):
                rows[position] = row[:-1]
                notes.append(say("table.remark_after_steps", **where))
            else:
                notes.append(say("table.step_after_steps", **where))
    table.notes += notes[:_MOST_NOTES]
    return rows


def _check_no_amounts(table: Table, columns: list[int], machines: list[str]) -> None:
    """Among named machines, a column of numbers with no header is an amount that lost its own."""
    named = sum(not spellings(machine) for machine in machines)
    if named < 2 or "steps" in table.options.columns:
        return
    for column in {*columns[:2], *columns[-2:]}:
        cells = table.cells(column)
        numbers = all(spellings(cell) and cell not in STORE_NAMES for cell in cells)
        if numbers and len(cells) > 1 and not cell_at(table.outline.labels, column):
            raise table.at(InputError("cell.amount_for_step", value=cells[0]), 0, column)
