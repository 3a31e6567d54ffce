"""Which columns hold the products' names, weights and quantities."""

import re

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.headers import LAST_RESORT
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.recognise.cells import counts_up, holds_numbers, mostly
from placement_core.formats.tables.recognise.columns import Columns, Taken
from placement_core.formats.tables.sheet import cell_at, letters
from placement_core.model.messages import excerpt, say
from placement_core.model.validation import some

# From this rank on, a header such as "Plan" or "Lot" is an amount only if it heads numbers.
_VAGUE = 20
_NUMERIC = re.compile(f"[-0-9.,]|{NOT_CALCULATED}|#[A-Z]")


def with_amounts(columns: Columns, outline: Outline) -> Outline:
    taken = outline.columns
    take_amount(columns, outline, "weight")
    totals = columns.named("load", taken)
    if totals and "weight" not in {*taken, *columns.chosen}:
        taken["weight"] = totals[:1]  # The weight of all the pieces needs no quantity.
    else:
        take_amount(columns, outline, "quantity")
    return outline


def amount_columns(columns: Columns, role: str, taken: Taken) -> list[int]:
    return [
        column
        for column in columns.named(role, taken)
        if columns.roles(column)[role] < _VAGUE or mostly(columns.cells(column), _NUMERIC.match)
    ]


def take_amount(columns: Columns, outline: Outline, role: str) -> None:
    found = amount_columns(columns, role, outline.columns)
    if role not in columns.chosen and found:
        take_first(columns, outline, role, found)


def take_first(columns: Columns, outline: Outline, role: str, found: list[int]) -> None:
    """Takes the first column, and asks if another is as well named and says something else."""
    best, *others = found
    outline.columns[role] = [best]
    rivals = {
        column: columns.roles(column).get(role, 0)
        for column in others
        if columns.cells(column)
        and any(cell_at(row, column) != cell_at(row, best) for row in columns.sample)
    }
    if tied := [c for c, rank in rivals.items() if rank == columns.roles(best).get(role, 0)]:
        outline.question = outline.question or rivalry(outline, role, [best, *tied])
    elif role in ("weight", "quantity"):
        note_preference(outline, role, [c for c, rank in rivals.items() if rank < LAST_RESORT])


def rivalry(outline: Outline, role: str, rivals: list[int]) -> ReadError:
    names = [f'{letters(column)} "{excerpt(outline.label(column))}"' for column in rivals]
    error = ReadError("table.rivals", role=say(f"role.{role}"), columns=names)
    error.cell = outline.sheet.address(max(outline.header, 0), rivals[0])
    return error.offering(*(outline.way(role, column) for column in rivals))


def note_preference(outline: Outline, role: str, others: list[int]) -> None:
    if others:
        label, names = outline.label(outline.columns[role][0]), list(map(outline.label, others))
        note = say("table.preferred", role=say(f"role.{role}"), column=label, others=some(names))
        outline.notes.append(note)


def name_column(columns: Columns, taken: Taken) -> list[int]:
    """The column that names the product of each row, if there is one."""
    if "product" in columns.chosen:
        return columns.chosen["product"]
    # "Batch" over numbers is as likely a quantity as a name.
    named = [
        column
        for column in columns.named("product", taken)
        if not ("quantity" in columns.roles(column) and columns.is_numeric(column))
        or column == columns.free({})[0]
    ]
    if found := [column for column in named if not columns.repeats(column)] or named:
        return found[:1]
    # A first column under any header at all can lend the products their names.
    return [
        column
        for column in [c for c in columns.free(taken) if columns.cells(c)][:1]
        if not (columns.roles(column) or columns.repeats(column))
        and (not holds_numbers(columns.cells(column)) or _is_index(columns, column))
    ]


def _is_index(columns: Columns, column: int) -> bool:
    """Numbers that count the rows, or come before both a weight and a quantity."""
    numeric = sum(holds_numbers(columns.cells(c)) for c in range(min(columns.width, 5)))
    return counts_up(columns.cells(column)) or (not columns.labels and numeric == 3)


def with_unheaded_amounts(columns: Columns, outline: Outline) -> Outline:
    """With no header, one number is a quantity, and two are a weight and a quantity."""
    numbers = [
        column
        for column in columns.free(outline.columns)
        if holds_numbers(columns.cells(column))
        and not (column == 0 and counts_up(columns.cells(column)))
    ]
    if not columns.chosen:
        outline.columns.update(
            zip(("quantity", "weight"), ([c] for c in numbers[::-1]), strict=False)
        )
        outline.tentative |= len(numbers) > 2 and not outline.question
    return outline
