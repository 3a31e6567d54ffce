"""Puts the rows of each product in order: by step number, by time, or as they stand."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, filterfalse, pairwise
from typing import Any

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import ordinal
from placement_core.formats.tables.names import check_calculated, is_blank, is_date
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.times import Calendar
from placement_core.model.messages import InputError, excerpt, say

_NOT_YET = 10**200
# "Op 10a", "1.2.3", "J1_O2", "20 Turning".
_CODED_STEP = re.compile(r"\D{0,40}[0-9]{1,9}(?:[-./_][^\W\d]{0,4}[0-9]{1,9}){0,9}\D{0,80}")
# 31012024 and 013120240930 do not sort as numbers, though 20240131 does.
_PACKED = re.compile(
    r"([0-3]?[0-9])([0-3][0-9])(20[0-3][0-9])((?:[0-2][0-9](?:[0-5][0-9]){1,2})?)$"
)
_YEAR_FIRST = re.compile("(?:19|20)[0-9]{2}[01][0-9][0-3][0-9]")


def in_order(table: Table, steps_of: list[list[int]], machines: list[str]) -> list[list[int]]:
    """By step number; by time if there is none, or if steps are done again; or as listed."""
    timed = [c for role in ("start", "end") for c in table.outline.columns.get(role, ())]
    numbers = None
    if table.has("sequence"):
        numbers = _step_numbers(table, machines)
        ordered = [sorted(rows, key=numbers.__getitem__) for rows in steps_of]
        pairs = (pair for rows in ordered for pair in pairwise(rows))
        repeats = [(a, b) for a, b in pairs if numbers[a] == numbers[b]]
        if not (repeats and timed):
            _check_repeats(table, repeats, machines)
            table.disuse("start", "end")
            return ordered
        table.notes.append(say("table.steps_repeat"))
    if not timed:
        table.notes.append(say("table.as_listed"))
        return steps_of
    return _by_time(table, steps_of, machines, timed, numbers)


def _check_repeats(table: Table, repeats: list[tuple[int, int]], machines: list[str]) -> None:
    """A step may take two rows running. If it comes again later, so has the whole route."""
    column = table.column("sequence")

    def error(key: str, first: int, second: int) -> ReadError:
        step, earlier = excerpt(table.cells(column)[second]), table.cell_name(first, column)
        return table.at(ReadError(key, step=step, earlier=earlier), second, column)

    for first, second in repeats:
        if machines[first] != machines[second]:
            ways = *_ways_apart(table, repeats), table.outline.way("sequence")
            raise error("cell.step_twice", first, second).offering(*ways)
    if apart := next(((first, second) for first, second in repeats if second > first + 1), None):
        table.doubt = error("doubt.step_again", *apart)


def _ways_apart(table: Table, repeats: list[tuple[int, int]]) -> Iterator[ReadOptions]:
    """A column such as "Version" may part a product's rows into routings, each a run of rows."""
    outline = table.outline
    for column in sorted(set(range(min(len(outline.labels), 50))) - outline.used):
        cells = table.cells(column)
        are_apart = all(cells[first] != cells[second] for first, second in repeats)
        if are_apart and 2 * sum(a == b for a, b in pairwise(cells)) >= len(repeats):
            yield outline.way("product", *outline.columns["product"], column)
            return


def _step_numbers(table: Table, machines: list[str]) -> list[Any]:
    column = table.column("sequence")
    cells = table.cells(column)
    _check_filled(table, column, machines)
    found = {cell: spellings(cell) for cell in set(cells) if not is_blank(cell)}
    # Steps 1.1, 1.2, … 1.10 are an outline, and 10.5 is a step put between 10 and 11.
    outline = any(re.fullmatch(r"[0-9]+\.10", cell) and cell[:-1] in found for cell in found)
    are_letters = all(len(cell) == 1 and cell.isalpha() for cell in found)
    are_ordinals = all(map(ordinal, found))
    numeric = all(found.values()) and not outline

    def number(cell: str) -> Any:
        if is_blank(cell):
            return None
        check_calculated(cell)
        if are_ordinals:
            return ordinal(cell)
        if numeric:
            value = Decimal(next(iter(found[cell].values()))[:30].lower().partition("e")[0])
            return int(value) if value == int(value) else value
        if is_date(cell) or not (are_letters or _CODED_STEP.fullmatch(cell)):
            error = ReadError("cell.not_a_step", value=excerpt(cell))
            raise error.offering(table.outline.way("sequence"))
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
    """Tries each order of day, month and year, and asks only if that changes a route."""
    _check_filled(table, columns[0], machines)
    orders, failures = {}, []
    untried = [table.options.date_order] if table.options.date_order else ["dmy"]
    for date_order in untried:
        calendar = Calendar(date_order)
        try:
            moments: list[Sequence[Any]] = [_moments(table, column, calendar) for column in columns]
        except ReadError as failure:
            failures.append(failure)
        else:
            moments += [numbers] if numbers else []
            keys = list(zip(*moments, strict=True)) if len(moments) > 1 else moments[0]
            orders[date_order] = [sorted(rows, key=keys.__getitem__) for rows in steps_of]
        if not table.options.date_order:
            untried += sorted(calendar.open_orders.difference(untried))
    if not orders:
        raise max(failures, key=lambda error: error.cell or (0, 0))  # The one that got furthest.
    likeliest, *others = orders.values()
    for other in others:
        for one, two in zip(
            chain.from_iterable(likeliest), chain.from_iterable(other), strict=True
        ):
            if machines[one] != machines[two]:
                error = ReadError("cell.day_or_month", value=excerpt(table.cells(columns[0])[one]))
                ways = (ReadOptions(date_order=order) for order in orders)
                raise table.at(error.offering(*ways), one, columns[0])
    return likeliest


def _moments(table: Table, column: int, calendar: Calendar) -> list[Any]:
    """Moments as exact numbers: a float cannot tell two nanoseconds apart."""
    filled = list(filterfalse(is_blank, table.cells(column)))
    are_packed = all(map(_PACKED.fullmatch, filled)) and not all(map(_YEAR_FIRST.match, filled))
    are_counted = bool(filled and spellings(filled[0])) and not are_packed

    def moment(cell: str) -> Any:
        if is_blank(cell):
            return _NOT_YET
        if are_packed:
            cell = _PACKED.sub(r"\1/\2/\3 \4", cell).strip()
        if are_counted and cell.isascii() and cell.isdecimal() and len(cell) < 40:
            return int(cell)
        if are_counted and (found := spellings(cell)) and len(cell.lower().partition("e")[2]) < 4:
            return Decimal(found.get("," if "," in cell else ".") or next(iter(found.values())))
        if are_counted or (value := calendar.moment(cell)) is None:
            check_calculated(cell)
            role = "start" if column in table.outline.columns.get("start", ()) else "end"
            error = ReadError("cell.not_a_time", value=excerpt(cell))
            raise error.offering(table.outline.way(role))
        return value

    return table.read(column, moment)
