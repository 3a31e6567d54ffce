"""Makes the scenario: what was read, with whatever the file's other tables add to it."""

from typing import Any

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_other_matter, is_rate
from placement_core.formats.tables.equipment import equipped
from placement_core.formats.tables.headers import roles_of
from placement_core.formats.tables.lending import lend_amounts
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.read import Content
from placement_core.formats.tables.read.products import Entry, add_amounts, products_of
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise.cells import counts_up, holds_numbers
from placement_core.formats.tables.sheet import SAMPLE_ROWS, Sheet, cell_at, cells_of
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

    missing = [role for role in ("weight", "quantity") if not is_given(role)]
    is_total_weight = table.has("weight") and "load" in roles_of(table.label("weight"))
    if not missing or is_total_weight:
        return
    unused = _unused_numbers(table)
    if "quantity" in missing and "quantity" not in table.options.columns:
        _ask_for_quantity(table, entries, unused)
    notes = [say(f"table.no_{role}") for role in missing]
    if unused:
        names = some([table.outline.label(column) for column in unused])
        notes[-1] = say("table.unused_numbers", note=notes[-1], columns=names)
    table.notes += notes


def _ask_for_quantity(table: Table, entries: list[Entry], unused: list[int]) -> None:
    """Every quantity is 1 only if no unused column might hold them."""
    outline = table.outline
    for column in unused if table.sheet.turned is None else ():
        label = outline.label(column)
        if not is_rate(label) and (roles_of(label) or is_other_matter(label)):
            continue
        if NOT_CALCULATED in (cells := table.cells(column)):
            error = ReadError("cell.not_calculated").offering(outline.way("quantity"))
            raise table.at(error, cells.index(NOT_CALCULATED), column)
        if _counts_pieces(table, entries, column):
            error = ReadError("table.might_be_quantity", column=excerpt(label))
            ways = outline.way("quantity", column), outline.way("quantity")
            raise table.at(error.offering(*ways), 0, column)


def _unused_numbers(table: Table) -> list[int]:
    rows = [table.sheet.trimmed(row) for row in table.rows[:SAMPLE_ROWS]]
    unused = sorted(set(range(min(max(map(len, rows)), 200))) - table.outline.used)
    return [column for column in unused if holds_numbers(cells_of(rows, column))]


def _counts_pieces(table: Table, entries: list[Entry], column: int) -> bool:
    """A whole number for each product, and no mere code."""
    own = [
        {cell_at(table.rows[row], column).strip() for row in e.rows} - {""} for e in entries[:100]
    ]
    if any(len(cells) != 1 for cells in own):
        return False
    cells = [min(cells) for cells in own]
    is_code = len(set(map(len, cells))) == 1 and len(cells[0]) > 4
    is_whole = all(cell.isdecimal() and not cell.startswith("0") for cell in cells)
    return is_whole and len(set(cells)) > 1 and not is_code and not counts_up(cells)
