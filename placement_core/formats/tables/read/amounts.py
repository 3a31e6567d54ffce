"""Columns of weights, quantities and flows, and the decimal mark that they use."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

from placement_core.formats.number_text import number_with, spellings
from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.headers import words
from placement_core.formats.tables.names import check_calculated, is_blank, is_date
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import NumberCell, cell_at
from placement_core.formats.tables.vocabulary import COUNT_UNITS, OTHER_WEIGHT_UNITS, WEIGHT_UNITS
from placement_core.model.decimals import amount
from placement_core.model.messages import InputError, excerpt, say

_ENDING = re.compile(r"[0-9]\s?([^\W\d]+\.?|%)$")


def amounts(table: Table, role: str) -> list[Decimal | None] | None:
    """The numbers of a role, with None for a blank cell. None if there is no such column."""
    if not table.has(role):
        return None
    column = table.column(role)
    cells = table.cells(column)
    if not any(cells):
        table.disuse(role)
        return None
    others = [
        other for other in ("weight", "quantity", "flow") if other != role and table.has(other)
    ]
    elsewhere = (cell for other in others for cell in table.cells(table.column(other)))
    unit = _common_unit(cells, COUNT_UNITS | {"%"} if role == "quantity" else WEIGHT_UNITS)
    if role == "weight":
        label = cell_at(table.outline.labels, column)
        if units := OTHER_WEIGHT_UNITS.intersection(words(unit) or words(label)[1:]):
            table.weight_unit = min(units)
            table.notes.append(say("table.weight_unit", column=excerpt(label), unit=min(units)))
    if not unit:
        return table.read(column, reader(table, role, cells, elsewhere))
    bare = {cell: cell.removesuffix(unit).rstrip() for cell in cells}
    read = reader(table, role, bare.values(), elsewhere)
    return table.read(column, lambda cell: read(bare[cell]))


def _common_unit(cells: list[str], units: frozenset[str]) -> str:
    """The unit that every cell ends in, as in "0.25 kg", or "" if they differ or have none."""
    endings = (_ENDING.search(cell[-12:]) for cell in cells if cell)
    first = next(endings)
    if not first or first[1].lower().rstrip(".") not in units:
        return ""
    return first[1] if all(ending and ending[1] == first[1] for ending in endings) else ""


def reader(
    table: Table, role: str, cells: Iterable[str], elsewhere: Iterable[str] = ()
) -> Callable[[str], Decimal | None]:
    """Reads one of `cells`. If it can be read two ways, the numbers round it must settle it."""
    chosen = table.options.decimal
    settled: list[str | None] = []

    def read(cell: str) -> Decimal | None:
        if isinstance(cell, NumberCell) or (cell.isascii() and cell.isdecimal()):
            return amount(cell)
        if is_blank(cell) and cell.lower() != "nan":
            return None
        found = spellings(cell := cell.removeprefix("'"))
        if not found:
            check_calculated(cell)
            if is_date(cell):
                raise InputError("cell.date_for_number", value=cell.removesuffix(" 00:00:00"))
        elif chosen and chosen not in found:
            raise InputError("cell.other_mark", value=excerpt(cell), mark=chosen)
        if chosen or len(set(found.values())) < 2:
            return number_with(cell, chosen or ".")
        if not settled:
            settled.append(_mark(table, role, cell, _marks(cells), elsewhere))
        if settled[0] is None:
            grouped, fraction = sorted(found.values(), key=len)
            error = ReadError(
                "cell.two_ways", value=cell, grouped=grouped, fraction=Decimal(fraction)
            )
            raise error.offering(ReadOptions(decimal="."), ReadOptions(decimal=","))
        return amount(found[settled[0]])

    return read


def _mark(
    table: Table, role: str, cell: str, own: set[str], elsewhere: Iterable[str]
) -> str | None:
    marks = own or _marks(elsewhere)
    delimiter = table.sheet.delimiter
    # Where a comma parts the cells, a point is a decimal point.
    usual = "." in cell and (delimiter == "," or (delimiter != ";" and role != "quantity"))
    if not marks and usual:
        marks = {"."}
    if len(marks) != 1:
        return None
    (mark,) = marks
    if mark in cell and role == "quantity" and not own and not usual:
        return None  # A quarter of a piece is too odd to take on another column's word.
    if not (usual and mark == ".") or (role == "quantity" and not own):
        table.notes.append(say("table.settled", value=cell, number=number_with(cell, mark)))
    return mark


def _marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks shown by the cells that can be read only one way."""
    texts = {cell for cell in cells if not cell.isdecimal() and not isinstance(cell, NumberCell)}
    return {next(iter(found)) for found in map(spellings, texts) if len(found) == 1}
