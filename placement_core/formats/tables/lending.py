"""Weights and quantities that stand in another table than the routes."""

from collections.abc import Iterator

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import roles_of
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.products import Entry, product_name
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise import outlines_of
from placement_core.formats.tables.sheet import Row, Sheet
from placement_core.model.messages import InputError, say


def lend_amounts(table: Table, entries: list[Entry], role: str, beside: list[Sheet]) -> bool:
    """Workbooks often list the routes on one sheet, and weights or demand on another."""
    for other in _lists_of(role, beside, table.options) if table.has("product") else ():
        try:
            keys = [name_key(name) for name in other.read(other.column("product"), product_name)]
        except InputError:
            continue
        positions = {key: position for position, key in enumerate(keys)}
        wanted = [positions.get(name_key(entry.name)) for entry in entries]
        if 2 * wanted.count(None) > len(wanted):
            continue
        where = other.sheet.place(other.outline.header)
        column = other.label(role)
        if len(positions) < len(keys):
            table.notes.append(say("table.not_joined", column=column, where=where))
            continue
        try:
            if (values := amounts(other, role)) is None:
                continue
            for entry, position in zip(entries, wanted, strict=True):
                if position is None or values[position] is None:
                    raise ReadError(
                        "table.not_listed", product=entry.name, role=say(f"role.{role}")
                    )
                setattr(entry, role, values[position])
        except InputError as error:
            # The cell is in another table than the one that the dialog shows.
            elsewhere = ReadError.of(InputError.at(error, where))
            raise elsewhere.offering(*ReadError.of(error).ways, table.outline.way(role)) from None
        table.notes += other.notes
        table.lenders.append(other.sheet)
        table.weight_unit = other.weight_unit or table.weight_unit
        table.notes.append(
            say("table.joined", role=say(f"role.{role}"), column=column, where=where)
        )
        return True
    return False


def _lists_of(role: str, beside: list[Sheet], options: ReadOptions) -> Iterator[Table]:
    """The tables that give products this amount, and no routes of their own."""
    for sheet in beside:
        header = next((row for row in sheet.top if _has_roles(row[1], "product", role)), None)
        if header and outlines_of(sheet, ReadOptions())[0].fit < Fit.PLAIN:
            index, labels = header
            for product in _headed(labels, "product"):
                columns = {"product": [product], role: _headed(labels, role)[:1]}
                yield Table(Outline(sheet, "routes", Fit.NAMED, index, labels, columns), options)


def _has_roles(labels: Row, *roles: str) -> bool:
    return all(_headed(labels, role) for role in roles)


def _headed(labels: Row, role: str) -> list[int]:
    """The columns whose header could mean this role, the surest first."""
    found = [column for column, label in enumerate(labels) if role in roles_of(label)]
    return sorted(found, key=lambda column: roles_of(labels[column])[role])
