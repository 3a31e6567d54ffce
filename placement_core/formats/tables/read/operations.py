"""A row for each operation, as ERP systems and event logs export it."""

from itertools import groupby, pairwise

from placement_core.formats.route_text import name_key
from placement_core.formats.tables.names import Spellings, is_blank
from placement_core.formats.tables.outline import Fit
from placement_core.formats.tables.read.figures import bare_names, step_number
from placement_core.formats.tables.read.order import in_order
from placement_core.formats.tables.read.products import Entry, product_name
from placement_core.formats.tables.read.table import Table
from placement_core.model.limits import MAX_PRODUCTS, MAX_STEPS
from placement_core.model.messages import InputError, say


def by_operation(table: Table) -> list[Entry]:
    if len(table.rows) > MAX_STEPS + 2 * MAX_PRODUCTS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    table.check_width()
    rows_of = _rows_of_products(table)
    cells = table.cells(table.key)
    bare = bare_names(table, [[cells[r] for r in rows if cells[r]] for rows in rows_of.values()])
    machines = table.read(
        table.key, lambda cell: "" if is_blank(cell) else table.machines.cell(bare.get(cell, cell))
    )
    _check_machines(table, machines, rows_of)
    steps_of = [[row for row in rows if machines[row]] for rows in rows_of.values()]
    if bare and not table.has("sequence"):
        steps_of = [sorted(rows, key=lambda r: step_number(cells[r]) or 0) for rows in steps_of]
    else:
        steps_of = in_order(table, steps_of, machines)
    entries = [
        Entry(name, rows, [machines[row] for row in steps])
        for (name, rows), steps in zip(rows_of.items(), steps_of, strict=True)
    ]
    if table.has("start"):
        _merge_reports(table, entries)
    return entries


def _merge_reports(table: Table, entries: list[Entry]) -> None:
    """A log reports one visit to a machine many times: at set-up, each shift, on completion."""
    before = sum(len(entry.route) for entry in entries)
    for entry in entries:
        entry.route = [machine for machine, _ in groupby(entry.route)]
    if merged := before - sum(len(entry.route) for entry in entries):
        table.notes.append(say("table.reports_merged", count=merged))


def _rows_of_products(table: Table) -> dict[str, list[int]]:
    """A blank product cell continues the product above, as merged cells and reports have it."""
    stop = "" if table.outline.fit == Fit.WRITTEN else "."
    column, products = table.column("product"), Spellings(lambda name: name_key(name).rstrip(stop))
    names = table.read(column, lambda cell: products.of(product_name(cell)))
    for other in table.outline.columns["product"][1:]:
        parts = table.read(other, lambda cell: products.of(product_name(cell)))
        names = _joined(names, parts)
    table.notes += products.notes("table.same_product")
    rows_of: dict[str, list[int]] = {}
    rows = None
    for position, name in enumerate(names):
        if name:
            rows = rows_of.setdefault(name, [])
        elif rows is None:
            error = InputError("scenario.blank_name", what=say("scenario.a_product"))
            raise table.at(error, position, column)
        rows.append(position)
    if len(rows_of) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    if "" in names:
        # Where other rows repeat their product, a blank is a hole and no ditto.
        blanks = names.count("")
        if sum(bool(a) and a == b for a, b in pairwise(names)) > blanks:
            error = InputError("scenario.blank_name", what=say("scenario.a_product"))
            raise table.at(error, names.index(""), column)
        table.notes.append(say("table.continued"))
    return rows_of


def _joined(orders: list[str], parts: list[str]) -> list[str]:
    """Each part of an order makes a trip of its own. An order may stand once for all its parts."""
    names, order = [], ""
    for own, part in zip(orders, parts, strict=True):
        order = own or order
        names.append(part and f"{order} / {part}")
    return names


def _check_machines(table: Table, machines: list[str], rows_of: dict[str, list[int]]) -> None:
    """Only a row that introduces its product may lack a machine."""
    if "" not in machines:
        return
    headings = {rows[0] for rows in rows_of.values()}
    steps = table.cells(table.column("sequence")) if table.has("sequence") else None
    starts = table.cells(table.column("start")) if table.has("start") else None
    products = table.cells(table.column("product"))
    for position, machine in enumerate(machines):
        ordered = (steps or starts or [""] * len(machines))[position] if not machine else ""
        heads = position in headings and not "".join(products[position + 1 : position + 2])
        if not machine and (ordered or not (heads or (position in headings and (steps or starts)))):
            raise table.at(InputError("cell.no_machine"), position, table.column("machine"))
