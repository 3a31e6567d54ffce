"""The shapes with a row for each product, and what all tables of products have in common."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, dropwhile

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import SEPARATORS, STORE_NAMES, Verbatim, name_key
from placement_core.formats.tables.names import is_blank, is_date, name_in
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.route_column import routes_in
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import Row, cell_at
from placement_core.model.limits import MAX_PRODUCTS, MAX_STEPS
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.scenario import Product
from placement_core.model.validation import valid_name

_MOST_NOTES = 8


@dataclass
class Entry:
    """A product as its table gives it. `position` is its first row among the table's."""

    name: str
    position: int
    route: list[str]
    weight: Decimal | None = None
    quantity: Decimal | None = None


def entries_by_row(table: Table) -> list[Entry]:
    if len(table.rows) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    if table.outline.shape == "routes":
        table.check_width()
        routes = routes_in(table, table.column("route"))
    elif table.outline.shape == "step-columns":
        routes = _routes_by_step(table)
    else:
        routes = _routes_by_machine(table)
    entries = [Entry(name, n, routes[n]) for n, name in enumerate(_product_names(table))]
    for role in ("weight", "quantity"):
        for entry, value in zip(entries, amounts(table, role) or (), strict=False):
            if value is None and entry.route:
                raise table.at(InputError("file.blank_number"), entry.position, table.column(role))
            setattr(entry, role, value)
    return entries


def products_of(table: Table, entries: list[Entry]) -> list[Product]:
    if sum(len(entry.route) for entry in entries) > MAX_STEPS + 2 * len(entries):
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    column = next(table.column(role) for role in ("route", "steps", "machine") if table.has(role))
    _take_out_store(table, entries, column)
    products = []
    for entry in entries:
        weight, quantity = (1 if n is None else n for n in (entry.weight, entry.quantity))
        try:
            products.append(Product(entry.name, entry.route, weight, quantity))
        except InputError as error:
            raise table.at(error, entry.position, column) from None
    return products


def product_name(cell: str) -> str:
    name = name_in(cell)
    if name:
        valid_name(name, say("scenario.a_product"))
    return name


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
            error = InputError("cell.product_twice", product=excerpt(name), earlier=earlier)
            raise table.at(error, position, column)
    return names


def _routes_by_step(table: Table) -> list[list[str]]:
    def machine(cell: str) -> str | None:
        if is_blank(cell):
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
    for position, row in enumerate(_without_remarks(table, columns)):
        cells = [row[column] for column in columns if column < len(row)]
        for cell in cells:
            if cell not in names:
                try:
                    names[cell] = machine(cell)
                except InputError as error:
                    column = next(c for c in columns if cell_at(row, c) == cell)
                    raise table.at(error, position, column) from None
        routes.append([name for cell in cells if (name := names[cell])])
    _check_no_amounts(table, columns, [name for name in names.values() if name])
    return routes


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


def _routes_by_machine(table: Table) -> list[list[str]]:
    """A column for each machine, holding the numbers of the steps that a product takes there."""

    def numbers(cell: str) -> list[int]:
        if not is_blank(cell) and not re.fullmatch(r"[0-9]{1,7}([,;/ ]+[0-9]{1,7})*", cell):
            raise InputError("cell.not_a_step", value=excerpt(cell))
        return [number for number in map(int, re.findall("[0-9]+", cell)) if number]

    table.check_width()
    visits: list[dict[int, str]] = [{} for _ in table.rows]
    for column in table.outline.columns["steps"]:
        machine = table.machines.cell(table.outline.label(column))
        for position, steps in enumerate(table.read(column, numbers)):
            for step in steps:
                if (other := visits[position].setdefault(step, machine)) != machine:
                    error = InputError("cell.step_taken", step=str(step), machine=other)
                    raise table.at(error, position, column)
    return [[steps[number] for number in sorted(steps)] for steps in visits]


def store_names(table: Table, names: Iterable[str]) -> set[str]:
    """Those of the names that may stand for the store."""
    wish = table.options.store
    keys = STORE_NAMES if wish is None else {name_key(wish)}
    found = {name for name in names if name_key(name) in keys and not isinstance(name, Verbatim)}
    if wish and not found:
        raise InputError("table.no_such_store", name=excerpt(wish))
    return found


def _take_out_store(table: Table, entries: list[Entry], column: int) -> None:
    routes = [entry.route for entry in entries if entry.route]
    stores = store_names(table, set(chain.from_iterable(routes)))
    if not stores:
        return
    if not table.options.store:
        ends = {route[end] for route in routes for end in (0, -1)}
        if not ends <= stores or any(len(route) == 1 for route in routes):
            table.notes.append(say("table.store_is_machine", name=min(stores)))
            return
        stores = ends
    for entry in entries:
        inner = list(dropwhile(stores.__contains__, entry.route))
        while inner and inner[-1] in stores:
            inner.pop()
        if midway := stores.intersection(inner):
            raise table.at(
                InputError("cell.store_midway", name=min(midway)), entry.position, column
            )
        entry.route = inner
    table.notes.append(say("table.store", name=min(stores)))
