"""A row for each operation, as ERP systems and event logs export it."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import Any

from placement_core.formats.number_text import spellings
from placement_core.formats.tables.names import Spellings, check_calculated, is_blank, is_date
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.products import Entry, product_name
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.times import Calendar
from placement_core.model.limits import MAX_PRODUCTS, MAX_STEPS
from placement_core.model.messages import InputError, excerpt, say

_NOT_YET = float("inf")


def entries_by_operation(table: Table) -> list[Entry]:
    if len(table.rows) > MAX_STEPS + 2 * MAX_PRODUCTS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    table.check_width()
    rows_of = _rows_of_products(table)
    machines = table.read(
        table.column("machine"), lambda cell: "" if is_blank(cell) else table.machines.cell(cell)
    )
    _check_machines(table, machines, rows_of)
    steps_of = [[row for row in rows if machines[row]] for rows in rows_of.values()]
    entries = [
        Entry(name, rows[0], [machines[row] for row in steps])
        for (name, rows), steps in zip(
            rows_of.items(), _in_order(table, steps_of, machines), strict=True
        )
    ]
    if table.has("start"):
        _merge_reports(table, entries)
    for role in ("weight", "quantity"):
        if values := amounts(table, role):
            for entry, rows in zip(entries, rows_of.values(), strict=True):
                setattr(entry, role, _the_one_value(table, role, values, rows))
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
    column, products = table.column("product"), Spellings()
    names = table.read(column, lambda cell: products.of(product_name(cell)))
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


def _the_one_value(
    table: Table, role: str, values: list[Decimal | None], rows: list[int]
) -> Decimal:
    column = table.column(role)
    given = [(row, value) for row in rows if (value := values[row]) is not None]
    if not given:
        raise table.at(InputError("file.blank_number"), rows[0], column)
    first_row, first = given[0]
    for row, value in given:
        if value != first:
            earlier = table.cell_name(first_row, column)
            error = InputError("cell.conflict", value=value, other=first, earlier=earlier)
            raise table.at(error, row, column)
    return first


def _in_order(table: Table, steps_of: list[list[int]], machines: list[str]) -> list[list[int]]:
    """By step number; by time if there is none, or if steps are done again; or as listed."""
    timed = [c for role in ("start", "end") for c in table.outline.columns.get(role, ())]
    numbers = None
    if table.has("sequence"):
        numbers = _step_numbers(table, machines)
        ordered = [sorted(rows, key=numbers.__getitem__) for rows in steps_of]
        pairs = (pair for rows in ordered for pair in pairwise(rows))
        repeats = [(a, b) for a, b in pairs if numbers[a] == numbers[b]]
        if not (repeats and timed):
            for first, second in repeats:
                if machines[first] != machines[second]:
                    column = table.column("sequence")
                    step, earlier = table.cells(column)[second], table.cell_name(first, column)
                    error = InputError("cell.step_twice", step=excerpt(step), earlier=earlier)
                    raise table.at(error, second, column)
            for role in ("start", "end"):
                table.outline.columns.pop(role, None)
            return ordered
        table.notes.append(say("table.steps_repeat"))
    if not timed:
        table.notes.append(say("table.as_listed"))
        return steps_of
    return _by_time(table, steps_of, machines, timed, numbers)


def _step_numbers(table: Table, machines: list[str]) -> list[Any]:
    column = table.column("sequence")
    cells = table.cells(column)
    _check_filled(table, column, machines)
    found = {cell: spellings(cell) for cell in set(cells) if not is_blank(cell)}
    # Steps 1.1, 1.2, … 1.10 are an outline, and 10.5 is a step put between 10 and 11.
    outline = any(re.fullmatch(r"[0-9]+\.10", cell) and cell[:-1] in found for cell in found)
    numeric = all(found.values()) and not outline

    def number(cell: str) -> Any:
        if is_blank(cell):
            return None
        check_calculated(cell)
        if numeric:
            value = Decimal(next(iter(found[cell].values()))[:30].lower().partition("e")[0])
            return int(value) if value == int(value) else value
        if is_date(cell) or not re.fullmatch(r"\D{0,12}[0-9]{1,9}([-./][0-9]{1,9})*\D{0,2}", cell):
            raise InputError("cell.not_a_step", value=excerpt(cell))
        return [int(n) for n in re.findall("[0-9]+", cell)], re.split("[0-9]", cell)[-1].lower()

    return table.read(column, number)


def _check_filled(table: Table, column: int, machines: list[str]) -> None:
    for position, cell in enumerate(table.cells(column)):
        if machines[position] and is_blank(cell):
            raise table.at(InputError("cell.no_order"), position, column)


def _by_time(
    table: Table,
    steps_of: list[list[int]],
    machines: list[str],
    columns: list[int],
    numbers: list[Any] | None,
) -> list[list[int]]:
    """Tries the day first and the month first, and asks only if that changes a route."""
    _check_filled(table, columns[0], machines)
    orders, failures = [], []
    for date_order in [table.options.date_order] if table.options.date_order else ["dmy", "mdy"]:
        calendar = Calendar(date_order)
        try:
            moments: list[Sequence[Any]] = [_moments(table, column, calendar) for column in columns]
        except InputError as error:
            failures.append(error)
            continue
        keys = list(zip(*moments, *([numbers] if numbers else []), strict=True))
        orders.append([sorted(rows, key=keys.__getitem__) for rows in steps_of])
        if not calendar.order_mattered:
            break
    if not orders:
        raise max(failures, key=_row_of)
    for day_first, month_first in zip(orders[0], orders[-1], strict=True):
        for one, other in zip(day_first, month_first, strict=True):
            if machines[one] != machines[other]:
                value = excerpt(table.cells(columns[0])[one])
                raise table.at(InputError("cell.day_or_month", value=value), one, columns[0])
    return orders[0]


def _moments(table: Table, column: int, calendar: Calendar) -> list[Any]:
    counted = bool(spellings(next(filter(None, table.cells(column)), "")))

    def moment(cell: str) -> Any:
        if is_blank(cell):
            return _NOT_YET
        if counted and (found := spellings(cell)):
            return float(
                next(iter(found.values()))
                if "," not in cell
                else found.get(",", found.get(".", "0"))
            )
        if counted or (value := calendar.moment(cell)) is None:
            check_calculated(cell)
            raise InputError("cell.not_a_time", value=excerpt(cell))
        return value

    return table.read(column, moment)


def _row_of(error: InputError) -> int:
    """Of two failed readings, the one that got further is the likelier."""
    return int(re.findall("[0-9]+", str(error))[0])
