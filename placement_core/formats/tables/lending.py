"""Weights and quantities that stand in another table than the routes."""

from collections.abc import Iterator
from functools import reduce

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import roles_of, words
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.products import Entry, product_name
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise import outlines_of
from placement_core.formats.tables.sheet import Row, Sheet
from placement_core.formats.tables.vocabulary import CODE_WORDS, OF_STOCK, ORDER_WORDS
from placement_core.model.decimals import ZERO, add
from placement_core.model.messages import InputError, say

_MOST_ROWS_ACROSS = 8


def lend_amounts(table: Table, entries: list[Entry], role: str, beside: list[Sheet]) -> bool:
    """Workbooks often list the routes on one sheet, and weights or demand on another."""
    for other in _lists_of(role, beside, table.options) if table.has("product") else ():
        try:
            keys = [name_key(name) for name in other.read(other.column("product"), product_name)]
        except InputError:
            continue
        listed: dict[str, list[int]] = {}
        for position, key in enumerate(keys):
            listed.setdefault(key, []).append(position)
        if 2 * sum(name_key(entry.name) in listed for entry in entries) < len(entries):
            continue
        where = other.sheet.place(other.outline.header)
        column = other.label(role)
        is_added = role == "quantity" and _lists_orders(other)
        if len(listed) < len(keys) and not is_added:
            table.notes.append(say("table.not_joined", column=column, where=where))
            continue
        try:
            if (values := amounts(other, role)) is None:
                continue
            for entry in entries:
                own = [values[position] for position in listed.get(name_key(entry.name), ())]
                if None in own or not (own or is_added):
                    raise ReadError(
                        "table.not_listed", product=entry.name, role=say(f"role.{role}")
                    )
                setattr(entry, role, reduce(add, filter(None, own), ZERO))
        except InputError as error:
            # The cell is in another table than the one that the dialog shows.
            elsewhere = ReadError.of(InputError.at(error, where))
            raise elsewhere.offering(*ReadError.of(error).ways, table.outline.way(role)) from None
        table.notes += other.notes
        table.lenders.append(other.sheet)
        table.weight_unit = other.weight_unit or table.weight_unit
        is_one_each = all(len(listed.get(name_key(entry.name), ())) == 1 for entry in entries)
        note = "table.joined" if is_one_each else "table.added_up"
        table.notes.append(say(note, role=say(f"role.{role}"), column=column, where=where))
        return True
    return False


def _lists_of(role: str, beside: list[Sheet], options: ReadOptions) -> Iterator[Table]:
    """The tables that give products this amount, and no routes of their own."""
    for sheet in sorted(beside, key=lambda sheet: role not in roles_of(sheet.name)):
        if role == "quantity" and any(word.startswith(OF_STOCK) for word in words(sheet.name)):
            continue
        if (found := _header(sheet, role)) and outlines_of(sheet, ReadOptions())[0].fit < Fit.PLAIN:
            sheet, index, labels, amount = found
            for product in _headed(labels, "product"):
                columns = {"product": [product], role: [amount]}
                yield Table(Outline(sheet, "routes", Fit.NAMED, index, labels, columns), options)


def _header(sheet: Sheet, role: str) -> tuple[Sheet, int, Row, int] | None:
    """With the amount's column. A sheet called "Demand" needs no header for its only one."""
    is_low = sheet.top and len(sheet.rows) - sheet.top[0][0] < _MOST_ROWS_ACROSS
    for each in (sheet, sheet.on_its_side(sheet.top[0][0])) if is_low else (sheet,):
        for index, labels in each.top:
            products, found = _headed(labels, "product"), _headed(labels, role)
            if products == [0] and len(labels) == 2 and role in roles_of(sheet.name):
                found.append(1)
            if products and found:
                return each, index, labels, found[0]
    return None


def _lists_orders(table: Table) -> bool:
    """Whether each row is an order or a period, so that a product's quantity is their sum."""
    return any(
        (said := set(words(label)) - CODE_WORDS) and said <= ORDER_WORDS
        for column, label in enumerate(table.outline.labels)
        if column not in table.outline.used and len(set(table.cells(column))) > 1
    )


def _headed(labels: Row, role: str) -> list[int]:
    """The columns whose header could mean this role, the surest first."""
    found = [column for column, label in enumerate(labels) if role in roles_of(label)]
    return sorted(found, key=lambda column: roles_of(labels[column])[role])
