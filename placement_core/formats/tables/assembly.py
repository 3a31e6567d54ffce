"""Makes the scenario: what was read, with whatever the file's other tables add to it."""

import re
from typing import Any

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_other_matter, is_rate, is_total
from placement_core.formats.tables.equipment import equipped
from placement_core.formats.tables.headers import roles_of, words
from placement_core.formats.tables.lending import lend_amounts
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.read import Content
from placement_core.formats.tables.read.products import Entry, add_amounts, products_of
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise.cells import counts_up, holds_numbers
from placement_core.formats.tables.sheet import SAMPLE_ROWS, Sheet, cell_at, cells_of
from placement_core.formats.tables.vocabulary import CONTAINERS, COUNT_UNITS, OTHER_MATTERS
from placement_core.model.messages import excerpt, say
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
    return equipped(scenario, table, beside)


def _complete_amounts(table: Table, entries: list[Entry], beside: list[Sheet]) -> None:
    def is_given(role: str) -> bool:
        if add_amounts(table, entries, role):
            return True
        return role not in table.options.columns and lend_amounts(table, entries, role, beside)

    if is_counted := _counts_steps(table, entries):
        table.disuse("quantity")
    missing = [role for role in ("weight", "quantity") if not is_given(role)]
    is_total_weight = table.has("weight") and "load" in roles_of(table.label("weight"))
    if not missing or is_total_weight:
        return
    unused = _unused_numbers(table)
    for role in missing if table.sheet.turned is None and not is_counted else ():
        if role not in table.options.columns:
            _ask_for(role, table, entries, unused)
    notes = [say(f"table.no_{role}") for role in missing]
    if unused:
        names = some([table.outline.label(column) for column in unused])
        notes[-1] = say("table.unused_numbers", note=notes[-1], columns=names)
    table.notes += notes


def _counts_steps(table: Table, entries: list[Entry]) -> bool:
    """With no header, the number before each route may only say how long it is."""
    if table.outline.labels or not table.has("quantity") or "quantity" in table.options.columns:
        return False
    lengths = [str(len(entry.route)) for entry in entries]
    return len(set(lengths)) > 1 and table.cells(table.column("quantity")) == lengths


def _ask_for(role: str, table: Table, entries: list[Entry], unused: list[int]) -> None:
    """Every weight or quantity is 1 only if no unused column might hold them."""
    outline, found = table.outline, []
    for column in unused:
        label = outline.label(column)
        said = set(words(label))
        if not said.isdisjoint(("kg", "кг", "lb", "lbs")):
            is_other = any(word.startswith(OTHER_MATTERS) for word in said) or said & CONTAINERS
            found += [column] * (role == "weight" and not is_other and not roles_of(label))
        elif role == "quantity" and (
            is_rate(label) or not (roles_of(label) or is_other_matter(label))
        ):
            if NOT_CALCULATED in (cells := table.cells(column)):
                error = ReadError("cell.not_calculated").offering(outline.way(role))
                raise table.at(error, cells.index(NOT_CALCULATED), column)
            found += [column] * _counts_pieces(table, entries, column)
    if len(found) > 1:  # Months, perhaps, with their total.
        found[:0] = [column for column in unused if is_total(outline.label(column))]
    if found:
        error = ReadError(f"table.might_be_{role}", column=excerpt(outline.label(found[0])))
        ways = *(outline.way(role, column) for column in found[:3]), outline.way(role)
        raise table.at(error.offering(*ways), 0, found[0])


def _unused_numbers(table: Table) -> list[int]:
    rows = [table.sheet.trimmed(row) for row in table.rows[:SAMPLE_ROWS]]
    unused = sorted(set(range(min(max(map(len, rows)), 200))) - table.outline.used)
    return [column for column in unused if holds_numbers(list(map(_bare, cells_of(rows, column))))]


def _bare(cell: str) -> str:
    number, _, unit = cell.rpartition(" ")
    return number if unit.rstrip(".") in COUNT_UNITS else cell


def _counts_pieces(table: Table, entries: list[Entry], column: int) -> bool:
    """A whole number for each product, and no mere code."""
    own = [
        {cell_at(table.rows[row], column).strip() for row in e.rows} - {""} for e in entries[:100]
    ]
    if any(len(cells) != 1 for cells in own):
        return False
    cells = [re.sub(r"\.0$|[, \xa0](?=[0-9]{3})", "", _bare(min(cells))) for cells in own]
    is_code = len({len(min(cells)) for cells in own}) == 1 and len(min(own[0])) > 4
    is_whole = all(cell.isdecimal() and not cell.startswith("0") for cell in cells)
    return is_whole and len(set(cells)) > 1 and not is_code and not counts_up(cells)
