"""In a table of operations: the columns that put each product's rows in order."""

import re

from placement_core.formats.number_text import spellings
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_other_matter, ordinal
from placement_core.formats.tables.headers import LOOSE, words
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.recognise.amounts import take_first
from placement_core.formats.tables.recognise.cells import mostly
from placement_core.formats.tables.recognise.columns import Columns, Taken
from placement_core.formats.tables.recognise.unused_order import (
    LIKE_A_TIME,
    another_order,
    code_or_step,
    counts_steps,
    grouped,
    number_in,
)
from placement_core.formats.tables.sheet import cell_at
from placement_core.formats.tables.times import has_clock, is_clock, is_time
from placement_core.model.messages import excerpt

_ORDERING = ("sequence", "start", "end")
_STEP_NUMBER = re.compile(
    r"(op|opn?|operation|step|task|оп|шаг|s|o)?[ ._-]*[0-9][0-9.,]*(\w|st|nd|rd|th)?|#[A-Z].*",
    re.IGNORECASE,
)
_NUMBER_WORDS = frozenset(("no", "seq", "sequence"))
_DURATION_WORDS = frozenset(("time", "время"))


def step_numbers(columns: Columns, taken: Taken) -> list[int]:
    """The columns that number the steps. One that never changes, as in Odoo, orders nothing."""
    return [
        column
        for column in columns.named("sequence", taken)
        if mostly(cells := columns.cells(column), _STEP_NUMBER.fullmatch) or mostly(cells, ordinal)
        if len(set(cells)) > 1 or len(cells) < 3 or cells[0] == NOT_CALCULATED
    ]


def take_order(columns: Columns, outline: Outline) -> None:
    taken = outline.columns
    found = [c for c in step_numbers(columns, taken) if _varies(columns, outline, c)]
    if "sequence" not in columns.chosen and found:
        best = [column for column in found if _orders_alike(columns, outline, found[0], column)]
        take_first(columns, outline, "sequence", [found[0], *(c for c in found if c not in best)])
        outline.question = outline.question or code_or_step(columns, outline)
    for role in ("start", "end"):
        if role not in columns.chosen and (found := _moment_columns(columns, role, taken)):
            taken[role] = found
    if "sequence" in taken or not columns.chosen.keys().isdisjoint(_ORDERING):
        return
    if taken.keys().isdisjoint(_ORDERING):
        _take_unreadable(columns, outline)
    outline.question = outline.question or _time_or_duration(columns, outline)
    outline.question = outline.question or another_order(columns, outline)


def step_counter(columns: Columns, outline: Outline) -> list[int]:
    """A column that numbers each product's rows, whatever its header."""
    free = columns.free(outline.columns)[:30]
    return [c for c in free if counts_steps(columns, outline.columns["product"], c)][:1]


def _varies(columns: Columns, outline: Outline, column: int) -> bool:
    """An order's number, such as O17, is the same in all its rows. A step's is not."""
    products = [rows for rows in grouped(columns, outline.columns["product"]) if rows[1:]]
    is_fixed = all(len({cell_at(row, column) for row in rows}) == 1 for rows in products)
    return not (products and is_fixed and "product" in columns.roles(column))


def _orders_alike(columns: Columns, outline: Outline, first: int, second: int) -> bool:
    return first == second or all(
        sorted(rows, key=lambda row: number_in(cell_at(row, first)) or 0)
        == sorted(rows, key=lambda row: number_in(cell_at(row, second)) or 0)
        for rows in grouped(columns, outline.columns["product"])
    )


def _moment_columns(columns: Columns, role: str, taken: Taken) -> list[int]:
    """A moment in one column, or its date in one and its time of day in another."""
    found = [
        column for column in columns.named(role, taken) if _holds_moments(columns, role, column)
    ]
    clocks = [column for column in found if is_clock(columns.cells(column)[0])]
    dates = [column for column in found if column not in clocks]
    if dates and has_clock(columns.cells(dates[0])):
        return dates[:1]
    # SAP writes them as 20240301 and 091100.
    days = [column for column in dates if re.fullmatch("[0-9]{8}", columns.cells(column)[0])]
    days = days or [column for column in dates if is_time(columns.cells(column)[0])]
    clocks += [c for c in dates if days and c not in days and len(columns.cells(c)[0]) <= 6]
    return (days or dates)[:1] + clocks[:1]


def _holds_moments(columns: Columns, role: str, column: int) -> bool:
    cells = columns.cells(column)[:40]
    if mostly(cells, is_time):
        return True
    # A number under "Time" is how long a step takes, unless it is a count of seconds since 1970.
    label, rank = columns.label(column), columns.roles(column)[role]
    if _DURATION_WORDS.issuperset(words(label)[:1]) and rank and "stamp" not in label.lower():
        return mostly(cells, re.compile("[0-9]{9}").match)
    return mostly(cells, spellings) and (rank < LOOSE or not is_other_matter(label, timed=False))


def _take_unreadable(columns: Columns, outline: Outline) -> None:
    """A column that claims to give the order is taken, so that its reader says what is wrong."""
    for column in columns.free(outline.columns):
        roles, cells = columns.roles(column), columns.cells(column)
        label = words(columns.label(column))
        if len(set(cells)) < 2 and cells[:1] != [NOT_CALCULATED]:
            continue
        says_number = roles.get("sequence", 0) % 10 == 1 and "machine" not in roles
        says_number |= "sequence" in roles and not _NUMBER_WORDS.isdisjoint(label)
        says_time = [role for role in ("start", "end") if roles.get(role, LOOSE) < LOOSE]
        is_dated = mostly(cells, LIKE_A_TIME.fullmatch) or roles.get("start") == 0
        is_dated |= _DURATION_WORDS.isdisjoint(label) and "start" in roles
        if says_number or (says_time and is_dated and not columns.is_numeric(column)):
            outline.columns["sequence" if says_number else says_time[0]] = [column]
            return


def _time_or_duration(columns: Columns, outline: Outline) -> ReadError | None:
    column, *dated = outline.columns.get("start", [-1])
    if dated or not 0 < columns.roles(column).get("start", 0) < LOOSE:
        return None
    if not is_clock(columns.cells(column)[0]) or "stamp" in columns.label(column).lower():
        return None
    error = ReadError("table.time_or_duration", column=excerpt(outline.label(column)))
    error.cell = (outline.header, column)
    return error.offering(outline.way("start", column), outline.way("start"))
