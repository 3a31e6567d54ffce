"""Makes the scenario: what was read, with the amounts and the sites that other tables give."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import is_other_matter, roles_of
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read import Content
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.products import (
    Entry,
    add_amounts,
    product_name,
    products_of,
)
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise import outlines_of
from placement_core.formats.tables.recognise.cells import counts_up, holds_numbers
from placement_core.formats.tables.sheet import SAMPLE_ROWS, Sheet, cell_at, cells_of
from placement_core.formats.tables.sites import matched, sites_in
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.validation import some


def scenario_of(
    table: Table, content: Content, fields: dict[str, Any], beside: list[Sheet]
) -> Scenario:
    """`fields` are the sheet's settings, and `beside` the file's other tables."""
    if isinstance(content, list):
        _complete_amounts(table, content, beside)
        scenario = Scenario(products_of(table, content), **fields)
    else:
        scenario = Scenario(**{**fields, **content})
    table.notes += table.machines.notes("table.same_machine")
    return scenario if scenario.layout else _with_sites(scenario, table, beside)


def _complete_amounts(table: Table, entries: list[Entry], beside: list[Sheet]) -> None:
    missing = []
    for role in ("weight", "quantity"):
        is_found = add_amounts(table, entries, role)
        if not is_found and (
            role in table.options.columns or not _joined(table, entries, role, beside)
        ):
            missing.append(role)
    if (
        "load" in roles_of(table.outline.label(table.column("weight")))
        if table.has("weight")
        else False
    ):
        return
    unused = _unused_numbers(table) if missing else []
    if "quantity" in missing and "quantity" not in table.options.columns:
        for column in unused:
            if table.sheet.turned is None and _might_be_quantity(table, entries, column):
                error = ReadError(
                    "table.might_be_quantity", column=excerpt(table.outline.label(column))
                )
                ways = table.outline.way("quantity", column), table.outline.way("quantity")
                raise table.at(error.offering(*ways), 0, column)
    notes = [
        say("table.no_weight" if role == "weight" else "table.no_quantity") for role in missing
    ]
    if unused:
        names = some([table.outline.label(column) for column in unused])
        notes[-1] = say("table.unused_numbers", note=notes[-1], columns=names)
    table.notes += notes


def _unused_numbers(table: Table) -> list[int]:
    rows = [table.sheet.trimmed(row) for row in table.rows[:SAMPLE_ROWS]]
    unused = sorted(set(range(min(max(map(len, rows)), 200))) - table.outline.used)
    return [column for column in unused if holds_numbers(cells_of(rows, column))]


def _might_be_quantity(table: Table, entries: list[Entry], column: int) -> bool:
    """Under a header that says nothing else: a whole number for each product, and no mere code."""
    label = table.outline.label(column)
    if roles_of(label) or is_other_matter(label) or len(entries) < 2:
        return False
    own = [
        {cell_at(table.rows[row], column).strip() for row in e.rows} - {""} for e in entries[:100]
    ]
    if any(len(cells) != 1 for cells in own):
        return False
    cells = [min(cells) for cells in own]
    is_code = len(set(map(len, cells))) == 1 and len(cells[0]) > 4
    is_whole = all(cell.isdecimal() and not cell.startswith("0") for cell in cells)
    return is_whole and len(set(cells)) > 1 and not is_code and not counts_up(cells)


def _joined(table: Table, entries: list[Entry], role: str, beside: list[Sheet]) -> bool:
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
        where = _place_of(other)
        column = other.outline.label(other.column(role))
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
        for index, labels in sheet.top:
            products, found = (
                sorted(
                    (roles_of(label)[each], c)
                    for c, label in enumerate(labels)
                    if each in roles_of(label)
                )
                for each in ("product", role)
            )
            if products and found:
                if outlines_of(sheet, ReadOptions())[0].fit < Fit.PLAIN:
                    for _, product in products:
                        columns = {"product": [product], role: [found[0][1]]}
                        yield Table(
                            Outline(sheet, "routes", Fit.NAMED, index, labels, columns), options
                        )
                break


def _with_sites(scenario: Scenario, table: Table, beside: list[Sheet]) -> Scenario:
    """Only a column headed as sites gives today's layout: a mere list of machines does not."""
    listings = []
    for sheet in beside:
        where = _place(sheet, sheet.top[0][0] if sheet.top else 0)
        try:
            if sites := sites_in(sheet, scenario.machines, headed=True):
                table.lenders.append(sheet)
                listings.append((matched(sites, scenario.machines), where))
        except InputError as error:
            table.notes.append(say("table.sites_not_used", where=where, problem=error.message))
    if len({listing.layout for listing, _ in listings}) > 1:
        table.notes.append(say("table.several_layouts", places=[where for _, where in listings]))
    elif listings:
        listing, where = listings[0]
        table.notes += [say("table.sites", where=where), *listing.notes]
        return replace(scenario, layout=listing.layout)
    return scenario


def _place_of(table: Table) -> Message:
    return _place(table.sheet, table.outline.header)


def _place(sheet: Sheet, row: int) -> Message:
    return (
        say("table.sheet", sheet=sheet.name)
        if sheet.name
        else say("table.at_row", row=str(row + 1))
    )
